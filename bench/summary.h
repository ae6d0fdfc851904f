// The table that ends a run.

#ifndef COPPICE_BENCH_SUMMARY_H_
#define COPPICE_BENCH_SUMMARY_H_

#include <iosfwd>
#include <span>

#include "race.h"

namespace coppice::bench {

void WriteSummary(std::ostream& out, std::span<const Result> results);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_SUMMARY_H_

// Workloads that turn on one feature, beside the same parse without it.

#ifndef COPPICE_BENCH_PARSE_FEATURES_H_
#define COPPICE_BENCH_PARSE_FEATURES_H_

#include "race.h"

namespace coppice::bench {

void RegisterFeatures(Scoreboard& board);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_PARSE_FEATURES_H_

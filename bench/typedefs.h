// What it costs to take C from its forest to its one tree, with docs/examples/c_typedefs.h.

#ifndef COPPICE_BENCH_TYPEDEFS_H_
#define COPPICE_BENCH_TYPEDEFS_H_

#include <string>

#include "race.h"

namespace coppice::bench {

// Each races a parse and the filter against the parse alone.
Race FilterGeneratedC();
Race FilterC(std::string text);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_TYPEDEFS_H_

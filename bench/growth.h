// How Coppice's costs grow with its input, and what the largest forests cost.

#ifndef COPPICE_BENCH_GROWTH_H_
#define COPPICE_BENCH_GROWTH_H_

#include "race.h"

namespace coppice::bench {

void RegisterGrowth(Scoreboard& board);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_GROWTH_H_

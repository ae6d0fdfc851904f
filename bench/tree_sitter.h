// Races against tree-sitter: a whole parse, and its reparse after an edit.

#ifndef COPPICE_BENCH_TREE_SITTER_H_
#define COPPICE_BENCH_TREE_SITTER_H_

#include "race.h"

namespace coppice::bench {

// Is defined only if WITH_TREE_SITTER is.
void RegisterTreeSitter(Scoreboard& board);

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_TREE_SITTER_H_

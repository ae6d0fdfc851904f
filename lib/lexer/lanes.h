// Turns a DFA into one that starts each token by itself, for lexing in lanes.

#ifndef COPPICE_LEXER_LANES_H_
#define COPPICE_LEXER_LANES_H_

#include "lexer/table_storage.h"
#include "runtime/dfa_table.h"
#include "runtime/lanes.h"

namespace coppice::internal {

struct Lanes {
  LaneTable table{};
  TableStorage storage{};
};

// Empty for a lexer with too many states.
Lanes BuildLanes(const DfaTable& dfa);

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_LANES_H_

// Turns a DFA into one that starts each token by itself, for lexing in lanes (runtime/lanes.h).
//
// Where a state has no edge for a byte, it gets the start state's, but to a copy of the target that
// is flagged as starting a token. With the tokens /[a-z]+/ and /[0-9]+/, and ^ for the flag:
//
//   DFA      letter  digit          lanes    letter  digit
//   start    N       D              N, ^N    N       ^D
//   N        N       -              D, ^D    ^N      D
//   D        -       D
//
// Invariant: a row's offset alone gives its flag and its state's terminal, and so do the bits of
// the offset that a lane stores for each byte, its mark. The gaps between rows make that so.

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

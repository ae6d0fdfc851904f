// Works out which of a grammar's terminals are brackets, as runtime/brackets.h defines them.
//
// Replace each nonterminal by its shortest sentence. A rule then has a surplus of some terminals on
// its right side, and a deficit of others. A closer and its openers are equally many in every
// sentence if, in every rule, their surpluses are equal:
//
//                                       "do"   "while"   "end"
//   Stat -> "break"                      0       0        0
//   Stat -> "do" Block "end"             1       0        1
//   Stat -> "while" E "do" Block "end"   1       1        1        so "do" alone opens for "end"

#ifndef COPPICE_GRAMMAR_BRACKETS_H_
#define COPPICE_GRAMMAR_BRACKETS_H_

#include <vector>

#include "grammar/grammar_data.h"
#include "runtime/brackets.h"

namespace coppice::internal {

// Sorted by closer. The search is bounded in steps, and may leave pairs out.
std::vector<BracketPair> BracketPairsOf(const GrammarData& grammar);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_BRACKETS_H_

// IELR(1): splits only those LR(0) states whose merging would change what the parser does.

#ifndef COPPICE_TABLE_IELR_H_
#define COPPICE_TABLE_IELR_H_

#include "grammar/grammar_data.h"
#include "table/automaton.h"

namespace coppice::internal {

// Given the LALR lookaheads, splits the automaton and gives it its new ones.
void SplitInadequateStates(const GrammarData& grammar, StateBudget& budget, Automaton& automaton,
                           Lookaheads& lookaheads);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_IELR_H_

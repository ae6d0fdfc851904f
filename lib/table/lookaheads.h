// When to reduce. LR(0) says always, SLR says on what can follow the rule's left side anywhere, and
// LALR says on what can follow it here.

#ifndef COPPICE_TABLE_LOOKAHEADS_H_
#define COPPICE_TABLE_LOOKAHEADS_H_

#include "grammar/grammar_data.h"
#include "support/bits.h"
#include "table/automaton.h"

namespace coppice::internal {

// What these give is not to be used if the budget is spent.
Lookaheads Lr0Lookaheads(const GrammarData& grammar, const Automaton& automaton, Budget& budget);
Lookaheads SlrLookaheads(const GrammarData& grammar, const Automaton& automaton, Budget& budget);

// Works on a split automaton too: on the canonical one it gives the canonical lookaheads.
Lookaheads LalrLookaheads(const GrammarData& grammar, const Automaton& automaton, Budget& budget);

// DeRemer and Pennello's Read: for each goto, the terminals that can be shifted after it, past any
// nonterminals that are empty.
BitMatrix<GotoId, SymbolId> ReadSets(const GrammarData& grammar, const Automaton& automaton);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_LOOKAHEADS_H_

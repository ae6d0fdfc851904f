// IELR(1): splits only those LR(0) states whose merging would change what the parser does. After
// Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
// grammars with conflict resolution", 2010.
//
//   %left a               [1] S -> a • A a ──a──┐    [4] A -> a •      LALR: reduce on a, b
//   S -> a A a | b A b                          ├──►     A -> a • a    shift on a
//   A -> a | a a          [2] S -> b • A b ──a──┘
//
// `%left` resolves state 4's conflict on `a` by reducing. But `a` follows A only by way of state 1.
// By way of state 2 there is no conflict, the shift was right, and LALR rejects `b a a b`.
//
//   1. Annotate. Each LALR conflict, resolved or not, is traced back along the paths to it. On each
//      state there, an annotation says when each reduction competes: always, never, or if the token
//      follows certain kernel items. State 4's says "the reduction, if `a` follows item 0".
//   2. The trace stops where the dominant action, the one that yacc would take, is the same in all
//      contexts. The paper calls that split-stable. State 1 always reduces and state 2 always
//      shifts, so neither is annotated.
//   3. Split (split.h), tracking only the annotations' tokens. Two contexts may share a state if
//      under each annotation they have one dominant action, or one of them has no action at all.
//      Here {a} reduces and {} shifts, so state 4 becomes two.
//   4. Compute the lookaheads again, as for LALR. Conflicts are resolved later, as for any method.
//
// Unlike the paper's, an annotation is not for one token of one state: it covers all the conflicts
// with one ConflictSignature. And `%priority` has a say in the dominant action.
//
// Invariants:
//   - An annotation has a contribution for each reduction of its conflict. One that always competes
//     names no kernel item, and the others name only items of the annotation's own state.
//   - When tracing ends, every token of every annotation has been passed to the predecessors.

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

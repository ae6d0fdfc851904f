// Turns a rule with EBNF operators into plain rules. Each helper stands for all the rest of the
// rule, so it only ever comes last:
//
//   List -> "[" (X ("," X)*)? "]"        List   -> "[" List$1
//                                        List$1 -> X List$2 | "]"
//                                        List$2 -> "," X List$2 | "]"
//
// Nothing is then reduced before the written rule ends. That is why helpers bring no conflict that
// the rule written out in full would not have, why declarations keep their meaning, and why a
// repetition is not left recursion. Each way of matching the rule is one derivation.

#ifndef COPPICE_GRAMMAR_LOWERING_H_
#define COPPICE_GRAMMAR_LOWERING_H_

#include "grammar/draft.h"
#include "grammar/grammar_data.h"
#include "grammar/symbol_table.h"

namespace coppice::internal {

// Adds the rule and then its helpers to `rules`.
void Lower(const RuleDraft& draft, bool inherits_precedence, SymbolTable& symbols,
           IdVector<RuleId, Rule>& rules);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_LOWERING_H_

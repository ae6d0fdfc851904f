// Chooses the precedence lines, `%prec` and inlining that resolve some shift/reduce conflicts. The
// levels that the grammar has keep their order and their tokens, and new ones go among them where
// convention has them (see operators.h).

#ifndef COPPICE_ANALYSIS_PRECEDENCE_PLAN_H_
#define COPPICE_ANALYSIS_PRECEDENCE_PLAN_H_

#include <span>

#include "analysis/operators.h"
#include "grammar/amendment.h"

namespace coppice::internal {

// The table's grammar must have a draft. The result has yet to be tried.
Amendment PlanPrecedence(const TableData& table, Operators& operators,
                         std::span<const Conflict* const> targets);

// Of the conflict's reductions, the one that a fix lets win: the longest, and then the first.
RuleId PreferredReduction(const Conflict& conflict, Operators& operators);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_PRECEDENCE_PLAN_H_

// The table that people inspect and save: the automaton and its lookaheads, less the actions that
// lost a conflict. The engines run on it, and on a packed copy where speed matters.

#ifndef COPPICE_TABLE_TABLE_DATA_H_
#define COPPICE_TABLE_TABLE_DATA_H_

#include <optional>
#include <vector>

#include "coppice/table.h"
#include "grammar/grammar_data.h"
#include "support/access.h"
#include "table/automaton.h"
#include "table/ll_table.h"

namespace coppice::internal {

struct TableData {
  Grammar handle;
  Method method = Method::kLalr;
  ConflictPolicy policy = ConflictPolicy::kGlr;
  Automaton automaton{};
  Lookaheads lookaheads{};
  std::vector<Conflict> conflicts{};
  std::optional<LlTable> ll{};  // For Method::kLl, in the place of the three above.

  const GrammarData& grammar() const { return DataOf(handle); }

  // Whether the state is one after `$accept -> start $end`.
  bool Accepts(StateId state) const;

  // Whether one of the conflict's reductions lost.
  bool HasLost(const Conflict& conflict, RuleId rule) const {
    return !lookaheads[automaton.FindReduction(conflict.state, rule)].Has(conflict.terminal);
  }

  // Whether `%nonassoc` left the conflict with no action.
  bool IsMadeAnError(const Conflict& conflict) const {
    return conflict.resolution == Resolution::kAssociativity &&
           CountActions(conflict.state, conflict.terminal) == 0;
  }

  size_t CountActions(StateId state, SymbolId terminal) const;
};

// For another table that the caller's job needs, under the caller's limits.
inline Options OptionsFor(const Options& job, Method method,
                          ConflictPolicy policy = ConflictPolicy::kGlr, size_t k = 1) {
  return {
      .method = method, .k = k, .conflicts = policy, .limits = job.limits, .cancel = job.cancel};
}

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_TABLE_DATA_H_

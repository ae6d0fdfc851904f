// Finds what a table does only because its method merges contexts, by running it beside IELR(1).

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "analysis/check_steps.h"
#include "analysis/paths.h"
#include "grammar/wording.h"
#include "support/text.h"
#include "table/conflict_wording.h"

namespace coppice::internal {
namespace {

// For each state of `merged`, the states of `exact` that the same symbols lead to.
Jagged<StateId, StateId> Counterparts(const TableData& merged, const TableData& exact) {
  std::vector<std::pair<StateId, StateId>> pairs;
  IdVector<StateId, bool> seen(exact.automaton.size());
  for (StateId start : IdRange<StateId>(0, merged.grammar().entry_points.size())) {
    pairs.emplace_back(start, start);
  }
  for (size_t i = 0; i < pairs.size(); ++i) {
    exact.automaton.ForEachTransition(pairs[i].second, [&](const Transition& move) {
      if (seen[move.target]) return;
      const StateId ours = merged.automaton.Next(merged.grammar(), pairs[i].first, move.symbol);
      if (ours == kNone<StateId>) return;
      seen[move.target] = true;
      pairs.emplace_back(ours, move.target);
    });
  }
  return Jagged<StateId, StateId>::FromPairs(merged.automaton.size(), pairs);
}

// An action that `exact` has for the token and `merged` lacks, in words.
std::optional<std::string> LostAction(const Table& merged, StateId ours, const Table& exact,
                                      StateId theirs, SymbolId token) {
  if (exact.Next(theirs, token) && !merged.Next(ours, token)) return "shift";
  const std::vector<RuleId> kept = merged.Reductions(ours, token);
  for (RuleId rule : exact.Reductions(theirs, token)) {
    if (std::ranges::count(kept, rule) == 0) {
      return Cat("reduce by ", merged.grammar().RuleText(rule));
    }
  }
  return std::nullopt;
}

}  // namespace

void ExplainMerging(const Table& table, const Table& exact, std::vector<OpenConflict>& open,
                    Diagnostics& diagnostics) {
  const TableData& merged = DataOf(table);
  const Jagged<StateId, StateId> counterparts = Counterparts(merged, DataOf(exact));

  absl::flat_hash_set<std::pair<StateId, SymbolId>> still_open;
  for (const Conflict& conflict : exact.conflicts()) {
    if (conflict.undeclared()) still_open.emplace(conflict.state, conflict.terminal);
  }
  for (OpenConflict& candidate : open) {
    candidate.from_merging =
        std::ranges::none_of(counterparts[candidate.conflict.state], [&](StateId theirs) {
          return still_open.contains(std::pair(theirs, candidate.conflict.terminal));
        });
  }

  const GrammarData& grammar = merged.grammar();
  const ShortestPaths paths(grammar, DataOf(exact).automaton);
  const Conflict* reported = nullptr;
  for (const Conflict& conflict : merged.conflicts) {
    for (StateId theirs : counterparts[conflict.state]) {
      // One example for a state is enough.
      if (reported != nullptr && reported->state == conflict.state) break;
      const std::optional<std::string> lost =
          LostAction(table, conflict.state, exact, theirs, conflict.terminal);
      if (!lost) continue;
      reported = &conflict;
      const std::string& token = grammar.symbols[conflict.terminal].written;
      diagnostics.Warn(
          PlaceOf(grammar, conflict),
          Cat("state ", Raw(conflict.state), " decides on ", token, " as it does only because ",
              kMethodTitles[Raw(merged.method)], " merged contexts: after ",
              SymbolsText(grammar, paths.To(theirs)), " it should ", *lost,
              ", and does not; --method ielr keeps the contexts apart"));
    }
  }
}

}  // namespace coppice::internal

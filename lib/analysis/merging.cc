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

// Which of the open conflicts the stronger table lacks.
std::vector<bool> AbsentFrom(const Table& stronger, const Jagged<StateId, StateId>& counterparts,
                             const std::vector<OpenConflict>& open) {
  absl::flat_hash_set<std::pair<StateId, SymbolId>> still_open;
  for (const Conflict& conflict : stronger.conflicts()) {
    if (conflict.undeclared()) still_open.emplace(conflict.state, conflict.terminal);
  }
  std::vector<bool> absent;
  for (const OpenConflict& one : open) {
    absent.push_back(std::ranges::none_of(counterparts[one.conflict.state], [&](StateId theirs) {
      return still_open.contains(std::pair(theirs, one.conflict.terminal));
    }));
  }
  return absent;
}

// ", as in  * R • =", for a place where the token does follow the nonterminal; or "".
std::string PlaceOfFollower(const Table& lalr, SymbolId lhs, SymbolId token) {
  const GrammarData& grammar = DataOf(lalr).grammar();
  const ShortestPaths paths(grammar, DataOf(lalr).automaton);
  for (StateId state : paths.nearest_first()) {
    for (RuleId rule : lalr.Reductions(state, token)) {
      if (grammar.rules[rule].lhs != lhs) continue;
      std::vector<SymbolId> symbols = paths.To(state);
      symbols.resize(symbols.size() - grammar.rules[rule].rhs.size());
      symbols.push_back(lhs);
      return Cat(", as in  ", SymbolsText(grammar, symbols), " • ", grammar.symbols[token].written);
    }
  }
  return "";
}

// For a reduction that LR(0) or SLR(1) makes on the conflict's token and LALR(1) does not; or "".
std::string ExplainFollow(const TableData& weak, const Conflict& conflict, const Table& lalr,
                          std::span<const StateId> counterparts) {
  const GrammarData& grammar = weak.grammar();
  for (RuleId rule : conflict.rules) {
    const bool is_needed = std::ranges::any_of(counterparts, [&](StateId theirs) {
      return std::ranges::count(lalr.Reductions(theirs, conflict.terminal), rule) > 0;
    });
    if (is_needed) continue;
    const SymbolId lhs = grammar.rules[grammar.HostOf(rule)].lhs;
    const std::string& name = grammar.symbols[lhs].written;
    const std::string& token = grammar.symbols[conflict.terminal].written;
    return Cat(kMethodTitles[Raw(weak.method)], " reduces by ", WrittenRuleText(grammar, rule),
               weak.method == Method::kLr0 ? " whatever comes next"
                                           : Cat(" on all of FOLLOW(", name, "). That has ", token,
                                                 PlaceOfFollower(lalr, lhs, conflict.terminal)),
               "; but ", token, " cannot follow ", name, " in state ", Raw(conflict.state), ".");
  }
  return "";
}

}  // namespace

void ProposeMethod(const CheckReport& report, const Options& options, ConflictGroup& group) {
  const TableData& weak = DataOf(report.table);
  Method weakest = Method::kIelr;
  for (const Method method : {Method::kLalr, Method::kSlr}) {
    if (method <= weak.method) break;
    const absl::StatusOr<Table> stronger = Table::Build(weak.handle, OptionsFor(options, method));
    if (!stronger.ok()) break;
    const Jagged<StateId, StateId> counterparts = Counterparts(weak, DataOf(*stronger));
    const std::vector<bool> absent = AbsentFrom(*stronger, counterparts, report.conflicts);
    const auto is_absent = [&](size_t i) { return absent[i]; };
    if (std::ranges::all_of(group.conflicts, is_absent)) weakest = method;
    const auto first = std::ranges::find_if(group.conflicts, is_absent);
    if (method == Method::kLalr && first != group.conflicts.end()) {
      const Conflict& conflict = report.conflicts[*first].conflict;
      group.explanation = ExplainFollow(weak, conflict, *stronger, counterparts[conflict.state]);
    }
  }
  group.fix = Cat("use --method ", kMethodKeys[Raw(weakest)]);
}

void ExplainMerging(const Table& table, const Table& exact, std::vector<OpenConflict>& open,
                    Diagnostics& diagnostics) {
  const TableData& merged = DataOf(table);
  const Jagged<StateId, StateId> counterparts = Counterparts(merged, DataOf(exact));

  const std::vector<bool> absent = AbsentFrom(exact, counterparts, open);
  for (size_t i = 0; i < open.size(); ++i) open[i].from_merging = absent[i];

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

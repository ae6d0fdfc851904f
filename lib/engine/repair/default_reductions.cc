#include "engine/repair/default_reductions.h"

#include <algorithm>
#include <span>

#include "grammar/first_follow.h"
#include "runtime/token.h"

namespace coppice::internal {
namespace {

std::span<const Conflict> ConflictsIn(const TableData& table, StateId state) {
  return std::ranges::equal_range(table.conflicts, state, {}, &Conflict::state);
}

}  // namespace

// As `action_row` in Bison's tables.c.
DefaultReducer::Row DefaultReducer::RowOf(StateId state) const {
  const GrammarData& grammar = table_.grammar();
  const Automaton& automaton = table_.automaton;
  const std::span<const Conflict> conflicts = ConflictsIn(table_, state);
  const bool is_consistent = automaton.reductions[state].size() == 1 &&
                             automaton.shifts[state].empty() && conflicts.empty();
  const DefaultReductions allowed = grammar.preferences.default_reductions.value_or(
      table_.method == Method::kLr1 ? DefaultReductions::kAccepting : DefaultReductions::kMost);
  bool has_default = allowed == DefaultReductions::kMost ||
                     (allowed == DefaultReductions::kConsistent && is_consistent);

  TerminalSet taken(grammar.terminal_count);
  for (const Transition& shift : automaton.shifts[state]) {
    taken.Add(shift.symbol);
    has_default = has_default && !grammar.symbols[shift.symbol].is_error_token;
  }
  Row row;
  size_t most = 0;
  for (ReductionId id : automaton.ReductionsOf(state)) {
    const size_t before = taken.Count();
    taken.AddAll(table_.lookaheads[id]);
    if (!has_default || taken.Count() - before <= most) continue;
    most = taken.Count() - before;
    row.default_rule = automaton[id];
  }
  for (const Conflict& conflict : conflicts) taken.Add(conflict.terminal);
  row.needs_lookahead = taken.Count() > most;
  return row;
}

RuleId DefaultReducer::ReductionOn(StateId state, SymbolId token) {
  const auto [found, is_new] = rows_.try_emplace(state);
  if (is_new) found->second = RowOf(state);
  const Row row = found->second;
  if (!row.needs_lookahead) return row.default_rule;
  // LAC finds the error as soon as the parser looks at the token.
  if (table_.grammar().preferences.corrects_lookahead) return kNone<RuleId>;
  if (token == kNoMatch) return row.default_rule;
  for (ReductionId id : table_.automaton.ReductionsOf(state)) {
    if (table_.lookaheads[id].Has(token)) return table_.automaton[id];
  }
  // A conflict that has left no action is the error that `%nonassoc` asks for.
  const bool is_forbidden =
      std::ranges::binary_search(ConflictsIn(table_, state), token, {}, &Conflict::terminal);
  return is_forbidden ? kNone<RuleId> : row.default_rule;
}

}  // namespace coppice::internal

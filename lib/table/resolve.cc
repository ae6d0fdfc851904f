#include "table/resolve.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "table/contest.h"

namespace coppice::internal {
namespace {

// Takes the losing reductions out of the lookaheads, and returns whether the shift lost too.
bool Resolve(const ContestedCell& cell, TableData& table) {
  const auto record = [&](const Actions& actions, Resolution resolution) {
    Conflict& conflict = table.conflicts.emplace_back(
        Conflict{cell.state, cell.token, actions.shift, {}, resolution});
    for (size_t i : actions.reductions) {
      conflict.rules.push_back(table.automaton[cell.reductions[i]]);
    }
  };
  Actions entrants = {cell.contest.shift, {}};
  entrants.reductions.resize(cell.reductions.size());
  std::iota(entrants.reductions.begin(), entrants.reductions.end(), 0);
  Actions standing = Settle(cell.contest, entrants, record);
  if (standing.size() > 1) {
    const bool by_default = table.policy == ConflictPolicy::kYacc;
    record(standing, by_default ? Resolution::kDefault : Resolution::kOpen);
    if (by_default) standing.reductions.resize(standing.shift ? 0 : 1);
  }
  for (size_t i : entrants.reductions) {
    if (!std::ranges::binary_search(standing.reductions, i)) {
      table.lookaheads[cell.reductions[i]].Remove(cell.token);
    }
  }
  return entrants.shift && !standing.shift;
}

}  // namespace

void ResolveConflicts(TableData& table, Budget& budget) {
  constexpr size_t kStepsPerConflict = 20;
  std::vector<std::pair<StateId, SymbolId>> lost_shifts;
  ForEachContest(table.grammar(), table.automaton, table.lookaheads,
                 [&](const ContestedCell& cell) {
                   if (!budget.Spend(kStepsPerConflict + cell.reductions.size())) return;
                   if (Resolve(cell, table)) lost_shifts.emplace_back(cell.state, cell.token);
                 });
  if (lost_shifts.empty() || budget.spent()) return;

  auto next_lost = lost_shifts.begin();
  table.automaton.shifts.Filter([](StateId /*state*/) { return true; },
                                [&](StateId state, const Transition& shift) {
                                  const bool lost = next_lost != lost_shifts.end() &&
                                                    *next_lost == std::pair(state, shift.symbol);
                                  if (lost) ++next_lost;
                                  return !lost;
                                });
  const IdVector<StateId, StateId> renamed =
      DropUnreachable(table.grammar(), table.automaton, &table.lookaheads);
  for (Conflict& conflict : table.conflicts) conflict.state = renamed[conflict.state];
  std::erase_if(table.conflicts,
                [](const Conflict& conflict) { return conflict.state == kNone<StateId>; });
}

}  // namespace coppice::internal

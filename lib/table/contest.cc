#include "table/contest.h"

#include <algorithm>
#include <climits>
#include <numeric>
#include <utility>
#include <vector>

#include "grammar/first_follow.h"

namespace coppice::internal {
namespace {

using Verdict = Contest::Verdict;

Contest::Reduction Judge(const Rule& rule, const Precedence& token) {
  Contest::Reduction reduction = {.priority = rule.priority};
  if (rule.precedence.level == 0 || token.level == 0) return reduction;
  if (rule.precedence.level != token.level) {
    reduction.verdict = rule.precedence.level > token.level ? Verdict::kReduce : Verdict::kShift;
    return reduction;
  }
  reduction.by_associativity = true;
  if (token.associativity == Associativity::kLeft) reduction.verdict = Verdict::kReduce;
  if (token.associativity == Associativity::kRight) reduction.verdict = Verdict::kShift;
  if (token.associativity == Associativity::kNonassoc) reduction.verdict = Verdict::kNeither;
  return reduction;
}

// The rules that have the token next in a state are those in the kernel that it shifts to.
int ShiftPriority(const GrammarData& grammar, std::span<const ItemId> target_kernel) {
  int highest = INT_MIN;
  for (ItemId item : target_kernel) {
    highest = std::max(highest, grammar.rules[grammar.rule_of[item]].priority);
  }
  return highest;
}

Actions HighestPriority(const Contest& contest, Actions actions) {
  int highest = actions.shift ? contest.shift_priority : INT_MIN;
  for (size_t i : actions.reductions) highest = std::max(highest, contest.reductions[i].priority);
  actions.shift = actions.shift && contest.shift_priority == highest;
  const auto loses = [&](size_t i) { return contest.reductions[i].priority < highest; };
  auto& reductions = actions.reductions;
  reductions.erase(std::remove_if(reductions.begin(), reductions.end(), loses), reductions.end());
  return actions;
}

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

Actions Settle(const Contest& contest, const Actions& entrants,
               absl::FunctionRef<void(const Actions&, Resolution)> record) {
  Actions standing = {entrants.shift, {}};
  for (auto next = entrants.reductions.begin(); next != entrants.reductions.end(); ++next) {
    const Contest::Reduction& reduction = contest.reductions[*next];
    const Verdict verdict = standing.shift ? reduction.verdict : Verdict::kNothing;
    if (verdict == Verdict::kNeither) {
      // The token is an error here, whichever other rule could reduce.
      standing.reductions.insert(standing.reductions.end(), next, entrants.reductions.end());
      record(standing, Resolution::kAssociativity);
      return {};
    }
    if (verdict != Verdict::kNothing) {
      record({true, {*next}},
             reduction.by_associativity ? Resolution::kAssociativity : Resolution::kPrecedence);
    }
    if (verdict == Verdict::kReduce) standing.shift = false;
    if (verdict != Verdict::kShift) standing.reductions.push_back(*next);
  }
  if (standing.size() < 2) return standing;
  Actions highest = HighestPriority(contest, standing);
  if (highest.size() < standing.size()) record(standing, Resolution::kPriority);
  return highest;
}

void ForEachContest(const GrammarData& grammar, const Automaton& automaton,
                    const Lookaheads& lookaheads,
                    absl::FunctionRef<void(const ContestedCell&)> visit) {
  TerminalSet taken(grammar.terminal_count);
  TerminalSet again(grammar.terminal_count);
  TerminalSet contested(grammar.terminal_count);
  ContestedCell cell;
  for (StateId state : automaton.states()) {
    const size_t reductions = automaton.reductions[state].size();
    if (reductions == 0 || (reductions == 1 && automaton.shifts[state].empty())) continue;
    taken.Clear();
    contested.Clear();
    for (const Transition& shift : automaton.shifts[state]) taken.Add(shift.symbol);
    for (ReductionId id : automaton.ReductionsOf(state)) {
      again.Assign(lookaheads[id]);
      again.KeepOnly(taken);
      contested.AddAll(again);
      taken.AddAll(lookaheads[id]);
    }
    for (SymbolId token : contested) {
      const StateId target = automaton.Shift(state, token);
      cell.state = state;
      cell.token = token;
      cell.contest.shift = target != kNone<StateId>;
      cell.contest.shift_priority =
          cell.contest.shift ? ShiftPriority(grammar, automaton.kernels[target]) : 0;
      cell.contest.reductions.clear();
      cell.reductions.clear();
      for (ReductionId id : automaton.ReductionsOf(state)) {
        if (!lookaheads[id].Has(token)) continue;
        cell.contest.reductions.push_back(
            Judge(grammar.rules[automaton[id]], grammar.symbols[token].precedence));
        cell.reductions.push_back(id);
      }
      visit(cell);
    }
  }
}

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

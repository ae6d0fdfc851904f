#include "table/conflict.h"

#include <algorithm>
#include <climits>
#include <numeric>
#include <utility>
#include <vector>

#include "grammar/first_follow.h"

namespace coppice::internal {
namespace {

using Verdict = ConflictSignature::Verdict;

ConflictSignature::Reduction ComparePrecedence(const Rule& rule, const Precedence& token) {
  ConflictSignature::Reduction reduction = {.priority = rule.priority};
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

Actions HighestPriority(const ConflictSignature& signature, Actions actions) {
  int highest = actions.shift ? signature.shift_priority : INT_MIN;
  for (size_t i : actions.reductions) highest = std::max(highest, signature.reductions[i].priority);
  actions.shift = actions.shift && signature.shift_priority == highest;
  const auto loses = [&](size_t i) { return signature.reductions[i].priority < highest; };
  auto& reductions = actions.reductions;
  reductions.erase(std::remove_if(reductions.begin(), reductions.end(), loses), reductions.end());
  return actions;
}

// Takes the losing reductions out of the lookaheads, and returns whether the shift lost too.
bool ResolveCell(const ConflictCell& cell, TableData& table) {
  const auto record = [&](const Actions& actions, Resolution resolution) {
    Conflict& conflict = table.conflicts.emplace_back(
        Conflict{cell.state, cell.token, actions.shift, {}, resolution});
    for (size_t i : actions.reductions) {
      conflict.rules.push_back(table.automaton[cell.reductions[i]]);
    }
  };
  Actions competing = {cell.signature.shift, {}};
  competing.reductions.resize(cell.reductions.size());
  std::iota(competing.reductions.begin(), competing.reductions.end(), 0);
  Actions remaining = ResolveConflict(cell.signature, competing, record);
  if (remaining.size() > 1) {
    const bool by_default = table.policy == ConflictPolicy::kYacc;
    record(remaining, by_default ? Resolution::kDefault : Resolution::kOpen);
    if (by_default) remaining.reductions.resize(remaining.shift ? 0 : 1);
  }
  for (size_t i : competing.reductions) {
    if (!std::ranges::binary_search(remaining.reductions, i)) {
      table.lookaheads[cell.reductions[i]].Remove(cell.token);
    }
  }
  return competing.shift && !remaining.shift;
}

}  // namespace

Actions ResolveConflict(const ConflictSignature& signature, const Actions& competing,
                        absl::FunctionRef<void(const Actions&, Resolution)> record) {
  Actions remaining = {competing.shift, {}};
  for (auto next = competing.reductions.begin(); next != competing.reductions.end(); ++next) {
    const ConflictSignature::Reduction& reduction = signature.reductions[*next];
    const Verdict verdict = remaining.shift ? reduction.verdict : Verdict::kNothing;
    if (verdict == Verdict::kNeither) {
      // The token is an error here, whichever other rule could reduce.
      Actions others = {false, remaining.reductions};
      others.reductions.insert(others.reductions.end(), next + 1, competing.reductions.end());
      remaining.reductions.insert(remaining.reductions.end(), next, competing.reductions.end());
      record(remaining, Resolution::kAssociativity);
      // No declaration has chosen among those rules, so to Bison their conflict still counts.
      others = HighestPriority(signature, others);
      if (others.size() > 1) record(others, Resolution::kDefault);
      return {};
    }
    if (verdict != Verdict::kNothing) {
      record({true, {*next}},
             reduction.by_associativity ? Resolution::kAssociativity : Resolution::kPrecedence);
    }
    if (verdict == Verdict::kReduce) remaining.shift = false;
    if (verdict != Verdict::kShift) remaining.reductions.push_back(*next);
  }
  if (remaining.size() < 2) return remaining;
  Actions highest = HighestPriority(signature, remaining);
  if (highest.size() < remaining.size()) record(remaining, Resolution::kPriority);
  return highest;
}

void ForEachConflict(const GrammarData& grammar, const Automaton& automaton,
                     const Lookaheads& lookaheads,
                     absl::FunctionRef<void(const ConflictCell&)> visit) {
  TerminalSet taken(grammar.terminal_count);
  TerminalSet again(grammar.terminal_count);
  TerminalSet conflicting(grammar.terminal_count);
  ConflictCell cell;
  for (StateId state : automaton.states()) {
    const size_t reductions = automaton.reductions[state].size();
    if (reductions == 0 || (reductions == 1 && automaton.shifts[state].empty())) continue;
    taken.Clear();
    conflicting.Clear();
    for (const Transition& shift : automaton.shifts[state]) taken.Add(shift.symbol);
    for (ReductionId id : automaton.ReductionsOf(state)) {
      again.Assign(lookaheads[id]);
      again.KeepOnly(taken);
      conflicting.AddAll(again);
      taken.AddAll(lookaheads[id]);
    }
    for (SymbolId token : conflicting) {
      const StateId target = automaton.Shift(state, token);
      cell.state = state;
      cell.token = token;
      cell.signature.shift = target != kNone<StateId>;
      cell.signature.shift_priority =
          cell.signature.shift ? ShiftPriority(grammar, automaton.kernels[target]) : 0;
      cell.signature.reductions.clear();
      cell.reductions.clear();
      for (ReductionId id : automaton.ReductionsOf(state)) {
        if (!lookaheads[id].Has(token)) continue;
        cell.signature.reductions.push_back(
            ComparePrecedence(grammar.rules[automaton[id]], grammar.symbols[token].precedence));
        cell.reductions.push_back(id);
      }
      visit(cell);
    }
  }
}

void ResolveConflicts(TableData& table, Budget& budget) {
  constexpr size_t kStepsPerConflict = 20;
  std::vector<std::pair<StateId, SymbolId>> lost_shifts;
  ForEachConflict(table.grammar(), table.automaton, table.lookaheads,
                  [&](const ConflictCell& cell) {
                    if (!budget.Spend(kStepsPerConflict + cell.reductions.size())) return;
                    if (ResolveCell(cell, table)) lost_shifts.emplace_back(cell.state, cell.token);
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

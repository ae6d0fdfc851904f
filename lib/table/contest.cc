#include "table/contest.h"

#include <algorithm>
#include <climits>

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

}  // namespace coppice::internal

// Finds how many tokens tell a conflict's actions apart. The automaton is run on from each action,
// over every string that two of them can both take. What lies below the conflict's state is left
// open, so the answer is the k of LALR(k).

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "analysis/check_steps.h"
#include "grammar/wording.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

constexpr size_t kMostLookahead = 8;

class LookaheadSearch {
 public:
  LookaheadSearch(const TableData& table, LeftContexts& contexts, Budget& budget)
      : grammar_(table.grammar()),
        automaton_(table.automaton),
        contexts_(contexts),
        budget_(budget) {}

  void Run(const Conflict& conflict) {
    std::vector<Stacks> readings;
    for (RuleId rule : conflict.rules) {
      const std::vector<Stack> reduced = Reduced({conflict.state}, rule);
      readings.push_back(Closure({reduced.begin(), reduced.end()}));
    }
    if (conflict.shift) readings.push_back({{conflict.state}});
    Explore(readings, conflict.terminal);
  }

  // The longest string that two actions of one conflict can both take.
  const std::vector<SymbolId>& longest() const { return longest_; }
  bool is_beyond_reach() const { return is_beyond_reach_; }

 private:
  using Stack = std::vector<StateId>;  // Only its top part.
  using Stacks = std::set<Stack>;

  std::vector<Stack> Reduced(Stack stack, RuleId id) {
    const Rule& rule = grammar_.rules[id];
    std::vector<Stack> stacks;
    if (rule.rhs.size() < stack.size()) {
      stack.resize(stack.size() - rule.rhs.size());
      // Empty rules can pile up without end. To forget the bottom only lets more strings pass.
      if (stack.size() > 2 * kMostLookahead) stack.erase(stack.begin());
      stacks = {stack};
    } else {
      StateSetId below = contexts_.Of(stack[0]);
      for (size_t i = stack.size(); i <= rule.rhs.size(); ++i) {
        below = contexts_.Before(below, budget_);
      }
      for (StateId state : contexts_[below]) stacks.push_back({state});
    }
    for (Stack& one : stacks) one.push_back(automaton_.Goto(one.back(), rule.lhs));
    std::erase_if(stacks, [](const Stack& one) { return one.back() == kNone<StateId>; });
    budget_.Spend(10 * stacks.size());
    return stacks;
  }

  Stacks Closure(Stacks stacks) {
    std::vector<Stack> unseen(stacks.begin(), stacks.end());
    for (size_t i = 0; i < unseen.size() && !budget_.spent(); ++i) {
      for (RuleId rule : automaton_.reductions[unseen[i].back()]) {
        for (Stack& reduced : Reduced(unseen[i], rule)) {
          if (stacks.insert(reduced).second) unseen.push_back(std::move(reduced));
        }
      }
    }
    return stacks;
  }

  void Explore(const std::vector<Stacks>& readings, SymbolId token) {
    std::vector<Stacks> shifted;
    for (const Stacks& stacks : readings) {
      budget_.Spend(stacks.size());
      Stacks next;
      for (const Stack& stack : stacks) {
        const StateId target = automaton_.Shift(stack.back(), token);
        if (target == kNone<StateId>) continue;
        Stack longer = stack;
        longer.push_back(target);
        next.insert(std::move(longer));
      }
      if (!next.empty()) shifted.push_back(std::move(next));
    }
    if (shifted.size() < 2) return;
    taken_.push_back(token);
    is_beyond_reach_ = token == kEnd || taken_.size() == kMostLookahead;
    if (is_beyond_reach_ || taken_.size() > longest_.size()) longest_ = taken_;
    for (Stacks& stacks : shifted) stacks = Closure(std::move(stacks));
    for (SymbolId next : grammar_.terminals()) {
      if (is_beyond_reach_ || budget_.spent()) break;
      if (!grammar_.symbols[next].is_error_token) Explore(shifted, next);
    }
    taken_.pop_back();
  }

  const GrammarData& grammar_;
  const Automaton& automaton_;
  LeftContexts& contexts_;
  Budget& budget_;
  std::vector<SymbolId> taken_;
  std::vector<SymbolId> longest_;
  bool is_beyond_reach_ = false;
};

}  // namespace

std::string ExplainLookahead(const CheckReport& report, const ConflictGroup& group,
                             LeftContexts& contexts, Budget budget) {
  const TableData& table = DataOf(report.table);
  LookaheadSearch search(table, contexts, budget);
  for (const size_t i : group.conflicts) {
    if (!search.is_beyond_reach() && !budget.spent()) search.Run(report.conflicts[i].conflict);
  }
  const size_t shared = search.longest().size();
  if (shared == 0) return "The search ended before it found how much lookahead would do.";
  const std::string both =
      Cat(": two readings can go on with ", SymbolsText(table.grammar(), search.longest()), ".");
  if (search.is_beyond_reach()) return Cat("No small amount of lookahead is enough", both);
  return Cat("It takes ", budget.spent() ? "at least " : "", shared + 1, " tokens of lookahead",
             both);
}

}  // namespace coppice::internal

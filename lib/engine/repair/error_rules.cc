#include "engine/repair/error_rules.h"

#include <algorithm>
#include <vector>

#include "engine/repair/default_reductions.h"
#include "engine/speculator.h"

namespace coppice::internal {
namespace {

// Pops so many symbols, and pushes the rule's left side, or `error` if there is no rule.
struct RecoveryStep {
  size_t popped;
  RuleId rule;
  StateId state;
};

// Recovers on an imagined stack, since yacc may yet give up.
class ErrorRuleRun {
 public:
  ErrorRuleRun(const Driver& driver, SymbolId error, size_t max_steps)
      : table_(driver.table()),
        error_(error),
        speculator_(driver, max_steps),
        reducer_(table_),
        stack_(speculator_.Present().front()),
        depth_(driver.lr().depth()) {}

  std::optional<size_t> Run(TokenWindow& tokens, size_t at) {
    if (!Unwind(tokens[at].token.symbol)) return std::nullopt;
    // Each token that is discarded is an error of its own, which unwinds the stack again.
    for (; speculator_.After({stack_}, tokens[at]).empty(); ++at) {
      const SymbolId token = tokens[at].token.symbol;
      if (token == kEnd || !Unwind(token)) return std::nullopt;
    }
    return at;
  }

  const std::vector<RecoveryStep>& steps() const { return steps_; }
  size_t steps_left() const { return speculator_.steps_left(); }

 private:
  bool Unwind(SymbolId token) { return ReduceByDefault(token) && ShiftError(); }

  // False where Bison would never stop, as it can with cyclic or hidden left-recursive rules.
  bool ReduceByDefault(SymbolId token) {
    constexpr size_t kMostWithoutProgress = 1000;
    size_t lowest = depth_;
    for (size_t idle = 0; idle < kMostWithoutProgress && speculator_.Spend(1); ++idle) {
      const RuleId id = reducer_.ReductionOn(speculator_.TopOf(stack_), token);
      if (id == kNone<RuleId>) return true;
      const Rule& rule = table_.grammar().rules[id];
      stack_ = speculator_.Reduce(stack_, rule.rhs.size(), rule.lhs);
      Note(rule.rhs.size(), id);
      if (depth_ < lowest) idle = 0;
      lowest = std::min(lowest, depth_);
    }
    return false;
  }

  bool ShiftError() {
    for (size_t popped = 0; popped < depth_ && speculator_.Spend(1); ++popped) {
      if (popped > 0) stack_ = speculator_.Below(stack_);
      const StateId next = table_.automaton.Shift(speculator_.TopOf(stack_), error_);
      if (next == kNone<StateId>) continue;
      stack_ = speculator_.Push(stack_, next);
      Note(popped, kNone<RuleId>);
      return true;
    }
    return false;
  }

  void Note(size_t popped, RuleId rule) {
    steps_.push_back({popped, rule, speculator_.TopOf(stack_)});
    depth_ = depth_ - popped + 1;
  }

  const TableData& table_;
  SymbolId error_;
  Speculator speculator_;
  DefaultReducer reducer_;
  StackId stack_;
  size_t depth_;
  std::vector<RecoveryStep> steps_;
};

void TakeStep(const RecoveryStep& step, SymbolId error, LrDriver& stack, ForestData& forest) {
  const size_t slot = stack.depth() - step.popped;
  const auto count = static_cast<uint32_t>(forest.entries.size());
  const uint32_t first = step.popped == 0 ? count : stack.FirstAt(slot);
  const uint32_t end = forest.end();
  if (step.rule == kNone<RuleId>) {
    const uint32_t start = first == count ? end : forest.StartOf(forest.Resolve(first));
    forest.Truncate(first);
    forest.entries.Add({Raw(error), std::min(start, end), end});
  } else if (const GrammarData& grammar = forest.grammar();
             !grammar.symbols[grammar.rules[step.rule].lhs].is_helper) {
    forest.entries.Add(Entry::OfRule(Raw(step.rule), first, count, end, end));
  }
  stack.Truncate(slot);
  stack.Push(step.state, first);
}

}  // namespace

std::optional<size_t> ShiftErrorToken(Driver& driver, TokenWindow& tokens, size_t at,
                                      size_t& work) {
  const GrammarData& grammar = driver.table().grammar();
  const auto terminals_end = grammar.symbols.begin() + grammar.terminal_count;
  const auto symbol =
      std::ranges::find_if(grammar.symbols.begin(), terminals_end, &Symbol::is_error_token);
  if (symbol == terminals_end) return std::nullopt;
  const auto error = ToId<SymbolId>(symbol - grammar.symbols.begin());
  ForestData& forest = driver.forest();

  LrDriver& stack = driver.Collapse();
  ErrorRuleRun run(driver, error, forest.max_nodes);
  const std::optional<size_t> resume = run.Run(tokens, at);
  work += forest.max_nodes - run.steps_left();
  if (!resume) return std::nullopt;
  for (const RecoveryStep& step : run.steps()) TakeStep(step, error, stack, forest);
  return resume;
}

}  // namespace coppice::internal

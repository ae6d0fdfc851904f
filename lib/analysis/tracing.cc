#include "analysis/tracing.h"

#include <algorithm>
#include <string>

#include "absl/strings/str_join.h"
#include "engine/ll/ll_driver.h"
#include "engine/lr_stepper.h"
#include "grammar/wording.h"
#include "support/text.h"
#include "support/unicode.h"
#include "table/conflict_wording.h"

namespace coppice::internal {
namespace {

constexpr size_t kMostShown = 10;

class Tracer {
 public:
  Tracer(const TableData& table, const TraceInput& input)
      : table_(table),
        grammar_(table.grammar()),
        input_(input),
        ll_(grammar_.terminal_count),
        lr_(table) {
    trace_.title = MethodTitle(table);
    if (table.ll) {
      ll_.Push({Goal::Kind::kRow, Raw(input.start)});
      PredictStep();
    } else {
      stack_ = lr_.Push(kNone<StackId>, input.start);
    }
  }

  Trace Run(size_t most_steps) {
    for (ended_ = false; !ended_; ++trace_.step_count) {
      Trace::Step step;
      const bool is_shown = trace_.steps.size() < kMostTraceRows;
      if (is_shown) step = {table_.ll ? GoalsText() : StatesText(), InputText(), ""};
      step.action = trace_.step_count >= most_steps ? Stuck("it would not end")
                    : table_.ll                     ? PredictStep()
                                                    : ShiftReduceStep();
      if (is_shown) trace_.steps.push_back(step);
      if (!is_shown && ended_) trace_.steps.back() = {"...", InputText(), step.action};
    }
    return std::move(trace_);
  }

 private:
  using Goal = LlStepper::Goal;

  SymbolId SymbolOf(const Goal& goal) const {
    return goal.kind == Goal::Kind::kRow ? table_.ll->rows[LlRowId{goal.id}].symbol
                                         : SymbolId{goal.id};
  }

  std::string InputText() const {
    std::vector<std::string> texts;
    for (size_t i = at_; i < input_.tokens.size() && texts.size() < kMostShown; ++i) {
      texts.push_back(TokenText(i));
    }
    return absl::StrJoin(texts, " ") + (at_ + kMostShown < input_.tokens.size() ? " ..." : "");
  }

  std::string TokenText(size_t at) const {
    const ScannedToken& token = input_.tokens[std::min(at, input_.tokens.size() - 1)];
    return token.symbol == kEnd
               ? "$end"
               : Printable(Abridged(input_.text.substr(token.start, token.end - token.start)));
  }

  // The top is on the left.
  std::string GoalsText() const {
    std::vector<SymbolId> symbols;
    const size_t count = ll_.goals().size();
    for (size_t i = count; i-- > 0 && symbols.size() < kMostShown;) {
      symbols.push_back(SymbolOf(ll_.goals()[i]));
    }
    return SymbolsText(grammar_, symbols) + (count > kMostShown ? " ..." : "");
  }

  std::string StatesText() const {
    std::string text;
    StackId stack = stack_;
    for (size_t shown = 1; shown < kMostShown && lr_.Below(stack) != kNone<StackId>; ++shown) {
      const StateId state = lr_.TopOf(stack);
      const SymbolId symbol =
          grammar_.after_dot[ItemId{Raw(table_.automaton.kernels[state][0]) - 1}];
      text = Cat(" ", grammar_.symbols[symbol].written, " ", Raw(state), text);
      stack = lr_.Below(stack);
    }
    return Cat(lr_.Below(stack) != kNone<StackId> ? "... " : "", Raw(lr_.TopOf(stack)), text);
  }

  std::string Stuck(std::string_view why) {
    ended_ = true;
    return Cat("stuck: ", why);
  }

  std::string Accept() {
    ended_ = trace_.accepted = true;
    return "accept";
  }

  std::string PredictStep() {
    const Goal goal = ll_.goals().back();
    const SymbolId symbol = SymbolOf(goal);
    if (grammar_.IsTerminal(symbol)) {
      if (!ll_.Match(input_[at_])) {
        return Stuck(Cat(TokenText(at_), " is not ", grammar_.symbols[symbol].written));
      }
      return ll_.goals().empty() ? Accept() : Cat("match ", TokenText(at_++));
    }
    const LookaheadCodec& codec = table_.ll->codec;
    LookaheadString lookahead = 0;
    for (size_t i = 0; i < codec.k() && input_[at_ + i] != kNoMatch; ++i) {
      lookahead = codec.Join(lookahead, codec.Of(input_[at_ + i]));
    }
    std::vector<const LlPrediction*> choices;
    std::vector<std::string> rules;
    for (const LlPrediction& prediction : table_.ll->rows[LlRowId{goal.id}].predictions) {
      if (symbol != grammar_.accept() && !std::ranges::binary_search(prediction.on, lookahead))
        continue;
      choices.push_back(&prediction);
      rules.push_back(PlainRuleText(grammar_, prediction.rule));
    }
    if (choices.empty()) {
      return Stuck(Cat("no rule of ", grammar_.symbols[symbol].written, " goes on so"));
    }
    if (choices.size() > 1) return Stuck(Cat("conflict, ", Listed(rules, "or")));
    ll_.Pop();
    Predict(ll_, grammar_, *choices[0]);
    return Cat("predict ", rules[0]);
  }

  std::string ShiftReduceStep() {
    const SymbolId token = input_[at_];
    if (token == kNoMatch) return Stuck(Cat("no token matches ", TokenText(at_)));
    const auto [target, reductions] = lr_.ActionsOn(stack_, token);
    std::vector<std::string> actions;
    if (target != kNone<StateId>) actions.push_back(Cat("shift ", Raw(target)));
    for (RuleId rule : reductions) actions.push_back(Cat("reduce ", PlainRuleText(grammar_, rule)));
    if (actions.empty()) return Stuck(Cat("no action on ", TokenText(at_)));
    if (actions.size() > 1) return Stuck(Cat("conflict, ", Listed(actions, "or")));
    if (target != kNone<StateId>) {
      if (table_.Accepts(target)) return Accept();
      stack_ = lr_.Push(stack_, target);
      ++at_;
    } else {
      const Rule& rule = grammar_.rules[reductions[0]];
      stack_ = lr_.Reduce(stack_, rule.rhs.size(), rule.lhs);
    }
    return actions[0];
  }

  const TableData& table_;
  const GrammarData& grammar_;
  const TraceInput& input_;
  LlStepper ll_;
  LrStepper lr_;
  StackId stack_{};
  size_t at_ = 0;
  bool ended_ = false;
  Trace trace_;
};

}  // namespace

Trace TraceTable(const TableData& table, const TraceInput& input, size_t most_steps) {
  return Tracer(table, input).Run(most_steps);
}

std::pair<size_t, bool> CountBacktracking(const GrammarData& grammar, const TraceInput& input,
                                          size_t most_steps) {
  // What is still to match is a list of items, which the alternatives that wait their turn share.
  struct Goal {
    ItemId item;
    size_t rest;
  };
  struct Attempt {
    Goal goal;
    size_t at;
  };
  std::vector<Goal> goals;
  std::vector<Attempt> untried = {
      {{grammar.first_item[grammar.rules_of[grammar.accept()][Raw(input.start)]], SIZE_MAX}, 0}};
  size_t steps = 0;
  for (; !untried.empty() && steps < most_steps; ++steps) {
    auto [goal, at] = untried.back();
    untried.pop_back();
    while (grammar.after_dot[goal.item] == kNone<SymbolId> && goal.rest != SIZE_MAX) {
      goal = goals[goal.rest];
    }
    const SymbolId next = grammar.after_dot[goal.item];
    if (next == kNone<SymbolId>) return {steps, true};
    if (next == input[at]) untried.push_back({{Advanced(goal.item), goal.rest}, at + 1});
    if (grammar.IsTerminal(next)) continue;
    goals.push_back({Advanced(goal.item), goal.rest});
    const std::span<const RuleId> rules = grammar.rules_of[next];
    for (auto rule = rules.rbegin(); rule != rules.rend(); ++rule) {
      untried.push_back({{grammar.first_item[*rule], goals.size() - 1}, at});
    }
    if (untried.size() > most_steps) return {most_steps, false};
  }
  return {steps, untried.empty()};
}

}  // namespace coppice::internal

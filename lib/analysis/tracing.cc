#include "analysis/tracing.h"

#include <algorithm>
#include <string>

#include "absl/strings/str_join.h"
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
      : table_(table), grammar_(table.grammar()), input_(input) {
    trace_.title = MethodTitle(table);
    if (table.ll) {
      goals_.emplace_back(grammar_.accept(), LlRowId{Raw(input.start)});
      PredictStep();
    } else {
      states_.emplace_back(kNone<SymbolId>, input.start);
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
    for (auto goal = goals_.rbegin(); goal != goals_.rend() && symbols.size() < kMostShown;
         ++goal) {
      symbols.push_back(goal->first);
    }
    return SymbolsText(grammar_, symbols) + (goals_.size() > kMostShown ? " ..." : "");
  }

  std::string StatesText() const {
    const size_t first = states_.size() - std::min(states_.size(), kMostShown);
    std::string text = Cat(first > 0 ? "... " : "", Raw(states_[first].second));
    for (const auto& [symbol, state] : std::span(states_).subspan(first + 1)) {
      text += Cat(" ", grammar_.symbols[symbol].written, " ", Raw(state));
    }
    return text;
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
    const auto [symbol, row] = goals_.back();
    if (grammar_.IsTerminal(symbol)) {
      if (symbol != input_[at_]) {
        return Stuck(Cat(TokenText(at_), " is not ", grammar_.symbols[symbol].written));
      }
      goals_.pop_back();
      return goals_.empty() ? Accept() : Cat("match ", TokenText(at_++));
    }
    const LookaheadCodec& codec = table_.ll->codec;
    LookaheadString lookahead = 0;
    for (size_t i = 0; i < codec.k() && input_[at_ + i] != kNoMatch; ++i) {
      lookahead = codec.Join(lookahead, codec.Of(input_[at_ + i]));
    }
    std::vector<const LlPrediction*> choices;
    std::vector<std::string> rules;
    for (const LlPrediction& prediction : table_.ll->rows[row].predictions) {
      if (symbol != grammar_.accept() && !std::ranges::binary_search(prediction.on, lookahead))
        continue;
      choices.push_back(&prediction);
      rules.push_back(PlainRuleText(grammar_, prediction.rule));
    }
    if (choices.empty()) {
      return Stuck(Cat("no rule of ", grammar_.symbols[symbol].written, " goes on so"));
    }
    if (choices.size() > 1) return Stuck(Cat("conflict, ", Listed(rules, "or")));
    goals_.pop_back();
    const std::vector<SymbolId>& rhs = grammar_.rules[choices[0]->rule].rhs;
    auto next_row = choices[0]->rows.rbegin();
    for (auto next = rhs.rbegin(); next != rhs.rend(); ++next) {
      goals_.emplace_back(*next, grammar_.IsTerminal(*next) ? LlRowId{} : *next_row++);
    }
    return Cat("predict ", rules[0]);
  }

  std::string ShiftReduceStep() {
    const Automaton& automaton = table_.automaton;
    const StateId state = states_.back().second;
    const SymbolId token = input_[at_];
    if (token == kNoMatch) return Stuck(Cat("no token matches ", TokenText(at_)));
    const StateId target = automaton.Shift(state, token);
    std::vector<std::string> actions;
    if (target != kNone<StateId>) actions.push_back(Cat("shift ", Raw(target)));
    RuleId rule{};
    for (ReductionId id : automaton.ReductionsOf(state)) {
      if (table_.lookaheads[id].Has(token)) {
        actions.push_back(Cat("reduce ", PlainRuleText(grammar_, rule = automaton[id])));
      }
    }
    if (actions.empty()) return Stuck(Cat("no action on ", TokenText(at_)));
    if (actions.size() > 1) return Stuck(Cat("conflict, ", Listed(actions, "or")));
    if (target != kNone<StateId>) {
      if (table_.Accepts(target)) return Accept();
      states_.emplace_back(input_[at_++], target);
    } else {
      states_.resize(states_.size() - grammar_.rules[rule].rhs.size());
      states_.emplace_back(grammar_.rules[rule].lhs,
                           automaton.Goto(states_.back().second, grammar_.rules[rule].lhs));
    }
    return actions[0];
  }

  const TableData& table_;
  const GrammarData& grammar_;
  const TraceInput& input_;
  std::vector<std::pair<SymbolId, LlRowId>> goals_;
  std::vector<std::pair<SymbolId, StateId>> states_;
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

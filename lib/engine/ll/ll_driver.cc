#include "engine/ll/ll_driver.h"

#include <algorithm>
#include <utility>

#include "grammar/relations.h"
#include "grammar/wording.h"
#include "support/text.h"
#include "table/conflict_wording.h"

namespace coppice::internal {

absl::StatusOr<PackedLlTable> PackedLlTable::Build(const TableData& table) {
  const GrammarData& grammar = table.grammar();
  const auto refuse = [&](RuleId rule, const std::string& cause) {
    return StatusOf(
        {MakeDiagnostic(
            Severity::kError, grammar.rules[rule].span,
            Cat("this grammar cannot be parsed by ", MethodTitle(table), ": ", cause,
                "; `coppice check --method ll` says more, and the LR methods take any grammar"))},
        absl::StatusCode::kFailedPrecondition);
  };
  if (const std::vector<std::vector<ItemId>> cycles = LeftRecursions(grammar); !cycles.empty()) {
    const RuleId rule = grammar.rule_of[cycles[0][0]];
    return refuse(rule, Cat(WrittenRuleText(grammar, rule), " can begin with itself"));
  }
  if (const RuleId rule = grammar.RuleWithEnd(); rule != kNone<RuleId>) {
    return refuse(rule, "this rule names the end of input, and lookahead stops there");
  }
  PackedLlTable packed;
  for (const LlRow& row : table.ll->rows) {
    std::vector<Choice> choices;
    for (const LlPrediction& prediction : row.predictions) {
      for (const LookaheadString lookahead : prediction.on)
        choices.push_back({lookahead, lookahead, &prediction});
    }
    std::ranges::stable_sort(choices, {}, &Choice::lookahead);
    for (size_t i = choices.size(); i-- > 1;) {
      if (choices[i - 1].prediction == choices[i].prediction) {
        choices[i - 1].last_alike = choices[i].last_alike;
      }
      if (choices[i - 1].lookahead != choices[i].lookahead) continue;
      const RuleId rule = choices[i].prediction->rule;
      return refuse(rule,
                    Cat("there are two ways to go on in ",
                        grammar.symbols[grammar.rules[grammar.HostOf(rule)].lhs].written, " on ",
                        SymbolsText(grammar, table.ll->codec.Terminals(choices[i].lookahead))));
    }
    packed.choices.AddRow(choices);
  }
  return packed;
}

std::optional<const LlPrediction*> PackedLlTable::Choose(const LookaheadCodec& codec, LlRowId id,
                                                         LookaheadString waiting) const {
  const std::span<const Choice> row = choices[id];
  const auto begins_so = [&](auto choice) {
    return choice != row.end() && codec.Prefix(choice->lookahead, codec.Length(waiting)) == waiting;
  };
  const auto first = std::ranges::lower_bound(row, waiting, {}, &Choice::lookahead);
  if (!begins_so(first)) return nullptr;
  if (codec.IsFull(waiting) ||
      !begins_so(std::ranges::upper_bound(row, first->last_alike, {}, &Choice::lookahead))) {
    return first->prediction;
  }
  return std::nullopt;
}

void Predict(LlStepper& stack, const GrammarData& grammar, const LlPrediction& prediction) {
  auto row = prediction.rows.rbegin();
  stack.Predict(grammar.rules[prediction.rule].rhs,
                [&](SymbolId /*nonterminal*/) { return Raw(*row++); });
}

LlDriver::LlDriver(const TableData& table, const PackedLlTable& packed, StateId start,
                   ForestData& forest)
    : grammar_(table.grammar()),
      codec_(table.ll->codec),
      packed_(packed),
      forest_(forest),
      stack_(grammar_.terminal_count) {
  stack_.Push({Goal::Kind::kRow, Raw(start)});
}

Outcome LlDriver::Try(Slice<ScannedToken> tokens, bool keeps) {
  const size_t entries = forest_.entries.size();
  stack_.Commit();
  was_waiting_ = waiting_;
  Outcome outcome = Outcome::kShifted;
  for (size_t i = 0; i < tokens.size() && outcome == Outcome::kShifted; ++i) {
    waiting_.push_back(tokens[i]);
    outcome = Advance();
  }
  if (keeps && outcome != Outcome::kRejected) return outcome;
  forest_.entries.SetSize(entries);
  stack_.RollBack();
  waiting_ = was_waiting_;
  return outcome;
}

Outcome LlDriver::Advance() {
  while (!waiting_.empty()) {
    if (forest_.size() + stack_.goals().size() >= forest_.max_nodes) return Outcome::kTooLarge;
    const ScannedToken next = waiting_.front();
    const Goal goal = stack_.goals().back();
    const auto count = static_cast<uint32_t>(forest_.entries.size());
    if (goal.kind == Goal::Kind::kEndOfRule) {
      forest_.entries.Add(
          Entry::OfRule(stack_.Pop().id, goal.first, count, next.start, forest_.end()));
    } else if (goal.kind == Goal::Kind::kTerminal) {
      if (!stack_.Match(next.symbol)) return Outcome::kRejected;
      if (stack_.goals().empty()) {
        forest_.root = NodeRef{count - 1};
        return Outcome::kAccepted;
      }
      forest_.entries.Add({Raw(next.symbol), next.start, next.end});
      waiting_.erase(waiting_.begin());
    } else {
      LookaheadString lookahead = 0;
      for (const ScannedToken& token : waiting_)
        lookahead = codec_.Join(lookahead, codec_.Of(token.symbol));
      const std::optional<const LlPrediction*> prediction =
          packed_.Choose(codec_, LlRowId{goal.id}, lookahead);
      if (!prediction) break;
      if (*prediction == nullptr) return Outcome::kRejected;
      Expand(**prediction);
    }
  }
  return Outcome::kShifted;
}

// A helper leaves nothing to close, so a repetition is a loop that takes no stack.
void LlDriver::Expand(const LlPrediction& prediction) {
  stack_.Pop();
  const Rule& rule = grammar_.rules[prediction.rule];
  if (!grammar_.symbols[rule.lhs].is_helper && rule.lhs != grammar_.accept()) {
    stack_.Push({Goal::Kind::kEndOfRule, Raw(prediction.rule),
                 static_cast<uint32_t>(forest_.entries.size())});
  }
  Predict(stack_, grammar_, prediction);
}

}  // namespace coppice::internal

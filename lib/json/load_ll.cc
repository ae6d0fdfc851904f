#include "json/load_ll.h"

#include <algorithm>
#include <climits>
#include <map>
#include <utility>

#include "json/load_grammar.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

class LlLoader {
 public:
  LlLoader(const GrammarData& grammar, size_t k)
      : grammar_(grammar), table_{LookaheadCodec(grammar.terminal_count, k)} {
    for (size_t i = 0; i < grammar.entry_points.size(); ++i) {
      ids_[{grammar.accept(), i}] = table_.rows.Add({grammar.accept(), i});
    }
  }

  LlTable Run(const Field& document) {
    const Field predict = document["predict"];
    predict.ForEach([&](const Field& field) {
      const Key key = LoadKey(field);
      if (ids_.contains(key)) return;
      if (key.first == grammar_.accept()) {
        field.Fail("is for an entry point that the rules do not have");
      }
      ids_[key] = table_.rows.Add({key.first, key.second});
    });
    predict.ForEach([&](const Field& field) { LoadPrediction(field); });
    document["conflicts"].ForEach([&](const Field& field) { LoadConflict(field); });
    return std::move(table_);
  }

 private:
  using Key = std::pair<SymbolId, size_t>;

  Key LoadKey(const Field& field) const {
    const auto context = field.Find("context");
    return {LoadNonterminal(grammar_, field["symbol"].String(), field["symbol"]),
            context ? context->Index(INT_MAX) : 0};
  }

  RuleId LoadRuleOf(SymbolId symbol, const Field& field) const {
    const auto rule = ToId<RuleId>(field.Index(grammar_.rules.size()));
    if (grammar_.rules[rule].lhs != symbol) {
      field.Fail(Cat("is not a rule of ", grammar_.symbols[symbol].written));
    }
    return rule;
  }

  LookaheadString LoadLookahead(const Field& field) const {
    const LookaheadCodec& codec = table_.codec;
    LookaheadString lookahead = 0;
    field.ForEach([&](const Field& name) {
      lookahead = codec.Join(lookahead, codec.Of(LoadTerminal(grammar_, name.String(), name)));
    });
    if (!codec.IsFull(lookahead) || codec.Length(lookahead) != field.size()) {
      field.Fail("must have k terminals, or fewer that end in $end");
    }
    return lookahead;
  }

  void LoadPrediction(const Field& field) {
    const Key key = LoadKey(field);
    LlPrediction prediction = {LoadRuleOf(key.first, field["rule"])};
    if (key.first == grammar_.accept() &&
        prediction.rule != grammar_.rules_of[key.first][key.second]) {
      field.Fail("has the rule of another entry point");
    }
    field["on"].ForEach(
        [&](const Field& lookahead) { prediction.on.push_back(LoadLookahead(lookahead)); });
    std::ranges::sort(prediction.on);
    const auto contexts = field.Find("contexts");
    const std::vector<Field> listed = contexts ? contexts->Elements() : std::vector<Field>();
    for (SymbolId symbol : grammar_.rules[prediction.rule].rhs) {
      if (grammar_.IsTerminal(symbol)) continue;
      const size_t place = prediction.rows.size();
      if (contexts && place == listed.size()) {
        contexts->Fail(Cat("must have at least ", Counted(place + 1, "element")));
      }
      const auto row = ids_.find({symbol, contexts ? listed[place].Index(INT_MAX) : 0});
      if (row == ids_.end()) {
        field.Fail(Cat("leads to ", grammar_.symbols[symbol].written,
                       " in a context that has no predictions"));
      }
      prediction.rows.push_back(row->second);
    }
    table_.rows[ids_[key]].predictions.push_back(std::move(prediction));
  }

  void LoadConflict(const Field& field) {
    const Key key = LoadKey(field);
    LlConflict conflict = {
        key.first, key.second, table_.codec.Terminals(LoadLookahead(field["on"])), {}};
    field["rules"].ForEach(
        [&](const Field& rule) { conflict.rules.push_back(LoadRuleOf(key.first, rule)); });
    if (conflict.rules.size() < 2) field.Fail("has too few rules");
    conflict.resolution = LoadResolution(field);
    table_.conflicts.push_back(std::move(conflict));
  }

  const GrammarData& grammar_;
  LlTable table_;
  std::map<Key, LlRowId> ids_;
};

}  // namespace

LlTable LoadLl(const Field& document, const GrammarData& grammar) {
  const auto longest = static_cast<int64_t>(LookaheadCodec::LongestFor(grammar.terminal_count));
  return LlLoader(grammar, document["k"].Integer(1, longest)).Run(document);
}

}  // namespace coppice::internal

#include <algorithm>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "coppice/output.h"
#include "json/shared_fields.h"
#include "json/table_format.h"
#include "json/writer.h"
#include "table/conflict_wording.h"
#include "table/table_data.h"

namespace coppice {
namespace {

using namespace internal;

class TableWriter {
 public:
  TableWriter(std::ostream& out, const TableData& table)
      : json_(out), table_(table), grammar_(table.grammar()) {
    for (const Symbol& symbol : grammar_.symbols) names_.Add(JsonString(symbol.name));
  }

  void Write() {
    json_.Open('{').Member("format", kTableFormat).Member("version", kTableVersion);
    json_.Member("method", kMethodKeys[Raw(table_.method)]);
    if (table_.ll) json_.Member("k", table_.ll->codec.k());
    json_.Member("policy", kPolicyKeys[Raw(table_.policy)]);
    if (grammar_.takes_bytes) json_.Member("bytes", true);
    WriteExpected(grammar_.preferences.expected);
    if (const auto& stated = grammar_.preferences.default_reductions) {
      json_.Member("default_reductions", kDefaultReductionKeys[Raw(*stated)]);
    }
    if (grammar_.preferences.corrects_lookahead) json_.Member("lac", true);
    WriteList("terminals", grammar_.terminals(), &TableWriter::WriteSymbol);
    WriteList("nonterminals", grammar_.nonterminals(), &TableWriter::WriteSymbol);
    WriteList("skips", grammar_.skips, &TableWriter::WriteSkip);
    WriteList("rules", grammar_.rules, &TableWriter::WriteRule);
    if (table_.ll) {
      std::vector<std::pair<const LlRow*, const LlPrediction*>> predictions;
      for (const LlRow& row : table_.ll->rows) {
        for (const LlPrediction& prediction : row.predictions) {
          predictions.emplace_back(&row, &prediction);
        }
      }
      WriteList("predict", predictions, &TableWriter::WritePrediction);
      WriteList("conflicts", table_.ll->conflicts, &TableWriter::WriteConflict<LlConflict>);
    } else {
      WriteList("states", table_.automaton.states(), &TableWriter::WriteState);
      WriteList("conflicts", table_.conflicts, &TableWriter::WriteConflict<Conflict>);
    }
    json_.Close('}').Finish();
  }

 private:
  // An object a line.
  template <typename Range, typename WriteFields>
  void WriteList(std::string_view key, const Range& range, WriteFields write_fields) {
    json_.Break(1).Key(key).Open('[');
    for (const auto& element : range) {
      json_.Break(2).Open('{');
      (this->*write_fields)(element);
      json_.Close('}');
    }
    json_.Close(']');
  }

  template <typename Symbols>
  void WriteNames(std::string_view key, const Symbols& symbols) {
    json_.Key(key).Open('[');
    for (SymbolId symbol : symbols) json_.Encoded(names_[symbol]);
    json_.Close(']');
  }

  void WriteExpected(const ExpectedConflicts& expected) {
    if (expected.shift_reduce) json_.Member("expect", *expected.shift_reduce);
    if (expected.reduce_reduce) json_.Member("expect_rr", *expected.reduce_reduce);
  }

  void WriteSymbol(SymbolId id) {
    const Symbol& symbol = grammar_.symbols[id];
    json_.Key("name").Encoded(names_[id]);
    if (symbol.written != symbol.name) json_.Member("written", symbol.written);
    if (!symbol.alias.empty()) json_.Member("alias", symbol.alias);
    if (!symbol.spellings.empty()) json_.Key("spellings").Array(symbol.spellings);
    if (symbol.pattern) json_.Member("pattern", symbol.pattern->text);
    if (symbol.precedence.level != 0) {
      json_.Member("precedence", symbol.precedence.level);
      json_.Member("associativity", kAssociativityKeys[Raw(symbol.precedence.associativity)]);
    }
    WriteScanning(symbol.scanning);
    if (symbol.traits != 0) {
      json_.Key("traits").Open('[');
      for (size_t i = 0; i < kTraitKeys.size(); ++i) {
        if (symbol.Has(static_cast<Trait>(i))) json_.Value(kTraitKeys[i]);
      }
      json_.Close(']');
    }
    if (symbol.is_error_token) json_.Member("error", true);
    if (symbol.is_helper) json_.Member("helper", true);
  }

  void WriteScanning(const Scanning& scanning) {
    if (!scanning.modes.empty()) json_.Key("in").Array(scanning.modes);
    if (scanning.pop) json_.Member("pop", true);
    if (!scanning.push.empty()) json_.Member("push", scanning.push);
    if (scanning.until) json_.Member("until", *scanning.until);
  }

  void WriteSkip(const Skip& skip) {
    json_.Member("pattern", skip.pattern.text);
    WriteScanning(skip.scanning);
  }

  void WriteExpr(const EbnfExpr& expr) {
    json_.Open('{').Member("kind", kEbnfKindKeys[Raw(expr.kind)]);
    if (!expr.name.empty()) json_.Member("name", expr.name);
    if (expr.kind == Expression::Kind::kAtom) {
      json_.Key("symbol").Encoded(expr.symbol == kNone<SymbolId> ? "null" : names_[expr.symbol]);
    } else {
      json_.Key("parts").Open('[');
      for (const EbnfExpr& part : expr.parts) WriteExpr(part);
      json_.Close(']');
    }
    json_.Close('}');
  }

  void WriteRule(const Rule& rule) {
    json_.Key("lhs").Encoded(names_[rule.lhs]);
    WriteNames("rhs", rule.rhs);
    if (!rule.written.empty()) json_.Member("written", rule.written);
    if (rule.precedence.level != 0) json_.Member("precedence", rule.precedence.level);
    if (rule.priority != 0) json_.Member("priority", rule.priority);
    if (rule.dprec) json_.Member("dprec", *rule.dprec);
    WriteExpected(rule.expected);
    if (!rule.label.empty()) json_.Member("label", rule.label);
    if (rule.ebnf == nullptr) return;
    json_.Key("form");
    WriteExpr(*rule.ebnf);
  }

  void WriteTransitions(std::string_view key, std::span<const Transition> transitions) {
    json_.Key(key).Open('{');
    for (const Transition& move : transitions) {
      json_.EncodedKey(names_[move.symbol]).Value(move.target);
    }
    json_.Close('}');
  }

  void WriteState(StateId state) {
    const Automaton& automaton = table_.automaton;
    json_.Key("kernel").Open('[');
    for (ItemId item : automaton.kernels[state]) {
      json_.Open('[').Value(grammar_.rule_of[item]).Value(grammar_.DotOf(item)).Close(']');
    }
    json_.Close(']');
    WriteTransitions("shift", automaton.shifts[state]);
    WriteTransitions("goto", automaton.gotos[state]);
    json_.Key("reduce").Open('[');
    for (ReductionId id : automaton.ReductionsOf(state)) {
      if (table_.lookaheads[id].empty()) continue;
      json_.Open('{').Member("rule", automaton[id]);
      WriteNames("on", table_.lookaheads[id]);
      json_.Close('}');
    }
    json_.Close(']');
  }

  void WritePrediction(const std::pair<const LlRow*, const LlPrediction*>& pair) {
    const auto& [row, prediction] = pair;
    json_.Key("symbol").Encoded(names_[row->symbol]);
    if (row->context != 0) json_.Member("context", row->context);
    json_.Member("rule", prediction->rule).Key("on").Open('[');
    for (const LookaheadString lookahead : prediction->on) {
      WriteSymbols(json_, grammar_, table_.ll->codec.Terminals(lookahead));
    }
    json_.Close(']');
    const auto context = [&](LlRowId next) { return table_.ll->rows[next].context; };
    if (std::ranges::any_of(prediction->rows, context))
      json_.Key("contexts").Array(prediction->rows, context);
  }

  template <typename AnyConflict>
  void WriteConflict(const AnyConflict& conflict) {
    WriteConflictFields(json_, grammar_, conflict);
  }

  JsonWriter json_;
  const TableData& table_;
  const GrammarData& grammar_;
  IdVector<SymbolId, std::string> names_;  // As JSON.
};

}  // namespace

void WriteJson(std::ostream& out, const Table& table) { TableWriter(out, DataOf(table)).Write(); }

}  // namespace coppice

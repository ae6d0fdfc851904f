#include "report/table_rows.h"

#include <map>

#include "absl/strings/str_join.h"
#include "grammar/wording.h"
#include "support/text.h"
#include "table/conflict_wording.h"

namespace coppice::internal {
namespace {

constexpr size_t kMostGridRows = 120;
constexpr size_t kMostGridColumns = 80;

std::string GridCell(const Table& table, StateId state, SymbolId symbol) {
  const std::optional<StateId> next = table.Next(state, symbol);
  if (!DataOf(table).grammar().IsTerminal(symbol)) return next ? Cat(Raw(*next)) : "";
  std::vector<std::string> actions;
  if (next) actions.push_back(DataOf(table).Accepts(*next) ? "acc" : Cat("s", Raw(*next)));
  for (RuleId rule : table.Reductions(state, symbol)) actions.push_back(Cat("r", Raw(rule)));
  return absl::StrJoin(actions, "/");
}

std::string Verdict(const Table& table, const Conflict& conflict) {
  if (conflict.resolution == Resolution::kOpen) return "open";
  std::vector<std::string> winners;
  if (conflict.shift && table.Next(conflict.state, conflict.terminal))
    winners.emplace_back("shift");
  for (RuleId rule : table.Reductions(conflict.state, conflict.terminal)) {
    winners.push_back(Cat("reduce by rule ", Raw(rule)));
  }
  return Cat("resolved by ", kResolutionKeys[Raw(conflict.resolution)], ": ",
             winners.empty() ? "error" : Listed(winners, "or"));
}

std::string RulesText(std::span<const RuleId> rules) {
  std::vector<std::string> numbers;
  for (RuleId rule : rules) numbers.push_back(Cat(Raw(rule)));
  return Cat(rules.size() > 1 ? "rules " : "rule ", Listed(numbers, "and"));
}

std::string RowName(const GrammarData& grammar, SymbolId symbol, size_t context) {
  return Cat(grammar.symbols[symbol].written, context > 0 ? Cat(" in context ", context) : "");
}

TextRows LlGridRows(const TableData& table) {
  std::map<LookaheadString, std::map<LlRowId, std::string>> cells;
  for (LlRowId id : table.ll->rows.ids()) {
    for (const LlPrediction& prediction : table.ll->rows[id].predictions) {
      for (const LookaheadString lookahead : prediction.on) {
        cells[lookahead][id] += Cat(cells[lookahead][id].empty() ? "" : "/", Raw(prediction.rule));
      }
    }
    if (cells.size() > kMostGridColumns) return {};
  }
  TextRows rows = {{""}};
  for (const auto& [lookahead, column] : cells)
    rows[0].push_back(LookaheadsText(table, {lookahead}));
  for (LlRowId id : IdRange<LlRowId>(table.grammar().entry_points.size(), table.ll->rows.size())) {
    rows.push_back(
        {RowName(table.grammar(), table.ll->rows[id].symbol, table.ll->rows[id].context)});
    for (auto& [lookahead, column] : cells) rows.back().push_back(column[id]);
  }
  return rows;
}

}  // namespace

std::vector<std::string> ItemLines(const TableData& table, StateId state, bool whole_closure) {
  const GrammarData& grammar = table.grammar();
  const Automaton& automaton = table.automaton;
  std::vector<ItemId> items(automaton.kernels[state].begin(), automaton.kernels[state].end());
  if (whole_closure) {
    for (const Transition& transition : automaton.gotos[state]) {
      for (RuleId rule : grammar.rules_of[transition.symbol])
        items.push_back(grammar.first_item[rule]);
    }
  } else {
    for (RuleId rule : automaton.reductions[state]) {
      if (grammar.rules[rule].rhs.empty()) items.push_back(grammar.first_item[rule]);
    }
  }
  std::vector<std::string> lines;
  for (ItemId item : items) {
    std::string& line = lines.emplace_back(PlainItemText(grammar, item));
    if (grammar.after_dot[item] != kNone<SymbolId> || grammar.LhsOf(item) == grammar.accept()) {
      continue;
    }
    const std::vector<SymbolId> tokens =
        table.lookaheads[automaton.FindReduction(state, grammar.rule_of[item])].Members();
    line += Cat("   [ ", SymbolsText(grammar, tokens), tokens.empty() ? "]" : " ]");
  }
  return lines;
}

TextRows GridRows(const Table& table) {
  const TableData& data = DataOf(table);
  const GrammarData& grammar = data.grammar();
  if (data.ll) return data.ll->rows.size() <= kMostGridRows ? LlGridRows(data) : TextRows();
  if (table.state_count() > kMostGridRows || grammar.symbols.size() > kMostGridColumns) return {};
  TextRows rows = {{""}};
  for (StateId state : data.automaton.states()) rows.push_back({Cat(Raw(state))});
  for (SymbolId symbol : grammar.symbols.ids()) {
    if (symbol == grammar.accept()) continue;
    rows[0].push_back(grammar.symbols[symbol].written);
    for (StateId state : data.automaton.states()) {
      rows[Raw(state) + 1].push_back(GridCell(table, state, symbol));
    }
  }
  return rows;
}

TextRows SetRows(const GrammarSets& sets) {
  const GrammarData& grammar = DataOf(sets.grammar);
  TextRows rows = {{"", "nullable", "FIRST", "FOLLOW"}};
  for (const SymbolSets& own : sets.nonterminals) {
    rows.push_back({grammar.symbols[own.symbol].written, own.nullable ? "yes" : "no",
                    SymbolsText(grammar, own.first), SymbolsText(grammar, own.follow)});
  }
  return rows;
}

TextRows ConflictRows(const Table& table) {
  const GrammarData& grammar = DataOf(table).grammar();
  TextRows rows;
  for (const Conflict& conflict : table.conflicts()) {
    rows.push_back(
        {Cat("state ", Raw(conflict.state)), Cat("on ", grammar.symbols[conflict.terminal].written),
         std::string(KindOf(conflict)), RulesText(conflict.rules), Verdict(table, conflict)});
  }
  for (const LlConflict& conflict : table.ll_conflicts()) {
    rows.push_back({RowName(grammar, conflict.symbol, conflict.context),
                    Cat("on ", SymbolsText(grammar, conflict.on)), RulesText(conflict.rules),
                    conflict.resolution == Resolution::kOpen
                        ? "open"
                        : Cat("resolved by ", kResolutionKeys[Raw(conflict.resolution)])});
  }
  return rows;
}

IdVector<StateId, bool> StatesWithOpenConflicts(const TableData& table) {
  IdVector<StateId, bool> has_one(table.automaton.size());
  for (const Conflict& conflict : table.conflicts) {
    if (conflict.undeclared()) has_one[conflict.state] = true;
  }
  return has_one;
}

TextRows PredictionRows(const TableData& table) {
  TextRows rows;
  for (const LlRow& row : table.ll->rows) {
    for (const LlPrediction& prediction : row.predictions) {
      std::string rule = Cat("rule ", Raw(prediction.rule));
      for (LlRowId id : prediction.rows) {
        const LlRow& next = table.ll->rows[id];
        if (next.context > 0) {
          rule += Cat(", with ", RowName(table.grammar(), next.symbol, next.context));
        }
      }
      rows.push_back({RowName(table.grammar(), row.symbol, row.context), rule,
                      Cat("on ", LookaheadsText(table, prediction.on))});
    }
  }
  return rows;
}

std::string LookaheadsText(const TableData& table, const LookaheadStrings& strings) {
  std::string text;
  for (const LookaheadString lookahead : strings) {
    text += Cat(text.empty()              ? ""
                : table.ll->codec.k() > 1 ? "  |  "
                                          : " ",
                SymbolsText(table.grammar(), table.ll->codec.Terminals(lookahead)));
  }
  return strings.empty() ? "nothing" : text;
}

}  // namespace coppice::internal

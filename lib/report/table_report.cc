// A table as text and as DOT.

#include <algorithm>
#include <ostream>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "coppice/output.h"
#include "grammar/wording.h"
#include "report/layout.h"
#include "support/text.h"
#include "table/conflict_wording.h"
#include "table/table_data.h"

namespace coppice {
namespace {

using namespace internal;

// Past these sizes closures and the grid would bury the rest.
constexpr size_t kMostRulesForClosures = 40;
constexpr size_t kMostStatesForGrid = 120;
constexpr size_t kWidestGrid = 200;

// The kernel, then the rest of the closure or only its empty rules. A complete item has its
// lookaheads.
std::vector<std::string> ItemLines(const TableData& table, StateId state, bool whole_closure) {
  const GrammarData& grammar = table.grammar();
  const Automaton& automaton = table.automaton;
  std::vector<ItemId> items(automaton.kernels[state].begin(), automaton.kernels[state].end());
  if (whole_closure) {
    for (const Transition& jump : automaton.gotos[state]) {
      for (RuleId rule : grammar.rules_of[jump.symbol]) items.push_back(grammar.first_item[rule]);
    }
  } else {
    for (RuleId rule : automaton.reductions[state]) {
      if (grammar.rules[rule].rhs.empty()) items.push_back(grammar.first_item[rule]);
    }
  }
  std::vector<std::string> lines;
  for (ItemId item : items) {
    std::string& line = lines.emplace_back(PlainItemText(grammar, item));
    if (grammar.after_dot[item] != kNone<SymbolId> || grammar.LhsOf(item) == grammar.accept())
      continue;
    std::vector<SymbolId> tokens;
    for (SymbolId token : table.lookaheads[automaton.FindReduction(state, grammar.rule_of[item])])
      tokens.push_back(token);
    line += Cat("   [ ", SymbolsText(grammar, tokens), tokens.empty() ? "]" : " ]");
  }
  return lines;
}

void WriteRules(std::ostream& out, const GrammarData& grammar) {
  TextRows rows;
  for (RuleId id : grammar.rules.ids()) {
    rows.push_back({Cat(Raw(id)), PlainRuleText(grammar, id)});
    if (!grammar.rules[id].written.empty())
      rows.back()[1] += Cat("   // ", WrittenRuleText(grammar, id));
  }
  out << "\nRules\n";
  WriteColumns(out, rows, "  ");
}

void WriteState(std::ostream& out, const TableData& table, StateId state) {
  const GrammarData& grammar = table.grammar();
  out << "\nState " << Raw(state) << '\n';
  for (const std::string& line :
       ItemLines(table, state, grammar.rules.size() <= kMostRulesForClosures))
    out << "  " << line << '\n';
  TextRows actions;
  table.automaton.ForEachTransition(state, [&](const Transition& move) {
    actions.push_back(
        {Cat("on ", grammar.symbols[move.symbol].written),
         Cat(grammar.IsTerminal(move.symbol) ? "shift to " : "go to ", Raw(move.target))});
  });
  for (ReductionId id : table.automaton.ReductionsOf(state)) {
    if (!table.lookaheads[id].empty())
      actions.push_back({"on its lookaheads", Cat("reduce by rule ", Raw(table.automaton[id]))});
  }
  if (table.Accepts(state)) actions.push_back({"accept"});
  WriteColumns(out, actions, "    ");
}

std::string GridCell(const Table& table, StateId state, SymbolId symbol) {
  const std::optional<StateId> next = table.Next(state, symbol);
  if (!DataOf(table).grammar().IsTerminal(symbol)) return next ? Cat(Raw(*next)) : "";
  std::vector<std::string> actions;
  if (next) actions.push_back(DataOf(table).Accepts(*next) ? "acc" : Cat("s", Raw(*next)));
  for (RuleId rule : table.Reductions(state, symbol)) actions.push_back(Cat("r", Raw(rule)));
  return absl::StrJoin(actions, "/");
}

void WriteGrid(std::ostream& out, const Table& table) {
  const GrammarData& grammar = DataOf(table).grammar();
  if (table.state_count() > kMostStatesForGrid || grammar.symbols.size() > kWidestGrid) return;
  const auto row_of = [&](std::string title, auto cell) {
    std::vector<std::string> row = {std::move(title), "│"};
    for (SymbolId symbol : grammar.symbols.ids())
      row.push_back(symbol == grammar.accept() ? "│" : cell(symbol));
    row.emplace_back();
    return row;
  };
  TextRows rows = {row_of("", [&](SymbolId symbol) { return grammar.symbols[symbol].written; })};
  for (StateId state : DataOf(table).automaton.states()) {
    rows.push_back(
        row_of(Cat(Raw(state)), [&](SymbolId symbol) { return GridCell(table, state, symbol); }));
  }
  if (WidthOf(rows) > kWidestGrid) return;
  out << "\nACTION and GOTO\n";
  WriteColumns(out, rows, "  ");
}

std::string Verdict(const Table& table, const Conflict& conflict) {
  if (conflict.resolution == Resolution::kOpen) return "open";
  std::vector<std::string> winners;
  if (conflict.shift && table.Next(conflict.state, conflict.token)) winners.emplace_back("shift");
  for (RuleId rule : table.Reductions(conflict.state, conflict.token))
    winners.push_back(Cat("reduce by rule ", Raw(rule)));
  return Cat("settled by ", kResolutionKeys[Raw(conflict.resolution)], ": ",
             winners.empty() ? "error" : Listed(winners, "or"));
}

void WriteConflicts(std::ostream& out, const Table& table) {
  if (table.conflicts().empty()) return;
  TextRows rows;
  for (const Conflict& conflict : table.conflicts()) {
    std::vector<std::string> rules;
    for (RuleId rule : conflict.rules) rules.push_back(Cat(Raw(rule)));
    rows.push_back({Cat("state ", Raw(conflict.state)),
                    Cat("on ", DataOf(table).grammar().symbols[conflict.token].written),
                    std::string(KindOf(conflict)),
                    Cat(rules.size() > 1 ? "rules " : "rule ", Listed(rules, "and")),
                    Verdict(table, conflict)});
  }
  out << "\nConflicts\n";
  WriteColumns(out, rows, "  ");
}

}  // namespace

void WriteText(std::ostream& out, const Table& table) {
  const TableData& data = DataOf(table);
  out << Summary(data) << '\n';
  WriteRules(out, data.grammar());
  for (StateId state : data.automaton.states()) WriteState(out, data, state);
  WriteGrid(out, table);
  WriteConflicts(out, table);
}

void WriteDot(std::ostream& out, const Table& table) {
  const TableData& data = DataOf(table);
  IdVector<StateId, bool> has_open_conflict(table.state_count());
  for (const Conflict& conflict : table.conflicts()) {
    if (conflict.undeclared()) has_open_conflict[conflict.state] = true;
  }
  out << "digraph automaton {\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n  edge "
         "[fontname=monospace];\n";
  for (StateId state : data.automaton.states()) {
    out << "  " << Raw(state) << " [label=\"State " << Raw(state) << "\\n";
    for (const std::string& line : ItemLines(data, state, /*whole_closure=*/false))
      out << DotEscaped(line) << "\\l";
    out << '"' << (has_open_conflict[state] ? ", color=red" : "")
        << (data.Accepts(state) ? ", peripheries=2" : "") << "];\n";
    data.automaton.ForEachTransition(state, [&](const Transition& move) {
      out << "  " << Raw(state) << " -> " << Raw(move.target) << " [label=\""
          << DotEscaped(data.grammar().symbols[move.symbol].written) << '"'
          << (data.grammar().IsTerminal(move.symbol) ? "" : ", style=dashed") << "];\n";
    });
  }
  out << "}\n";
}

}  // namespace coppice

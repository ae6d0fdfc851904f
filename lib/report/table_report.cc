// A table as text and as DOT.

#include <ostream>
#include <set>
#include <string>
#include <vector>

#include "coppice/output.h"
#include "grammar/wording.h"
#include "report/layout.h"
#include "report/table_rows.h"
#include "support/text.h"
#include "table/conflict_wording.h"
#include "table/table_data.h"

namespace coppice {
namespace {

using namespace internal;

constexpr size_t kWidestGrid = 200;

void WriteSection(std::ostream& out, std::string_view title, const TextRows& rows) {
  if (rows.empty()) return;
  out << '\n' << title << '\n';
  WriteColumns(out, rows, "  ");
}

void WriteRules(std::ostream& out, const GrammarData& grammar) {
  TextRows rows;
  for (RuleId id : grammar.rules.ids()) {
    rows.push_back({Cat(Raw(id)), PlainRuleText(grammar, id)});
    if (!grammar.rules[id].written.empty()) {
      rows.back()[1] += Cat("   // ", WrittenRuleText(grammar, id));
    }
  }
  WriteSection(out, "Rules", rows);
}

void WriteState(std::ostream& out, const TableData& table, StateId state) {
  const GrammarData& grammar = table.grammar();
  out << "\nState " << Raw(state) << '\n';
  for (const std::string& line : ItemLines(table, state, ShowsClosures(grammar))) {
    out << "  " << line << '\n';
  }
  TextRows actions;
  table.automaton.ForEachTransition(state, [&](const Transition& move) {
    actions.push_back(
        {Cat("on ", grammar.symbols[move.symbol].written),
         Cat(grammar.IsTerminal(move.symbol) ? "shift to " : "go to ", Raw(move.target))});
  });
  for (ReductionId id : table.automaton.ReductionsOf(state)) {
    if (!table.lookaheads[id].empty()) {
      actions.push_back({"on its lookaheads", Cat("reduce by rule ", Raw(table.automaton[id]))});
    }
  }
  if (table.Accepts(state)) actions.push_back({"accept"});
  WriteColumns(out, actions, "    ");
}

void WriteGrid(std::ostream& out, const Table& table) {
  TextRows rows = GridRows(table);
  const size_t terminals = table.grammar().terminal_count();
  const bool is_lr = table.method() != Method::kLl;
  for (std::vector<std::string>& row : rows) {
    if (is_lr) row.insert(row.begin() + 1 + terminals, "│");
    row.insert(row.begin() + 1, "│");
    row.emplace_back();
  }
  if (WidthOf(rows) <= kWidestGrid) {
    WriteSection(out, is_lr ? "ACTION and GOTO" : "Rules by lookahead", rows);
  }
}

void WriteLlDot(std::ostream& out, const TableData& table) {
  const GrammarData& grammar = table.grammar();
  for (LlRowId id : table.ll->rows.ids()) {
    const LlRow& row = table.ll->rows[id];
    std::vector<std::string> lines;
    std::set<LlRowId> targets;
    for (const LlPrediction& prediction : row.predictions) {
      lines.push_back(Cat(PlainRuleText(grammar, prediction.rule), "   on ",
                          LookaheadsText(table, prediction.on)));
      targets.insert(prediction.rows.begin(), prediction.rows.end());
    }
    out << "  " << Raw(id) << " [label=\"" << DotLines(lines) << "\"];\n";
    for (LlRowId target : targets) out << "  " << Raw(id) << " -> " << Raw(target) << ";\n";
  }
}

}  // namespace

void WriteText(std::ostream& out, const Table& table) {
  const TableData& data = DataOf(table);
  out << Summary(data) << '\n';
  WriteRules(out, data.grammar());
  for (StateId state : data.automaton.states()) WriteState(out, data, state);
  if (data.ll) {
    WriteSection(out, "Sets", SetRows(ComputeSets(table.grammar())));
    WriteSection(out, "Predictions", PredictionRows(data));
  }
  WriteGrid(out, table);
  WriteSection(out, "Conflicts", ConflictRows(table));
}

void WriteText(std::ostream& out, const GrammarSets& sets) { WriteColumns(out, SetRows(sets), ""); }

void WriteDot(std::ostream& out, const Table& table) {
  const TableData& data = DataOf(table);
  const IdVector<StateId, bool> has_open_conflict = StatesWithOpenConflicts(data);
  out << "digraph automaton {\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n  edge "
         "[fontname=monospace];\n";
  if (data.ll) WriteLlDot(out, data);
  for (StateId state : data.automaton.states()) {
    out << "  " << Raw(state) << " [label=\"State " << Raw(state) << "\\n"
        << DotLines(ItemLines(data, state, /*whole_closure=*/false)) << '"'
        << (has_open_conflict[state] ? ", color=red" : "")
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

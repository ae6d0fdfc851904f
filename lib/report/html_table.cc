// A table as a page, with links among its rules, states and conflicts.

#include <algorithm>
#include <map>
#include <ostream>
#include <string>
#include <utility>

#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "coppice/output.h"
#include "grammar/wording.h"
#include "report/html.h"
#include "report/table_rows.h"
#include "support/text.h"
#include "support/unicode.h"
#include "table/conflict_wording.h"

namespace coppice {
namespace {

using namespace internal;

constexpr size_t kMostLinkedActions = 16;
constexpr size_t kLongestItemLine = 300;

// `kind` is `r` for a rule and `s` for a state.
std::string Link(std::string_view kind, std::string_view number, std::string_view text) {
  return Cat("<a href=\"#", kind, number, "\">", Escaped(text), "</a>");
}

// Links each number in a cell such as "rules 1 and 3", which has none of the grammar's text.
std::string LinkNumbers(const std::string& text, std::string_view kind) {
  std::vector<std::string> words = absl::StrSplit(text, ' ');
  for (std::string& word : words) {
    if (IsDigit(word[0])) word = Link(kind, word.substr(0, word.find(',')), word);
  }
  return absl::StrJoin(words, " ");
}

void WriteRuleList(std::ostream& out, const GrammarData& grammar) {
  out << "<div><h2 id=\"rules\">Rules</h2>\n<table>\n";
  for (RuleId id : grammar.rules.ids()) {
    out << "<tr id=\"r" << Raw(id) << "\"><td>" << Raw(id) << "<td>"
        << Escaped(PlainRuleText(grammar, id));
    if (!grammar.rules[id].written.empty()) {
      out << "\n<i>written " << Escaped(WrittenRuleText(grammar, id)) << "</i>";
    }
    out << "</tr>\n";
  }
  out << "</table></div>\n";
}

void WriteLinkedGrid(std::ostream& out, const Table& table) {
  const TextRows rows = GridRows(table);
  if (rows.empty()) return;
  const bool is_lr = table.method() != Method::kLl;
  std::map<std::pair<size_t, size_t>, bool> is_open;
  for (const Conflict& conflict : table.conflicts()) {
    is_open[{Raw(conflict.state) + 1, Raw(conflict.terminal) + 1}] |= conflict.undeclared();
  }
  out << "<div class=\"scroll\"><h2 id=\"grid\">"
      << (is_lr ? "ACTION and GOTO" : "Rules by lookahead") << "</h2>\n";
  const auto cell = [&](size_t row, size_t column, const std::string& text) {
    if (column == 0) return Cat("<th>", is_lr ? Link("s", text, text) : Escaped(text));
    std::vector<std::string> actions = absl::StrSplit(text, '/', absl::SkipEmpty());
    for (std::string& action : actions) {
      if (action != "acc") {
        action =
            IsDigit(action[0]) ? Link(is_lr ? "s" : "r", action, action) : Link("", action, action);
      }
    }
    const auto conflict = is_open.find({row, column});
    const bool is_marked = conflict != is_open.end() || actions.size() > 1;
    const bool open = actions.size() > 1 || (is_marked && conflict->second);
    return Cat(!is_marked ? "<td>"
               : open     ? "<td class=\"open\">"
                          : "<td class=\"settled\">",
               absl::StrJoin(actions, "/"));
  };
  WriteHtmlTable(out, rows, cell, "grid");
  out << "</div>\n";
}

void WriteConflictList(std::ostream& out, const Table& table) {
  TextRows rows = ConflictRows(table);
  if (rows.empty()) return;
  const bool is_lr = table.method() != Method::kLl;
  std::stable_partition(rows.begin(), rows.end(), [](const auto& row) {
    return row.back() == "open" || row.back().starts_with("resolved by default");
  });
  rows.insert(rows.begin(),
              is_lr ? std::vector<std::string>{"where", "token", "kind", "between", "outcome"}
                    : std::vector<std::string>{"where", "lookahead", "between", "outcome"});
  out << "<h2 id=\"conflicts\">Conflicts</h2>\n";
  WriteHtmlTable(out, rows, [&](size_t /*row*/, size_t column, const std::string& text) {
    if (column == 1 || (column == 0 && !is_lr)) return Cat("<td>", Escaped(text));
    const bool is_open = text == "open" || text.starts_with("resolved by default");
    const std::string_view mark = column + 1 < rows[0].size() ? ""
                                  : is_open                   ? " class=\"open\""
                                                              : " class=\"settled\"";
    return Cat("<td", mark, ">", LinkNumbers(text, column == 0 ? "s" : "r"));
  });
}

void WriteStateCard(std::ostream& out, const TableData& table, StateId state,
                    bool has_open_conflict) {
  const GrammarData& grammar = table.grammar();
  out << "<div class=\"state" << (has_open_conflict ? " open" : "") << "\" id=\"s" << Raw(state)
      << "\"><h3>State " << Raw(state) << "</h3>";
  std::string short_lines;
  std::string long_lines;
  for (const std::string& line : ItemLines(table, state, ShowsClosures(grammar))) {
    const size_t lookaheads =
        line.size() > kLongestItemLine ? line.find("   [ ") : std::string::npos;
    short_lines += Cat(line.substr(0, lookaheads), "\n");
    if (lookaheads != std::string::npos) long_lines += Cat(line, "\n");
  }
  out << "<pre>" << Escaped(short_lines) << "</pre>";
  if (!long_lines.empty()) {
    out << "<details><summary>lookaheads</summary><pre>" << Escaped(long_lines)
        << "</pre></details>";
  }

  const size_t moves = table.automaton.shifts[state].size() + table.automaton.gotos[state].size();
  const bool is_folded = moves > kMostLinkedActions;
  std::string actions;
  table.automaton.ForEachTransition(state, [&](const Transition& move) {
    const std::string target = Cat(Raw(move.target));
    actions += Cat(Escaped(grammar.symbols[move.symbol].written), " → ",
                   is_folded ? target : Link("s", target, target), "\n");
  });
  if (is_folded) {
    out << "<details><summary>" << moves << " shifts and gotos</summary><pre class=\"unlinked\">"
        << std::exchange(actions, "") << "</pre></details>";
  }
  for (ReductionId id : table.automaton.ReductionsOf(state)) {
    if (!table.lookaheads[id].empty()) {
      actions += LinkNumbers(Cat("reduce by rule ", Raw(table.automaton[id])), "r") + "\n";
    }
  }
  out << "<pre class=\"actions\">" << actions << (table.Accepts(state) ? "accept" : "")
      << "</pre></div>\n";
}

void WriteStateCards(std::ostream& out, const TableData& table) {
  const IdVector<StateId, bool> has_open_conflict = StatesWithOpenConflicts(table);
  const bool is_small = ShowsClosures(table.grammar());
  out << "<h2 id=\"states\">States</h2>\n<div class=\"states"
      << (is_small ? "\" style=\"--card: 19em" : " many\" style=\"--card: 38em") << "\">\n";
  for (StateId state : table.automaton.states()) {
    WriteStateCard(out, table, state, has_open_conflict[state]);
  }
  out << "</div>\n";
}

}  // namespace

void WriteHtml(std::ostream& out, const Table& table) {
  const TableData& data = DataOf(table);
  WritePage(out, Cat(MethodTitle(data), " table"), [&] {
    const bool has_conflicts = !table.conflicts().empty() || !table.ll_conflicts().empty();
    out << "<p>" << Escaped(Summary(data)) << "</p>\n<nav><a href=\"#rules\">Rules</a>"
        << (has_conflicts ? "<a href=\"#conflicts\">Conflicts</a>" : "") << "<a href=\"#states\">"
        << (data.ll ? "Sets and predictions" : "States") << "</a></nav>\n<div class=\"row\">\n";
    WriteRuleList(out, data.grammar());
    WriteLinkedGrid(out, table);
    WriteConflictList(out << "<div>", table);
    out << "</div></div>\n";
    if (!data.ll) return WriteStateCards(out, data);
    WriteHtmlTable(out << "<h2 id=\"states\">Sets</h2>\n", SetRows(ComputeSets(table.grammar())));
    TextRows predictions = PredictionRows(data);
    predictions.insert(predictions.begin(), {"nonterminal", "predicts", "lookahead"});
    WriteHtmlTable(out << "<h2>Predictions</h2>\n", predictions,
                   [](size_t /*row*/, size_t column, const std::string& text) {
                     const size_t comma = std::min(text.find(','), text.size());
                     return Cat("<td>", column == 1 ? LinkNumbers(text.substr(0, comma), "r") +
                                                          Escaped(text.substr(comma))
                                                    : Escaped(text));
                   });
  });
}

}  // namespace coppice

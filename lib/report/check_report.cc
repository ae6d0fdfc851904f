// A check's conflicts and summary as text.

#include <algorithm>
#include <array>
#include <ostream>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "coppice/output.h"
#include "grammar/wording.h"
#include "report/edit_report.h"
#include "report/layout.h"
#include "support/text.h"
#include "support/unicode.h"
#include "table/conflict_wording.h"

namespace coppice {
namespace {

using namespace internal;

// By Cause.
constexpr auto kHeadings = std::to_array<std::string_view>(
    {"operator precedence: nothing says which operator binds tighter",
     "associativity: nothing says how a chain of one operator groups",
     "dangling else: an optional ending fits either of two nested constructs",
     "ambiguity: the same symbols have two derivations",
     "needs more lookahead: no ambiguity was found, but one token does not tell the readings apart",
     "caused by merging: the method joins contexts that the grammar keeps apart", "", "",
     "",  // LL's causes have no groups.
     "resolved by %dprec: the same symbols have two derivations, and one is preferred"});

std::string PlaceText(const Span& place) {
  if (place.source == nullptr) return "";
  const Position position = place.source->PositionOf(place.start);
  return Cat(Printable(place.source->name()), place.source->name().empty() ? "" : ":",
             position.line, ":", position.column, ": ");
}

// The symbols with the dot among them, and where in that text each starts and ends.
struct DottedText {
  DottedText(const GrammarData& grammar, const Example& example, size_t first, size_t limit) {
    for (size_t i = first; i <= limit; ++i) {
      if (i == example.dot) text += "• ";
      starts.push_back(DisplayWidth(text));
      if (i == limit) break;
      text += grammar.symbols[example.symbols[i]].written;
      ends.push_back(DisplayWidth(text));
      text += ' ';
    }
    text.erase(text.find_last_not_of(' ') + 1);
  }

  std::string text;
  std::vector<size_t> starts;
  std::vector<size_t> ends;
};

std::string Bracket(size_t start, size_t end) {
  std::string bar(start, ' ');
  if (end - start < 2) return bar + (end == start ? "ε" : "╵");
  bar += "└";
  for (size_t i = start + 2; i < end; ++i) bar += "─";
  return bar + "┘";
}

// What tells a step from another whose rule reads the same.
std::string DetailOf(const Example::Step& step) {
  if (step.matched.empty()) return Cat("  (rule ", Raw(step.rule), ")");
  const auto from_one = [](std::string* out, size_t place) { out->append(Cat(place + 1)); };
  return Cat("  (rule ", Raw(step.rule), ", matching its symbol",
             step.matched.size() > 1 ? "s " : " ", absl::StrJoin(step.matched, ", ", from_one),
             ")");
}

//   E + E • + E
//   └───┘        E -> E + E
//   └─────────┘  E -> E + E
std::string Drawing(const GrammarData& grammar, const Example& example, bool in_detail) {
  if (example.derivation.empty()) return "";
  const size_t first = example.derivation.back().start;
  const size_t limit =
      std::max(example.derivation.back().end, std::min(example.dot + 1, example.symbols.size()));
  const DottedText dotted(grammar, example, first, limit);
  const size_t width = DisplayWidth(dotted.text) + 2;
  std::ostringstream out;
  out << dotted.text;
  const Example::Step* previous = nullptr;
  for (const Example::Step& step : example.derivation) {
    const std::string& lhs = grammar.symbols[grammar.rules[step.rule].lhs].written;
    const bool is_layer = previous != nullptr && previous->start == step.start &&
                          previous->end == step.end && grammar.rules[step.rule].written.empty() &&
                          grammar.rules[step.rule].rhs.size() == 1;
    previous = &step;
    if (is_layer && !in_detail) {
      out << ", as " << lhs;
      continue;
    }
    const bool ends_at_dot = step.start == step.end && step.start == example.dot;
    const size_t start = dotted.starts[step.start - first] - (ends_at_dot ? 2 : 0);
    const std::string bar =
        Bracket(start, step.end > step.start ? dotted.ends[step.end - 1 - first] : start);
    out << "\n              " << bar
        << std::string(width + 1 - std::min(width, DisplayWidth(bar)), ' ')
        << WrittenRuleText(grammar, step.rule) << (in_detail ? DetailOf(step) : "");
  }
  return out.str();
}

std::string ExampleText(const GrammarData& grammar, const Example& example) {
  return DottedText(grammar, example, 0, example.symbols.size()).text;
}

void WriteFirstConflict(std::ostream& out, const TableData& table, const OpenConflict& open) {
  const GrammarData& grammar = table.grammar();
  for (const std::string& line : ActionLines(table, open.conflict)) out << "    " << line << '\n';
  if (open.unifying) {
    out << "    Two derivations of  " << ExampleText(grammar, open.examples[0]) << '\n';
  }
  const auto look_alike = [&](bool in_detail) {
    return open.unifying && Drawing(grammar, open.examples[0], in_detail) ==
                                Drawing(grammar, open.examples[1], in_detail);
  };
  const bool in_detail = look_alike(false) && !look_alike(true);
  for (const Example& example : open.examples) {
    if (!open.unifying) out << "    In  " << ExampleText(grammar, example) << '\n';
    const bool shifts = open.conflict.shift && &example == &open.examples.back() &&
                        (!open.unifying || open.conflict.rules.size() == 1);
    const bool is_one_way = open.conflict.rules.size() > 1 && open.conflict.shift;
    const std::string drawing = Drawing(grammar, example, in_detail);
    if (drawing.empty()) continue;
    if (look_alike(true)) {
      out << "    both      " << drawing
          << "\n    They differ only in how the rule's repetitions and options share the "
             "symbols.\n";
      break;
    }
    out << (shifts       ? "    shifting  "
            : is_one_way ? "    one way   "
                         : "    reducing  ")
        << drawing << '\n';
  }
  if (!open.grouping.empty()) out << "    With the fix:  " << open.grouping << '\n';
}

void WriteGroup(std::ostream& out, const CheckReport& report, const ConflictGroup& group) {
  const TableData& table = DataOf(report.table);
  const GrammarData& grammar = table.grammar();
  out << PlaceText(PlaceOf(grammar, report.conflicts[group.conflicts[0]].conflict))
      << kHeadings[Raw(group.cause)] << '\n';
  for (const size_t i : group.conflicts) {
    const OpenConflict& open = report.conflicts[i];
    out << "  " << KindOf(open.conflict) << " conflict on "
        << grammar.symbols[open.conflict.terminal].written << " in state "
        << Raw(open.conflict.state);
    if (i == group.conflicts[0]) {
      WriteFirstConflict(out << '\n', table, open);
    } else {
      out << ", as in  " << ExampleText(grammar, open.examples[0])
          << (open.grouping.empty() ? "" : "  With the fix:  ") << open.grouping << '\n';
    }
  }
  if (!group.explanation.empty()) out << "  " << group.explanation << '\n';
  if (!group.fix_lines.empty() && !report.edits.empty()) {
    out << "  Fix: " << group.fix << ", by the edits below.\n";
  } else if (!group.fix.empty()) {
    out << "  Fix: " << group.fix << (group.fix_lines.empty() ? ".\n" : ":\n");
    for (const std::string& line : group.fix_lines) out << "    " << line << '\n';
  }
  out << '\n';
}

void WriteLlProblem(std::ostream& out, const GrammarData& grammar, const LlProblem& problem) {
  out << PlaceText(grammar.rules[problem.rules[0]].span) << problem.explanation << '\n';
  std::set<RuleId> hosts;
  for (RuleId rule : problem.rules) {
    if (hosts.insert(grammar.HostOf(rule)).second) {
      out << "  " << WrittenRuleText(grammar, rule) << '\n';
    }
  }
  out << "  The parser cannot choose at  " << ExampleText(grammar, problem.example) << '\n';
  if (problem.defeats_any_k) out << "  So the grammar is not LL(k) for any k.\n";
  if (!problem.fix.empty()) out << "  Fix: " << problem.fix << ".\n";
  out << '\n';
}

}  // namespace

void WriteText(std::ostream& out, const CheckReport& report) {
  const TableData& table = DataOf(report.table);
  for (const ConflictGroup& group : report.groups) WriteGroup(out, report, group);
  for (const LlProblem& problem : report.ll_problems) WriteLlProblem(out, table.grammar(), problem);
  if (!report.edits.empty()) {
    out << "These edits make the fixes, and `coppice check --fix` applies them:\n";
    WriteEdits(out, *table.grammar().draft->sources[0], report.edits);
    out << '\n';
  }
  out << Summary(table) << '\n';
  if (report.conflicts.empty()) return;
  if (report.passed) out << "The grammar expects them. ";
  out << (table.policy == ConflictPolicy::kYacc
              ? "A parse shifts there, or else reduces by the earlier rule.\n"
              : "A parse follows every action there, by GLR.\n");
  if (std::ranges::any_of(report.conflicts, [&](const OpenConflict& open) {
        return table.CountActions(open.conflict.state, open.conflict.terminal) == 0;
      })) {
    out << "But where %nonassoc has made the token an error, it stays one.\n";
  }
}

}  // namespace coppice

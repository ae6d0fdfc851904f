#include "coppice/check.h"

#include <algorithm>
#include <optional>

#include "analysis/merging.h"
#include "analysis/paths.h"
#include "analysis/token_ties.h"
#include "engine/parser_data.h"
#include "support/text.h"
#include "table/conflict_wording.h"

namespace coppice {
namespace {

using namespace internal;

bool IsStated(const ExpectedConflicts& expected) {
  return expected.shift_reduce || expected.reduce_reduce;
}

// To expect one kind is to expect none of the other.
bool Meets(const ExpectedConflicts& expected, const ConflictCounts& found, std::string_view subject,
           Diagnostics& diagnostics) {
  const ConflictCounts wanted = {expected.shift_reduce.value_or(0),
                                 expected.reduce_reduce.value_or(0)};
  if (found == wanted) return true;
  diagnostics.Error(expected.span, Cat(subject, " expects ", CountsText(wanted),
                                       " conflicts, and has ", CountsText(found)));
  return false;
}

ConflictCounts CountsOfRule(const std::vector<OpenConflict>& conflicts, const GrammarData& grammar,
                            RuleId rule) {
  ConflictCounts counts;
  for (const OpenConflict& open : conflicts) {
    const std::vector<RuleId>& rules = open.conflict.rules;
    if (std::ranges::none_of(rules, [&](RuleId other) { return grammar.HostOf(other) == rule; }))
      continue;
    counts.shift_reduce += open.conflict.shift ? 1 : 0;
    counts.reduce_reduce += rules.size() - 1;
  }
  return counts;
}

bool MeetsExpectations(const CheckReport& report, Diagnostics& diagnostics) {
  const GrammarData& grammar = DataOf(report.table.grammar());
  bool met = true;
  for (RuleId rule : grammar.rules.ids()) {
    const ExpectedConflicts& expected = grammar.rules[rule].expected;
    if (IsStated(expected))
      met &=
          Meets(expected, CountsOfRule(report.conflicts, grammar, rule), "this rule", diagnostics);
  }
  if (IsStated(grammar.preferences.expected))
    return Meets(grammar.preferences.expected, report.counts, "the grammar", diagnostics) && met;
  return met && std::ranges::all_of(report.conflicts, [&](const OpenConflict& open) {
           return std::ranges::any_of(open.conflict.rules, [&](RuleId rule) {
             return IsStated(grammar.rules[rule].expected);
           });
         });
}

}  // namespace

CheckReport Check(const Parser& parser) {
  const TableData& table = DataOf(parser.table());
  CheckReport report = {parser.table(), table.grammar().warnings, {}, CountOpen(table)};
  const ShortestPaths paths(table.grammar(), table.automaton);
  for (const Conflict& conflict : table.conflicts) {
    if (conflict.undeclared()) report.conflicts.push_back({conflict, paths.To(conflict.state)});
  }
  Diagnostics diagnostics;
  WarnOfTokenTies(DataOf(parser), diagnostics);
  ExplainMerging(parser.table(), DataOf(parser).limits, report.conflicts, diagnostics);
  report.passed = MeetsExpectations(report, diagnostics);
  for (Diagnostic& diagnostic : diagnostics.Take())
    report.diagnostics.push_back(std::move(diagnostic));
  return report;
}

}  // namespace coppice

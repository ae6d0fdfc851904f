#include "coppice/check.h"

#include <algorithm>

#include "analysis/check_steps.h"
#include "analysis/paths.h"
#include "engine/parser_data.h"
#include "support/text.h"
#include "table/conflict_wording.h"

namespace coppice {
namespace {

using namespace internal;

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
    if (std::ranges::none_of(rules, [&](RuleId other) { return grammar.HostOf(other) == rule; })) {
      continue;
    }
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
    if (IsStated(expected)) {
      met &=
          Meets(expected, CountsOfRule(report.conflicts, grammar, rule), "this rule", diagnostics);
    }
  }
  if (IsStated(grammar.preferences.expected)) {
    return Meets(grammar.preferences.expected, report.counts, "the grammar", diagnostics) && met;
  }
  return met && std::ranges::all_of(report.conflicts, [&](const OpenConflict& open) {
           return std::ranges::any_of(open.conflict.rules, [&](RuleId rule) {
             return IsStated(grammar.rules[rule].expected);
           });
         });
}

void CheckLr(const Options& options, CheckReport& report, Diagnostics& diagnostics) {
  const TableData& table = DataOf(report.table);
  const ShortestPaths paths(table.grammar(), table.automaton);
  for (const Conflict& conflict : table.conflicts) {
    // Only an edited table has states that nothing leads to.
    if (conflict.undeclared() && paths.DistanceTo(conflict.state) != SIZE_MAX) {
      report.conflicts.push_back({conflict, {}});
    }
  }
  report.counts = CountOpen(table);
  if (table.method < Method::kIelr && !table.conflicts.empty()) {
    const ConflictPolicy policy =
        table.policy == ConflictPolicy::kYacc ? table.policy : ConflictPolicy::kGlr;
    const absl::StatusOr<Table> exact =
        Table::Build(table.handle, OptionsFor(options, Method::kIelr, policy));
    if (exact.ok()) ExplainMerging(report.table, *exact, report.conflicts, diagnostics);
  }
  report.passed = MeetsExpectations(report, diagnostics);
  ExplainConflicts(options, report);
}

CheckReport CheckAll(const Table& table, const Lexers& lexers, const Options& options) {
  CheckReport report = {table, DataOf(table).grammar().warnings};
  Diagnostics diagnostics;
  WarnOfTokenTies(table, lexers, options, diagnostics);
  WarnOfIdleDprec(DataOf(table), options, diagnostics);
  if (DataOf(table).ll) {
    report.ll_problems = ExplainLl(DataOf(table), options);
    ProposeRewrites(DataOf(table), options, report.ll_problems);
    report.passed = report.ll_problems.empty();
  } else {
    CheckLr(options, report, diagnostics);
  }
  report.lost_sentences = FindLostSentences(table, options, diagnostics);
  for (Diagnostic& diagnostic : diagnostics.Take()) {
    report.diagnostics.push_back(std::move(diagnostic));
  }
  return report;
}

}  // namespace

CheckReport Check(const Parser& parser) {
  return CheckAll(parser.table(), DataOf(parser).lexers, {.limits = DataOf(parser).limits});
}

absl::StatusOr<CheckReport> Check(const Table& table, const Options& options) {
  return Guarded(options.cancel, [&]() -> absl::StatusOr<CheckReport> {
    const absl::StatusOr<Lexers> lexers = Lexers::Build(DataOf(table).grammar(), options);
    if (!lexers.ok()) return lexers.status();
    return CheckAll(table, *lexers, options);
  });
}

}  // namespace coppice

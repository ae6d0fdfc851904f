// Names the rewrite that removes each LL conflict, after trying it.

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "analysis/check_steps.h"
#include "coppice/rewrite.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

// Rewrites keep the names of nonterminals, and give a new one the name of its origin with a prime.
using ProblemKey = std::pair<Cause, std::string>;

ProblemKey KeyOfProblem(const GrammarData& grammar, const LlProblem& problem) {
  const std::string& name =
      grammar.symbols[grammar.rules[grammar.HostOf(problem.rules[0])].lhs].name;
  return {problem.cause, name.substr(0, name.find('\''))};
}

// The problems that are left after the step. Nothing if it fails, or drops a declaration.
std::optional<std::set<ProblemKey>> ProblemsAfter(const TableData& table, RewriteStep step,
                                                  const Options& options) {
  const absl::StatusOr<Rewrite> rewrite =
      Rewrite::Apply(table.handle, {step}, {.limits = options.limits, .cancel = options.cancel});
  if (!rewrite.ok() || !rewrite->warnings().empty()) return std::nullopt;
  const absl::StatusOr<Table> after =
      Table::Build(rewrite->grammar(),
                   OptionsFor(options, Method::kLl, ConflictPolicy::kGlr, table.ll->codec.k()));
  if (!after.ok()) return std::nullopt;
  std::set<ProblemKey> left;
  for (const LlProblem& problem : ExplainLl(DataOf(*after), options)) {
    left.insert(KeyOfProblem(DataOf(after->grammar()), problem));
  }
  return left;
}

std::string CommandOf(RewriteStep step) {
  return Cat("`coppice rewrite GRAMMAR ", RewriteStepName(step), "`");
}

}  // namespace

void ProposeRewrites(const TableData& table, const Options& options,
                     std::vector<LlProblem>& problems) {
  const GrammarData& grammar = table.grammar();
  if (grammar.draft == nullptr) return;
  // Removing left recursion can square the number of rules, and LL tables are built of the result.
  const bool can_try =
      grammar.rules.size() * grammar.rules.size() <= options.limits.search_steps / 2000;
  std::map<RewriteStep, std::optional<std::set<ProblemKey>>> tried;
  const auto after = [&](RewriteStep step) -> const std::optional<std::set<ProblemKey>>& {
    if (!tried.contains(step)) tried[step] = ProblemsAfter(table, step, options);
    return tried[step];
  };
  const auto removes_all = [&](RewriteStep step) { return after(step) && after(step)->empty(); };
  for (LlProblem& problem : problems) {
    const RewriteStep step = problem.cause == Cause::kLeftRecursion  ? RewriteStep::kLeftRecursion
                             : problem.cause == Cause::kCommonPrefix ? RewriteStep::kLeftFactor
                                                                     : RewriteStep::kLl;
    const auto removes = [&](RewriteStep by) {
      // Factoring can move a conflict to another rule, but no step makes left recursion.
      if (by == RewriteStep::kLl && problem.cause != Cause::kLeftRecursion) return removes_all(by);
      return after(by) && !after(by)->contains(KeyOfProblem(grammar, problem));
    };
    if (!can_try) {
      problem.fix = Cat("try ", CommandOf(step));
    } else if (removes(step) || removes(RewriteStep::kLl)) {
      const RewriteStep chosen = removes(step) ? step : RewriteStep::kLl;
      problem.fix = Cat(CommandOf(chosen), " removes this",
                        removes_all(chosen) ? ""
                        : removes_all(RewriteStep::kLl)
                            ? Cat(", and ", CommandOf(RewriteStep::kLl), " every conflict")
                            : ", but other conflicts remain");
    } else {
      problem.fix = Cat("use an LR method, since ", CommandOf(RewriteStep::kLl),
                        " does not reach a grammar without conflicts");
    }
  }
}

}  // namespace coppice::internal

#include "report/comparison_rows.h"

#include <algorithm>

#include "grammar/wording.h"
#include "report/node_wording.h"
#include "support/access.h"
#include "support/text.h"

namespace coppice::internal {

TextRows MethodRows(const Comparison& comparison) {
  TextRows rows = {{"method", "verdict", "size", "conflicts", "reason"}};
  for (const MethodVerdict& method : comparison.methods) {
    const std::string verdict = !method.in_class       ? "undecided"
                                : *method.in_class     ? "yes"
                                : method.works == true ? "once resolved"
                                                       : "no";
    const bool has_change = method.conflicts_before != method.conflicts_after;
    rows.push_back(
        {method.title, verdict,
         method.size ? Counted(*method.size, method.method == Method::kLl ? "prediction" : "state")
                     : "",
         method.size
             ? Cat(*method.conflicts_before, has_change ? Cat(" -> ", *method.conflicts_after) : "")
             : "",
         method.reason});
  }
  return rows;
}

std::string AmbiguityText(const Comparison& comparison) {
  if (!comparison.ambiguous) {
    return Cat(
        "Whether the rules are ambiguous is undecided: no sentence of up to ",
        Counted(comparison.unambiguous_up_to, "token"),
        " is, and no conflict led to a longer one that is. --max-search-steps looks further.");
  }
  if (!*comparison.ambiguous) {
    return "The rules are unambiguous, as a table with no conflicts proves.";
  }
  return Cat("The bare rules are ambiguous: ",
             comparison.witness.empty()
                 ? "the empty input"
                 : SymbolsText(DataOf(comparison.grammar), comparison.witness),
             " has ", TreesText(comparison.witness_forest), ".");
}

std::string ConclusionText(const Comparison& comparison) {
  if (!comparison.simplest) {
    return "No method was found to work without conflicts. GLR parses it, over any LR table.";
  }
  const MethodVerdict& method = comparison.methods[*comparison.simplest];
  return Cat("The simplest method that works is ", method.title,
             method.in_class == true ? "." : ", once its conflicts are resolved.");
}

TextRows TraceRows(const Trace& trace) {
  TextRows rows = {{Cat(trace.title, " stack"), "input", "action"}};
  for (const Trace::Step& step : trace.steps) rows.push_back({step.stack, step.input, step.action});
  return rows;
}

TextRows DerivationRows(const RunComparison& runs) {
  TextRows rows = {{"leftmost derivation", "rightmost derivation"}};
  for (size_t i = 0; i < std::min(runs.leftmost.size(), runs.rightmost.size()); ++i) {
    const std::string_view arrow = i == 0 ? "   " : "=> ";
    rows.push_back({Cat(arrow, runs.leftmost[i]), Cat(arrow, runs.rightmost[i])});
  }
  return rows;
}

std::string StepsText(const RunComparison& runs) {
  const auto steps = [](const Trace& trace) {
    return Cat(trace.title, " ", trace.step_count, trace.accepted ? "" : " (stuck)");
  };
  return Cat("Steps: ", steps(runs.ll), ", ", steps(runs.lr), ", GLR ", runs.glr_steps,
             runs.result.ok() ? "" : " (rejected)", ", backtracking ",
             runs.backtracking_ended ? "" : "cut off at ", runs.backtracking_steps, ".");
}

}  // namespace coppice::internal

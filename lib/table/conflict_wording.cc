#include "table/conflict_wording.h"

#include <algorithm>
#include <utility>

#include "grammar/wording.h"
#include "support/text.h"

namespace coppice::internal {

ConflictCounts CountOpen(const TableData& table) {
  ConflictCounts counts;
  for (const Conflict& conflict : table.conflicts) {
    if (!conflict.undeclared()) continue;
    counts.shift_reduce += conflict.shift ? 1 : 0;
    counts.reduce_reduce += conflict.rules.size() - 1;
  }
  return counts;
}

std::string CountsText(const ConflictCounts& counts) {
  return Cat(counts.shift_reduce, " shift/reduce and ", counts.reduce_reduce, " reduce/reduce");
}

std::string MethodTitle(const TableData& table) {
  return table.ll ? Cat("LL(", table.ll->codec.k(), ")")
                  : std::string(kMethodTitles[Raw(table.method)]);
}

std::string Summary(const TableData& table) {
  const size_t open = table.ll ? std::ranges::count_if(table.ll->conflicts, &LlConflict::undeclared)
                               : std::ranges::count_if(table.conflicts, &Conflict::undeclared);
  const size_t resolved = (table.ll ? table.ll->conflicts.size() : table.conflicts.size()) - open;
  return Cat(MethodTitle(table), ": ", Counted(table.grammar().rules.size(), "rule"), ", ",
             table.ll ? Counted(table.ll->CountEntries(), "prediction")
                      : Counted(table.automaton.size(), "state"),
             ", ",
             resolved > 0 ? Cat(Counted(resolved, "conflict"),
                                table.ll ? " resolved, " : " resolved by declarations, ")
                          : "",
             open == 0  ? "no conflicts"
             : table.ll ? Counted(open, "conflict")
                        : Cat(CountsText(CountOpen(table)), " conflicts"),
             " open.");
}

std::vector<std::string> ActionLines(const TableData& table, const Conflict& conflict) {
  const GrammarData& grammar = table.grammar();
  std::vector<std::string> lines;
  // The helpers of one written rule can read alike.
  const auto add = [&](std::string_view action, ItemId item) {
    std::string line = Cat(action, WrittenItemText(grammar, item));
    if (std::ranges::count(lines, line) == 0) lines.push_back(std::move(line));
  };
  if (conflict.shift) {
    // The table may have lost this shift, so its items are found afresh.
    Expander expander(grammar);
    expander.Expand(table.automaton.kernels[conflict.state]);
    for (ItemId item : expander.ItemsBefore(conflict.terminal)) add("shift   ", item);
  }
  for (RuleId rule : conflict.rules) add("reduce  ", grammar.LastItem(rule));
  return lines;
}

std::string LeaveToGlr(const TableData& table) {
  return table.policy == ConflictPolicy::kYacc
             ? "The default can lose sentences; to leave it to GLR, use --conflicts glr or "
               "%glr-parser."
             : "Leave it to GLR, which follows both readings.";
}

Span PlaceOf(const GrammarData& grammar, const Conflict& conflict) {
  return grammar.rules[conflict.rules.front()].span;
}

}  // namespace coppice::internal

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
  const size_t settled = (table.ll ? table.ll->conflicts.size() : table.conflicts.size()) - open;
  return Cat(MethodTitle(table), ": ", Counted(table.grammar().rules.size(), "rule"), ", ",
             table.ll ? Counted(table.ll->CountEntries(), "prediction")
                      : Counted(table.automaton.size(), "state"),
             ", ",
             settled > 0 ? Cat(Counted(settled, "conflict"),
                               table.ll ? " settled, " : " settled by declarations, ")
                         : "",
             open == 0  ? "no conflicts"
             : table.ll ? Counted(open, "conflict")
                        : Cat(CountsText(CountOpen(table)), " conflicts"),
             " open.");
}

std::vector<std::string> ActionLines(const TableData& table, const Conflict& conflict) {
  const GrammarData& grammar = table.grammar();
  std::vector<std::string> lines;
  if (conflict.shift) {
    // The table may have lost this shift, so its items are found afresh.
    Expander expander(grammar);
    expander.Expand(table.automaton.kernels[conflict.state]);
    for (ItemId item : expander.ItemsBefore(conflict.terminal)) {
      std::string line = Cat("shift   ", WrittenItemText(grammar, item));
      if (std::ranges::count(lines, line) == 0) lines.push_back(std::move(line));
    }
  }
  for (RuleId rule : conflict.rules) {
    lines.push_back(Cat("reduce  ", WrittenItemText(grammar, grammar.LastItem(rule))));
  }
  return lines;
}

Span PlaceOf(const GrammarData& grammar, const Conflict& conflict) {
  return grammar.rules[conflict.rules.front()].span;
}

}  // namespace coppice::internal

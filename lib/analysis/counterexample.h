// Examples for the actions of an LR table.

#ifndef COPPICE_ANALYSIS_COUNTEREXAMPLE_H_
#define COPPICE_ANALYSIS_COUNTEREXAMPLE_H_

#include <optional>
#include <span>
#include <vector>

#include "analysis/left_contexts.h"
#include "analysis/paths.h"
#include "coppice/check.h"
#include "grammar/first_follow.h"
#include "grammar/shortest.h"
#include "support/budget.h"
#include "table/table_data.h"

namespace coppice::internal {

class ExampleFinder {
 public:
  explicit ExampleFinder(const TableData& table);

  // Two derivations of one string that part at the conflict.
  struct Unified {
    std::vector<Example> examples;
    ItemId reduced;  // The items that they part by.
    ItemId other;
  };
  std::optional<Unified> Unify(const Conflict& conflict, Budget& budget);

  // A string in which the rule is reduced in the state with the token next. There may be none if
  // the method is weak.
  std::optional<Example> OfReduction(StateId state, RuleId rule, SymbolId token, Budget& budget);

  // A string that has the item's dot after `prefix`, which must lead to a state with the item, or
  // by default is a shortest that does.
  Example OfItem(StateId state, ItemId item,
                 std::optional<std::span<const SymbolId>> prefix = std::nullopt) const;

  // The items behind the conflict's shift, if it has one.
  std::vector<ItemId> ShiftItems(const Conflict& conflict);

  const ShortestSentences& shortest() const { return shortest_; }

 private:
  class Search;

  std::vector<StateId> PathTo(StateId state, std::span<const SymbolId> prefix) const;

  const GrammarData& grammar_;
  const Automaton& automaton_;
  ShortestSentences shortest_;
  ShortestPaths paths_;
  TerminalsBySymbol first_;
  TerminalsBySymbol follow_;
  BitMatrix<SymbolId, SymbolId> corners_;  // The symbols that each can begin with.
  LeftContexts contexts_;
  Expander expander_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_COUNTEREXAMPLE_H_

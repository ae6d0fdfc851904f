// A derivation that grows both ways from one item: up to the rules that enclose it, and down into
// the symbols that follow its dot. The symbols before the dot stay as they are on a parser's stack.

#ifndef COPPICE_ANALYSIS_PARTIAL_DERIVATION_H_
#define COPPICE_ANALYSIS_PARTIAL_DERIVATION_H_

#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "coppice/check.h"
#include "grammar/shortest.h"
#include "table/automaton.h"

namespace coppice::internal {

class PartialDerivation {
 public:
  PartialDerivation(const GrammarData& grammar, const ShortestSentences& shortest, ItemId item);

  // These work on the first symbol that has not been passed.
  void Pass();  // The first that is passed is the conflict's token.
  void Expand(RuleId rule);
  void Erase();

  // Puts all of it in the place of the symbol after the item's dot.
  void Enclose(ItemId parent);

  // Goes up to `$accept` by short ways. `path` has the states from a start state to one with
  // `item`, which is an item of the present root's rule.
  Example Finish(const Automaton& automaton, std::span<const StateId> path, ItemId item) &&;

 private:
  struct Part {
    SymbolId symbol;
    RuleId rule = kNone<RuleId>;
    size_t first_child = 0;  // Its children are consecutive.
  };

  // Returns the place of the first child.
  size_t AddChildren(size_t parent, RuleId rule);
  std::vector<ItemId> WayToKernel(const Automaton& automaton, StateId state, SymbolId symbol) const;
  std::vector<size_t> MatchedBy(size_t part) const;
  Example Flatten() const;

  const GrammarData& grammar_;
  const ShortestSentences& shortest_;
  std::vector<Part> parts_;  // The root is always the first.
  std::deque<size_t> unpassed_;
  size_t token_ = SIZE_MAX;
  size_t before_dot_ = SIZE_MAX;  // Stands in for the token while none has been passed.
  size_t shown_ = 0;              // The part whose derivation is worth showing.
};

// The example's symbols, each as its shortest sentence. Empty if that is very long, or needs
// `error`.
std::optional<std::vector<SymbolId>> ShortestInstance(const ShortestSentences& shortest,
                                                      std::span<const SymbolId> symbols);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_PARTIAL_DERIVATION_H_

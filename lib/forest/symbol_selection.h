// Some of a grammar's symbols, and where they occur in its chains of unit reductions. Most nodes
// of a tree lie in chains, and this lets a search pass over a whole chain at once.

#ifndef COPPICE_FOREST_SYMBOL_SELECTION_H_
#define COPPICE_FOREST_SYMBOL_SELECTION_H_

#include <cstdint>
#include <span>
#include <vector>

#include "forest/tree_tables.h"

namespace coppice::internal {

class SymbolSelection {
 public:
  // Ignores a symbol that the grammar does not have.
  SymbolSelection(const TreeTables& tables, std::span<const SymbolId> symbols);

  bool Has(SymbolId symbol) const { return symbols_[Raw(symbol)] != 0; }
  bool Has(RuleId rule) const { return rules_[Raw(rule)] != 0; }  // By its left side.

  // The topmost selected link of a chain, or kNoChain.
  ChainId TopOf(ChainId chain) const { return chains_[Raw(chain)].top; }

  // Its selected links, innermost first.
  std::span<const ChainId> LinksOf(ChainId chain) const {
    return {links_.data() + chains_[Raw(chain)].first, chains_[Raw(chain)].count};
  }

 private:
  struct Chain {
    ChainId top = kNoChain;
    uint32_t first = 0;  // In `links_`.
    uint32_t count = 0;
  };

  std::vector<uint8_t> symbols_;
  std::vector<uint8_t> rules_;
  std::vector<Chain> chains_;
  std::vector<ChainId> links_;
};

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_SYMBOL_SELECTION_H_

#include "forest/symbol_selection.h"

#include <cassert>

namespace coppice::internal {

SymbolSelection::SymbolSelection(const TreeTables& tables, std::span<const SymbolId> symbols)
    : symbols_(tables.names.size()), chains_(tables.chains.size()) {
  for (SymbolId symbol : symbols) {
    if (Raw(symbol) < symbols_.size()) symbols_[Raw(symbol)] = 1;
  }
  rules_.reserve(tables.left_sides.size());
  for (SymbolId lhs : tables.left_sides) rules_.push_back(symbols_[Raw(lhs)]);
  for (ChainId id : IdRange<ChainId>(1, chains_.size())) {
    const ChainLink& link = tables.chains[id];
    assert(link.inner < id);
    Chain& chain = chains_[Raw(id)] = chains_[Raw(link.inner)];
    if (!Has(link.rule)) continue;
    // A chain made just after its inner one shares that one's links.
    if (const auto end = static_cast<uint32_t>(links_.size()); chain.first + chain.count != end) {
      for (uint32_t i = 0; i < chain.count; ++i) links_.push_back(links_[chain.first + i]);
      chain.first = end;
    }
    links_.push_back(id);
    chain.top = id;
    ++chain.count;
  }
}

}  // namespace coppice::internal

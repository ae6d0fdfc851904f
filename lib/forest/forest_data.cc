#include "forest/forest_data.h"

namespace coppice::internal {

SymbolId ForestData::SymbolOf(NodeRef ref) const {
  if (IsShared(ref)) return (*this)[SharedOf(ref)].symbol;
  return SymbolOf(entries[Raw(ref)], entries[Raw(ref)].chain());
}

SymbolId ForestData::SymbolOf(const Entry& entry, ChainId chain) const {
  if (chain != kNoChain) return grammar().rules[(*chains)[chain].rule].lhs;
  return entry.kind() == Entry::Kind::kToken ? entry.symbol() : grammar().rules[entry.rule()].lhs;
}

uint32_t ForestData::StartOf(NodeRef ref) const {
  if (!IsShared(ref)) ref = Resolve(FirstOf(Raw(ref)));
  return IsShared(ref) ? (*this)[SharedOf(ref)].start : entries[Raw(ref)].first_or_start;
}

Node Access::Nodes::Make(const ForestData& forest, NodeRef ref, const Node* parent) {
  Node node;
  node.data_ = &forest;
  node.ref_ = Raw(ref);
  node.chain_ = Raw(IsShared(ref) ? kNoChain : forest.entries[Raw(ref)].chain());
  node.start_ = forest.StartOf(ref);
  node.end_ = forest.EndOf(ref);
  if (node.start_ >= node.end_) {
    if (parent != nullptr) node.end_ = std::clamp(node.end_, parent->start_, parent->end_);
    node.start_ = node.end_;
  }
  return node;
}

}  // namespace coppice::internal

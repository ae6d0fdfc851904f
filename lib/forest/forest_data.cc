#include "forest/forest_data.h"

namespace coppice::internal {

std::shared_ptr<ForestData> ForestData::Sibling() const {
  auto sibling = std::make_shared<ForestData>(handle, chains, source, max_nodes);
  sibling->damage = damage;
  return sibling;
}

bool ForestData::IsMissing(const Entry& entry) const {
  if (damage == nullptr || entry.kind() != Entry::Kind::kToken ||
      entry.first_or_start != entry.end) {
    return false;
  }
  const auto offset = &std::pair<uint32_t, SymbolId>::first;
  const auto last = std::ranges::upper_bound(damage->missing, entry.end, {}, offset);
  return std::find(std::ranges::lower_bound(damage->missing, entry.end, {}, offset), last,
                   std::pair(entry.end, entry.symbol())) != last;
}

SymbolId ForestData::SymbolOf(NodeRef ref) const {
  if (IsShared(ref)) return (*this)[SharedOf(ref)].symbol;
  return SymbolOf(entries[Raw(ref)], entries[Raw(ref)].chain());
}

SymbolId ForestData::SymbolOf(const Entry& entry, ChainId chain) const {
  if (chain != kNoChain) return SymbolOf(chain);
  return entry.kind() == Entry::Kind::kToken ? entry.symbol() : grammar().rules[entry.rule()].lhs;
}

uint32_t ForestData::StartOf(NodeRef ref) const {
  if (!IsShared(ref)) ref = Resolve(FirstOf(Raw(ref)));
  return IsShared(ref) ? (*this)[SharedOf(ref)].start : entries[Raw(ref)].first_or_start;
}

NodeRef ForestData::Unchained(Child child) {
  if (child.chain == kNoChain) return child.ref;
  const ChainLink& top = (*chains)[child.chain];
  const auto packing = ToId<PackingId>(packings.Add({top.rule, {child.ref, top.inner}, {}}));
  return RefTo(ToId<SharedId>(
      nodes.Add({SymbolOf(child.chain), StartOf(child.ref), EndOf(child.ref), packing})));
}

Node Access::Nodes::Make(const ForestData& forest, Child child, const Node* parent) {
  const auto [ref, chain] = child;
  Node node;
  node.data_ = &forest;
  node.ref_ = Raw(ref);
  node.chain_ = Raw(IsShared(ref) || chain != kNoChain ? chain : forest.entries[Raw(ref)].chain());
  node.start_ = forest.StartOf(ref);
  node.end_ = forest.EndOf(ref);
  if (node.start_ >= node.end_) {
    if (parent != nullptr) node.end_ = std::clamp(node.end_, parent->start_, parent->end_);
    node.start_ = node.end_;
  }
  return node;
}

Node Access::Nodes::Root(const ForestData& forest) {
  Node root = Make(forest, {forest.root});
  if (forest.damage != nullptr && !forest.damage->skipped.empty()) {
    root.start_ = std::min(root.start_, forest.damage->skipped.front().start);
    root.end_ = std::max(root.end_, forest.damage->skipped.back().end);
  }
  return root;
}

void Access::Nodes::AddSkipped(const Node& parent, std::vector<Node>& children) {
  if (parent.data_->damage == nullptr) return;
  const std::vector<Damage::Skipped>& skipped = parent.data_->damage->skipped;
  std::vector<Node> all;
  uint32_t from = parent.start_;
  const auto add_up_to = [&](uint32_t to) {
    auto part = std::ranges::lower_bound(skipped, from, {}, &Damage::Skipped::start);
    for (; part != skipped.end() && part->end <= to; ++part) {
      Node& node = all.emplace_back(parent);
      node.ref_ = static_cast<uint32_t>(part - skipped.begin());
      node.chain_ = kSkippedMark;
      node.start_ = part->start;
      node.end_ = part->end;
    }
  };
  for (const Node& child : children) {
    add_up_to(child.start_);
    all.push_back(child);
    from = std::max(from, child.end_);
  }
  add_up_to(parent.end_);
  children = std::move(all);
}

}  // namespace coppice::internal

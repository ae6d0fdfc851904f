#include "forest/forest_data.h"

namespace coppice::internal {

std::shared_ptr<ForestData> ForestData::Sibling() const {
  auto sibling = std::make_shared<ForestData>(tables, source, max_nodes);
  sibling->damage = damage;
  return sibling;
}

void ForestData::Seal() {
  static_cast<LinkedTree&>(*this) = {{tables->names.data(), tables->left_sides.data(),
                                      &tables->chains[kNoChain], entries.data(), source->text()},
                                     !links.empty(),
                                     damage != nullptr && !damage->skipped.empty()};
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
  if (IsShared(ref)) return tables->left_sides[Raw((*this)[SharedOf(ref)].first.rule())];
  const Entry& entry = entries[Raw(ref)];
  if (entry.chain() != kNoChain) return SymbolOf(entry.chain());
  return entry.kind() == Entry::Kind::kToken ? entry.symbol()
                                             : tables->left_sides[Raw(entry.rule())];
}

uint32_t ForestData::StartOf(NodeRef ref) const {
  if (!IsShared(ref)) ref = Resolve(FirstOf(Raw(ref)));
  return IsShared(ref) ? (*this)[SharedOf(ref)].start : entries[Raw(ref)].first_or_start;
}

NodeRef ForestData::Unchained(Child child) {
  if (child.chain == kNoChain) return child.ref;
  const ChainLink& top = (*this)[child.chain];
  PackedNode packed(top.rule, /*intermediate=*/false);
  packed.Prepend({child.ref, top.inner});
  return RefTo(AddNode(packed, StartOf(child.ref), EndOf(child.ref)));
}

Node Access::Nodes::Make(const ForestData& forest, Child child, const Node* parent) {
  const auto [ref, chain] = child;
  return Node(FlatNode::Over(
      forest.flat(), Raw(ref),
      IsShared(ref) || chain != kNoChain ? chain : forest.entries[Raw(ref)].chain(),
      forest.StartOf(ref), forest.EndOf(ref), parent == nullptr ? nullptr : &parent->flat_));
}

Node Access::Nodes::Root(const ForestData& forest) {
  static_assert(Node::kShared == kSharedBit && Node::kShared + kMaxForestNodes < Node::kSkipped);
  Node root = Make(forest, {forest.root});
  if (root.tree().has_skipped_text) {
    root.flat_.start = std::min(root.flat_.start, forest.damage->skipped.front().start);
    root.flat_.end = std::max(root.flat_.end, forest.damage->skipped.back().end);
  }
  return root;
}

void Access::Nodes::AddSkipped(const Node& parent, List& list, size_t first) {
  if (!parent.tree().has_skipped_text) return;
  const std::vector<Damage::Skipped>& skipped = ForestData::Of(parent.tree()).damage->skipped;
  const auto first_from = [&](uint32_t from) {
    return std::ranges::lower_bound(skipped, from, {}, &Damage::Skipped::start);
  };
  uint32_t from = parent.flat_.start;
  if (const auto part = first_from(from); part == skipped.end() || part->end > parent.end()) return;
  const List children(list.begin() + first, list.end());
  list.erase(list.begin() + first, list.end());
  const auto add_up_to = [&](uint32_t to) {
    for (auto part = first_from(from); part != skipped.end() && part->end <= to; ++part) {
      const auto index = static_cast<uint32_t>(Node::kSkipped + (part - skipped.begin()));
      list.push_back(Node({parent.flat_.tree, index, kNoChain, part->start, part->end}));
    }
  };
  for (const Node& child : children) {
    add_up_to(child.flat_.start);
    list.push_back(child);
    from = std::max(from, child.flat_.end);
  }
  add_up_to(parent.flat_.end);
}

}  // namespace coppice::internal

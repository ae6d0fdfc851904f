#include "engine/glr/gss.h"

#include <algorithm>

#include "support/text.h"

namespace coppice::internal {

Gss::Head Gss::Enter() {
  nodes_.SetSize(0);
  edges_.SetSize(0);
  reclaim_at_ = kSmallGss;
  const auto top = static_cast<Index>(base_.depth() - 1);
  if (slot_nodes_.size() <= top) slot_nodes_.Resize(top + 1, kNil);
  if (top == 0) {
    slot_nodes_[0] = static_cast<Index>(nodes_.Emplace(base_.RowAt(0), 0U, Edge(), 0U));
    return {0, kNone<SymbolId>, kNone<NodeRef>};
  }
  return {AddSlot(top - 1), forest_.entries.back().symbol(),
          ToId<NodeRef>(forest_.entries.size() - 1)};
}

[[gnu::noinline]] Gss::Index Gss::AddSlot(Index slot) {
  const uint32_t start = forest_.StartOf(forest_.Resolve(base_.FirstAt(slot + 1)));
  return slot_nodes_[slot] =
             static_cast<Index>(nodes_.Emplace(base_.RowAt(slot), start, Edge(), slot));
}

// A GSS node with one edge was made after the one below it.
void Gss::SpreadForks(size_t first) {
  for (Node& node : std::span(nodes_).subspan(first)) {
    if (node.slot == kNil) node.linear &= nodes_[node.edge.below].linear;
  }
}

[[gnu::noinline]] void Gss::Leave(const Head& head) {
  std::vector<Index>& path = scratch_;
  path.clear();
  Index node = head.below;
  for (; nodes_[node].slot == kNil; node = nodes_[node].edge.below) {
    path.push_back(node);
  }
  const size_t depth = nodes_[node].slot + 1;
  uint32_t first = depth < base_.depth() ? base_.FirstAt(depth) : 0;
  base_.Truncate(depth);
  for (auto step = path.rbegin(); step != path.rend(); ++step) {
    HandBack(StateOf(*step), nodes_[*step].edge.label, first);
  }
  HandBack(StateOf(head), {head.node}, first);
  forest_.entries.SetSize(first);
}

// Each label on the path needs an entry. Tokens at its start take the places that they or their
// twins have. The first shared node gets a link that passes over all the entries since, and what
// comes after it is added anew.
void Gss::HandBack(StateId state, Child label, uint32_t& first) {
  Arena<Entry>& entries = forest_.entries;
  base_.Push(state, first);
  if (IsShared(label.ref)) {
    const NodeRef shared = forest_.Unchained(label);
    // The first entry of a subtree tells where it starts, and this one may be a token's old twin.
    if (first < entries.size() && entries[first].is_leaf())
      entries[first].first_or_start = forest_.StartOf(shared);
    first = static_cast<uint32_t>(entries.Add(
        {Entry::Tag(Entry::Kind::kLink, Raw(SharedOf(shared))), first, forest_.EndOf(shared)}));
    forest_.links.Add(first);
  } else {
    Entry token = entries[Raw(label.ref)];
    token.tag |= Raw(label.chain) << Entry::kChainShift;
    if (first == entries.size()) entries.Add(token);
    entries[first] = token;
  }
  ++first;
}

// Copies breadth first, as Cheney's collector does, so the work is in what survives.
[[gnu::noinline]] std::span<const Gss::Index> Gss::Compact(std::span<Head> heads) {
  const Arena<Node> old_nodes = std::exchange(nodes_, {});
  const Arena<Edge> old_edges = std::exchange(edges_, {});
  std::vector<Index>& moved_to = scratch_;
  moved_to.assign(old_nodes.size(), kNil);
  const auto keep = [&](Index old) {
    if (moved_to[old] == kNil) moved_to[old] = static_cast<Index>(nodes_.Add(old_nodes[old]));
    return moved_to[old];
  };
  for (Head& head : heads) head.below = keep(head.below);
  for (Index node = 0; node < nodes_.size(); ++node) {
    const Edge oldest = nodes_[node].edge;
    if (nodes_[node].slot != kNil) {
      slot_nodes_[nodes_[node].slot] = node;
      continue;
    }
    const Edge kept = {keep(oldest.below), oldest.label,
                       oldest.next == kNil ? kNil : static_cast<Index>(edges_.size())};
    nodes_[node].edge = kept;
    for (Index next = oldest.next; next != kNil;) {
      const Edge& edge = old_edges[next];
      next = edge.next;
      edges_.Add({keep(edge.below), edge.label,
                  next == kNil ? kNil : static_cast<Index>(edges_.size() + 1)});
    }
  }
  reclaim_at_ = kSmallGss + 2 * (nodes_.size() + edges_.size());
  return moved_to;
}

bool Gss::HasOnePath(Index node) const {
  while (nodes_[node].slot == kNil && nodes_[node].edge.next == kNil)
    node = nodes_[node].edge.below;
  return nodes_[node].slot != kNil;
}

std::string Gss::Dump(std::span<const Head> heads) const {
  std::vector<Index> met;
  const auto number = [&](Index node) {
    if (std::ranges::count(met, node) == 0) met.push_back(node);
    return Cat("#", std::ranges::find(met, node) - met.begin());
  };
  const auto name = [&](SymbolId symbol) { return table_.grammar().symbols[symbol].name; };
  std::string text;
  for (const Head& head : heads) text += Cat(name(head.symbol), " on ", number(head.below), "\n");
  for (size_t i = 0; i < met.size(); ++i) {
    const Node& node = nodes_[met[i]];
    text += Cat("#", i, " state ", Raw(StateOf(met[i])));
    if (node.slot != kNil) {
      text += Cat(", slot ", node.slot);
    } else {
      ForEachEdge(node.edge, [&](const Edge& edge) {
        const auto [ref, chain] = edge.label;
        text += Cat(", ", name(chain != kNoChain ? forest_.SymbolOf(chain) : forest_.SymbolOf(ref)),
                    " to ", number(edge.below));
      });
    }
    text += "\n";
  }
  return text;
}

}  // namespace coppice::internal

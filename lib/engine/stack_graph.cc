#include "engine/stack_graph.h"

namespace coppice::internal {

StackGraph::Head StackGraph::Enter() {
  vertices_.SetSize(0);
  edges_.SetSize(0);
  reclaim_at_ = kSmallGraph;
  const auto top = static_cast<Index>(base_.depth() - 1);
  if (slot_vertices_.size() <= top) slot_vertices_.Resize(top + 1, kNil);
  if (top == 0) {
    slot_vertices_[0] = static_cast<Index>(vertices_.Emplace(base_.RowAt(0), 0U, Edge(), 0U));
    return {0, kNone<SymbolId>, kNone<NodeRef>};
  }
  return {AddSlot(top - 1), forest_.entries.back().symbol(),
          ToId<NodeRef>(forest_.entries.size() - 1)};
}

[[gnu::noinline]] StackGraph::Index StackGraph::AddSlot(Index slot) {
  const uint32_t start = forest_.StartOf(forest_.Resolve(base_.FirstAt(slot + 1)));
  return slot_vertices_[slot] =
             static_cast<Index>(vertices_.Emplace(base_.RowAt(slot), start, Edge(), slot));
}

// A vertex with one edge was made after the one below it.
void StackGraph::SpreadForks(size_t first) {
  for (Vertex& vertex : std::span(vertices_).subspan(first)) {
    if (vertex.slot == kNil) vertex.linear &= vertices_[vertex.edge.below].linear;
  }
}

[[gnu::noinline]] void StackGraph::Leave(const Head& head) {
  std::vector<Index>& path = scratch_;
  path.clear();
  Index vertex = head.below;
  for (; vertices_[vertex].slot == kNil; vertex = vertices_[vertex].edge.below) {
    path.push_back(vertex);
  }
  const size_t depth = vertices_[vertex].slot + 1;
  uint32_t first = depth < base_.depth() ? base_.FirstAt(depth) : 0;
  base_.Truncate(depth);
  for (auto step = path.rbegin(); step != path.rend(); ++step) {
    HandBack(StateOf(*step), vertices_[*step].edge.label, first);
  }
  HandBack(StateOf(head), {head.node}, first);
  forest_.entries.SetSize(first);
}

// Each label on the path needs an entry. Tokens at its start take the places that they or their
// twins have. The first shared node gets a link that passes over all the entries since, and what
// comes after it is added anew.
void StackGraph::HandBack(StateId state, Child label, uint32_t& first) {
  Arena<Entry>& entries = forest_.entries;
  base_.Push(state, first);
  if (IsShared(label.ref)) {
    const NodeRef node = forest_.Unchained(label);
    // The first entry of a subtree tells where it starts, and this one may be a token's old twin.
    if (first < entries.size() && entries[first].is_leaf())
      entries[first].first_or_start = forest_.StartOf(node);
    first = static_cast<uint32_t>(entries.Add(
        {Entry::Tag(Entry::Kind::kLink, Raw(SharedOf(node))), first, forest_.EndOf(node)}));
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
[[gnu::noinline]] std::span<const StackGraph::Index> StackGraph::Compact(std::span<Head> heads) {
  const Arena<Vertex> old_vertices = std::exchange(vertices_, {});
  const Arena<Edge> old_edges = std::exchange(edges_, {});
  std::vector<Index>& moved_to = scratch_;
  moved_to.assign(old_vertices.size(), kNil);
  const auto keep = [&](Index old) {
    if (moved_to[old] == kNil) moved_to[old] = static_cast<Index>(vertices_.Add(old_vertices[old]));
    return moved_to[old];
  };
  for (Head& head : heads) head.below = keep(head.below);
  for (Index vertex = 0; vertex < vertices_.size(); ++vertex) {
    const Edge oldest = vertices_[vertex].edge;
    if (vertices_[vertex].slot != kNil) {
      slot_vertices_[vertices_[vertex].slot] = vertex;
      continue;
    }
    const Edge kept = {keep(oldest.below), oldest.label,
                       oldest.next == kNil ? kNil : static_cast<Index>(edges_.size())};
    vertices_[vertex].edge = kept;
    for (Index next = oldest.next; next != kNil;) {
      const Edge& edge = old_edges[next];
      next = edge.next;
      edges_.Add({keep(edge.below), edge.label,
                  next == kNil ? kNil : static_cast<Index>(edges_.size() + 1)});
    }
  }
  reclaim_at_ = kSmallGraph + 2 * (vertices_.size() + edges_.size());
  return moved_to;
}

}  // namespace coppice::internal

#include "engine/stack_graph.h"

namespace coppice::internal {

StackGraph::Head StackGraph::Enter() {
  vertices_.SetSize(0);
  edges_.SetSize(0);
  reclaim_at_ = kSmallGraph;
  if (base_.depth() == 1) return {floor_ = AddSlot(0, 0), kNone<SymbolId>, kNone<NodeRef>};
  const Entry& token = forest_.entries.back();
  floor_ = AddSlot(base_.depth() - 2, token.first_or_start);
  return {floor_, token.symbol(), ToId<NodeRef>(forest_.entries.size() - 1)};
}

StackGraph::Index StackGraph::AddSlot(size_t slot, uint32_t start) {
  return static_cast<Index>(
      vertices_.Emplace(base_.RowAt(slot), start, Edge(), static_cast<Index>(slot)));
}

[[gnu::noinline]] void StackGraph::LowerFloor() {
  const Index above = floor_;
  const size_t slot = vertices_[above].slot;
  if (slot == 0) return;
  const NodeRef label = forest_.Resolve(base_.FirstAt(slot + 1) - 1);
  floor_ = AddSlot(slot - 1, forest_.StartOf(forest_.Resolve(base_.FirstAt(slot))));
  vertices_[above].edge = {floor_, {label}};
}

// Reductions add no edge to an older vertex. Only the floor can have got one, by being lowered.
void StackGraph::Undo(const Mark& mark) {
  vertices_.SetSize(mark.vertices);
  edges_.SetSize(mark.edges);
  floor_ = mark.floor;
  vertices_[floor_].edge = {};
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
[[gnu::noinline]] void StackGraph::Compact(std::span<Head> heads) {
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
    if (oldest.below == kNil) continue;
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
  floor_ = moved_to[floor_];
  reclaim_at_ = kSmallGraph + 2 * (vertices_.size() + edges_.size());
}

}  // namespace coppice::internal

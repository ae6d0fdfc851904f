#include "engine/glr_driver.h"

#include <algorithm>
#include <utility>

namespace coppice::internal {

Outcome GlrDriver::Take(std::span<const SymbolId> terminals, uint32_t start, uint32_t end) {
  const bool was_active = active();
  if (!was_active) Enter();
  shifts_.clear();
  // Each terminal has a round of its own, or it could follow a reduction that only another allows.
  for (SymbolId terminal : terminals) {
    const Mark mark = BeginRound({terminal, start, end});
    if (!ReduceAll()) return Outcome::kTooLarge;
    if (!FindShifts()) Undo(mark);
  }
  if (shifts_.empty()) {
    if (!was_active) Abandon();
    return Outcome::kRejected;
  }
  const Outcome outcome = ShiftAll();
  if (outcome == Outcome::kShifted && tops_.size() == 1 && vertices_[tops_[0]].linear) Leave();
  return outcome;
}

bool GlrDriver::CanTake(SymbolId terminal) {
  const bool was_active = active();
  if (!was_active) Enter();
  const Mark mark = BeginRound({terminal, 0, 0});
  ReduceAll();
  const bool can_shift = FindShifts();
  shifts_.clear();
  Undo(mark);
  if (!was_active) Abandon();
  return can_shift;
}

void GlrDriver::Enter() {
  if (occupants_.size() == 0) occupants_ = IdVector<StateId, Occupant>(table_.automaton.size());
  vertices_.SetSize(0);
  edges_.SetSize(0);
  const auto top = static_cast<Index>(base_.depth() - 1);
  floor_ = static_cast<Index>(vertices_.Add({.state = base_.StateAt(top), .slot = top}));
  entries_at_entry_ = static_cast<uint32_t>(forest_.entries.size());
  tops_.assign(1, floor_);
}

const GlrDriver::Edge& GlrDriver::OldestEdge(Index vertex) const {
  Index edge = vertices_[vertex].edges;
  while (edges_[edge].next != kNil) edge = edges_[edge].next;
  return edges_[edge];
}

// Each label on the path needs an entry. Tokens at its start take the places that they or their
// twins have. The first shared node gets a link that passes over all the entries since, and what
// comes after it is added anew.
void GlrDriver::Leave() {
  std::vector<Index>& path = level_;
  path.clear();
  Index vertex = tops_[0];
  for (; vertices_[vertex].slot == kNil; vertex = OldestEdge(vertex).below) path.push_back(vertex);
  const size_t depth = vertices_[vertex].slot + 1;
  uint32_t first = depth < base_.depth() ? base_.FirstAt(depth) : entries_at_entry_;
  base_.Truncate(depth);

  Arena<Entry>& entries = forest_.entries;
  for (auto step = path.rbegin(); step != path.rend(); ++step) {
    const NodeRef label = OldestEdge(*step).label;
    base_.Push(vertices_[*step].state, first);
    size_t index = first;
    if (IsShared(label)) {
      index = entries.Add(
          {Entry::Tag(Entry::Kind::kLink, Raw(SharedOf(label))), first, forest_.EndOf(label)});
      forest_.links.Add(static_cast<uint32_t>(index));
    } else if (first == entries.size()) {
      entries.Add(entries[Raw(label)]);
    } else {
      entries[first] = entries[Raw(label)];
    }
    first = static_cast<uint32_t>(index + 1);
  }
  entries.SetSize(first);
  tops_.clear();
}

GlrDriver::Mark GlrDriver::BeginRound(const ScannedToken& token) {
  ++round_;
  lookahead_ = token;
  end_ = forest_.end();
  first_new_vertex_ = static_cast<Index>(vertices_.size());
  level_ = tops_;
  walks_.SetSize(0);
  memos_.SetSize(0);
  loose_edges_.SetSize(0);
  return {vertices_.size(), edges_.size(), forest_.nodes.size(), forest_.packings.size(), floor_};
}

// Reductions add no edge to an older vertex, since a goto never leads to a state that a shift does.
// Only the floor can have got one, by being lowered.
void GlrDriver::Undo(const Mark& mark) {
  vertices_.SetSize(mark.vertices);
  edges_.SetSize(mark.edges);
  forest_.nodes.SetSize(mark.nodes);
  forest_.packings.SetSize(mark.packings);
  floor_ = mark.floor;
  vertices_[floor_].edges = kNil;
}

bool GlrDriver::ReduceAll() {
  size_t next_vertex = 0;
  Index next_walk = 0;
  while (forest_.size() < forest_.max_nodes) {
    if (!loose_edges_.empty()) {
      Attach(loose_edges_.Pop());
    } else if (next_vertex < level_.size()) {
      StartWalks(level_[next_vertex++]);
    } else if (next_walk < walks_.size()) {
      Arrive(next_walk++);
    } else {
      return true;
    }
  }
  return false;
}

void GlrDriver::StartWalks(Index vertex) {
  for (ReductionId id : table_.automaton.ReductionsOf(vertices_[vertex].state)) {
    if (!table_.lookaheads[id].Has(lookahead_.symbol)) continue;
    const RuleId rule = table_.automaton[id];
    const size_t length = grammar_.rules[rule].rhs.size();
    if (length == 0) {
      Complete(rule, vertex, kNone<NodeRef>, kNone<NodeRef>);
    } else {
      walks_.Add({grammar_.ItemAt(rule, length), vertex, kNone<NodeRef>});
    }
  }
}

void GlrDriver::Arrive(Index walk) {
  const Walk arrived = walks_[walk];
  if (arrived.vertex >= first_new_vertex_) {
    walks_[walk].next = std::exchange(vertices_[arrived.vertex].walks, walk);
  }
  for (Index edge = EdgesOf(arrived.vertex); edge != kNil; edge = edges_[edge].next) {
    Cross(arrived, edges_[edge]);
  }
}

void GlrDriver::Attach(Index edge) {
  Vertex& above = vertices_[edges_[edge].above];
  edges_[edge].next = std::exchange(above.edges, edge);
  for (Index walk = above.walks; walk != kNil; walk = walks_[walk].next) {
    Cross(walks_[walk], edges_[edge]);
  }
}

void GlrDriver::Cross(Walk walk, Edge edge) {
  ++work_;
  const ItemId item{Raw(walk.item) - 1};
  const RuleId rule = grammar_.rule_of[item];
  if (item == grammar_.first_item[rule]) return Complete(rule, edge.below, edge.label, walk.rest);
  NodeRef rest = edge.label;
  if (walk.rest != kNone<NodeRef>) {
    const auto key = static_cast<uint32_t>(grammar_.symbols.size() + Raw(item));
    const SharedId node =
        Pack(edge.below, key, kNone<SymbolId>, {rule, edge.label, walk.rest, kNone<PackingId>});
    if (node == kNone<SharedId>) return;
    rest = RefTo(node);
  }
  walks_.Add({item, edge.below, rest});
}

void GlrDriver::Complete(RuleId rule, Index below, NodeRef left, NodeRef right) {
  const SymbolId lhs = grammar_.rules[rule].lhs;
  const SymbolId shown = grammar_.symbols[lhs].is_helper ? kNone<SymbolId> : lhs;
  const SharedId node = Pack(below, Raw(lhs), shown, {rule, left, right, kNone<PackingId>});
  if (node == kNone<SharedId>) return;
  const Index above = VertexFor(table_.automaton.Goto(vertices_[below].state, lhs), level_);
  loose_edges_.Add(static_cast<Index>(edges_.Add({above, below, RefTo(node)})));
}

SharedId GlrDriver::Pack(Index vertex, uint32_t key, SymbolId symbol, const Packing& packing) {
  const auto id = ToId<PackingId>(forest_.packings.Add(packing));
  Vertex& start = vertices_[vertex];
  if (std::exchange(start.memo_round, round_) != round_) start.memos = kNil;
  for (Index memo = start.memos; memo != kNil; memo = memos_[memo].next) {
    if (memos_[memo].key != key) continue;
    // The first packing stays first: its children were all there before the node was.
    Packing& first = forest_.packings[Raw(forest_[memos_[memo].node].first)];
    forest_.packings[Raw(id)].next = std::exchange(first.next, id);
    forest_.packed = true;
    return kNone<SharedId>;
  }
  const uint32_t offset =
      packing.left == kNone<NodeRef> ? lookahead_.start : forest_.StartOf(packing.left);
  const auto node = ToId<SharedId>(forest_.nodes.Add({symbol, offset, end_, id}));
  start.memos = static_cast<Index>(memos_.Add({key, node, start.memos}));
  return node;
}

bool GlrDriver::FindShifts() {
  const size_t before = shifts_.size();
  for (Index vertex : level_) {
    SettleLinear(vertex);  // A vertex with one edge was made after the one below it.
    const StateId state = table_.automaton.Shift(vertices_[vertex].state, lookahead_.symbol);
    if (state != kNone<StateId>) shifts_.push_back({vertex, state, lookahead_.symbol});
  }
  return shifts_.size() > before;
}

void GlrDriver::SettleLinear(Index vertex) {
  if (vertices_[vertex].slot != kNil) return;
  const Edge& edge = edges_[vertices_[vertex].edges];
  vertices_[vertex].linear = edge.next == kNil && vertices_[edge.below].linear;
}

Outcome GlrDriver::ShiftAll() {
  ++round_;
  tops_.clear();
  NodeRef label = kNone<NodeRef>;
  for (const Shift& shift : shifts_) {
    if (shift.terminal == kEnd && table_.Accepts(shift.state)) {
      const Index edge = EdgesOf(shift.below);
      forest_.root = edges_[edge].label;
      return Outcome::kAccepted;
    }
    if (label == kNone<NodeRef> || forest_.entries.back().symbol() != shift.terminal) {
      label = ToId<NodeRef>(
          forest_.entries.Add({Raw(shift.terminal), lookahead_.start, lookahead_.end}));
    }
    const Index above = VertexFor(shift.state, tops_);
    vertices_[above].edges =
        static_cast<Index>(edges_.Add({above, shift.below, label, vertices_[above].edges}));
  }
  for (Index top : tops_) SettleLinear(top);
  return Outcome::kShifted;
}

GlrDriver::Index GlrDriver::VertexFor(StateId state, std::vector<Index>& level) {
  Occupant& occupant = occupants_[state];
  if (occupant.round != round_) {
    occupant = {round_, static_cast<Index>(vertices_.Add({.state = state}))};
    level.push_back(occupant.vertex);
  }
  return occupant.vertex;
}

GlrDriver::Index GlrDriver::EdgesOf(Index vertex) {
  const Index slot = vertices_[vertex].slot;
  if (vertex == floor_ && slot > 0) {
    const uint32_t limit = slot + 1 < base_.depth() ? base_.FirstAt(slot + 1) : entries_at_entry_;
    floor_ =
        static_cast<Index>(vertices_.Add({.state = base_.StateAt(slot - 1), .slot = slot - 1}));
    vertices_[vertex].edges =
        static_cast<Index>(edges_.Add({vertex, floor_, forest_.Resolve(limit - 1)}));
  }
  return vertices_[vertex].edges;
}

}  // namespace coppice::internal

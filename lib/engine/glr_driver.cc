#include "engine/glr_driver.h"

#include <algorithm>
#include <utility>

namespace coppice::internal {

// All that a round without conflicts does is compiled into this one function.
[[gnu::flatten]] Outcome GlrDriver::Take(std::span<const SymbolId> terminals, uint32_t start,
                                         uint32_t end) {
  const bool was_active = active();
  if (!was_active) Enter();
  if (graph_.is_worth_compacting()) prefixes_.Renumber(graph_.Compact(tops_));
  const size_t count = tops_.size();
  if (terminals.size() == 1) {
    RunRound(count, terminals[0], start);
  } else {
    RunJointRound(count, terminals, start);
  }
  if (forest_.size() >= forest_.max_nodes || is_overworked()) return Outcome::kTooLarge;
  if (tops_.size() == count) {
    if (!was_active) Abandon();
    return Outcome::kRejected;
  }
  const Outcome outcome = ShiftAll(count, start, end);
  if (outcome == Outcome::kShifted && tops_.size() == 1 && graph_[tops_[0].below].linear) Leave();
  return outcome;
}

bool GlrDriver::CanTake(SymbolId terminal) {
  const bool was_active = active();
  if (!was_active) Enter();
  const Mark mark = MakeMark();
  RunRound(mark.tops, terminal, 0);
  const bool can_shift = tops_.size() > mark.tops;
  Undo(mark);
  if (!was_active) Abandon();
  return can_shift;
}

[[gnu::noinline]] void GlrDriver::Enter() {
  if (occupants_.size() == 0) occupants_ = IdVector<StateId, Occupant>(table_.automaton.size());
  tops_.Add(graph_.Enter());
  prefixes_.Enter();
}

void GlrDriver::Leave() {
  graph_.Leave(tops_[0]);
  Abandon();
}

GlrDriver::Mark GlrDriver::MakeMark() const {
  return {graph_.mark(), forest_.nodes.size(), forest_.packings.size(), tops_.size()};
}

void GlrDriver::Undo(const Mark& mark) {
  graph_.Undo(mark.graph);
  tops_.SetSize(mark.tops);
  // The next attempt to end a list needs its prefixes, even if this one came to nothing.
  if (prefixes_.nodes_in_use() > mark.nodes) return;
  forest_.nodes.SetSize(mark.nodes);
  forest_.packings.SetSize(mark.packings);
}

void GlrDriver::RunRound(size_t count, SymbolId lookahead, uint32_t start) {
  lookahead_ = lookahead;
  lookaheads_ = {&lookahead_, 1};
  for (Mode mode = first_mode_; !Attempt(count, mode, start);) mode = Mode::kPlain;
}

// One round lets the readings of a token share their vertices, so that they meet in one node later.
// Where a declaration tells them apart, one could follow a reduction that only another allows, and
// each then has a round of its own.
[[gnu::noinline]] void GlrDriver::RunJointRound(size_t count, std::span<const SymbolId> lookaheads,
                                                uint32_t start) {
  lookaheads_ = lookaheads;
  if (Attempt(count, Mode::kJoint, start)) {
    std::stable_partition(tops_.begin() + count, tops_.end(),
                          [&](const Head& shift) { return shift.symbol == lookaheads[0]; });
    return;
  }
  for (SymbolId lookahead : lookaheads) RunRound(count, lookahead, start);
}

bool GlrDriver::Attempt(size_t count, Mode mode, uint32_t start) {
  const Mark mark = MakeMark();
  mode_ = mode;
  next_start_ = start;
  end_ = forest_.end();
  first_new_vertex_ = static_cast<Index>(graph_.size());
  ReduceAll(count);
  // What has passed the forest's limit stays, for Take to find.
  const bool is_dead = tops_.size() == mark.tops && forest_.size() < forest_.max_nodes;
  if (mode_ == Mode::kCollided || is_dead) Undo(mark);
  graph_.Settle(mark.graph);
  return mode_ != Mode::kCollided;
}

void GlrDriver::ReduceAll(size_t count) {
  ++round_;
  memos_.SetSize(0);
  if (tops_[0].symbol == kNone<SymbolId>) {
    graph_[tops_[0].below].start = next_start_;
    AskTable(tops_[0].below);
  } else {
    for (size_t top = 0; top < count; ++top) Advance(tops_[top]);
  }
  if (!walks_.empty() || !heads_.empty()) FinishWalks();
}

[[gnu::noinline, gnu::flatten]] void GlrDriver::FinishWalks() {
  for (Index next = 0; mode_ != Mode::kCollided && forest_.size() < forest_.max_nodes;) {
    if (!heads_.empty()) {
      Advance(heads_.Pop());
    } else if (next < walks_.size()) {
      Arrive(next++);
    } else {
      break;
    }
  }
  heads_.SetSize(0);
  walks_.SetSize(0);
}

void GlrDriver::Advance(Head head) {
  do {
    const Cell* move = packed_.Find(graph_[head.below].row, head.symbol);
    const bool folds = move != nullptr && mode_ == Mode::kFolding;
    uint32_t row = folds ? move->row : packed_.rows[graph_.StateOf(head)];
    Child label = {head.node, folds ? move->chain() : kNoChain};
    bool reduces = folds && move->kind == Cell::kMoveAndReduce;
    const Cell* action = move;
    if (!reduces) action = lookaheads_.size() > 1 ? nullptr : packed_.Action(row, lookahead_);
    if (!reduces && action != nullptr) {
      if (action->kind == Cell::kLift) {
        row = action->row;
        label.chain = action->chain();
        action = packed_.Action(row, lookahead_);
      }
      reduces = action != nullptr && action->kind == Cell::kReduce && action->length > 0;
    }
    // Whatever runs into a chain has the same sole actions from there on, and so reaches its top.
    if (label.chain != kNoChain &&
        Recall(head.below, Raw(forest_.SymbolOf(label.chain)), kNone<SharedId>) != nullptr) {
      mode_ = Mode::kCollided;
      return;
    }
    if (!reduces) return Attach(row, action, head.below, label);
    head =
        Cross({{RuleId{action->rule}, !action->leaves_node}, SymbolId{action->lhs}, action->length},
              {head.below, label}, /*may_join=*/false);
  } while (head.node != kNone<NodeRef>);
}

void GlrDriver::Attach(uint32_t row, const Cell* action, Index below, Child label) {
  Occupant& occupant = occupants_[packed_.StateOf(row)];
  if (occupant.round == round_) {
    graph_.AddEdge(occupant.vertex, below, label);
    for (Index waiting = occupant.walks; waiting != kNil; waiting = walks_[waiting].next) {
      Fork(Walk(walks_[waiting].walk), {below, label});
    }
    return;
  }
  const Index vertex = graph_.Add(row, next_start_, below, label);
  occupant = {round_, vertex};
  if (action == nullptr || action->kind == Cell::kReduce) return AskTable(vertex);
  tops_.Add({vertex, lookahead_, kNone<NodeRef>});
}

[[gnu::noinline]] void GlrDriver::AskTable(Index vertex) {
  const StateId state = graph_.StateOf(vertex);
  for (SymbolId lookahead : lookaheads_) {
    if (table_.automaton.Shift(state, lookahead) != kNone<StateId>) {
      tops_.Add({vertex, lookahead, kNone<NodeRef>});
    }
  }
  for (ReductionId id : table_.automaton.ReductionsOf(state)) {
    if (!Allows(state, id)) continue;
    const Rule& rule = grammar_.rules[table_.automaton[id]];
    const Walk walk = {{table_.automaton[id], grammar_.symbols[rule.lhs].is_helper},
                       rule.lhs,
                       static_cast<uint32_t>(rule.rhs.size())};
    if (walk.left > 0) {
      walks_.Emplace(walk, vertex);
    } else if (const Head head = Complete(walk, vertex); head.node != kNone<NodeRef>) {
      heads_.Add(head);
    }
  }
}

// A lookahead that lacks the reduction cannot follow it anyway, unless a conflict took it away.
bool GlrDriver::Allows(StateId state, ReductionId reduction) {
  const auto has = [&](SymbolId lookahead) { return table_.lookaheads[reduction].Has(lookahead); };
  if (std::ranges::none_of(lookaheads_, has)) return false;
  for (SymbolId lookahead : lookaheads_) {
    if (!has(lookahead) && std::ranges::binary_search(table_.conflicts, std::pair(state, lookahead),
                                                      {}, [](const Conflict& conflict) {
                                                        return std::pair(conflict.state,
                                                                         conflict.terminal);
                                                      })) {
      mode_ = Mode::kCollided;
    }
  }
  return true;
}

void GlrDriver::Arrive(Index waiting) {
  const auto [walk, vertex, next] = walks_[waiting];
  if (IsOpen(vertex)) {
    walks_[waiting].next = std::exchange(occupants_[graph_.StateOf(vertex)].walks, waiting);
  }
  graph_.ForEachEdge(graph_.OldestEdge(vertex),
                     [&, &walk = walk](const Edge& edge) { Fork(walk, edge); });
}

void GlrDriver::Fork(const Walk& walk, const Edge& edge) {
  const Head head = Cross(walk, edge, /*may_join=*/true);
  if (head.node != kNone<NodeRef>) heads_.Add(head);
}

// Only forks multiply walks, so only there need they be joined.
GlrDriver::Head GlrDriver::Cross(Walk walk, Edge edge, bool may_join) {
  for (;; may_join = false) {
    ++work_;
    const bool joins = may_join && !walk.rest.empty();
    walk.rest.Prepend(edge.label);
    if (--walk.left == 0) return Complete(walk, edge.below);
    if (joins) {
      const size_t key =
          grammar_.symbols.size() + Raw(grammar_.ItemAt(walk.rest.rule(), walk.left));
      const NodeRef node = Pack(edge.below, static_cast<uint32_t>(key), walk.rest.AsHidden());
      if (node == kNone<NodeRef>) return kNoHead;
      walk.rest.ReplaceChildren(node);
    } else if (walk.rest.full()) {
      walk.rest.ReplaceChildren(AddNode(edge.below, walk.rest.AsHidden()));
    }
    if (graph_[edge.below].edge.next != kNil || IsOpen(edge.below)) {
      walks_.Emplace(walk, edge.below);
      return kNoHead;
    }
    edge = graph_.OldestEdge(edge.below);
  }
}

GlrDriver::Head GlrDriver::Complete(const Walk& walk, Index below) {
  const Head head = {below, walk.lhs, Pack(below, Raw(walk.lhs), walk.rest)};
  const bool is_new_helper = walk.rest.hidden() && head.node != kNone<NodeRef>;
  return is_new_helper && !IsOpen(below) && NeedsPrefixes() ? SkipList(head) : head;
}

// A list that ends once is cheapest to reduce as it stands. So prefixes are made only once helpers
// have been reduced more often than the length of the input explains.
bool GlrDriver::NeedsPrefixes() {
  constexpr size_t kAllowance = 1000;
  constexpr size_t kAllowancePerToken = 2;
  return ++helper_reductions_ > kAllowance + kAllowancePerToken * forest_.entries.size() ||
         !prefixes_.empty();
}

[[gnu::noinline]] GlrDriver::Head GlrDriver::SkipList(Head helper) {
  const auto resume = [&](Index start, uint32_t key, NodeRef prefix) {
    ++work_;
    const bool is_helper = key < grammar_.symbols.size();
    const auto item = ToId<ItemId>(is_helper ? 0 : key - grammar_.symbols.size());
    Packing packing(grammar_.rule_of[item], /*hidden=*/true);
    packing.Prepend({helper.node});
    packing.Prepend({prefix});
    if (!is_helper) {
      const auto left = static_cast<uint32_t>(grammar_.DotOf(item));
      walks_.Emplace(Walk{packing, grammar_.LhsOf(item), left}, start);
    } else if (const NodeRef node = Pack(start, key, packing); node != kNone<NodeRef>) {
      heads_.Add({start, SymbolId{key}, node});
    }
  };
  return prefixes_.ForEachStart(helper.below, helper.symbol, work_, resume) ? kNoHead : helper;
}

const GlrDriver::Memo* GlrDriver::Recall(Index vertex, uint32_t key, SharedId node) {
  Memo& first = graph_[vertex].memo;
  if (std::exchange(graph_[vertex].round, round_) != round_) {
    first = {key, node, kNil};
    return nullptr;
  }
  const Memo* memo = &first;
  while (memo->key != key && memo->next != kNil) memo = &memos_[memo->next];
  if (memo->key == key) return memo;
  first.next = static_cast<Index>(memos_.Add({key, node, first.next}));
  return nullptr;
}

NodeRef GlrDriver::AddNode(Index vertex, const Packing& packing) {
  return RefTo(forest_.AddNode(packing, graph_[vertex].start, end_));
}

NodeRef GlrDriver::Pack(Index vertex, uint32_t key, const Packing& packing) {
  const Memo* memo = Recall(vertex, key, ToId<SharedId>(forest_.nodes.size()));
  if (memo == nullptr) return AddNode(vertex, packing);
  if (memo->node == kNone<SharedId>) {
    mode_ = Mode::kCollided;
    return kNone<NodeRef>;
  }
  forest_.AddPacking(memo->node, packing);
  return kNone<NodeRef>;
}

Outcome GlrDriver::ShiftAll(size_t count, uint32_t start, uint32_t end) {
  Head top = kNoHead;
  size_t shifted = 0;
  for (const Head& shift : std::span(tops_).subspan(count)) {
    if (shift.symbol == kEnd && table_.Accepts(graph_.StateOf(shift))) {
      forest_.root = forest_.Unchained(graph_[shift.below].edge.label);
      return Outcome::kAccepted;
    }
    if (std::exchange(top.symbol, shift.symbol) != shift.symbol) {
      top.node = ToId<NodeRef>(forest_.entries.Add({Raw(shift.symbol), start, end}));
    }
    top.below = shift.below;
    tops_[shifted++] = top;
  }
  tops_.SetSize(shifted);
  return Outcome::kShifted;
}

}  // namespace coppice::internal

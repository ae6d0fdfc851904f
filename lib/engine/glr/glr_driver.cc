#include "engine/glr/glr_driver.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace coppice::internal {

// All that a level without conflicts does is compiled into this one function.
[[gnu::flatten]] Outcome GlrDriver::Take(std::span<const SymbolId> terminals, uint32_t start,
                                         uint32_t end) {
  const bool was_active = active();
  if (!was_active) Enter();
  if (gss_.is_worth_compacting()) prefixes_.Renumber(gss_.Compact(tops_));
  const size_t count = tops_.size();
  if (terminals.size() == 1) {
    RunLevel(count, terminals[0], start);
  } else {
    RunJointLevel(count, terminals, start);
  }
  if (forest_.size() >= forest_.max_nodes || is_overworked()) return Outcome::kTooLarge;
  if (tops_.size() == count) {
    if (!was_active) Abandon();
    return Outcome::kRejected;
  }
  const Outcome outcome = ShiftAll(count, start, end);
  if (outcome == Outcome::kShifted && tops_.size() == 1 && gss_[tops_[0].below].linear) {
    assert(gss_.HasOnePath(tops_[0].below));
    Leave();
  }
  return outcome;
}

bool GlrDriver::CanTake(SymbolId terminal) {
  const bool was_active = active();
  if (!was_active) Enter();
  const Mark mark = MakeMark();
  RunLevel(mark.tops, terminal, 0);
  const bool can_shift = tops_.size() > mark.tops;
  Undo(mark);
  if (!was_active) Abandon();
  return can_shift;
}

[[gnu::noinline]] void GlrDriver::Enter() {
  if (frontier_.size() == 0) frontier_ = IdVector<StateId, FrontierNode>(table_.automaton.size());
  tops_.Add(gss_.Enter());
  prefixes_.Enter();
}

void GlrDriver::Leave() {
  gss_.Leave(tops_[0]);
  Abandon();
}

GlrDriver::Mark GlrDriver::MakeMark() const {
  return {gss_.mark(), forest_.nodes.size(), forest_.packed_nodes.size(), tops_.size()};
}

void GlrDriver::Undo(const Mark& mark) {
  gss_.Undo(mark.gss);
  tops_.SetSize(mark.tops);
  // The next attempt to end a list needs its prefixes, even if this one came to nothing.
  if (prefixes_.nodes_in_use() > mark.nodes) return;
  forest_.nodes.SetSize(mark.nodes);
  forest_.packed_nodes.SetSize(mark.packed_nodes);
}

void GlrDriver::RunLevel(size_t count, SymbolId lookahead, uint32_t start) {
  lookahead_ = lookahead;
  lookaheads_ = {&lookahead_, 1};
  for (Mode mode = first_mode_; !Attempt(count, mode, start);) mode = Mode::kPlain;
}

// One level lets the readings of a token share their GSS nodes, so that they meet in one node
// later. Where a declaration tells them apart, one could follow a reduction that only another
// allows, and each then has a level of its own.
[[gnu::noinline]] void GlrDriver::RunJointLevel(size_t count, std::span<const SymbolId> lookaheads,
                                                uint32_t start) {
  lookaheads_ = lookaheads;
  if (Attempt(count, Mode::kJoint, start)) {
    std::stable_partition(tops_.begin() + count, tops_.end(),
                          [&](const Head& shift) { return shift.symbol == lookaheads[0]; });
    return;
  }
  for (SymbolId lookahead : lookaheads) RunLevel(count, lookahead, start);
}

bool GlrDriver::Attempt(size_t count, Mode mode, uint32_t start) {
  const Mark mark = MakeMark();
  mode_ = mode;
  next_start_ = start;
  end_ = forest_.end();
  first_open_ = static_cast<Index>(gss_.size());
  ReduceAll(count);
  // What has passed the forest's limit stays, for Take to find.
  const bool is_dead = tops_.size() == mark.tops && forest_.size() < forest_.max_nodes;
  if (mode_ == Mode::kMustRedo || is_dead) Undo(mark);
  gss_.CloseLevel(mark.gss);
  return mode_ != Mode::kMustRedo;
}

void GlrDriver::ReduceAll(size_t count) {
  assert(waiting_.empty() && heads_.empty());
  ++level_;
  memos_.SetSize(0);
  if (tops_[0].symbol == kNone<SymbolId>) {
    gss_[tops_[0].below].start = next_start_;
    ConsultFullTable(tops_[0].below);
  } else {
    for (size_t top = 0; top < count; ++top) Advance(tops_[top]);
  }
  if (!waiting_.empty() || !heads_.empty()) FinishReductions();
}

[[gnu::noinline, gnu::flatten]] void GlrDriver::FinishReductions() {
  for (Index next = 0; mode_ != Mode::kMustRedo && forest_.size() < forest_.max_nodes;) {
    if (!heads_.empty()) {
      Advance(heads_.Pop());
    } else if (next < waiting_.size()) {
      Arrive(next++);
    } else {
      break;
    }
  }
  heads_.SetSize(0);
  waiting_.SetSize(0);
}

void GlrDriver::Advance(Head head) {
  do {
    const Cell* move = packed_.Find(gss_[head.below].row, head.symbol);
    const bool folds = move != nullptr && mode_ == Mode::kFolding;
    uint32_t row = folds ? move->row : packed_.rows[gss_.StateOf(head)];
    Child label = {head.node, folds ? move->chain() : kNoChain};
    bool reduces = folds && move->kind == Cell::kShiftReduce;
    const Cell* action = move;
    if (!reduces) action = lookaheads_.size() > 1 ? nullptr : packed_.Action(row, lookahead_);
    if (!reduces && action != nullptr) {
      if (action->kind == Cell::kUnitReduce) {
        row = action->row;
        label.chain = action->chain();
        action = packed_.Action(row, lookahead_);
      }
      reduces = action != nullptr && action->kind == Cell::kReduce && action->length > 0;
    }
    // Whatever runs into a chain has the same sole actions from there on, and so reaches its top.
    if (label.chain != kNoChain &&
        FindOrAddMemo(head.below, Raw(forest_.SymbolOf(label.chain)), kNone<SharedId>) != nullptr) {
      mode_ = Mode::kMustRedo;
      return;
    }
    if (!reduces) return Attach(row, action, head.below, label);
    head =
        Cross({{RuleId{action->rule}, !action->leaves_node}, SymbolId{action->lhs}, action->length},
              {head.below, label}, /*may_join=*/false);
  } while (head.node != kNone<NodeRef>);
}

void GlrDriver::Attach(uint32_t row, const Cell* action, Index below, Child label) {
  FrontierNode& frontier_node = frontier_[packed_.StateOf(row)];
  if (frontier_node.level == level_) {
    assert(IsOpen(frontier_node.gss_node));
    gss_.AddEdge(frontier_node.gss_node, below, label);
    for (Index waiting = frontier_node.reductions; waiting != kNil;
         waiting = waiting_[waiting].next) {
      Fork(PendingReduction(waiting_[waiting].reduction), {below, label});
    }
    return;
  }
  const Index gss_node = gss_.Add(row, next_start_, below, label);
  frontier_node = {level_, gss_node};
  if (action == nullptr || action->kind == Cell::kReduce) return ConsultFullTable(gss_node);
  tops_.Add({gss_node, lookahead_, kNone<NodeRef>});
}

[[gnu::noinline]] void GlrDriver::ConsultFullTable(Index gss_node) {
  const StateId state = gss_.StateOf(gss_node);
  for (SymbolId lookahead : lookaheads_) {
    if (table_.automaton.Shift(state, lookahead) != kNone<StateId>) {
      tops_.Add({gss_node, lookahead, kNone<NodeRef>});
    }
  }
  for (ReductionId id : table_.automaton.ReductionsOf(state)) {
    if (!Allows(state, id)) continue;
    const Rule& rule = grammar_.rules[table_.automaton[id]];
    const PendingReduction reduction = {
        {table_.automaton[id], grammar_.symbols[rule.lhs].is_helper},
        rule.lhs,
        static_cast<uint32_t>(rule.rhs.size())};
    if (reduction.left > 0) {
      waiting_.Emplace(reduction, gss_node);
    } else if (const Head head = Complete(reduction, gss_node); head.node != kNone<NodeRef>) {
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
      mode_ = Mode::kMustRedo;
    }
  }
  return true;
}

void GlrDriver::Arrive(Index waiting) {
  const auto [reduction, gss_node, next] = waiting_[waiting];
  if (IsOpen(gss_node)) {
    waiting_[waiting].next = std::exchange(frontier_[gss_.StateOf(gss_node)].reductions, waiting);
  }
  gss_.ForEachEdge(gss_.OldestEdge(gss_node),
                   [&, &reduction = reduction](const Edge& edge) { Fork(reduction, edge); });
}

void GlrDriver::Fork(const PendingReduction& reduction, const Edge& edge) {
  const Head head = Cross(reduction, edge, /*may_join=*/true);
  if (head.node != kNone<NodeRef>) heads_.Add(head);
}

// Only forks multiply reductions, so only there need they be joined.
GlrDriver::Head GlrDriver::Cross(PendingReduction reduction, Edge edge, bool may_join) {
  for (;; may_join = false) {
    assert(reduction.left > 0);
    ++work_;
    const bool joins = may_join && !reduction.rest.empty();
    reduction.rest.Prepend(edge.label);
    if (--reduction.left == 0) return Complete(reduction, edge.below);
    if (joins) {
      const size_t key =
          grammar_.symbols.size() + Raw(grammar_.ItemAt(reduction.rest.rule(), reduction.left));
      const NodeRef node =
          Pack(edge.below, static_cast<uint32_t>(key), reduction.rest.AsIntermediate());
      if (node == kNone<NodeRef>) return kNoHead;
      reduction.rest.ReplaceChildren(node);
    } else if (reduction.rest.full()) {
      reduction.rest.ReplaceChildren(AddNode(edge.below, reduction.rest.AsIntermediate()));
    }
    if (gss_[edge.below].edge.next != kNil || IsOpen(edge.below)) {
      waiting_.Emplace(reduction, edge.below);
      return kNoHead;
    }
    edge = gss_.OldestEdge(edge.below);
  }
}

GlrDriver::Head GlrDriver::Complete(const PendingReduction& reduction, Index below) {
  const Head head = {below, reduction.lhs, Pack(below, Raw(reduction.lhs), reduction.rest)};
  const bool is_new_helper = reduction.rest.intermediate() && head.node != kNone<NodeRef>;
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
    PackedNode packed(grammar_.rule_of[item], /*intermediate=*/true);
    packed.Prepend({helper.node});
    packed.Prepend({prefix});
    if (!is_helper) {
      const auto left = static_cast<uint32_t>(grammar_.DotOf(item));
      waiting_.Emplace(PendingReduction{packed, grammar_.LhsOf(item), left}, start);
    } else if (const NodeRef node = Pack(start, key, packed); node != kNone<NodeRef>) {
      heads_.Add({start, SymbolId{key}, node});
    }
  };
  return prefixes_.ForEachStart(helper.below, helper.symbol, work_, resume) ? kNoHead : helper;
}

const GlrDriver::Memo* GlrDriver::FindOrAddMemo(Index gss_node, uint32_t key, SharedId node) {
  Memo& first = gss_[gss_node].memo;
  if (std::exchange(gss_[gss_node].level, level_) != level_) {
    first = {key, node, kNil};
    return nullptr;
  }
  const Memo* memo = &first;
  while (memo->key != key && memo->next != kNil) memo = &memos_[memo->next];
  if (memo->key == key) return memo;
  first.next = static_cast<Index>(memos_.Add({key, node, first.next}));
  return nullptr;
}

NodeRef GlrDriver::AddNode(Index gss_node, const PackedNode& packed) {
  return RefTo(forest_.AddNode(packed, gss_[gss_node].start, end_));
}

NodeRef GlrDriver::Pack(Index gss_node, uint32_t key, const PackedNode& packed) {
  const Memo* memo = FindOrAddMemo(gss_node, key, ToId<SharedId>(forest_.nodes.size()));
  if (memo == nullptr) return AddNode(gss_node, packed);
  if (memo->node == kNone<SharedId>) {
    mode_ = Mode::kMustRedo;
    return kNone<NodeRef>;
  }
  assert(forest_[memo->node].end == end_);
  forest_.AddPackedNode(memo->node, packed);
  return kNone<NodeRef>;
}

Outcome GlrDriver::ShiftAll(size_t count, uint32_t start, uint32_t end) {
  Head top = kNoHead;
  size_t shifted = 0;
  for (const Head& shift : std::span(tops_).subspan(count)) {
    if (shift.symbol == kEnd && table_.Accepts(gss_.StateOf(shift))) {
      forest_.root = forest_.Unchained(gss_[shift.below].edge.label);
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

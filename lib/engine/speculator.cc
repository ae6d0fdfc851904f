#include "engine/speculator.h"

#include <algorithm>

namespace coppice::internal {
namespace {

constexpr size_t kMostStacks = 64;

// Shorter runs of reductions are quicker to repeat than to remember.
constexpr size_t kWorthRemembering = 32;

void AddStack(Stacks& stacks, StackId stack) {
  if (stacks.size() < kMostStacks && std::ranges::count(stacks, stack) == 0) {
    stacks.push_back(stack);
  }
}

}  // namespace

Speculator::Speculator(const Driver& driver, size_t steps)
    : table_(driver.table()),
      lr_(driver.lr()),
      glr_(driver.glr()),
      graph_(glr_.graph()),
      budget_(steps),
      first_vertex_(lr_.depth()),
      first_frame_(first_vertex_ + (glr_.active() ? graph_.size() : 0)) {}

StackId Speculator::OfVertex(StackGraph::Index vertex) const {
  const StackGraph::Index slot = graph_[vertex].slot;
  return ToId<StackId>(slot != StackGraph::kNil ? slot : first_vertex_ + vertex);
}

Stacks Speculator::Present() {
  if (!glr_.active()) return {ToId<StackId>(lr_.depth() - 1)};
  Stacks stacks;
  for (const StackGraph::Head& top : glr_.tops()) {
    stacks.push_back(Push(OfVertex(top.below), graph_.StateOf(top)));
  }
  return stacks;
}

StateId Speculator::TopOf(StackId stack) const {
  if (Raw(stack) >= first_frame_) return frames_[Raw(stack) - first_frame_].second;
  if (Raw(stack) < first_vertex_) return lr_.StateAt(Raw(stack));
  return graph_.StateOf(static_cast<StackGraph::Index>(Raw(stack) - first_vertex_));
}

template <typename Visit>
void Speculator::ForEachBelow(StackId stack, Visit visit) const {
  if (Raw(stack) >= first_frame_) return visit(frames_[Raw(stack) - first_frame_].first);
  if (Raw(stack) < first_vertex_) return visit(StackId{Raw(stack) - 1});
  graph_.ForEachEdge(graph_[static_cast<StackGraph::Index>(Raw(stack) - first_vertex_)].edge,
                     [&](const StackGraph::Edge& edge) { visit(OfVertex(edge.below)); });
}

StackId Speculator::Below(StackId stack) const {
  StackId oldest = kNone<StackId>;
  ForEachBelow(stack, [&](StackId below) {
    if (oldest == kNone<StackId>) oldest = below;
  });
  return oldest;
}

StackId Speculator::Push(StackId stack, StateId state) {
  if (Raw(stack) + 1 < first_vertex_ && lr_.StateAt(Raw(stack) + 1) == state) {
    return StackId{Raw(stack) + 1};
  }
  const auto [found, is_new] =
      frame_ids_.try_emplace({stack, state}, ToId<StackId>(first_frame_ + frames_.size()));
  if (is_new) frames_.emplace_back(stack, state);
  return found->second;
}

void Speculator::Reduce(StackId stack, RuleId id) {
  const Rule& rule = table_.grammar().rules[id];
  uncovered_.assign(1, stack);
  for (size_t i = 0; i < rule.rhs.size(); ++i) {
    deeper_.clear();
    for (StackId upper : uncovered_) {
      ForEachBelow(upper, [&](StackId below) { AddStack(deeper_, below); });
    }
    std::swap(uncovered_, deeper_);
    Spend(uncovered_.size() - 1);
  }
  for (StackId below : uncovered_) {
    Reach(Push(below, table_.automaton.Goto(TopOf(below), rule.lhs)));
  }
}

// Each stack is reached once, or cyclic rules would go round until the steps ran out.
void Speculator::Reach(StackId stack) {
  const auto early = std::span(reached_).first(std::min(reached_.size(), kWorthRemembering));
  if (std::ranges::count(early, stack) > 0) return;
  if (reached_.size() < kWorthRemembering || reached_late_.insert(stack).second) {
    reached_.push_back(stack);
  }
}

void Speculator::Advance(StackId stack, SymbolId terminal, Stacks& shifted) {
  // Only empty rules can outlast this: each other reduction but a unit one shortens the stack.
  size_t empty_reductions_left = 4 * kMostStacks;
  bool can_shift = false;
  reached_.assign(1, stack);
  if (!reached_late_.empty()) reached_late_.clear();
  for (size_t i = 0; i < reached_.size() && Spend(1); ++i) {
    const StackId current = reached_[i];
    if (!dead_ends_.empty() && dead_ends_.contains({current, terminal})) continue;
    const StateId state = TopOf(current);
    if (const StateId next = table_.automaton.Shift(state, terminal); next != kNone<StateId>) {
      AddStack(shifted,
               terminal == kEnd && table_.Accepts(next) ? kAcceptedStack : Push(current, next));
      can_shift = true;
    }
    for (ReductionId id : table_.automaton.ReductionsOf(state)) {
      if (!table_.lookaheads[id].Has(terminal)) continue;
      const bool piles_up =
          table_.grammar().rules[table_.automaton[id]].rhs.empty() && Raw(current) >= first_frame_;
      if (piles_up && empty_reductions_left == 0) continue;
      empty_reductions_left -= piles_up ? 1 : 0;
      Reduce(current, table_.automaton[id]);
    }
  }
  if (can_shift || reached_.size() < kWorthRemembering) return;
  for (StackId dead : reached_) dead_ends_.insert({dead, terminal});
}

Stacks Speculator::After(const Stacks& stacks, SymbolId terminal) {
  Stacks shifted;
  for (StackId stack : stacks) {
    if (stack != kAcceptedStack && terminal != kNoMatch) Advance(stack, terminal, shifted);
  }
  return shifted;
}

Stacks Speculator::After(const Stacks& stacks, const Lookahead& next) {
  Stacks shifted = After(stacks, next.token.symbol);
  const bool is_soft =
      !next.rivals.empty() && table_.grammar().symbols[next.token.symbol].Has(Trait::kSoft);
  if (!shifted.empty() && !is_soft) return shifted;
  for (SymbolId rival : next.rivals) {
    const Stacks more = After(stacks, rival);
    for (StackId stack : more) AddStack(shifted, stack);
    if (!more.empty()) break;
  }
  return shifted;
}

}  // namespace coppice::internal

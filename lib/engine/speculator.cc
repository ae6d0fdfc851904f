#include "engine/speculator.h"

#include <algorithm>
#include <utility>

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

// The Parser that TakeLookahead needs.
struct SpeculativeParser {
  static constexpr bool kCanFork = true;

  bool CanTake(Slice<ScannedToken> tokens) const { return speculator.CanTake(*stacks, tokens); }
  bool Take(const ScannedToken& token) {
    Stacks after = speculator.After(*stacks, token.symbol);
    if (after.empty()) return false;
    stacks = &(shifted = std::move(after));
    return true;
  }
  void TakeBoth(const ScannedToken& token, SymbolId other) {
    const Stacks others = speculator.After(*stacks, other);
    Take(token);
    for (StackId stack : others) AddStack(shifted, stack);
  }

  Speculator& speculator;
  const Stacks* stacks;
  Stacks shifted{};
};

}  // namespace

Stacks Speculator::Present() {
  if (!glr_->active()) return {ToId<StackId>(lr_->depth() - 1)};
  Stacks stacks;
  for (const Gss::Head& top : glr_->tops()) {
    stacks.push_back(Intern(OfGssNode(top.below), glr_->gss().StateOf(top)));
  }
  return stacks;
}

StackId Speculator::Intern(StackId stack, StateId state) {
  if (const StackId above{Raw(stack) + 1}; IsSlot(above) && TopOf(above) == state) return above;
  const auto [found, is_new] = frame_ids_.try_emplace({stack, state});
  if (is_new) found->second = Push(stack, state);
  return found->second;
}

void Speculator::ReduceOnEveryPath(StackId stack, const Rule& rule) {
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
    Reach(Intern(below, table_.automaton.Goto(TopOf(below), rule.lhs)));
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
    const auto [shift, reductions] = ActionsOn(current, terminal);
    if (shift != kNone<StateId>) {
      const bool accepts = terminal == kEnd && table_.Accepts(shift);
      AddStack(shifted, accepts ? kAcceptedStack : Intern(current, shift));
      can_shift = true;
    }
    for (RuleId id : reductions) {
      const Rule& rule = table_.grammar().rules[id];
      const bool piles_up = rule.rhs.empty() && IsFrame(current);
      if (piles_up && empty_reductions_left == 0) continue;
      empty_reductions_left -= piles_up ? 1 : 0;
      ReduceOnEveryPath(current, rule);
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
  SpeculativeParser parser = {*this, &stacks};
  TakeLookahead(parser, next);
  return std::move(parser.shifted);
}

bool Speculator::Reaches(SymbolId terminal, absl::FunctionRef<bool(StateId)> is_wanted) {
  Stacks shifted;
  for (StackId stack : Present()) {
    Advance(stack, terminal, shifted);
    for (StackId reached : reached_) {
      if (!HasAction(reached, terminal) && is_wanted(TopOf(reached))) return true;
    }
  }
  return false;
}

bool Speculator::CanTake(Stacks stacks, Slice<ScannedToken> tokens) {
  for (const ScannedToken& token : tokens) stacks = After(stacks, token.symbol);
  return !stacks.empty();
}

}  // namespace coppice::internal

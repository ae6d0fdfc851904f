#include "engine/repair/repair_search.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <deque>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "support/budget.h"

namespace coppice::internal {
namespace {

constexpr size_t kShiftsToSucceed = 3;

// A repair that gets this far past the error cannot be bettered.
constexpr size_t kHorizon = 30'000;
constexpr size_t kAllTheWay = SIZE_MAX;

// In the units of edit_costs.cc.
constexpr int kCheapestEdit = 2;

// How many terminals are looked up in the time of one step.
constexpr size_t kLookedUpPerStep = 8;

// The further before the error, the less likely the place.
int CostOfDistance(size_t tokens) {
  return tokens == 0 ? 0 : 1 + 2 * static_cast<int>(std::bit_width(tokens));
}

class RepairSearch {
 public:
  RepairSearch(Speculator& speculator, TokenWindow& tokens, EditCosts& costs, size_t error)
      : speculator_(speculator), tokens_(tokens), costs_(costs), error_(error) {}

  std::optional<Edits> Run(ScannedToken before, size_t first, const std::atomic<bool>* cancel) {
    Stacks stacks = speculator_.Present();
    for (size_t at = first; at <= error_; before = tokens_[at++].token) {
      for (StackId stack : stacks) AddPlace({stack, at, before, CostOfDistance(error_ - at), {}});
      if (at < error_) stacks = speculator_.After(stacks, tokens_[at]);
    }
    while (!queue_.empty() && best_reach_ != kAllTheWay && speculator_.steps_left() > 0 &&
           !IsCancelled(cancel)) {
      const Step step = queue_.top();
      queue_.pop();
      const Place& place = places_[step.place];
      // An edit further on would only hide a second error in the repair of the first.
      if (best_ && (!place.adjoins || place.edits.size() + step.size() > most_edits_)) continue;
      if (step.is_edit()) {
        Try(place, step);
      } else if (place.at < error_ || searched_.insert({place.stack, place.at}).second) {
        AddEdits(step.place);
      }
    }
    return best_;
  }

 private:
  // Somewhere to make one more edit.
  struct Place {
    StackId stack;
    size_t at;
    ScannedToken before;
    int cost;
    Edits edits;
    bool adjoins = true;  // No token has been shifted since the last edit.
  };

  // An edit to try or, if it changes nothing, a place whose edits are yet to be listed.
  struct Step {
    int cost;
    size_t serial;  // Breaks ties.
    size_t place;
    size_t deleted = 0;
    SymbolId insert = kNone<SymbolId>;
    Mistake mistake = Mistake::kOther;

    bool is_edit() const { return deleted > 0 || insert != kNone<SymbolId>; }
    size_t size() const { return deleted > 0 && insert != kNone<SymbolId> ? 2 : 1; }
    bool operator>(const Step& other) const {
      return std::tie(cost, serial) > std::tie(other.cost, other.serial);
    }
  };

  void AddPlace(Place place) {
    queue_.push({place.cost + kCheapestEdit, serial_++, places_.size()});
    places_.push_back(std::move(place));
  }

  void AddEdits(size_t index) {
    const Place& place = places_[index];
    const EditCosts::Gap gap = costs_.GapAt(place.before, place.at);
    const auto add = [&](size_t deleted, SymbolId insert, const EditCost& edit) {
      queue_.push({place.cost + edit.cost, serial_++, index, deleted, insert, edit.mistake});
    };
    speculator_.Spend(1 + costs_.insertable().size() / kLookedUpPerStep);
    for (SymbolId terminal : costs_.insertable()) {
      if (!speculator_.HasAction(place.stack, terminal)) continue;
      speculator_.Spend(1);
      add(0, terminal, costs_.OfInsertion(gap, terminal));
      for (size_t count = 1; count <= EditCosts::kMostJoined; ++count) {
        if (const auto edit = costs_.OfReplacement(gap, count, terminal))
          add(count, terminal, *edit);
      }
    }
    if (gap.after.symbol != kEnd) add(1, kNone<SymbolId>, costs_.OfDeletion(gap));
  }

  void Try(const Place& from, const Step& step) {
    Place next = {from.stack, from.at, from.before, step.cost, from.edits};
    while (next.at < from.at + step.deleted) {
      next.edits.push_back({next.at++, kNone<SymbolId>, step.mistake});
    }
    Stacks stacks = {from.stack};
    if (step.insert != kNone<SymbolId>) {
      next.edits.push_back({next.at, step.insert, step.mistake});
      const uint32_t offset = step.deleted > 0 ? tokens_[next.at - 1].token.end : from.before.end;
      next.before = {step.insert, offset, offset};
      stacks = speculator_.After(stacks, step.insert);
      if (stacks.empty()) return;
    }
    Follow(std::move(stacks), std::move(next));
  }

  // Parses on after the edits, and notes where more could be made.
  void Follow(Stacks stacks, Place place) {
    const size_t resumed = place.at;
    const bool is_early = place.edits[0].at < error_;
    for (size_t& at = place.at; at < error_ + kHorizon; ++at) {
      if (!is_early && at < resumed + kShiftsToSucceed) {
        if (at > resumed) place.before = tokens_[at - 1].token;
        place.adjoins = at == resumed;
        for (StackId stack : stacks) {
          place.stack = stack;
          if (!searched_.contains({stack, at})) AddPlace(place);
        }
      } else if (stacks.size() == 1 && !followed_.insert({stacks[0], at}).second) {
        return;  // A cheaper repair came this way, and this one can get no further.
      }
      stacks = speculator_.After(stacks, tokens_[at]);
      if (stacks.empty()) break;
      if (std::ranges::count(stacks, kAcceptedStack) > 0) at = error_ + kHorizon;
    }
    const size_t reach = place.at >= error_ + kHorizon ? kAllTheWay : place.at;
    if (reach < std::max(resumed, error_) + kShiftsToSucceed || reach <= best_reach_) return;
    assert(std::ranges::is_sorted(place.edits, {}, &Edit::at) && place.edits[0].at <= error_);
    if (!best_) most_edits_ = place.edits.size() + 1;
    best_ = std::move(place.edits);
    best_reach_ = reach;
  }

  Speculator& speculator_;
  TokenWindow& tokens_;
  EditCosts& costs_;
  size_t error_;
  std::deque<Place> places_;
  std::priority_queue<Step, std::vector<Step>, std::greater<>> queue_;
  size_t serial_ = 0;
  absl::flat_hash_set<std::pair<StackId, size_t>> searched_;
  absl::flat_hash_set<std::pair<StackId, size_t>> followed_;
  std::optional<Edits> best_;
  size_t best_reach_ = 0;
  size_t most_edits_ = 0;  // Once there is a repair.
};

bool GoesOn(Speculator& speculator, Stacks stacks, TokenWindow& tokens, size_t at) {
  for (size_t i = 0; i < kShiftsToSucceed && !stacks.empty(); ++i) {
    stacks = speculator.After(stacks, tokens[at + i]);
    if (std::ranges::count(stacks, kAcceptedStack) > 0) break;
  }
  return !stacks.empty();
}

}  // namespace

std::optional<Edits> SearchForRepair(Speculator& speculator, TokenWindow& tokens, EditCosts& costs,
                                     const ScannedToken& before, size_t first, size_t error,
                                     const std::atomic<bool>* cancel) {
  return RepairSearch(speculator, tokens, costs, error).Run(before, first, cancel);
}

std::optional<Edits> SkipAndClose(Speculator& speculator, TokenWindow& tokens, size_t error,
                                  size_t earliest, std::span<const SymbolId> closers) {
  std::vector<Stacks> closed = {speculator.Present()};
  for (SymbolId closer : closers) closed.push_back(speculator.After(closed.back(), closer));
  for (size_t at = earliest; tokens[at].token.symbol != kEnd; ++at) {
    for (size_t count = 0; count < closed.size(); ++count) {
      if ((at == error && count == 0) || !GoesOn(speculator, closed[count], tokens, at)) continue;
      Edits edits;
      for (size_t skipped = error; skipped < at; ++skipped) edits.push_back({skipped});
      for (SymbolId closer : closers.first(count)) edits.push_back({at, closer});
      return edits;
    }
  }
  return std::nullopt;
}

}  // namespace coppice::internal

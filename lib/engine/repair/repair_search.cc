#include "engine/repair/repair_search.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "support/budget.h"

namespace coppice::internal {
namespace {

constexpr size_t kShiftsToSucceed = 3;

// A repair that gets this far past the error cannot be bettered.
constexpr size_t kHorizon = 30'000;
constexpr size_t kAllTheWay = SIZE_MAX;

class RepairSearch {
 public:
  RepairSearch(Speculator& speculator, TokenWindow& tokens, size_t error,
               std::span<const SymbolId> insertable)
      : speculator_(speculator), tokens_(tokens), error_(error), insertable_(insertable) {}

  std::optional<Edits> Run(size_t first, const std::atomic<bool>* cancel) {
    Stacks stacks = speculator_.Present();
    for (size_t at = first; at <= error_; ++at) {
      for (StackId stack : stacks) next_level_.push_back({stack, at, {}});
      if (at < error_) stacks = speculator_.After(stacks, tokens_[at]);
    }
    std::ranges::reverse(next_level_);  // The nearer to the error, the likelier.
    for (bool is_last = false; !is_last && !next_level_.empty();) {
      is_last = best_.has_value();
      for (const Start& start : std::exchange(next_level_, {})) {
        if (best_reach_ == kAllTheWay || speculator_.steps_left() == 0 || IsCancelled(cancel)) {
          return best_;
        }
        // An edit further on would only hide a second error in the repair of the first.
        if (!is_last || start.adjoins) TryEdits(start);
      }
    }
    return best_;
  }

 private:
  // A place to make one more edit.
  struct Start {
    StackId stack;
    size_t at;
    Edits edits;
    bool adjoins = true;  // No token has been shifted since the last edit.
  };

  bool IsEarly(const Edits& edits) const { return !edits.empty() && edits[0].at < error_; }

  void TryEdits(const Start& start) {
    Edits edits = start.edits;
    Edit& edit = edits.emplace_back(Edit{start.at});
    const Stacks before = {start.stack};
    for (SymbolId terminal : insertable_) {
      edit.insert = terminal;
      Stacks after = speculator_.After(before, terminal);
      if (!after.empty()) Follow(std::move(after), start.at, edits);
      if (best_reach_ == kAllTheWay) return;
    }
    if (IsEarly(start.edits) || tokens_[start.at].token.symbol == kEnd) return;
    edit.insert = kNone<SymbolId>;
    speculator_.Spend(1);
    Follow(before, start.at + 1, edits);
  }

  // Parses on after the edits, and notes where more could be made.
  void Follow(Stacks stacks, size_t at, const Edits& edits) {
    const size_t resumed = at;
    // Before the error, only a deletion may be followed up, and only to make it a replacement.
    const bool is_early = IsEarly(edits);
    if (is_early && edits.size() == 1 && edits[0].insert == kNone<SymbolId>) {
      next_level_.push_back({stacks[0], at, edits});
    }
    for (; at < error_ + kHorizon; ++at) {
      if (!is_early && at < resumed + kShiftsToSucceed) {
        for (StackId stack : stacks) {
          if (started_.insert({stack, at}).second) {
            next_level_.push_back({stack, at, edits, at == resumed});
          }
        }
      } else if (stacks.size() == 1 && !followed_.insert({stacks[0], at}).second) {
        return;  // An earlier repair came this way, and this one can get no further.
      }
      stacks = speculator_.After(stacks, tokens_[at]);
      if (stacks.empty()) break;
      if (std::ranges::count(stacks, kAcceptedStack) > 0) at = error_ + kHorizon;
    }
    const size_t reach = at >= error_ + kHorizon ? kAllTheWay : at;
    if (reach < std::max(resumed, error_) + kShiftsToSucceed || reach <= best_reach_) return;
    assert(std::ranges::is_sorted(edits, {}, &Edit::at) && edits[0].at <= error_);
    best_ = edits;
    best_reach_ = reach;
  }

  Speculator& speculator_;
  TokenWindow& tokens_;
  size_t error_;
  std::span<const SymbolId> insertable_;
  std::vector<Start> next_level_;
  absl::flat_hash_set<std::pair<StackId, size_t>> started_;
  absl::flat_hash_set<std::pair<StackId, size_t>> followed_;
  std::optional<Edits> best_;
  size_t best_reach_ = 0;
};

bool GoesOn(Speculator& speculator, Stacks stacks, TokenWindow& tokens, size_t at) {
  for (size_t i = 0; i < kShiftsToSucceed && !stacks.empty(); ++i) {
    stacks = speculator.After(stacks, tokens[at + i]);
    if (std::ranges::count(stacks, kAcceptedStack) > 0) break;
  }
  return !stacks.empty();
}

}  // namespace

std::optional<Edits> SearchForRepair(Speculator& speculator, TokenWindow& tokens, size_t first,
                                     size_t error, std::span<const SymbolId> insertable,
                                     const std::atomic<bool>* cancel) {
  return RepairSearch(speculator, tokens, error, insertable).Run(first, cancel);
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

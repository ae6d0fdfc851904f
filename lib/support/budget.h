// Every search is bounded in steps, not in time, so that its result is the same on every machine.
// The same budget carries a caller's wish to cancel: to the search it looks like running out.

#ifndef COPPICE_SUPPORT_BUDGET_H_
#define COPPICE_SUPPORT_BUDGET_H_

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <new>
#include <string_view>

#include "absl/status/status.h"

namespace coppice::internal {

inline bool IsCancelled(const std::atomic<bool>* cancel) {
  return cancel != nullptr && cancel->load(std::memory_order_relaxed);
}

class Budget {
 public:
  explicit Budget(size_t steps, const std::atomic<bool>* cancel = nullptr)
      : left_(steps), cancel_(cancel) {}

  // Returns whether any is left.
  bool Spend(size_t steps = 1) {
    left_ = IsCancelled(cancel_) ? 0 : left_ - std::min(steps, left_);
    return left_ > 0;
  }

  bool spent() const { return left_ == 0; }
  size_t left() const { return left_; }

 private:
  size_t left_;
  const std::atomic<bool>* cancel_;
};

// For an automaton. One state can be of any size, so a limit on states also buys a number of steps,
// each of which stands for about a word of memory or the time to fill it.
class StateBudget : public Budget {
 public:
  StateBudget(size_t max_states, size_t steps_per_state, const std::atomic<bool>* cancel);

  size_t max_states() const { return max_states_; }

  // Returns whether an automaton with this many states may go on.
  bool Admits(size_t states) {
    has_too_many_ = has_too_many_ || states > max_states_;
    return Spend(has_too_many_ ? SIZE_MAX : 0);
  }

  // Why it is spent. `field` is the limit's name in Limits.
  absl::Status Refusal(std::string_view subject, std::string_view field) const;

 private:
  size_t max_states_;
  bool has_too_many_ = false;
};

absl::Status Cancellation();
absl::Status OutOfMemory();

// Does the work of a public call. Whatever cancelled work gives is unfinished, and is dropped.
// `fail` makes a result of a status.
template <typename Work, typename Fail = std::identity>
auto Guarded(const std::atomic<bool>* cancel, Work work, Fail fail = {}) -> decltype(work()) {
  if (IsCancelled(cancel)) return fail(Cancellation());
  try {
    auto result = work();
    if (IsCancelled(cancel)) return fail(Cancellation());
    return result;
  } catch (const std::bad_alloc& /*error*/) {
    return fail(OutOfMemory());
  }
}

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_BUDGET_H_

// Every search is bounded in steps, not in time, so that its result is the same on every machine.

#ifndef COPPICE_SUPPORT_BUDGET_H_
#define COPPICE_SUPPORT_BUDGET_H_

#include <algorithm>
#include <cstddef>

namespace coppice::internal {

class Budget {
 public:
  explicit Budget(size_t steps) : left_(steps) {}

  // Returns whether any is left.
  bool Spend(size_t steps = 1) {
    left_ -= std::min(steps, left_);
    return left_ > 0;
  }

  bool spent() const { return left_ == 0; }
  size_t left() const { return left_; }

 private:
  size_t left_;
};

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_BUDGET_H_

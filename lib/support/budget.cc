#include "support/budget.h"

#include "support/source.h"

namespace coppice::internal {
namespace {

// So that a low limit on states is still met as one.
constexpr size_t kFewestSteps = 1'000'000;

}  // namespace

StateBudget::StateBudget(size_t max_states, size_t steps_per_state, const std::atomic<bool>* cancel)
    : Budget(kFewestSteps + std::min(max_states, SIZE_MAX / 2 / steps_per_state) * steps_per_state,
             cancel),
      max_states_(max_states) {}

absl::Status StateBudget::Refusal(std::string_view subject, std::string_view field) const {
  return LimitError(subject, max_states_, has_too_many_ ? "states" : "states' worth of work",
                    field);
}

absl::Status Cancellation() { return absl::CancelledError("cancelled by the caller"); }
absl::Status OutOfMemory() { return absl::ResourceExhaustedError("out of memory"); }

}  // namespace coppice::internal

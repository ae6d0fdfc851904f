// Tries tokens on a parse without changing it, by following every action of the table. Equal stacks
// have one id, so searches can tell when they meet.

#ifndef COPPICE_ENGINE_SPECULATOR_H_
#define COPPICE_ENGINE_SPECULATOR_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/functional/function_ref.h"
#include "engine/driver.h"
#include "engine/lr_stepper.h"
#include "support/budget.h"

namespace coppice::internal {

using Stacks = std::vector<StackId>;

// What a stack becomes when it accepts.
inline constexpr StackId kAcceptedStack{UINT32_MAX - 1};

// It lapses when the driver moves. What it finds, the driver can do; but with its steps used up, or
// among very many stacks, it may miss something.
class Speculator : public LrStepper {
 public:
  Speculator(const Driver& driver, size_t steps)
      : LrStepper(driver.table(), driver.lr(), driver.glr()), budget_(steps) {}

  Stacks Present();

  // The stacks after the token is shifted.
  Stacks After(const Stacks& stacks, SymbolId terminal);
  Stacks After(const Stacks& stacks, const Lookahead& next);

  // Whether some stack could take all of these tokens in turn.
  bool CanTake(Stacks stacks, Slice<ScannedToken> tokens);

  // Whether the present stacks, reducing on the terminal, get to a state with no action for it that
  // `is_wanted`.
  bool Reaches(SymbolId terminal, absl::FunctionRef<bool(StateId)> is_wanted);

  // As Push, but gives the same id for the same stack.
  StackId Intern(StackId stack, StateId state);

  size_t steps_left() const { return budget_.left(); }
  bool Spend(size_t steps) { return budget_.Spend(steps); }

 private:
  void Advance(StackId stack, SymbolId terminal, Stacks& shifted);
  void ReduceOnEveryPath(StackId stack, const Rule& rule);
  void Reach(StackId stack);

  Budget budget_;
  absl::flat_hash_map<std::pair<StackId, StateId>, StackId> frame_ids_;

  // Finding that a token cannot end a long list means going down all of it, so that is done once.
  absl::flat_hash_set<std::pair<StackId, SymbolId>> dead_ends_;
  Stacks reached_;
  absl::flat_hash_set<StackId> reached_late_;  // Those past the first few, which are scanned.
  Stacks uncovered_;
  Stacks deeper_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_SPECULATOR_H_

// Tries tokens on a parse without changing it. Imagined stacks are lists that share their tails and
// end in the real stacks, plain or GLR. Equal stacks have one id, so searches can tell when they
// meet.

#ifndef COPPICE_ENGINE_SPECULATOR_H_
#define COPPICE_ENGINE_SPECULATOR_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "engine/driver.h"
#include "support/budget.h"

namespace coppice::internal {

enum class StackId : uint32_t {};
using Stacks = std::vector<StackId>;

// What a stack becomes when it accepts.
inline constexpr StackId kAcceptedStack{UINT32_MAX - 1};

// It lapses when the driver moves. What it finds, the driver can do; but with its steps used up, or
// among very many stacks, it may miss something.
class Speculator {
 public:
  Speculator(const Driver& driver, size_t steps);

  Stacks Present();

  // The stacks after the token is shifted.
  Stacks After(const Stacks& stacks, SymbolId terminal);
  Stacks After(const Stacks& stacks, const Lookahead& next);

  StateId TopOf(StackId stack) const;
  StackId Below(StackId stack) const;  // One of them, if there are several.
  StackId Push(StackId stack, StateId state);

  size_t steps_left() const { return budget_.left(); }
  bool Spend(size_t steps) { return budget_.Spend(steps); }

 private:
  template <typename Visit>
  void ForEachBelow(StackId stack, Visit visit) const;
  StackId OfVertex(StackGraph::Index vertex) const;

  void Advance(StackId stack, SymbolId terminal, Stacks& shifted);
  void Reduce(StackId stack, RuleId id);
  void Reach(StackId stack);

  const TableData& table_;
  const LrDriver& lr_;
  const GlrDriver& glr_;
  const StackGraph& graph_;
  Budget budget_;

  // Ids are the plain driver's slots, then GLR's vertices, and then the imagined frames.
  size_t first_vertex_;
  size_t first_frame_;
  std::vector<std::pair<StackId, StateId>> frames_;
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

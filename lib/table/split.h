// Splits LR(0) states by the lookaheads that reach their kernels. The copies of a state are its
// isocores, and the state is their core. Canonical LR(1) and IELR(1) differ only in which
// lookaheads they track, and in which contexts they let share an isocore.

#ifndef COPPICE_TABLE_SPLIT_H_
#define COPPICE_TABLE_SPLIT_H_

#include <cstddef>
#include <cstdint>
#include <functional>

#include "support/bits.h"
#include "table/automaton.h"
#include "table/lookahead_flow.h"

namespace coppice::internal {

// A row for each item of each kernel, one kernel after another.
enum class KernelRow : uint32_t {};
using KernelSets = BitMatrix<KernelRow, SymbolId>;

// The lookaheads of one kernel.
struct Context {
  const KernelSets* sets;
  size_t first_row;

  BitView<SymbolId> operator[](KernelPlace place) const {
    return (*sets)[ToId<KernelRow>(first_row + Raw(place))];
  }
};

struct SplitPlan {
  KernelSets tracked;  // In step with the values of Automaton::kernels.

  // If empty, only equal contexts share.
  std::function<bool(StateId core, Context, Context)> may_share{};
};

// Returns whether any state was split.
bool SplitStates(const GrammarData& grammar, const LookaheadFlow& flow, const SplitPlan& plan,
                 StateBudget& budget, Automaton& automaton);

// Canonical LR(1) as far as these terminals go; given all of them, Knuth's automaton.
void SplitCanonically(const GrammarData& grammar, BitView<SymbolId> terminals, StateBudget& budget,
                      Automaton& automaton);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_SPLIT_H_

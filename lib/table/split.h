// Splits LR(0) states by their contexts: the lookaheads that reach their kernel items. The copies
// of a state are its isocores, and the state is their core. This is the state-splitting phase of
// Denny and Malloy's IELR(1); see ielr.h, whose example this is.
//
//   [1] ──a──┐                     [1] ──a──► [4]   context {a}
//            ├──► [4]     becomes
//   [2] ──a──┘                     [2] ──a──► [4']  context {}, since b is not tracked
//
// Each transition carries a context to its target's core. It joins the first isocore that may share
// it, or else gets a new one. An isocore whose context has grown is visited again.
//
// Canonical LR(1) is the case in which every lookahead is tracked and only equal contexts share, so
// it needs no construction of its own. Unlike the paper, this puts a grown isocore on a queue, and
// drops at the end the isocores that no transition leads to any more.
//
// Invariants:
//   - An isocore has its core's kernel, so a transition is only ever moved among isocores.
//   - At the end, a transition's target has all of the context that the transition carries.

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

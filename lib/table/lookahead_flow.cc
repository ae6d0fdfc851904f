#include "table/lookahead_flow.h"

#include <algorithm>
#include <cassert>

#include "grammar/first_follow.h"
#include "support/graph.h"
#include "table/lookaheads.h"

namespace coppice::internal {
namespace {

size_t WidestKernelWithGotos(const Automaton& lr0) {
  size_t widest = 0;
  for (StateId state : lr0.states()) {
    if (!lr0.gotos[state].empty()) widest = std::max(widest, lr0.kernels[state].size());
  }
  return widest;
}

}  // namespace

size_t LookaheadFlow::WordsToSplit(const GrammarData& grammar, const Automaton& lr0) {
  const size_t gotos = lr0.gotos.values().size();
  return (lr0.size() + gotos + lr0.kernels.values().size()) * WordsFor(grammar.terminal_count) +
         gotos * WordsFor(WidestKernelWithGotos(lr0));
}

LookaheadFlow::LookaheadFlow(const GrammarData& grammar, const Automaton& lr0)
    : always(ReadSets(grammar, lr0)), inherited(always.size(), WidestKernelWithGotos(lr0)) {
  // The items of a state that have the goto's symbol next are those in the kernel of its target.
  const IdVector<ItemId, bool> nullable_rest = NullableRests(grammar);
  Jagged<GotoId, GotoId> ends;
  for (StateId state : lr0.states()) {
    for (GotoId goto_id : lr0.GotosOf(state)) {
      for (ItemId after : lr0.kernels[lr0[goto_id].target]) {
        if (!nullable_rest[after]) continue;
        const ItemOrigin origin = OriginOf(grammar, lr0, state, Retreated(after));
        if (origin.goto_id != kNone<GotoId>) {
          ends.Add(origin.goto_id);
        } else {
          inherited[goto_id].Add(origin.place);
        }
      }
      ends.EndRow();
    }
  }
  CloseOver(ends, always);
  CloseOver(ends, inherited);
}

ItemOrigin OriginOf(const GrammarData& grammar, const Automaton& lr0, StateId state, ItemId item) {
  if (grammar.DotOf(item) == 0 && grammar.LhsOf(item) != grammar.accept()) {
    assert(lr0.Goto(state, grammar.LhsOf(item)) != kNone<StateId>);
    return {.goto_id = lr0.FindGoto(state, grammar.LhsOf(item))};
  }
  assert(std::ranges::binary_search(lr0.kernels[state], item));
  return {.place = ToId<KernelPlace>(lr0.FindInKernel(state, item))};
}

}  // namespace coppice::internal

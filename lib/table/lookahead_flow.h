// How LR(1) lookaheads pass from a state's kernel to the rules that begin in it. It lets ielr.h and
// split.h carry lookaheads across a state, either way, without building the state's closure.
//
//   kernel item 0   S -> a • T c      after T: c, in every context
//   kernel item 1   U -> a • T        after T: also whatever follows item 1 in this context
//   closure         T -> • V          after V: all that comes after T
//
// So the gotos on T and on V both have `always` = {c} and `inherited` = {item 1}. Denny and Malloy
// call these `always_follows` and `follow_kernel_items`. Both are closed over the part of DeRemer
// and Pennello's `includes` that stays within one state, as from V to T here.
//
// Invariant: in any context, an item's lookaheads come from just one origin in its own state.

#ifndef COPPICE_TABLE_LOOKAHEAD_FLOW_H_
#define COPPICE_TABLE_LOOKAHEAD_FLOW_H_

#include <cstddef>
#include <cstdint>

#include "grammar/grammar_data.h"
#include "support/bits.h"
#include "table/automaton.h"

namespace coppice::internal {

// A place in one state's kernel.
enum class KernelPlace : uint32_t {};

struct LookaheadFlow {
  LookaheadFlow(const GrammarData& grammar, const Automaton& lr0);

  // The memory that it takes, together with a set of terminals for each kernel item.
  static size_t WordsToSplit(const GrammarData& grammar, const Automaton& lr0);

  BitMatrix<GotoId, SymbolId> always;
  BitMatrix<GotoId, KernelPlace> inherited;
};

// Where an item of a state gets its lookaheads: from a goto if the item begins there, and else
// from its own place in the kernel.
struct ItemOrigin {
  GotoId goto_id = kNone<GotoId>;
  KernelPlace place = kNone<KernelPlace>;
};

ItemOrigin OriginOf(const GrammarData& grammar, const Automaton& lr0, StateId state, ItemId item);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_LOOKAHEAD_FLOW_H_

// Looks for insertions and deletions that let a parse go on.
//
// The search is Diekmann and Tratt's CPCT+ ("Don't Panic! Better, Fewer, Syntax Errors for LR
// Parsers", 2020). It tries repairs in order of their cost, until three tokens can be shifted, and
// then takes the one that lets the parse get furthest:
//
//   f(a b, c);      error at `b`      insert ")"    fails at once, so needs a second edit
//       ^                             insert ","    shifts to the end, so it is taken
//                                     delete b      would too, but costs more
//
// It departs from that paper in four ways:
//
// - Edits do not all cost the same (edit_costs.h), and replacing a token is one edit.
// - A parser often notices a slip only later. So, after Burke and Fisher (1987), a single edit is
//   also tried at each place before the error.
// - Where the cheapest repair leads to a further error, dearer ones are tried, with up to one more
//   edit.
// - It follows every stack that the table allows, and is bounded in steps and not in time.
//
// Invariants: a repair's edits are in order, and the first is no later than the error. Equal stacks
// have one id, so no stack is searched twice from one token.

#ifndef COPPICE_ENGINE_REPAIR_REPAIR_SEARCH_H_
#define COPPICE_ENGINE_REPAIR_REPAIR_SEARCH_H_

#include <atomic>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "engine/repair/edit_costs.h"
#include "engine/repair/token_window.h"
#include "engine/speculator.h"
#include "grammar/shortest.h"

namespace coppice::internal {

struct Edit {
  size_t at;                          // The token to delete, or to insert before.
  SymbolId insert = kNone<SymbolId>;  // kNone for a deletion.
  Mistake mistake = Mistake::kOther;
};

// In order.
using Edits = std::vector<Edit>;

// The speculator stands between the token `before` and token `first`, and the parse fails at token
// `error`.
std::optional<Edits> SearchForRepair(Speculator& speculator, TokenWindow& tokens, EditCosts& costs,
                                     const ScannedToken& before, size_t first, size_t error,
                                     const std::atomic<bool>* cancel);

// The last resort, from just before the error: skips tokens and inserts the start of `closers`, as
// few of the former as will let the parse go on, and at least up to token `earliest`. Gives nothing
// if the input ends first.
std::optional<Edits> SkipAndClose(Speculator& speculator, TokenWindow& tokens, size_t error,
                                  size_t earliest, std::span<const SymbolId> closers);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_REPAIR_SEARCH_H_

// Looks for insertions and deletions that let a parse go on.

#ifndef COPPICE_ENGINE_REPAIR_SEARCH_H_
#define COPPICE_ENGINE_REPAIR_SEARCH_H_

#include <atomic>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "engine/speculator.h"
#include "engine/token_window.h"
#include "grammar/shortest.h"

namespace coppice::internal {

struct Edit {
  size_t at;                          // The token to delete, or to insert before.
  SymbolId insert = kNone<SymbolId>;  // kNone for a deletion.
};

// In order.
using Edits = std::vector<Edit>;

// The speculator stands before token `first`, and the parse fails at token `error`. Of equal
// repairs, that which inserts the earliest of `insertable` wins.
std::optional<Edits> SearchForRepair(Speculator& speculator, TokenWindow& tokens, size_t first,
                                     size_t error, std::span<const SymbolId> insertable,
                                     const std::atomic<bool>* cancel);

// The last resort, from just before the error: skips tokens and inserts the start of `closers`, as
// few of the former as will let the parse go on, and at least up to token `earliest`. Gives nothing
// if the input ends first.
std::optional<Edits> SkipAndClose(Speculator& speculator, TokenWindow& tokens, size_t error,
                                  size_t earliest, std::span<const SymbolId> closers);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_SEARCH_H_

// Finds the construct that is still open at a syntax error, from the tokens alone.

#ifndef COPPICE_RUNTIME_BRACKETS_H_
#define COPPICE_RUNTIME_BRACKETS_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "coppice/internal/runtime/entry.h"
#include "coppice/internal/runtime/portable.h"
#include "runtime/token.h"

namespace coppice::internal {

// Every sentence has as many of a closer as of all its openers together. In Lua, "(" opens for ")",
// and each of "do", "if" and "function" for "end".
struct BracketPair {
  SymbolId opener;
  SymbolId closer;
};

struct OpenBracket {
  ScannedToken opener;
  SymbolId closer;
  size_t entries_passed;
};

// The last opener among the entries that lacks a closer, if `is_wanted(closer)`. The pairs are
// sorted by closer.
template <typename IsWanted>
std::optional<OpenBracket> FindOpenBracket(Slice<BracketPair> pairs, Slice<Entry> entries,
                                           IsWanted is_wanted) {
  bool wants_any = false;
  for (const BracketPair& pair : pairs) wants_any = wants_any || is_wanted(pair.closer);
  if (!wants_any) return std::nullopt;
  std::vector<size_t> unmatched(Raw(pairs.end()[-1].closer) + size_t{1});  // By closer.
  for (size_t i = entries.size(); i-- > 0;) {
    if (entries[i].kind() != Entry::Kind::kToken) continue;
    const ScannedToken token = {entries[i].symbol(), entries[i].first_or_start, entries[i].end};
    bool is_open = false;
    for (const BracketPair& pair : pairs) {
      if (pair.opener != token.symbol || unmatched[Raw(pair.closer)]-- > 0) continue;
      if (is_wanted(pair.closer)) return OpenBracket{token, pair.closer, entries.size() - i};
      is_open = true;
    }
    if (is_open) break;
    if (Raw(token.symbol) < unmatched.size()) ++unmatched[Raw(token.symbol)];
  }
  return std::nullopt;
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_BRACKETS_H_

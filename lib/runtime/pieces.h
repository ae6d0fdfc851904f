// Takes `>>` for two `>` where only that can stand. Only punctuation is split, only into literals,
// and only if the parser can take every piece.

#ifndef COPPICE_RUNTIME_PIECES_H_
#define COPPICE_RUNTIME_PIECES_H_

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "runtime/dfa_table.h"
#include "runtime/token.h"

namespace coppice::internal {

// Adds pieces from `start` to the end of `whole`, longer ones first, and says whether it got there.
template <typename CanTake>
bool CoverWithPieces(const DfaTable& dfa, std::string_view text, const ScannedToken& whole,
                     uint32_t start, CanTake& can_take, std::vector<ScannedToken>& pieces) {
  if (start == whole.end) return true;
  for (uint32_t end = pieces.empty() ? whole.end - 1 : whole.end; end > start; --end) {
    for (SymbolId terminal : dfa.Terminals(dfa.StateAfter(text.substr(start, end - start)))) {
      if (!std::binary_search(dfa.pieces.begin(), dfa.pieces.end(), terminal)) continue;
      pieces.push_back({terminal, start, end});
      if (can_take(pieces) && CoverWithPieces(dfa, text, whole, end, can_take, pieces)) return true;
      pieces.pop_back();
    }
  }
  return false;
}

// For a token that the parser has rejected; empty if it cannot be split. `can_take(tokens)` says
// whether the parser could take all of those in turn.
template <typename CanTake>
std::vector<ScannedToken> SplitToFit(const DfaTable& dfa, std::string_view text,
                                     const ScannedToken& token, CanTake can_take) {
  const auto is_the_token = [&](const DfaTable::Spelling& spelling) {
    return spelling.terminal == token.symbol && spelling.text == token.In(text);
  };
  std::vector<ScannedToken> pieces;
  if (std::any_of(dfa.splittable.begin(), dfa.splittable.end(), is_the_token)) {
    CoverWithPieces(dfa, text, token, token.start, can_take, pieces);
  }
  return pieces;
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_PIECES_H_

// Decides what a token is where the lexer could not. Every parser comes here: the library's
// drivers, the search for a repair, and generated parsers.
//
// The lexer offers readings of a piece of text, and the parser follows the first that can stand:
//
//   1. the terminal that the lexer chose      NAME
//   2. each terminal that tied with it        TYPE, which has the same pattern
//   3. the text split into shorter literals   ">" ">" for ">>"
//
// If the first is a soft keyword that can stand, a parser that can fork follows the next one too.
//
// This file holds no rule about which readings there are. That is the lexer's to say, in the
// Lookahead. One that never asks the parser gives no ties and no DFA. One that keeps every reading
// marks each token as soft.

#ifndef COPPICE_RUNTIME_LOOKAHEAD_H_
#define COPPICE_RUNTIME_LOOKAHEAD_H_

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "runtime/dfa_table.h"
#include "runtime/token.h"

namespace coppice::internal {

// A token, and what else its text could be taken for.
struct Lookahead {
  ScannedToken token{};
  Slice<SymbolId> ties{};
  const DfaTable* dfa = nullptr;  // For splitting it; null if it is not the lexer's own.
  std::string_view text{};        // The whole input, if there is a DFA.
  bool is_soft = false;
  std::string_view error_message{};  // If no token matches.
};

// Adds pieces from `start` to the end of the token, longer ones first, and says whether it got
// there. Only literals are pieces.
template <typename CanTake>
bool AddPieces(const Lookahead& next, uint32_t start, CanTake& can_take,
               std::vector<ScannedToken>& pieces) {
  const DfaTable& dfa = *next.dfa;
  if (start == next.token.end) return true;
  for (uint32_t end = next.token.end - (pieces.empty() ? 1 : 0); end > start; --end) {
    for (SymbolId terminal : dfa.Terminals(dfa.StateAfter(next.text.substr(start, end - start)))) {
      if (!std::binary_search(dfa.pieces.begin(), dfa.pieces.end(), terminal)) continue;
      pieces.push_back({terminal, start, end});
      if (can_take(pieces) && AddPieces(next, end, can_take, pieces)) return true;
      pieces.pop_back();
    }
  }
  return false;
}

// Empty if the token cannot be split. `can_take(tokens)` says whether those could stand in turn.
template <typename CanTake>
std::vector<ScannedToken> SplitToFit(const Lookahead& next, CanTake can_take) {
  const auto is_the_token = [&](const DfaTable::Spelling& spelling) {
    return spelling.terminal == next.token.symbol && spelling.text == next.token.In(next.text);
  };
  std::vector<ScannedToken> pieces;
  if (next.dfa != nullptr &&
      std::any_of(next.dfa->splittable.begin(), next.dfa->splittable.end(), is_the_token)) {
    AddPieces(next, next.token.start, can_take, pieces);
  }
  return pieces;
}

// Gives the terminal that the text was taken for, which is the lexer's own if it was split or taken
// for two. Gives kNoMatch, and has changed nothing, if no reading can stand. A Parser has these:
//
//   bool Take(ScannedToken);             // Changes nothing if the token cannot stand.
//   bool CanTake(Slice<ScannedToken>);   // All of them in turn.
//   static constexpr bool kCanFork;      // If so:
//   void TakeBoth(ScannedToken, SymbolId other);
template <typename Parser>
SymbolId TakeLookahead(Parser& parser, const Lookahead& next) {
  const ScannedToken& token = next.token;
  if constexpr (Parser::kCanFork) {
    if (next.is_soft && parser.CanTake({&token, 1})) {
      for (const SymbolId tied : next.ties) {
        const ScannedToken other = {tied, token.start, token.end};
        if (!parser.CanTake({&other, 1})) continue;
        parser.TakeBoth(token, tied);
        return token.symbol;
      }
    }
  }
  if (parser.Take(token)) return token.symbol;
  for (const SymbolId tied : next.ties) {
    if (parser.Take({tied, token.start, token.end})) return tied;
  }
  const std::vector<ScannedToken> pieces =
      SplitToFit(next, [&parser](Slice<ScannedToken> tokens) { return parser.CanTake(tokens); });
  for (const ScannedToken& piece : pieces) parser.Take(piece);
  return pieces.empty() ? kNoMatch : token.symbol;
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_LOOKAHEAD_H_

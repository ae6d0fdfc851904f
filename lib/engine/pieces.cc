#include "engine/pieces.h"

#include <algorithm>

#include "support/unicode.h"

namespace coppice::internal {
namespace {

constexpr size_t kLongestSplit = 8;

bool IsPunctuation(const Symbol& symbol, std::string_view text) {
  for (size_t at = 0; at < text.size(); at += CharacterAt(text, at).size) {
    if (IsWordCharacter(CharacterAt(text, at).code)) return false;
  }
  return !symbol.pattern && symbol.scanning.is_plain();
}

struct PieceSearch {
  const GrammarData& grammar;
  const Lookahead& whole;
  std::string_view text;
  Driver& driver;
  std::vector<ScannedToken> pieces{};

  // Longer pieces are tried first.
  bool Cover(uint32_t start) {
    if (start == whole.token.end) return true;
    for (uint32_t end = whole.token.end - (pieces.empty() ? 1 : 0); end > start; --end) {
      const Lexer::State state = whole.lexer->StateAfter(text.substr(start, end - start));
      for (SymbolId terminal : whole.lexer->Terminals(state)) {
        if (!grammar.IsTerminal(terminal) || !IsPunctuation(grammar.symbols[terminal], "")) {
          continue;
        }

        pieces.push_back({terminal, start, end});
        if (driver.CanTake(pieces) && Cover(end)) return true;
        pieces.pop_back();
      }
    }
    return false;
  }
};

}  // namespace

std::vector<ScannedToken> PiecesThatFit(Driver& driver, const Lookahead& next,
                                        std::string_view text) {
  const GrammarData& grammar = driver.table().grammar();
  const ScannedToken& token = next.token;
  const size_t size = token.end - token.start;
  if (next.lexer == nullptr || token.symbol == kNoMatch || size < 2 || size > kLongestSplit) {
    return {};
  }
  const Symbol& symbol = grammar.symbols[token.symbol];
  if (symbol.Has(Trait::kNoSplit) || !IsPunctuation(symbol, text.substr(token.start, size))) {
    return {};
  }
  PieceSearch search = {grammar, next, text, driver};
  search.Cover(token.start);
  return search.pieces;
}

}  // namespace coppice::internal

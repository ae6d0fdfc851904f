#include "engine/pieces.h"

#include <algorithm>

#include "engine/speculator.h"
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
  Speculator speculator;
  std::vector<ScannedToken> pieces{};

  // Longer pieces are tried first.
  bool Cover(const Stacks& stacks, uint32_t start) {
    if (start == whole.token.end) return true;
    for (uint32_t end = whole.token.end - (pieces.empty() ? 1 : 0); end > start; --end) {
      const Lexer::State state = whole.lexer->StateAfter(text.substr(start, end - start));
      for (SymbolId terminal : whole.lexer->Terminals(state)) {
        if (!grammar.IsTerminal(terminal) || !IsPunctuation(grammar.symbols[terminal], ""))
          continue;
        const Stacks after = speculator.After(stacks, terminal);
        pieces.push_back({terminal, start, end});
        if (!after.empty() && Cover(after, end)) return true;
        pieces.pop_back();
      }
    }
    return false;
  }
};

}  // namespace

std::vector<ScannedToken> PiecesThatFit(const Driver& driver, const Lookahead& next,
                                        std::string_view text) {
  const GrammarData& grammar = driver.table().grammar();
  const ScannedToken& token = next.token;
  const size_t size = token.end - token.start;
  if (next.lexer == nullptr || token.symbol == kNoMatch || size < 2 || size > kLongestSplit)
    return {};
  const Symbol& symbol = grammar.symbols[token.symbol];
  if (symbol.Has(Trait::kNoSplit) || !IsPunctuation(symbol, text.substr(token.start, size)))
    return {};
  // Enough steps to close every open construct, several times over.
  const size_t steps = 100'000 + 8 * (driver.lr().depth() + driver.glr().vertex_count());
  PieceSearch search = {grammar, next, text, Speculator(driver, steps)};
  search.Cover(search.speculator.Present(), token.start);
  return search.pieces;
}

}  // namespace coppice::internal

#include "lexer/tokenizer.h"

#include <algorithm>

#include "support/unicode.h"

namespace coppice::internal {

ScannedToken Backtracker::Match(uint32_t start) {
  const auto step = [&](Lexer::State state, uint32_t at) {
    return lexer_.rows()[state][static_cast<uint8_t>(text_[at])];
  };
  if (start >= reach_) hopeless_.clear();
  ScannedToken token = {kNoMatch, start, start};
  Lexer::State matched = Lexer::kStart;
  uint32_t at = start;
  for (Lexer::State state = Lexer::kStart; at < text_.size();) {
    state = step(state, at);
    if (state == Lexer::kDead) break;
    ++at;
    if (const SymbolId symbol = lexer_.verdicts()[state].first; symbol != kNoMatch) {
      token = {symbol, start, at};
      matched = state;
    } else if (at % kStride == 0 && hopeless_.contains({at, state})) {
      break;
    }
  }
  reach_ = std::max(reach_, at);
  for (uint32_t past = token.end; past < at;) {
    matched = step(matched, past++);
    if (past % kStride == 0) hopeless_.insert({past, matched});
  }
  if (token.symbol == kNoMatch) {
    token.end += static_cast<uint32_t>(CharacterAt(text_, start).size);
    if (start == 0 && text_.starts_with(kByteOrderMark)) token.symbol = kSkipped;
  }
  return token;
}

}  // namespace coppice::internal

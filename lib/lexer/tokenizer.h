// Runs a lexer over a text, a token at a time. It is small enough to copy into the registers of the
// parser's loop, and leaves all but the usual case to a Matcher.

#ifndef COPPICE_LEXER_TOKENIZER_H_
#define COPPICE_LEXER_TOKENIZER_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "lexer/lexer.h"
#include "lexer/matcher.h"

namespace coppice::internal {

class Tokenizer {
 public:
  // The first token goes to the matcher, which knows what only the start of a text can have.
  Tokenizer(std::string_view text, Matcher& matcher)
      : text_(reinterpret_cast<const uint8_t*>(text.data())),
        size_(text.size()),
        matcher_(&matcher) {}

  // At the end of the text it gives `$end`, again and again.
  [[gnu::always_inline]] ScannedToken Next() {
    while (true) {
      const auto start = static_cast<uint32_t>(at_);
      SymbolId symbol = kNoMatch;
      // One comparison tests for both the end of the text and the stretch before the matcher's
      // reach.
      if (at_ - fast_start_ < fast_size_) [[likely]]
        symbol = RunToDeadEnd();
      if (symbol == kSkipped) continue;
      if (symbol == kNoMatch) [[unlikely]] {
        const ScannedToken token = matcher_->Match(start);
        at_ = token.end;
        FollowMatcher();
        symbol = token.symbol;
        if (symbol == kSkipped) continue;
      }
      return {symbol, start, static_cast<uint32_t>(at_)};
    }
  }

  // To be called when the matcher may have changed mode.
  [[gnu::always_inline]] void FollowMatcher() {
    rows_ = matcher_->lexer().rows();
    verdicts_ = matcher_->lexer().verdicts();
    fast_start_ = matcher_->reach();
    fast_size_ = size_ - fast_start_;
  }

 private:
  // Almost always the last live state is a match, so this keeps no note of earlier ones.
  [[gnu::always_inline]] SymbolId RunToDeadEnd() {
    size_t state = rows_[Lexer::kStart][text_[at_++]];
    while (!verdicts_[state].is_final) {
      // While the state stays put no load waits for the one before, so this loop runs ahead.
      const Lexer::Row& row = rows_[state];
      size_t next = Lexer::kDead;
      while (at_ < size_ && (next = row[text_[at_]]) == state) ++at_;
      if (next == Lexer::kDead || next == state) break;
      state = next;
      ++at_;
    }
    return verdicts_[state].plain;
  }

  const Lexer::Row* rows_ = nullptr;
  const Lexer::Verdict* verdicts_ = nullptr;
  const uint8_t* text_;
  size_t size_;
  Matcher* matcher_;
  size_t at_ = 0;
  size_t fast_start_ = 0;
  size_t fast_size_ = 0;
};

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_TOKENIZER_H_

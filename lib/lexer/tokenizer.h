// Runs a lexer over a text, a batch of tokens at a time. Each comes the fastest way that can give
// it: from the lanes' marks, by a plain run of the DFA, or from the Matcher.

#ifndef COPPICE_LEXER_TOKENIZER_H_
#define COPPICE_LEXER_TOKENIZER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "lexer/lanes.h"
#include "lexer/lexer.h"
#include "lexer/matcher.h"
#include "support/arena.h"

namespace coppice::internal {

class Tokenizer {
 public:
  // A place among the tokens, small enough to copy into the registers of the parser's loop.
  class Cursor {
   public:
    explicit Cursor(Tokenizer& tokenizer) : tokenizer_(&tokenizer) {}

    // At the end of the text it gives `$end`, again and again.
    ScannedToken Next() {
      if (rest_.empty()) [[unlikely]]
        rest_ = tokenizer_->NextBatch();
      const ScannedToken token = rest_.front();
      rest_ = rest_.subspan(1);
      return token;
    }

    // Forgets the tokens after this offset, because the matcher has changed mode.
    void RestartFrom(uint32_t offset) {
      rest_ = {};
      tokenizer_->at_ = offset;
    }

   private:
    Tokenizer* tokenizer_;
    std::span<const ScannedToken> rest_;
  };

  // `lanes` are the main mode's, and may be null.
  Tokenizer(std::string_view text, Matcher& matcher, const LaneTable* lanes)
      : text_(reinterpret_cast<const uint8_t*>(text.data())),
        size_(text.size()),
        matcher_(matcher),
        lanes_(lanes) {}

 private:
  // Never empty. A token from the matcher comes alone, so that the matcher can still speak of it.
  std::span<const ScannedToken> NextBatch();

  // These add tokens up to one that they cannot give, and return whether they got anywhere.
  bool ReadMarks();
  bool RunDfa(size_t most);

  const uint8_t* text_;
  size_t size_;
  Matcher& matcher_;
  const LaneTable* lanes_;
  size_t at_ = 0;
  Arena<ScannedToken> batch_;

  Arena<uint8_t> marks_;
  size_t block_ = 0;  // Where the marked text starts.
};

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_TOKENIZER_H_

// Runs a lexer over a text, a token at a time.

#ifndef COPPICE_LEXER_TOKENIZER_H_
#define COPPICE_LEXER_TOKENIZER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "absl/container/flat_hash_set.h"
#include "lexer/lexer.h"

namespace coppice::internal {

// A terminal, `$end` or kNoMatch, and its bytes.
struct ScannedToken {
  SymbolId symbol;
  uint32_t start;
  uint32_t end;
};

// The longest match where the DFA runs past it and has to go back. It remembers the states that led
// nowhere from each place, after Reps, "Maximal-munch tokenization in linear time", 1998: else a
// million `a`s under the tokens `a+b` and `a` would each be read a million times.
class Backtracker {
 public:
  Backtracker(const Lexer& lexer, std::string_view text) : lexer_(lexer), text_(text) {}

  // Where nothing matches, gives kNoMatch for one character.
  ScannedToken Match(uint32_t start);

  // How far a failed attempt has read. Before here, matching without this memory may be wasted.
  uint32_t reach() const { return reach_; }

 private:
  // Remembering only every so many places bounds the waste just as well, in less memory.
  static constexpr uint32_t kStride = 16;

  const Lexer& lexer_;
  std::string_view text_;
  uint32_t reach_ = 0;
  absl::flat_hash_set<std::pair<uint32_t, Lexer::State>> hopeless_;
};

// Small enough to copy into the registers of the parser's loop.
class Tokenizer {
 public:
  Tokenizer(const Lexer& lexer, std::string_view text, Backtracker& backtracker)
      : lexer_(&lexer),
        rows_(lexer.rows()),
        verdicts_(lexer.verdicts()),
        text_(reinterpret_cast<const uint8_t*>(text.data())),
        size_(text.size()),
        backtracker_(&backtracker) {}

  // At the end of the text it gives `$end`, again and again.
  [[gnu::always_inline]] ScannedToken Next() {
    while (true) {
      const size_t start = at_;
      SymbolId symbol = kNoMatch;
      // One comparison tests for both the end of the text and the stretch before `reach`.
      if (start - fast_start_ < fast_size_) [[likely]]
        symbol = RunToDeadEnd();
      if (symbol == kSkipped) continue;
      if (symbol == kNoMatch) [[unlikely]] {
        if (start == size_) return {kEnd, Offset(start), Offset(start)};
        const ScannedToken token = backtracker_->Match(Offset(start));
        at_ = token.end;
        fast_start_ = backtracker_->reach();
        fast_size_ = size_ - fast_start_;
        symbol = token.symbol;
        if (symbol == kSkipped) continue;
      }
      return {symbol, Offset(start), Offset(at_)};
    }
  }

  // The terminals that tied with the token's own and come after it.
  std::span<const SymbolId> Rivals(const ScannedToken& token) const {
    if (token.symbol == kEnd || token.symbol == kNoMatch) return {};
    Lexer::State state = Lexer::kStart;
    for (size_t at = token.start; at < token.end; ++at) state = rows_[state][text_[at]];
    return lexer_->Terminals(state).subspan(1);
  }

  // Where the text from `start` stops being the beginning of any token.
  size_t DeadEnd(size_t start) const {
    Lexer::State state = Lexer::kStart;
    while (start < size_ && (state = rows_[state][text_[start]]) != Lexer::kDead) ++start;
    return start;
  }

 private:
  static uint32_t Offset(size_t at) { return static_cast<uint32_t>(at); }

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
    return verdicts_[state].first;
  }

  const Lexer* lexer_;
  const Lexer::Row* rows_;
  const Lexer::Verdict* verdicts_;
  const uint8_t* text_;
  size_t size_;
  Backtracker* backtracker_;
  size_t at_ = 0;
  size_t fast_start_ = 0;
  size_t fast_size_ = size_;
};

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_TOKENIZER_H_

// What the notations' scanners share: a place in the text, comments, and patterns between slashes.

#ifndef COPPICE_NOTATION_SCANNER_H_
#define COPPICE_NOTATION_SCANNER_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "notation/lexeme.h"
#include "support/source.h"
#include "support/unicode.h"

namespace coppice::internal {

inline bool IsAmong(char32_t code, std::u32string_view set) {
  return set.find(code) != std::u32string_view::npos;
}

inline bool IsBlank(char32_t code) { return IsSpace(code) && !IsLineEnd(code); }

// The quotes that may close what `code` opens. Slides and word processors curl them.
std::u32string_view ClosersOf(char32_t code);

class Scanner {
 protected:
  Scanner(const Source& source, Diagnostics& diagnostics)
      : source_(source), text_(source.text()), diagnostics_(diagnostics) {}

  bool AtEnd() const { return at_ >= text_.size(); }
  char32_t Peek(size_t bytes_ahead = 0) const { return CharacterAt(text_, at_ + bytes_ahead).code; }
  void Advance() { at_ += CharacterAt(text_, at_).size; }
  // The prefix must not be empty. Inlined, a test is mostly one comparison of bytes.
  [[gnu::always_inline]] bool Sees(std::string_view prefix) const {
    return !AtEnd() && text_[at_] == prefix[0] && text_.substr(at_).starts_with(prefix);
  }
  [[gnu::always_inline]] bool Take(std::string_view prefix) {
    if (!Sees(prefix)) return false;
    at_ += prefix.size();
    return true;
  }
  Span Since(size_t start) const { return {&source_, start, at_}; }

  template <typename Predicate>
  [[gnu::always_inline]] void SkipWhile(Predicate predicate) {
    while (!AtEnd() && predicate(Peek())) Advance();
  }
  void SkipLine();

  // Returns whether there was a comment to skip. The line of a Markdown fence counts as one.
  bool SkipComment();

  // `1.`, `(2)`, `[3]` and the like, with the blanks after it. If there is none, the place is lost.
  bool SkipRuleNumber();

  // Scans from the opening slash.
  Lexeme ScanPattern();

  // Reports the text since `start`, and gives a lexeme to stand for it.
  Lexeme Fault(size_t start, std::string message);

  const Source& source_;
  std::string_view text_;
  Diagnostics& diagnostics_;
  size_t at_ = 0;

 private:
  bool SkipFence();

  bool is_fenced_ = false;
};

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_SCANNER_H_

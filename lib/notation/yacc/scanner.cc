#include "notation/yacc/scanner.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "notation/scanner.h"
#include "notation/yacc/pragma.h"
#include "pattern/escapes.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

using Kind = Lexeme::Kind;

bool IsCodeLetter(char32_t code) {
  return code >= 0x80 ? IsWordCharacter(code)
                      : code == '_' || absl::ascii_isalnum(static_cast<char>(code));
}
bool ContinuesName(char32_t code) { return IsCodeLetter(code) || code == '.' || code == '-'; }

// The bytes that may start a literal, a comment, a brace or its digraph.
constexpr std::array<bool, 256> kMattersInCode = [] {
  std::array<bool, 256> matters{};
  for (const char byte : std::string_view("\"'/{}<%")) matters[static_cast<uint8_t>(byte)] = true;
  return matters;
}();

class YaccScanner : Scanner {
 public:
  YaccScanner(const Source& source, Diagnostics& diagnostics) : Scanner(source, diagnostics) {}

  std::vector<Lexeme> Run() {
    // Lexemes are large, so growing the list would be a good part of the work.
    lexemes_.reserve(std::min<size_t>(text_.size() / 8, 50'000));
    do {
      const bool in_pragma = SkipGap();
      Add(ScanLexeme());
      lexemes_.back().in_pragma = in_pragma;
    } while (lexemes_.empty() || lexemes_.back().kind != Kind::kEndOfText);
    return std::move(lexemes_);
  }

 private:
  // A name is known to start a rule only once its colon is seen.
  void Add(Lexeme lexeme) {
    if (lexeme.IsPunctuation(":") && !lexemes_.empty() && lexemes_.back().kind == Kind::kName) {
      lexemes_.back().kind = Kind::kHead;
    } else {
      lexemes_.push_back(std::move(lexeme));
    }
  }

  // Returns whether the gap ends in the mark of a pragma comment.
  bool SkipGap() {
    while (true) {
      const size_t gap = at_;
      SkipWhile(IsSpace);
      const bool starts_line = std::ranges::any_of(Since(gap).text(), IsLineEnd);
      if (starts_line && SkipListingNumber()) continue;
      const size_t start = at_;
      if (Take(kPragmaMark)) {
        SkipWhile(IsBlank);
        if (Sees("%")) return true;
        SkipLine();
      } else if (Take("%{")) {
        SkipCode(start, "%}");
      } else if (Sees("#line") && (at_ == 0 || IsLineEnd(text_[at_ - 1]))) {
        SkipLine();
      } else if (!Take(",") && !SkipComment() && !SkipNamedReference()) {
        return false;
      }
    }
  }

  // A number at the start of a line of rules, as in the listings that Bison prints.
  bool SkipListingNumber() {
    const size_t start = at_;
    if (!in_rules_ || AwaitsNumber() || !SkipRuleNumber()) at_ = start;
    return at_ > start;
  }

  bool AwaitsNumber() const {
    const Lexeme& last = lexemes_.back();
    return last.kind == Kind::kDirective && last.text != "%";
  }

  bool SkipNamedReference() {
    const size_t start = at_;
    if (!Take("[")) return false;
    const auto skip_blanks = [&] {
      do {
        SkipWhile(IsSpace);
      } while (SkipComment());
    };
    skip_blanks();
    SkipWhile(ContinuesName);
    skip_blanks();
    if (!Take("]")) Fault(start, "a named reference is one name in brackets, as in exp[left]");
    return true;
  }

  Lexeme ScanLexeme() {
    const size_t start = at_;
    if (AtEnd() || (in_rules_ && Sees("%%"))) return {.span = Since(start)};
    if (Sees("%")) return ScanDirective();
    if (!ClosersOf(Peek()).empty()) return ScanQuoted();
    if (Sees("/")) return ScanPattern();
    if (Take("_(")) return ScanTranslated(start);
    if (Take("<")) return ScanTag(start);
    if (Take("|")) return {Kind::kBar, "|", Since(start)};
    if (Take("{")) {
      SkipCode(start, "}");
      return {.kind = Kind::kCode, .span = Since(start)};
    }
    if (IsDigit(Peek())) return ScanNumber();
    const bool is_name = ContinuesName(Peek()) && Peek() != '-';
    Advance();
    if (is_name) SkipWhile(ContinuesName);
    return {is_name ? Kind::kName : Kind::kPunctuation, std::string(Since(start).text()),
            Since(start)};
  }

  Lexeme ScanDirective() {
    const size_t start = at_++;
    if (Take("%")) {
      in_rules_ = true;
      return {Kind::kDirective, "%", Since(start)};
    }
    if (Take("?")) return {Kind::kDirective, "?", Since(start)};
    SkipWhile(ContinuesName);
    std::string name(Since(start + 1).text());
    std::ranges::replace(name, '_', '-');
    return {name == "empty" ? Kind::kEmpty : Kind::kDirective, std::move(name), Since(start)};
  }

  // Its text is decimal, however it was written.
  Lexeme ScanNumber() {
    const size_t start = at_;
    const int base = Take("0x") || Take("0X") ? 16 : 10;
    const char* first = text_.data() + at_;
    SkipWhile(IsCodeLetter);
    int value = 0;
    const auto [end, error] = std::from_chars(first, text_.data() + at_, value, base);
    if (error != std::errc() || end != text_.data() + at_) {
      return Fault(start, "this is neither a name nor a number in range");
    }
    return {Kind::kNumber, Cat(value), Since(start)};
  }

  Lexeme ScanTag(size_t start) {
    for (size_t depth = 1; depth > 0;) {
      if (AtEnd()) {
        // Each of these has read to the end, so very many would take quadratic time.
        if (!diagnostics_.has_too_many_errors()) at_ = start + 1;
        return Fault(start, R"(this "<" is never closed)");
      }
      if (Take("->")) continue;
      if (Peek() == '<') ++depth;
      if (Peek() == '>') --depth;
      Advance();
    }
    return {.kind = Kind::kTag, .span = Since(start)};
  }

  Lexeme ScanTranslated(size_t start) {
    Lexeme literal = ClosersOf(Peek()).empty() ? Lexeme() : ScanQuoted();
    if (literal.kind != Kind::kEndOfText && Take(")")) return literal;
    return Fault(start, R"(a translated alias is written _("text"))");
  }

  Lexeme ScanQuoted() {
    const size_t start = at_;
    const std::u32string_view closers = ClosersOf(Peek());
    std::string text;
    for (Advance(); !IsAmong(Peek(), closers);) {
      if (AtEnd() || IsLineEnd(Peek())) {
        return Fault(start, "this literal is not closed on its line");
      }
      if (Sees("\\")) {
        text += ScanEscape();
      } else {
        text += ToUtf8(Peek());
        Advance();
      }
    }
    Advance();
    if (IsAmong(closers[0], U"\"”")) return {Kind::kLiteral, std::move(text), Since(start)};
    if (text.empty() || CharacterAt(text, 0).size != text.size()) {
      return Fault(start,
                   "a literal in single quotes is one character; use double quotes for a string");
    }
    return {Kind::kCharacter, std::move(text), Since(start)};
  }

  // To Bison an escape is one byte. It refuses a larger one, which here is a character.
  std::string ScanEscape() {
    const char32_t code = ScanEscapedCode();
    return code <= 0xFF ? std::string(1, static_cast<char>(code)) : ToUtf8(code);
  }

  // C's escapes: those of the other notations, with octal, `\b`, `\U`, and any number of digits
  // after `\x`.
  char32_t ScanEscapedCode() {
    const size_t start = at_;
    if (Take("\\b")) return '\b';
    const bool is_octal = Peek(1) >= '0' && Peek(1) <= '7';
    if (!is_octal && Peek(1) != 'x' && Peek(1) != 'U') {
      const Escape escape = ReadEscape(text_.substr(at_));
      at_ += escape.size;
      if (!escape.fault.empty()) Fault(start, escape.fault);
      return escape.code;
    }
    const std::string_view digits = text_.substr(at_ + (is_octal ? 1 : 2), is_octal ? 3 : 8);
    uint32_t code = kLastCodePoint + 1;
    at_ =
        std::from_chars(digits.data(), digits.data() + digits.size(), code, is_octal ? 8 : 16).ptr -
        text_.data();
    if (code <= kLastCodePoint && !IsSurrogate(code)) return code;
    Fault(start, "this escape is not a character");
    return '?';
  }

  // Skips C, C++, Java or D up to the closer: a `}` that balances, or the first `%}`.
  void SkipCode(size_t opener, std::string_view closer) {
    const Span opening = Since(opener);
    size_t depth = 0;
    for (SkipPlainCode(); !AtEnd(); SkipPlainCode()) {
      const char next = text_[at_];
      if (next == closer[0] && depth == 0 && Take(closer)) return;
      if (next == '"' || next == '\'') {
        SkipUnescaped(text_[at_++]);
      } else if (next == '/' && Take("//")) {
        SkipUnescaped('\n');
      } else if (next != '/' || !SkipComment()) {
        if (closer == "}" &&
            (next == '{' || (next == '<' && Sees("<%") && text_[at_ - 1] != '<'))) {
          ++depth;
        }
        if (depth > 0 && (next == '}' || (next == '%' && Sees("%>")))) --depth;
        ++at_;
      }
    }
    diagnostics_.Error(opening, Cat("this code is never closed with ", closer));
  }

  // Skips to the next byte that matters, and is no part of a word.
  void SkipPlainCode() {
    while (!AtEnd() && !kMattersInCode[static_cast<uint8_t>(text_[at_])]) {
      size_t stop = at_;
      while (stop < text_.size() && !kMattersInCode[static_cast<uint8_t>(text_[stop])]) ++stop;
      if (stop == text_.size() || (text_[stop] != '"' && text_[stop] != '\'')) {
        at_ = stop;
        return;
      }
      while (at_ < stop) {
        if (text_[at_] == '_' || absl::ascii_isalnum(text_[at_])) {
          SkipCodeWord();
        } else {
          ++at_;
        }
      }
    }
  }

  // Skips past `last`, or to the end of the line. A backslash protects either.
  void SkipUnescaped(char last) {
    while (!AtEnd() && !IsLineEnd(text_[at_])) {
      const char next = text_[at_++];
      if (next == last) return;
      if (next == '\\' && !Take("\r\n") && !AtEnd()) ++at_;
    }
  }

  // A word matters where it changes what a quote after it means: 1'000 and R"(...)".
  void SkipCodeWord() {
    const size_t start = at_;
    const bool is_number = IsDigit(text_[at_]);
    while (!AtEnd() && (text_[at_] == '_' || absl::ascii_isalnum(text_[at_]) ||
                        (is_number && (Sees(".") || (Sees("'") && IsCodeLetter(Peek(1))))))) {
      ++at_;
    }
    if (text_[at_ - 1] != 'R' || !Sees("\"")) return;
    const std::string_view word = Since(start).text();
    if (word != "R" && word != "LR" && word != "uR" && word != "UR" && word != "u8R") return;
    const size_t open = text_.find_first_of("( )\\\"\r\n", at_ + 1);
    if (open == std::string_view::npos || text_[open] != '(') return;
    const std::string closer = Cat(")", text_.substr(at_ + 1, open - at_ - 1), "\"");
    const size_t close = text_.find(closer, open);
    if (close != std::string_view::npos) at_ = close + closer.size();
  }

  std::vector<Lexeme> lexemes_;
  bool in_rules_ = false;
};

// Turns a literal's bytes into the characters that a draft has. Over bytes, each is one.
void Decode(Lexeme& literal, bool takes_bytes, Diagnostics& diagnostics) {
  const std::string bytes = std::exchange(literal.text, "");
  std::optional<Character> stray;
  for (size_t at = 0; at < bytes.size();) {
    const Character character =
        CharacterAt(std::string_view(bytes).substr(at, takes_bytes ? 1 : 4), 0);
    if (!character.valid && !stray) stray = character;
    literal.text += ToUtf8(character.code);
    at += character.size;
  }
  // Whoever writes `\u00E9` means the character.
  if (!stray || takes_bytes ||
      absl::StrContains(absl::AsciiStrToLower(ForAbseil(literal.span.text())), "\\u"))
    return;
  diagnostics.Warn(
      literal.span,
      Cat("the byte ", EscapeFor(*stray), " is not UTF-8, so it is read as the character ",
          Quoted(ToUtf8(stray->code)), "; to match the byte itself, declare ", kPragmaMark,
          " %bytes"));
}

}  // namespace

std::vector<Lexeme> ScanYacc(const Source& source, bool takes_bytes, Diagnostics& diagnostics) {
  std::vector<Lexeme> lexemes = YaccScanner(source, diagnostics).Run();
  takes_bytes = takes_bytes || std::ranges::any_of(lexemes, [](const Lexeme& lexeme) {
                  return lexeme.Is(Kind::kDirective, "bytes");
                });
  for (Lexeme& lexeme : lexemes) {
    if (lexeme.is_quoted() && !IsAscii(lexeme.text)) Decode(lexeme, takes_bytes, diagnostics);
  }
  return lexemes;
}

}  // namespace coppice::internal

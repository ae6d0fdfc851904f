// The words of a grammar's text, in any notation.

#ifndef COPPICE_NOTATION_LEXEME_H_
#define COPPICE_NOTATION_LEXEME_H_

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>

#include "grammar/draft.h"
#include "support/source.h"

namespace coppice::internal {

inline bool IsOneOf(std::string_view text, std::initializer_list<std::string_view> texts) {
  return std::ranges::count(texts, text) > 0;
}

struct Lexeme {
  enum class Kind {
    kName,
    kBracketedName,
    kLiteral,
    kCharacter,    // yacc's 'x'.
    kNumber,       // In yacc; elsewhere digits make a name.
    kHead,         // The name that starts a rule, together with its arrow.
    kPunctuation,  // A terminal in BNF, and an operator elsewhere.
    kBar,
    kEmpty,      // ε and its other spellings.
    kDirective,  // Its text lacks the `%`.
    kPattern,    // Its text and span lack the slashes.
    kCode,       // yacc's {...}.
    kTag,        // yacc's <type>.
    kFaulty,     // Already reported.
    kEndOfText,
  };

  Kind kind = Kind::kEndOfText;
  std::string text{};
  Span span{};
  bool starts_line = false;
  bool space_before = false;
  bool bracketed = false;                 // Of a kHead.
  std::vector<std::string> parameters{};  // Of a kHead.
  bool in_pragma = false;                 // In yacc, it comes straight after kPragmaMark.

  bool Is(Kind other, std::string_view spelling) const { return kind == other && text == spelling; }
  bool IsPunctuation(std::string_view spelling) const { return Is(Kind::kPunctuation, spelling); }
  bool is_name() const { return kind == Kind::kName || kind == Kind::kBracketedName; }
  bool is_quoted() const { return kind == Kind::kLiteral || kind == Kind::kCharacter; }
  bool is_symbol() const { return is_name() || is_quoted(); }
  bool is_opener() const { return kind == Kind::kPunctuation && IsOneOf(text, {"(", "[", "{"}); }
  bool is_closer() const { return kind == Kind::kPunctuation && IsOneOf(text, {")", "]", "}"}); }
  bool ends_alternative() const {
    return kind == Kind::kDirective && IsOneOf(text, {"prec", "priority", "dprec", "as"});
  }

  Atom ToAtom() const;
  Span Unquoted() const;      // Its text as it was typed, without any quotes.
  std::string Shown() const;  // For a message.
};

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_LEXEME_H_

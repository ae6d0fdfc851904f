#include "notation/lexeme.h"

#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {

Atom Lexeme::ToAtom() const {
  Atom atom = {Atom::Kind::kLiteral, text, span};
  if (kind == Kind::kName || kind == Kind::kHead) atom.kind = Atom::Kind::kName;
  if (kind == Kind::kBracketedName || bracketed) atom.kind = Atom::Kind::kBracketedName;
  if (kind == Kind::kCharacter) atom.kind = Atom::Kind::kCharacter;
  return atom;
}

Span Lexeme::Unquoted() const {
  Span inside = span;
  if (!is_quoted()) return inside;
  inside.start += CharacterAt(span.text(), 0).size;
  do {
    --inside.end;
  } while (IsContinuationByte(span.source->text()[inside.end]));
  return inside;
}

std::string Lexeme::Shown() const {
  if (kind == Kind::kEndOfText) return "the end of the grammar";
  if (kind == Kind::kHead) return Cat("the rule for ", Printable(span.text()));
  if (kind == Kind::kCode) return "a block of code";
  if (kind == Kind::kPattern) return "a pattern";
  if (kind == Kind::kPunctuation || kind == Kind::kBar) return Quoted(span.text());
  return Printable(span.text());
}

}  // namespace coppice::internal

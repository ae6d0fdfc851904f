// What the notations' readers share: a place in a list of lexemes that ends in kEndOfText, and the
// declarations that every notation has.

#ifndef COPPICE_NOTATION_LEXEME_READER_H_
#define COPPICE_NOTATION_LEXEME_READER_H_

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "grammar/draft.h"
#include "notation/lexeme.h"

namespace coppice::internal {

class LexemeReader {
 protected:
  LexemeReader(const std::vector<Lexeme>& lexemes, Draft& draft, Diagnostics& diagnostics)
      : lexemes_(lexemes), draft_(draft), diagnostics_(diagnostics) {}

  const Lexeme& Peek(size_t ahead = 0) const;
  const Lexeme& Previous() const { return lexemes_[at_ - 1]; }
  const Lexeme& Next();
  bool Sees(Lexeme::Kind kind) const { return Peek().kind == kind; }
  bool Take(Lexeme::Kind kind);
  bool TakePunctuation(std::string_view spelling);

  // Says that the next lexeme is not `what`, unless it has been reported already.
  void Expected(std::string_view what);

  // The operand of the directive just taken.
  std::optional<int> ReadInteger(bool may_be_negative = false);

  // Each of these is given a directive that was just taken, and says whether it knew it.
  bool ReadExpectation(const Lexeme& directive, ExpectedConflicts& expected);
  bool ReadRuleDeclaration(const Lexeme& directive, RuleDraft& rule);
  bool ReadLexerDeclaration(const Lexeme& directive);

  // One token of a `%token` line: `A`, `PLUS "+"`, `NUM /[0-9]+/` or `"{" | "<%" %push main`.
  TokenDraft ReadToken();

  // The `%in`, `%push`, `%pop` and `%until` that may follow a token's or a skip's pattern.
  Scanning ReadScanning();

  // Whether a name, a literal, or in BNF bare punctuation comes next.
  bool SeesSymbol() const;

  static std::optional<Associativity> AssociativityOf(std::string_view directive);

  const std::vector<Lexeme>& lexemes_;
  Draft& draft_;
  Diagnostics& diagnostics_;
  size_t at_ = 0;
};

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_LEXEME_READER_H_

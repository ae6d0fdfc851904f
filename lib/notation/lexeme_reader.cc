#include "notation/lexeme_reader.h"

#include <algorithm>

#include "absl/strings/numbers.h"
#include "support/text.h"

namespace coppice::internal {

using Kind = Lexeme::Kind;

const Lexeme& LexemeReader::Peek(size_t ahead) const {
  return lexemes_[std::min(at_ + ahead, lexemes_.size() - 1)];
}

const Lexeme& LexemeReader::Next() {
  const Lexeme& lexeme = Peek();
  if (lexeme.kind != Kind::kEnd) ++at_;
  return lexeme;
}

bool LexemeReader::Take(Kind kind) {
  if (!Sees(kind)) return false;
  Next();
  return true;
}

bool LexemeReader::TakePunctuation(std::string_view spelling) {
  return Peek().IsPunctuation(spelling) && Take(Kind::kPunctuation);
}

void LexemeReader::Expected(std::string_view what) {
  if (Sees(Kind::kFaulty)) return;
  // What is missing at the end of a line is best shown there.
  const bool after_previous = at_ > 0 && (Sees(Kind::kEnd) || Sees(Kind::kHead));
  const Span& last = after_previous ? Previous().span : Peek().span;
  diagnostics_.Error(after_previous ? Span{last.source, last.end, last.end} : last,
                     Cat("expected ", what, ", found ", Peek().Shown()));
}

std::optional<int> LexemeReader::ReadInteger(bool may_be_negative) {
  const std::string what = Cat("a whole number after ", Previous().Shown());
  const int sign = may_be_negative && TakePunctuation("-") ? -1 : 1;
  int value = 0;
  if ((Sees(Kind::kName) || Sees(Kind::kNumber)) && absl::SimpleAtoi(Peek().text, &value)) {
    Next();
    return sign * value;
  }
  Expected(what);
  return std::nullopt;
}

bool LexemeReader::ReadExpectation(const Lexeme& directive, ExpectedConflicts& expected) {
  if (directive.text != "expect" && directive.text != "expect-rr") return false;
  (directive.text == "expect" ? expected.shift_reduce : expected.reduce_reduce) = ReadInteger();
  expected.span = directive.span.Through(Previous().span);
  return true;
}

bool LexemeReader::ReadRuleDeclaration(const Lexeme& directive, RuleDraft& rule) {
  bool repeated = false;
  if (directive.text == "prec") {
    repeated = rule.prec.has_value();
    const bool is_bare = draft_.notation == Notation::kBnf && Sees(Kind::kPunctuation);
    if (Peek().is_name() || Peek().is_quoted() || is_bare) {
      rule.prec = Next().ToAtom();
    } else {
      Expected("a token after %prec");
    }
  } else if (directive.text == "priority") {
    repeated = rule.priority != 0;
    rule.priority = ReadInteger(/*may_be_negative=*/true).value_or(0);
  } else if (directive.text == "dprec") {
    repeated = rule.dprec.has_value();
    rule.dprec = ReadInteger();
  } else {
    return false;
  }
  if (repeated) {
    diagnostics_.Error(directive.span, Cat("an alternative may have only one ", directive.Shown()));
  }
  return true;
}

bool LexemeReader::ReadSkip(const Lexeme& directive) {
  if (directive.text != "skip") return false;
  if (!Sees(Kind::kPattern)) Expected("a /pattern/ after %skip");
  while (Take(Kind::kPattern)) draft_.skips.push_back({Previous().text, Previous().span});
  return true;
}

std::optional<Associativity> LexemeReader::AssociativityOf(std::string_view directive) {
  if (directive == "left") return Associativity::kLeft;
  if (directive == "right") return Associativity::kRight;
  if (directive == "nonassoc") return Associativity::kNonassoc;
  if (directive == "precedence") return Associativity::kUnstated;
  return std::nullopt;
}

}  // namespace coppice::internal

#include "notation/lexeme_reader.h"

#include <algorithm>

#include "absl/strings/numbers.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

using Kind = Lexeme::Kind;

}  // namespace

const Lexeme& LexemeReader::Peek(size_t ahead) const {
  return lexemes_[std::min(at_ + ahead, lexemes_.size() - 1)];
}

const Lexeme& LexemeReader::Next() {
  const Lexeme& lexeme = Peek();
  if (lexeme.kind != Kind::kEndOfText) ++at_;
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
  const bool after_previous = at_ > 0 && (Sees(Kind::kEndOfText) || Sees(Kind::kHead));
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
    if (SeesSymbol()) {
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
  } else if (directive.text == "as") {
    repeated = !rule.label.empty();
    if (Take(Kind::kName)) {
      rule.label = Previous().text;
    } else {
      Expected("a label after %as");
    }
  } else {
    return false;
  }
  if (repeated) {
    diagnostics_.Error(directive.span, Cat("an alternative may have only one ", directive.Shown()));
  }
  return true;
}

bool LexemeReader::ReadLexerDeclaration(const Lexeme& directive) {
  if (directive.text == "skip") {
    if (!Sees(Kind::kPattern)) Expected("a /pattern/ after %skip");
    while (Take(Kind::kPattern)) {
      const PatternDraft pattern = {Previous().text, Previous().span};
      draft_.skips.push_back({pattern, ReadScanning()});
    }
  } else if (directive.text == "external") {
    if (!Peek().is_name()) Expected("a name after %external");
    while (Peek().is_name()) draft_.tokens.push_back({.name = Next().ToAtom()});
  } else if (directive.text == "bytes") {
    draft_.takes_bytes = true;
  } else if (const auto* key = std::ranges::find(kTraitKeys, directive.text);
             key != kTraitKeys.end()) {
    TraitDraft& trait = draft_.traits.emplace_back();
    trait.trait = static_cast<Trait>(key - kTraitKeys.begin());
    if (trait.trait == Trait::kReserve && !SeesSymbol()) Expected("a token after %reserve");
    while (SeesSymbol()) trait.tokens.push_back(Next().ToAtom());
  } else {
    return false;
  }
  return true;
}

TokenDraft LexemeReader::ReadToken() {
  TokenDraft token = {.name = Next().ToAtom()};
  if (token.name.is_name() && Take(Kind::kPattern)) {
    token.pattern = {Previous().text, Previous().span};
  } else {
    if (token.name.is_name() && Take(Kind::kLiteral)) token.alias = Previous().text;
    token.spellings = {token.alias.value_or(token.name.text)};
  }
  while (!token.pattern && Take(Kind::kBar)) {
    if (!Take(Kind::kLiteral)) {
      Expected("another spelling, in quotes, after \"|\"");
      break;
    }
    // Messages show a token's last spelling, so the main one stays there.
    token.spellings.insert(token.spellings.end() - 1, Previous().text);
  }
  token.scanning = ReadScanning();
  return token;
}

Scanning LexemeReader::ReadScanning() {
  Scanning scanning = {.span = Peek().span};
  const auto take = [&](std::string_view name) {
    return Peek().Is(Kind::kDirective, name) && Take(Kind::kDirective);
  };
  const auto operand = [&](Kind kind, std::string_view what) {
    if (Take(kind)) return Previous().text;
    Expected(Cat(what, " after ", Previous().Shown()));
    return std::string(kMainMode);
  };
  while (true) {
    if (take("in")) {
      do {
        scanning.modes.push_back(operand(Kind::kName, "a mode"));
      } while (Sees(Kind::kName));
    } else if (take("push")) {
      scanning.push = operand(Kind::kName, "a mode");
    } else if (take("pop")) {
      scanning.pop = true;
    } else if (take("until")) {
      scanning.until = operand(Kind::kLiteral, "the closing text, in quotes,");
    } else {
      return scanning;
    }
    scanning.span.end = Previous().span.end;
  }
}

bool LexemeReader::SeesSymbol() const {
  return Peek().is_symbol() || (draft_.notation == Notation::kBnf && Sees(Kind::kPunctuation));
}

std::optional<Associativity> LexemeReader::AssociativityOf(std::string_view directive) {
  const auto* key = std::ranges::find(kAssociativityKeys, directive);
  if (key == kAssociativityKeys.end()) return std::nullopt;
  return ToId<Associativity>(key - kAssociativityKeys.begin());
}

}  // namespace coppice::internal

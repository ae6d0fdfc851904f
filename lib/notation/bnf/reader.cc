#include "notation/bnf/reader.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "notation/bnf/lints/lints.h"
#include "notation/bnf/scanner.h"
#include "notation/lexeme_reader.h"
#include "notation/typography.h"
#include "support/nesting.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

using Kind = Lexeme::Kind;

constexpr auto kDirectives = std::to_array<std::string_view>(
    {"%token",  "%skip",      "%start",       "%left",     "%right",    "%nonassoc", "%precedence",
     "%expect", "%expect-rr", "%prec",        "%priority", "%dprec",    "%empty",    "%as",
     "%drop",   "%soft",      "%ignore-case", "%no-split", "%external", "%bytes",    "%reserve"});
constexpr auto kScanningDirectives =
    std::to_array<std::string_view>({"%in", "%push", "%pop", "%until"});

// What to say about punctuation that is no operator of EBNF.
std::string AdviceOn(const Lexeme& stray, const Lexeme& before) {
  const std::string quote_it = Cat("write ", Quoted(stray.text), " in quotes to match it");
  const std::string_view rest = stray.span.source->text().substr(stray.span.start);
  if (rest.starts_with("# ") || rest.starts_with("--") ||
      (rest.starts_with('*') && before.IsPunctuation("(") && !stray.space_before)) {
    return Cat("a comment is written // ... or /* ... */; ", quote_it);
  }
  if (stray.text == ".") return Cat("a rule ends with \";\" or with nothing; ", quote_it);
  if (IsOneOf(stray.text, {"*", "+", "?", "**", "++", "@"})) {
    const bool is_stacked =
        before.IsPunctuation("?") || before.IsPunctuation("*") || before.IsPunctuation("+");
    return is_stacked ? Cat("put what it applies to in parentheses, or ", quote_it)
                      : Cat("it has nothing to apply to; ", quote_it);
  }
  if (stray.is_closer()) return Cat("it closes nothing; ", quote_it);
  if (stray.text == ",") return Cat("the parts of a sequence need no commas; ", quote_it);
  if (IsArrow(stray.text) || IsOneOf(stray.text, {":", "="})) {
    return Cat("a rule starts a line or follows a \";\"; ", quote_it);
  }
  if (IsOneOf(stray.text, {"..", "/", "^", "\\"})) {
    return Cat("a pattern is declared with %token NAME /.../; ", quote_it);
  }
  return Cat(quote_it, ", or use the BNF notation, where quotes are optional");
}

class BnfReader : LexemeReader {
 public:
  BnfReader(const std::vector<Lexeme>& lexemes, Draft& draft, Diagnostics& diagnostics,
            bool is_lexicon)
      : LexemeReader(lexemes, draft, diagnostics),
        is_ebnf_(draft.notation == Notation::kEbnf),
        is_lexicon_(is_lexicon) {
    for (const Lexeme& lexeme : lexemes) {
      if (lexeme.kind != Kind::kHead) continue;
      all_heads_bracketed_ = all_heads_bracketed_ && lexeme.bracketed;
      heads_.insert(lexeme.text);
      if (!lexeme.parameters.empty()) callable_.insert(lexeme.text);
    }
  }

  void Run() {
    while (!Sees(Kind::kEndOfText)) {
      if (Sees(Kind::kHead)) {
        ReadRule();
      } else if (Sees(Kind::kDirective)) {
        ReadDeclaration();
      } else if (!is_ebnf_ || !TakePunctuation(";")) {
        ReportStrayText();
      }
    }
  }

 private:
  bool AtStatementEnd() const {
    const bool starts_declaration =
        Sees(Kind::kDirective) && Peek().starts_line && !Peek().ends_alternative();
    return Sees(Kind::kEndOfText) || Sees(Kind::kHead) || starts_declaration ||
           (is_ebnf_ && Peek().IsPunctuation(";"));
  }

  void SkipStatement() {
    while (!AtStatementEnd()) Next();
  }

  void ReportStrayText() {
    const Lexeme& first = Next();
    if (first.kind != Kind::kFaulty && is_lexicon_) {
      diagnostics_.Error(
          first.span,
          "expected a line of a lexicon, such as %token NUM /[0-9]+/ or %skip /[ \\t]+/");
    } else if (first.kind != Kind::kFaulty) {
      std::string advice = "a title or a remark needs // before it";
      if (first.IsPunctuation("{") && Sees(Kind::kLiteral)) {
        advice = "this looks like JSON, and a saved table is read by Table::FromJson";
      }
      if (first.is_name() && Sees(Kind::kPunctuation) && !Peek().starts_line) {
        advice = Cat(Peek().Shown(), " is not an arrow; write ->, → or ::=",
                     is_ebnf_ ? ", : or =" : ", or use the EBNF notation for : and =");
      }
      diagnostics_.Error(first.span,
                         Cat("expected a rule, such as S -> a S b, or a declaration; ", advice));
    }
    SkipStatement();
  }

  void ReadDeclaration() {
    const Lexeme& directive = Next();
    if (directive.text == "token") {
      ReadTokens();
    } else if (directive.text == "start") {
      if (!Peek().is_name()) Expected("a rule's name after %start");
      while (Peek().is_name()) draft_.entry_points.push_back(Next().ToAtom());
    } else if (const std::optional<Associativity> associativity = AssociativityOf(directive.text)) {
      PrecedenceLevel& level = draft_.levels.emplace_back();
      level.associativity = *associativity;
      if (!SeesSymbol()) Expected(Cat("a token after ", directive.Shown()));
      while (SeesSymbol()) level.tokens.push_back(ReadSymbol());
    } else if (!ReadLexerDeclaration(directive) &&
               !ReadExpectation(directive, draft_.preferences.expected)) {
      ReportMisplaced(directive);
      SkipStatement();
    }
    if (AtStatementEnd() || Sees(Kind::kDirective) || Peek().starts_line) return;
    if (!diagnostics_.HasErrorAt(Peek().span) && !Sees(Kind::kFaulty)) {
      diagnostics_.Error(Peek().span, Cat("unexpected ", Peek().Shown(), " in ", directive.Shown(),
                                          Sees(Kind::kPunctuation) || Sees(Kind::kBar)
                                              ? "; put it in quotes if it is a token"
                                              : ""));
    }
    SkipStatement();
  }

  void ReportMisplaced(const Lexeme& directive) {
    const std::string name = directive.Shown();
    if (directive.ends_alternative()) {
      diagnostics_.Error(directive.span, Cat(name,
                                             " belongs at the end of one of a rule's own "
                                             "alternatives, outside any brackets"));
    } else if (std::ranges::count(kScanningDirectives, name) > 0) {
      diagnostics_.Error(directive.span, Cat(name, " belongs at the end of a %token or a %skip"));
    } else if (std::ranges::count(kDirectives, name) > 0) {
      diagnostics_.Error(directive.span, Cat(name, " must start a line"));
    } else {
      const std::string guess = DidYouMean(name, kDirectives);
      diagnostics_.Error(
          directive.span,
          Cat("unknown declaration ", name,
              guess.empty() && !directive.starts_line ? R"(; write "%" for the terminal)" : guess));
    }
  }

  void ReadTokens() {
    if (!Peek().is_name() && !Sees(Kind::kLiteral)) Expected("a name after %token");
    while (Peek().is_name() || Sees(Kind::kLiteral)) draft_.tokens.push_back(ReadToken());
  }

  Atom ReadSymbol() {
    Atom atom = Next().ToAtom();
    // In `<if> ::= if <test> then <block>`, only what has brackets names a rule.
    if (atom.kind == Atom::Kind::kName && all_heads_bracketed_ && heads_.contains(atom.text)) {
      atom.kind = Atom::Kind::kLiteral;
      diagnostics_.Warn(atom.span,
                        Cat(atom.text, " is read as a terminal; write <", atom.text,
                            "> for the rule, or ", Quoted(atom.text), " for the terminal"));
    }
    return atom;
  }

  void ReadRule() {
    const Lexeme& head = Next();
    do {
      RuleDraft rule = {.lhs = head.ToAtom(), .parameters = head.parameters};
      rule.rhs = ReadSequence(0);
      while (Peek().ends_alternative()) ReadRuleDeclaration(Next(), rule);
      draft_.rules.push_back(std::move(rule));
      if (Sees(Kind::kBar) || AtStatementEnd()) continue;
      if (!diagnostics_.HasErrorAt(Peek().span)) Expected("the end of the alternative");
      while (!Sees(Kind::kBar) && !AtStatementEnd()) Next();
    } while (Take(Kind::kBar));
  }

  bool SeesCloser() const { return is_ebnf_ && Peek().is_closer(); }

  Expression ReadSequence(size_t depth) {
    Expression sequence = {.span = Previous().span};
    const size_t first = at_;
    while (!AtStatementEnd() && !Sees(Kind::kBar) && !(depth > 0 && SeesCloser()) &&
           !(depth == 0 && Peek().ends_alternative()) &&
           !(depth > 0 && depth == argument_depth_ && Peek().IsPunctuation(","))) {
      if (std::optional<Expression> part = ReadPrimary(depth)) {
        sequence.parts.push_back(is_ebnf_ ? ReadName(ReadPostfix(ReadName(*std::move(part)), depth))
                                          : *std::move(part));
      }
    }
    if (at_ > first) sequence.span = lexemes_[first].span.Through(Previous().span);
    return sequence;
  }

  // Takes at least one lexeme. Gives nothing for ε, and after an error.
  std::optional<Expression> ReadPrimary(size_t depth) {
    if (Peek().is_name() && Peek(1).IsPunctuation("(") && callable_.contains(Peek().text)) {
      return ReadCall(depth + 1);
    }
    if (SeesSymbol()) return Expression::Of(ReadSymbol());
    const Lexeme& before = Previous();
    const Lexeme& lexeme = Next();
    if (lexeme.IsPunctuation("(")) return ReadGroup(lexeme, ")", depth + 1);
    if (lexeme.IsPunctuation("[")) {
      return ReadBrackets(lexeme, "]", Expression::Kind::kOptional, depth + 1);
    }
    if (lexeme.IsPunctuation("{")) {
      return ReadBrackets(lexeme, "}", Expression::Kind::kZeroOrMore, depth + 1);
    }
    if (lexeme.kind == Kind::kDirective) {
      ReportMisplaced(lexeme);
      if (lexeme.ends_alternative() && SeesSymbol()) Next();
    } else if (lexeme.kind == Kind::kPunctuation) {
      diagnostics_.Error(lexeme.span,
                         Cat("unexpected ", lexeme.Shown(), ": ", AdviceOn(lexeme, before)));
    }
    return std::nullopt;
  }

  Expression ReadChoice(size_t depth) {
    Expression choice = {.kind = Expression::Kind::kChoice, .span = Peek().span};
    do {
      choice.parts.push_back(ReadSequence(depth));
    } while (Take(Kind::kBar));
    return choice;
  }

  Expression ReadGroup(const Lexeme& opener, std::string_view closer, size_t depth) {
    if (IsTooDeep(opener, depth)) return {.kind = Expression::Kind::kChoice};
    Expression group = ReadChoice(depth);
    Close(opener, closer, group);
    return group;
  }

  Expression ReadCall(size_t depth) {
    Expression call = {.kind = Expression::Kind::kCall, .atom = Next().ToAtom()};
    const Lexeme& opener = Next();
    if (IsTooDeep(opener, depth)) return {};
    const size_t outer = std::exchange(argument_depth_, depth);
    do {
      call.parts.push_back(ReadArgument(depth));
    } while (TakePunctuation(","));
    argument_depth_ = outer;
    Close(opener, ")", call);
    call.span.start = call.atom.span.start;
    return call;
  }

  Expression ReadArgument(size_t depth) {
    Expression choice = ReadChoice(depth);
    choice.span.end = std::max(choice.span.end, Previous().span.end);
    if (choice.parts.size() > 1) return choice;
    Expression& only = choice.parts[0];
    return std::move(only.parts.size() == 1 ? only.parts[0] : only);
  }

  bool IsTooDeep(const Lexeme& opener, size_t depth) {
    if (depth <= MaxNesting(draft_.limits)) return false;
    diagnostics_.Refuse(opener.span, TooDeep("this rule", draft_.limits));
    SkipStatement();
    abandoned_at_ = at_;
    return true;
  }

  void Close(const Lexeme& opener, std::string_view closer, Expression& group) {
    if (!TakePunctuation(closer) && at_ != abandoned_at_) {
      const std::string found = SeesCloser() ? Cat(", but by ", Next().Shown()) : "";
      diagnostics_.Error(opener.span,
                         Cat("this ", opener.Shown(), " is not closed by ", Quoted(closer), found));
    }
    group.span = opener.span.Through(Previous().span);
  }

  Expression ReadBrackets(const Lexeme& opener, std::string_view closer, Expression::Kind kind,
                          size_t depth) {
    Expression outer = Applied(kind, ReadGroup(opener, closer, depth));
    outer.in_brackets = true;
    return outer;
  }

  Expression Applied(Expression::Kind kind, Expression operand) const {
    Expression outer = {.kind = kind, .span = operand.span.Through(Previous().span)};
    outer.parts.push_back(std::move(operand));
    return outer;
  }

  Expression ReadName(Expression named) {
    if (!TakePunctuation("@")) return named;
    if (Take(Kind::kName)) {
      named.name = Previous().text;
    } else {
      Expected(R"(a child's name after @; write "@" in quotes to match one)");
    }
    return named;
  }

  Expression ReadSeparated(Expression item, size_t depth) {
    const Lexeme& op = Previous();
    if (Peek().is_name() && heads_.contains(Peek().text)) {
      diagnostics_.Error(
          op.span,
          Cat(op.Shown(),
              " before a rule's name could be a terminal or make a separated list: quote it, "
              "or put the separator in parentheses"));
    }
    std::optional<Expression> separator;
    if (SeesSymbol() || Peek().IsPunctuation("(")) {
      separator = ReadPrimary(depth);
    } else {
      Expected(Cat("a separator after ", op.Shown()));
    }
    Expression list =
        Applied(op.text == "**" ? Expression::Kind::kZeroOrMore : Expression::Kind::kOneOrMore,
                std::move(item));
    if (separator) list.parts.push_back(*std::move(separator));
    return list;
  }

  Expression ReadPostfix(Expression operand, size_t depth) {
    const Lexeme& before = Previous();
    if (TakePunctuation("**") || TakePunctuation("++")) {
      return ReadSeparated(std::move(operand), depth);
    }
    if (TakePunctuation("?")) return Applied(Expression::Kind::kOptional, std::move(operand));
    if (!TakePunctuation("*") && !TakePunctuation("+")) return operand;
    const Lexeme& op = Previous();
    if (before.is_name() && Peek().is_name() && op.space_before && Peek().space_before) {
      diagnostics_.Error(op.span,
                         Cat(op.Shown(),
                             " between two names could be a terminal or a repetition: quote it, "
                             "attach it as in ",
                             before.Shown(), op.text, ", or use the BNF notation (a .bnf file)"));
    }
    return Applied(op.text == "*" ? Expression::Kind::kZeroOrMore : Expression::Kind::kOneOrMore,
                   std::move(operand));
  }

  bool is_ebnf_;
  bool is_lexicon_;
  bool all_heads_bracketed_ = true;
  absl::flat_hash_set<std::string> heads_;
  absl::flat_hash_set<std::string> callable_;  // The rules with parameters.
  size_t argument_depth_ = 0;  // Of the innermost call, at which a comma ends a sequence.
  size_t abandoned_at_ = 0;    // Where a rule that nests too deep ends; its groups need no report.
};

}  // namespace

void ReadBnf(const Source& source, Draft& draft, Diagnostics& diagnostics, bool is_lexicon) {
  if (draft.notation == Notation::kBnf) {
    draft.undefined_names = UndefinedNames::kTerminals;
    draft.lints_repetitions = false;
  }
  const ScannedText scanned = ScanBnf(source, draft.notation, diagnostics);
  BnfReader(scanned.lexemes, draft, diagnostics, is_lexicon).Run();
  LintBnf(scanned, draft, diagnostics);
  if (!diagnostics.has_errors()) WarnOfTypography(scanned.lexemes, diagnostics);
}

}  // namespace coppice::internal

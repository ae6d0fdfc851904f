#include "notation/yacc/reader.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "notation/lexeme_reader.h"
#include "notation/typography.h"
#include "notation/yacc/definitions.h"
#include "notation/yacc/scanner.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

using Kind = Lexeme::Kind;

constexpr auto kCodeDirectives = std::to_array<std::string_view>({"%code",
                                                                  "%debug",
                                                                  "%defines",
                                                                  "%destructor",
                                                                  "%error-verbose",
                                                                  "%file-prefix",
                                                                  "%fixed-output-files",
                                                                  "%header",
                                                                  "%initial-action",
                                                                  "%language",
                                                                  "%lex-param",
                                                                  "%locations",
                                                                  "%name-prefix",
                                                                  "%no-lines",
                                                                  "%output",
                                                                  "%param",
                                                                  "%parse-param",
                                                                  "%printer",
                                                                  "%pure-parser",
                                                                  "%require",
                                                                  "%skeleton",
                                                                  "%token-table",
                                                                  "%type",
                                                                  "%union",
                                                                  "%verbose",
                                                                  "%yacc"});

constexpr auto kGrammarDirectives = std::to_array<std::string_view>(
    {"%default-prec", "%define", "%expect", "%expect-rr", "%glr-parser", "%left",
     "%no-default-prec", "%nonassoc", "%nterm", "%precedence", "%right", "%start", "%token"});

class YaccReader : LexemeReader {
 public:
  YaccReader(const std::vector<Lexeme>& lexemes, Draft& draft, Diagnostics& diagnostics)
      : LexemeReader(lexemes, draft, diagnostics) {}

  void Run() {
    draft_.undefined_names = UndefinedNames::kErrors;
    draft_.prec_may_shed_precedence = true;
    draft_.lints_repetitions = false;
    draft_.favors_priority = false;  // Bison would refuse it.
    draft_.preferences.conflicts = ConflictPolicy::kYacc;
    DeclarePredefined("error", TokenDraft::Role::kError);
    DeclarePredefined("YYEOF", TokenDraft::Role::kEndOfInput);
    DeclarePredefined("YYUNDEF", TokenDraft::Role::kError);
    while (!Sees(Kind::kEndOfText)) {
      if (Sees(Kind::kDirective)) {
        ReadDeclaration(Next());
      } else if (Sees(Kind::kHead)) {
        if (!std::exchange(in_rules_, true)) Expected("%% before the rules");
        ReadRules();
      } else if (!TakePunctuation(";")) {
        ReportStrayText();
        Next();
        SkipArguments();
      }
    }
    DeclareRespellings();
    // A token that a pragma comment defines is declared there.
    std::ranges::stable_sort(draft_.tokens, {},
                             [](const TokenDraft& token) { return token.name.span.start; });
    // The first rule in the draft may be a mid-rule action's.
    if (draft_.entry_points.empty() && first_head_) draft_.entry_points.push_back(*first_head_);
  }

 private:
  void DeclarePredefined(std::string name, TokenDraft::Role role) {
    TokenDraft& token = TokenFor({.text = std::move(name)});
    token.role = role;
    token.spellings.clear();
  }

  void ReportStrayText() {
    if (in_rules_) return Expected("a rule, such as exp: exp '+' term;");
    if (at_ > 0 || !Peek().is_name()) return Expected("a declaration or %%");
    diagnostics_.Error(Peek().span,
                       "expected a declaration or %%; a title or a remark needs // before it");
  }

  TokenDraft& TokenFor(const Atom& name) {
    const auto [found, is_new] =
        token_index_.try_emplace({name.kind, name.text}, draft_.tokens.size());
    if (is_new) draft_.tokens.push_back({.name = name, .spellings = {name.text}, .implied = true});
    return draft_.tokens[found->second];
  }

  // To Bison "a" and "\141" are two tokens. The first spelling of a text goes by that text, and any
  // other by the way it was typed.
  std::string KeyOf(const Lexeme& string) {
    const std::string_view typed = string.Unquoted().text();
    if (first_spellings_.emplace(string.text, typed).first->second == typed) return string.text;
    return respellings_.emplace(Cat("\"", typed, "\""), &string).first->first;
  }

  // Those that are no token's alias.
  void DeclareRespellings() {
    for (const TokenDraft& token : draft_.tokens) {
      if (token.alias) respellings_.erase(*token.alias);
    }
    for (const auto& [key, string] : respellings_) {
      TokenDraft& token = TokenFor({.text = key, .span = string->span});
      token.alias = key;
      token.spellings = {string->text};
    }
  }

  Atom ReadSymbol() {
    Atom atom = Next().ToAtom();
    if (atom.kind == Atom::Kind::kLiteral) atom.text = KeyOf(Previous());
    if (atom.kind == Atom::Kind::kCharacter) {
      CheckNumber(atom, Cat(uint32_t{CharacterAt(atom.text, 0).code}), atom.span);
    }
    if (atom.is_name() && atom.text == "YYerror") atom.text = "error";
    if (atom.text.empty()) {
      // To Bison `""` is a token like any other, though no text can be it.
      atom = {.text = R"("")", .span = atom.span};
      TokenFor(atom).spellings.clear();
    }
    return atom;
  }

  void SkipArguments() {
    while (!Sees(Kind::kEndOfText) && !Sees(Kind::kDirective) && !Sees(Kind::kHead) &&
           !Peek().IsPunctuation(";")) {
      Next();
    }
  }

  void ReadDeclaration(const Lexeme& directive) {
    const std::string& name = directive.text;
    if (name == "%") {
      in_rules_ = true;
    } else if (name == "token" && directive.in_pragma) {
      while (SeesSymbol()) Redefine(ReadToken());
    } else if (name == "external") {
      if (!Peek().is_name()) Expected("a name after %external");
      while (Peek().is_name()) Redefine({.name = ReadSymbol()});
    } else if (name == "token" || name == "term") {
      ReadTokens();
    } else if (const auto associativity = AssociativityOf(name == "binary" ? "nonassoc" : name)) {
      ReadPrecedenceLevel(*associativity);
    } else if (name == "start" || name == "nterm") {
      ReadNames(name == "start" ? draft_.entry_points : draft_.nonterminals);
    } else if (name == "glr-parser" || name == "nondeterministic-parser") {
      draft_.preferences.conflicts = ConflictPolicy::kGlr;
    } else if (name == "default-prec" || name == "no-default-prec") {
      draft_.rules_inherit_precedence = name == "default-prec";
    } else if (name == "define") {
      ReadDefinition();
    } else if (name == "defines" && Sees(Kind::kName)) {
      diagnostics_.Warn(directive.span,
                        "this is ignored, since %defines only names a header file; did you mean "
                        "%define?");
      SkipArguments();
    } else if (!ReadExpectation(directive, draft_.preferences.expected) &&
               !ReadLexerDeclaration(directive)) {
      if (std::ranges::count(kCodeDirectives, "%" + name) == 0) ReportUnknown(directive);
      SkipArguments();
    }
  }

  void ReportUnknown(const Lexeme& directive) {
    std::string guess = DidYouMean(directive.Shown(), kGrammarDirectives);
    if (guess.empty()) guess = DidYouMean(directive.Shown(), kCodeDirectives);
    diagnostics_.Error(directive.span,
                       Cat(directive.Shown(), " is not a declaration of Bison's", guess));
  }

  void ReadNames(std::vector<Atom>& names) {
    while (Take(Kind::kTag)) {
    }
    if (!Sees(Kind::kName)) Expected(Cat("a name after ", Previous().Shown()));
    while (Sees(Kind::kName) || Sees(Kind::kTag)) {
      if (!Take(Kind::kTag)) names.push_back(ReadSymbol());
    }
  }

  // A token's number matters only when it is 0, that of the end of input.
  void ReadTokenNumber(TokenDraft& token) {
    if (!Take(Kind::kNumber)) return;
    if (Previous().text == "0") token.role = TokenDraft::Role::kEndOfInput;
    CheckNumber(token.name, Previous().text, Previous().span);
  }

  void CheckNumber(const Atom& token, const std::string& number, const Span& span) {
    const std::string name =
        token.kind == Atom::Kind::kCharacter ? Quoted(token.text, '\'') : token.text;
    const auto [own, is_first] = numbers_.emplace(name, number);
    const std::string& owner = owners_.emplace(number, name).first->second;
    if (own->second != number) {
      diagnostics_.Warn(span, Cat(name, " has the number ", own->second,
                                  " already, and Bison refuses a second; delete one of them"));
    } else if (is_first && owner != name) {
      diagnostics_.Warn(span, Cat(name, " and ", owner, " are read as ",
                                  number == "0" ? "the end of input" : "two tokens",
                                  ", but Bison refuses that both have the number ", number,
                                  "; give one of them another, or none"));
    }
  }

  void ReadTokens() {
    while (SeesSymbol() || Sees(Kind::kTag)) {
      if (Take(Kind::kTag) || Take(Kind::kLiteral)) continue;
      TokenDraft& token = TokenFor(ReadSymbol());
      token.implied = token.role == TokenDraft::Role::kError;
      ReadTokenNumber(token);
      if (Take(Kind::kLiteral)) GiveAlias(token, Previous());
      if (Take(Kind::kPattern)) {
        token.pattern = {Previous().text, Previous().span};
        token.spellings.clear();
      }
      if (Sees(Kind::kDirective)) token.scanning = ReadScanning();
    }
  }

  void GiveAlias(TokenDraft& token, const Lexeme& alias) {
    const std::string key = KeyOf(alias);
    if (token.alias && token.alias != key) {
      diagnostics_.Warn(alias.span,
                        Cat(token.name.text, " has an alias already, so ", alias.Shown(),
                            " is read as another token; keep one of the two"));
    }
    if (token.alias) return;
    token.alias = key;
    if (!key.empty() && !token.spellings.empty()) token.spellings.push_back(alias.text);
    if (const auto [first, is_new] = aliased_.emplace(key, token.name.text); !is_new) {
      diagnostics_.Warn(alias.span, Cat(alias.Shown(), " is the alias of ", first->second,
                                        " already, and stands for that in rules; give ",
                                        token.name.text, " another"));
    }
  }

  // As a lexicon does, this takes the place of all that the token matched before.
  void Redefine(TokenDraft given) {
    TokenDraft& token = TokenFor(given.name);
    if (token.role != TokenDraft::Role::kOrdinary) {
      diagnostics_.Error(given.name.span, Cat(token.name.text, " stands for no text already"));
      return;
    }
    if (token.alias) given.alias = token.alias;
    token = std::move(given);
  }

  void ReadPrecedenceLevel(Associativity associativity) {
    PrecedenceLevel& level = draft_.levels.emplace_back();
    level.associativity = associativity;
    while (SeesSymbol() || Sees(Kind::kTag)) {
      if (Take(Kind::kTag)) continue;
      const Atom& atom = level.tokens.emplace_back(ReadSymbol());
      if (atom.kind != Atom::Kind::kLiteral) ReadTokenNumber(TokenFor(atom));
    }
  }

  void ReadDefinition() {
    if (Take(Kind::kName) || Take(Kind::kLiteral)) {
      definitions_.Define(Previous(), Peek());
    } else {
      Expected("a variable after %define");
    }
    SkipArguments();
  }

  // Semicolons are optional, may be repeated, and may have more alternatives after them.
  void ReadRules() {
    const Atom lhs = Next().ToAtom();
    if (!first_head_) first_head_ = lhs;
    do {
      ReadAlternative(lhs);
      while (TakePunctuation(";")) {
      }
    } while (Take(Kind::kBar));
  }

  size_t CountSymbolsAhead() const {
    size_t count = 0;
    while (Peek(count).is_symbol()) ++count;
    return count;
  }

  void ReadAlternative(const Atom& lhs) {
    RuleDraft rule = {.lhs = lhs, .rhs = {.span = Previous().span}};
    std::vector<Expression>& parts = rule.rhs.parts;
    parts.reserve(CountSymbolsAhead());
    const Lexeme* action = nullptr;  // The latest, while nothing has followed it.
    const Lexeme* empty = nullptr;
    while (true) {
      if (SeesSymbol() || Sees(Kind::kCode)) {
        if (action != nullptr) parts.push_back(AddMidRuleAction(*action, rule));
        action = Sees(Kind::kCode) ? &Next() : nullptr;
        if (action == nullptr) parts.push_back(Expression::Of(ReadSymbol()));
      } else if (Sees(Kind::kEmpty)) {
        empty = &Next();
      } else if (!Take(Kind::kTag) && !Take(Kind::kFaulty) && !ReadDirectiveOfRule(rule) &&
                 !(Peek(1).kind == Kind::kCode && TakePunctuation("="))) {
        break;
      }
    }
    if (empty != nullptr && !parts.empty()) {
      diagnostics_.Error(empty->span, "%empty stands in a rule that is not empty");
    }
    if (!parts.empty()) rule.rhs.span = parts.front().span.Through(parts.back().span);
    draft_.rules.push_back(std::move(rule));
  }

  bool ReadDirectiveOfRule(RuleDraft& rule) {
    const size_t start = at_;
    if (!Take(Kind::kDirective)) return false;
    const Lexeme& directive = Previous();
    if (directive.text == "?") {
      diagnostics_.Warn(directive.span,
                        "this predicate is code, which is not run, so it is taken to hold always");
    } else if (directive.text != "merge" && !ReadExpectation(directive, rule.expected) &&
               !ReadRuleDeclaration(directive, rule)) {
      at_ = start;
    } else if (directive.text == "prec" && rule.prec && Previous().kind == Kind::kLiteral) {
      rule.prec->text = KeyOf(Previous());
    } else if (directive.text == "dprec" && rule.dprec == 0) {
      diagnostics_.Warn(Previous().span,
                        "%dprec 0 is read as the lowest of all, but Bison refuses it; number the "
                        "alternatives from 1");
    }
    return at_ > start;
  }

  // An action with more after it is an empty rule of its own, which can cause conflicts. So
  // it takes over any `%expect` that its host has had so far.
  Expression AddMidRuleAction(const Lexeme& action, RuleDraft& host) {
    const Span place = {action.span.source, action.span.start, action.span.start};
    const Atom name = {.text = Cat("$@", ++mid_rule_actions_), .span = place};
    draft_.rules.push_back(
        {.lhs = name, .rhs = {.span = action.span}, .expected = std::exchange(host.expected, {})});
    return Expression::Of(name);
  }

  absl::flat_hash_map<std::pair<Atom::Kind, std::string>, size_t> token_index_;
  absl::flat_hash_map<std::string, std::string_view> first_spellings_;  // By a string's text.
  std::map<std::string, const Lexeme*> respellings_;                    // By their keys.
  absl::flat_hash_map<std::string, std::string> aliased_;               // Tokens, by their aliases.
  absl::flat_hash_map<std::string, std::string> numbers_;               // By token,
  absl::flat_hash_map<std::string, std::string> owners_;                // and the other way round.
  Definitions definitions_{draft_.preferences, diagnostics_};
  std::optional<Atom> first_head_;
  size_t mid_rule_actions_ = 0;
  bool in_rules_ = false;
};

}  // namespace

void ReadYacc(const Source& source, Draft& draft, Diagnostics& diagnostics) {
  const std::vector<Lexeme> lexemes = ScanYacc(source, draft.takes_bytes, diagnostics);
  YaccReader(lexemes, draft, diagnostics).Run();
  if (!diagnostics.has_errors()) WarnOfTypography(lexemes, diagnostics);
}

}  // namespace coppice::internal

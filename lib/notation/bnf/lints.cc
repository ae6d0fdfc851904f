#include "notation/bnf/lints.h"

#include <algorithm>
#include <initializer_list>
#include <optional>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

using Kind = Lexeme::Kind;

bool IsPastAlternative(const Lexeme& lexeme) {
  return lexeme.kind == Kind::kBar || lexeme.kind == Kind::kHead ||
         lexeme.kind == Kind::kEndOfText || lexeme.kind == Kind::kDirective;
}

class BnfLinter {
 public:
  BnfLinter(const ScannedText& scanned, const Draft& draft, Diagnostics& diagnostics)
      : scanned_(scanned), is_ebnf_(draft.notation == Notation::kEbnf), diagnostics_(diagnostics) {
    for (const RuleDraft& rule : draft.rules) {
      rules_.insert(rule.lhs.text);
      declared_.insert(rule.parameters.begin(), rule.parameters.end());
      if (!rule.parameters.empty()) callable_.insert(rule.lhs.text);
    }
    for (const TokenDraft& token : draft.tokens) declared_.insert(token.name.text);
    for (const Lexeme& lexeme : scanned.lexemes) spellings_.insert(std::string(lexeme.span.text()));
  }

  void Run() {
    for (at_ = 0; Here().kind != Kind::kEndOfText; ++at_) {
      if (Here().kind == Kind::kHead) {
        head_ = &Here();
      } else if (Here().kind == Kind::kDirective && Here().starts_line &&
                 !Here().ends_alternative()) {
        head_ = nullptr;
      } else if (head_ != nullptr) {
        CheckLexemeOfRule();
      }
      if (Here().kind == Kind::kLiteral) CheckPatternInQuotes();
    }
    for (const Span& comment : scanned_.trailing_comments) CheckComment(comment);
    if (!is_ebnf_) CheckSemicolons();
  }

 private:
  const Lexeme& Here(size_t ahead = 0) const {
    return scanned_.lexemes[std::min(at_ + ahead, scanned_.lexemes.size() - 1)];
  }
  const Lexeme& Before() const { return scanned_.lexemes[at_ - 1]; }

  // Says each thing once, however often the grammar has it.
  void Warn(const Span& span, std::string message) {
    if (said_.insert(message).second) diagnostics_.Warn(span, std::move(message));
  }

  void CheckLexemeOfRule() {
    if (Before().Is(Kind::kDirective, "as") || (is_ebnf_ && Before().IsPunctuation("@"))) return;
    if (Here().kind == Kind::kEmpty) CheckEmptyMark();
    if (!rules_.contains(Here().text) && !declared_.contains(Here().text) &&
        (Here().kind == Kind::kName || Here().kind == Kind::kPunctuation)) {
      CheckWordForEmpty();
      if (Here().kind == Kind::kName) CheckGluedSymbols();
      if (Here().text == "EOF") {
        Warn(Here().span, R"(EOF is read as a terminal that matches the text "EOF"; leave it out )"
                          "for the end of input, or else put it in quotes");
      }
    }
    if (is_ebnf_) {
      CheckEbnfOperator();
      return;
    }
    CheckContinuation();
    if (Here().kind == Kind::kPunctuation) CheckBnfPunctuation();
    if (Here().kind == Kind::kPunctuation) CheckTrailingNumber();
    if (Here().kind == Kind::kBar) CheckBar();
    if (Here().kind == Kind::kLiteral && Here().text.size() > 2 && Here().text.starts_with(' ') &&
        Here().text.ends_with(' ')) {
      Warn(Here().span, Cat(Here().Shown(),
                            " is read as one terminal, spaces and all; to match a "
                            R"(quote, write '"' or "'")"));
    }
  }

  // `"[0-9]+"`.
  void CheckPatternInQuotes() {
    const std::string_view text = Here().span.text();
    const size_t open = text.find('[');
    if (open == std::string_view::npos || text.find(']', open + 4) == std::string_view::npos) {
      return;
    }
    if (text[open + 1] == '^' || (text[open + 2] == '-' && absl::ascii_isalnum(text[open + 1]))) {
      Warn(Here().span, Cat(Here().Shown(),
                            " is read as that very text; a pattern is declared with %token NAME "
                            "/.../, and \\x5B writes the bracket without this warning"));
    }
  }

  void CheckEmptyMark() {
    const bool is_first = Before().kind == Kind::kHead || Before().kind == Kind::kBar ||
                          (is_ebnf_ && Before().is_opener());
    const bool is_last = IsPastAlternative(Here(1)) ||
                         (is_ebnf_ && (Here(1).is_closer() || Here(1).IsPunctuation(";")));
    if (is_first && is_last) return;
    Warn(Here().span, Cat(Here().Shown(),
                          " is read as the empty string, though other symbols stand "
                          "beside it; write ",
                          Quoted(Here().span.text()), " in quotes for a terminal"));
  }

  void CheckWordForEmpty() {
    const std::string word = absl::AsciiStrToLower(Here().text);
    const bool is_alone = (Before().kind == Kind::kHead || Before().kind == Kind::kBar) &&
                          (IsPastAlternative(Here(1)) || (is_ebnf_ && Here(1).IsPunctuation(";")));
    if (word == "epsilon" || (is_alone && IsOneOf(word, {"eps", "empty", "lambda", "ɛ", "𝜀", "𝜖",
                                                         "𝜆", "є", "∈", "Λ", "∅", "€"}))) {
      Warn(Here().span, Cat(Here().text,
                            " is read as a terminal; write ε or %empty for the empty "
                            "string, or ",
                            Quoted(Here().text), " in quotes for the terminal"));
    }
  }

  // The longest prefix of the text that is a rule's name.
  size_t RuleNameSize(std::string_view text) const {
    for (size_t size = text.size(); size > 0; --size) {
      if (rules_.contains(ForAbseil(text.substr(0, size)))) return size;
    }
    return 0;
  }

  // `aSb` as `a S b`: rules' capitalised names, with at most two other characters in a row.
  std::optional<std::string> Unglued(std::string_view word) const {
    constexpr size_t kLongestWord = 20;
    if (word.size() > kLongestWord) return std::nullopt;
    std::string spaced;
    size_t run = 0;
    bool has_rule = false;
    for (size_t at = 0; at < word.size();) {
      const Character character = CharacterAt(word, at);
      const size_t size =
          IsUpperCase(character.code) ? RuleNameSize(word.substr(at)) : character.size;
      if (IsUpperCase(character.code)) {
        has_rule = true;
        run = 0;
      } else if (at == 0 || word[at] != word[at - 1]) {
        ++run;
      }
      if (size == 0 || run > 2 || character.code == '_') return std::nullopt;
      spaced += Cat(at > 0 ? " " : "", word.substr(at, size));
      at += size;
    }
    return has_rule ? std::optional(spaced) : std::nullopt;
  }

  void CheckGluedSymbols() {
    if (const std::optional<std::string> spaced = Unglued(Here().text)) {
      Warn(Here().span,
           Cat(Here().text, " is read as one terminal; write ", *spaced,
               " for separate symbols, or ", Quoted(Here().text), " in quotes for the terminal"));
    }
  }

  void CheckEbnfOperator() {
    const bool is_operand = (Before().is_name() && callable_.contains(Before().text)) ||
                            Before().IsPunctuation("**") || Before().IsPunctuation("++");
    if (Here().IsPunctuation("(") && !is_operand && Here(1).is_name() &&
        Here(2).IsPunctuation(")") &&
        !(Here(3).kind == Kind::kPunctuation && IsOneOf(Here(3).text, {"*", "+", "?"}))) {
      Warn(Here().span.Through(Here(2).span),
           Cat("these parentheses are read as a group around ", Here(1).Shown(),
               R"m(; write "(" and ")" in quotes for terminals)m"));
    }
    if (Here().IsPunctuation("[") && Here(1).kind == Kind::kName && Here(2).IsPunctuation("]") &&
        !rules_.contains(Here(1).text) && Here(1).text.find('-') == 1) {
      Warn(Here().span.Through(Here(2).span), Cat("this is read as an optional ", Here(1).text,
                                                  "; a class of characters is declared "
                                                  "with %token NAME /[",
                                                  Here(1).text, "]/"));
    }
    // With a name and a space on each side this is an error, which the reader reports.
    const bool is_operator = Here().IsPunctuation("+") || Here().IsPunctuation("*");
    if (is_operator && Before().is_symbol() && Here(1).is_symbol() && !Here(1).starts_line &&
        (Here().space_before || !Here(1).space_before) &&
        !(Before().is_name() && Here(1).is_name() && Here().space_before && Here(1).space_before)) {
      Warn(Here().span, Cat(Here().Shown(), " is read as a repetition of ", Before().Shown(),
                            "; quote it for a terminal, or put a space after it alone"));
    }
  }

  // A line that is not indented, and does not follow on from a `|`, looks like something new.
  void CheckContinuation() {
    if (!Here().starts_line || Here().kind == Kind::kBar || Here().kind == Kind::kDirective) return;
    const auto column = [](const Lexeme& lexeme) {
      return lexeme.span.source->PositionOf(lexeme.span.start).column;
    };
    bool has_arrow = false;
    for (size_t i = 0; i < 4 && (i == 0 || !Here(i).starts_line); ++i) {
      has_arrow = has_arrow || (Here(i).kind == Kind::kPunctuation && IsArrow(Here(i).text));
    }
    const bool follows_on = Before().kind == Kind::kBar || Before().kind == Kind::kHead;
    if (has_arrow || Here().IsPunctuation("#") ||
        (!follows_on && column(Here()) <= column(*head_))) {
      diagnostics_.Warn(
          Here().span,
          Cat("this line is read as more of the alternative above, in ", head_->Shown(),
              "; start it with | for another alternative, with one name and an arrow for "
              "a rule, or with // for a comment"));
    }
  }

  // As in `{ , Item }`, `{ + Term }`, `[ else S ]` and `[sign]`.
  bool OpensLikeEbnf() const {
    const bool hugs_a_name = Here().space_before && !Here(1).space_before && Here(1).is_name() &&
                             Here(2).is_closer() && !Here(2).space_before;
    const bool repeats_operator = Here().text == "{" && Here(2).is_name() && Here(3).is_closer() &&
                                  IsOneOf(Here(1).text, {"+", "-", "*", "/", ";"});
    return hugs_a_name || repeats_operator || Here(1).text == "," ||
           Here(1).Is(Kind::kName, "else");
  }

  // As in `T ( + | - ) T`, but not `( | )`.
  bool OpensChoice() const {
    constexpr size_t kFurthest = 12;
    bool has_bar = false;
    for (size_t i = 1; i < kFurthest && !Here(i).starts_line; ++i) {
      const bool is_bar = Here(i).kind == Kind::kBar;
      if (Here(i).is_opener() || (is_bar && (i == 1 || Here(i + 1).is_closer()))) return false;
      if (Here(i).is_closer()) return has_bar;
      has_bar = has_bar || is_bar;
    }
    return false;
  }

  // As in `S -> a ; T -> b`, or with a wide gap in the place of the semicolon.
  bool FollowsAnotherHead() const {
    if (at_ <= 2 || !Before().is_name()) return false;
    const Lexeme& last = scanned_.lexemes[at_ - 2];
    return last.IsPunctuation(";") || last.IsPunctuation(",") ||
           (!IsPastAlternative(last) && !Before().starts_line && IsSetOff(at_ - 1));
  }

  // Whether more than one space comes before that lexeme.
  bool IsSetOff(size_t at) const {
    const Span& span = scanned_.lexemes[at].span;
    const std::string_view gap =
        Span{span.source, scanned_.lexemes[at - 1].span.end, span.start}.text();
    return !gap.empty() && gap != " ";
  }

  // As in `S -> a S b # nested`, but not `w # w` or `# include`.
  bool StartsRemark() const {
    const Lexeme& word = Here(1);
    return Here().space_before && !Here().starts_line && Before().kind != Kind::kHead &&
           Before().kind != Kind::kBar && word.kind == Kind::kName && !word.starts_line &&
           word.text.size() > 2 && !rules_.contains(word.text) && !declared_.contains(word.text);
  }

  // `E -> E + T    (1)`, as books number their rules.
  void CheckTrailingNumber() {
    if (!Here().IsPunctuation("(") || Here().starts_line || !IsSetOff(at_) ||
        Here(1).kind != Kind::kName || !IsDigit(Here(1).text[0]) || Here(1).space_before ||
        !Here(2).IsPunctuation(")") || !(Here(3).starts_line || Here(3).kind == Kind::kEndOfText)) {
      return;
    }
    Warn(Here().span.Through(Here(2).span),
         "this is read as three terminals; put a rule's number before the rule, or after //");
  }

  void CheckBnfPunctuation() {
    const std::string& text = Here().text;
    const bool attached_before =
        !Here().space_before && (Before().is_symbol() || Before().is_closer());
    const bool attached_after = !Here(1).space_before && !IsPastAlternative(Here(1));
    std::string advice;
    if (IsOneOf(text, {"*", "+", "?"}) && attached_before &&
        (!attached_after || Here(1).is_closer())) {
      advice = "for a repetition or an option use the EBNF notation (an .ebnf file)";
    } else if (IsOneOf(text, {"[", "{"}) && OpensLikeEbnf()) {
      advice = "for an optional or repeated part use the EBNF notation (an .ebnf file)";
    } else if (Here().is_opener() && OpensChoice()) {
      advice = "for a choice within a rule use the EBNF notation (an .ebnf file)";
    } else if (text == "#" && StartsRemark()) {
      advice = "for a comment write //";
    } else if (IsArrow(text) && FollowsAnotherHead()) {
      advice = "for another rule, start a new line";
    } else if (IsOneOf(text, {"..", "...", "…"}) && Before().kind == Kind::kBar &&
               Here(1).kind == Kind::kBar) {
      advice = "for a range, list its members or declare it with %token NAME /[...]/";
    } else if (text == "-" && attached_before && attached_after && Before().kind == Kind::kName &&
               Here(1).kind == Kind::kName && !rules_.contains(Before().text) &&
               !rules_.contains(Here(1).text)) {
      advice = Cat("for one symbol write ", Quoted(Cat(Before().text, "-", Here(1).text)),
                   ", and for a range declare a %token");
    } else if (text == "||" && (attached_before || attached_after)) {
      advice = "for an empty alternative write | ε |";
    } else if (text.starts_with('"') || text.starts_with('\'')) {
      advice = "for a literal, close the quote on its line";
    } else {
      return;
    }
    Warn(Here().span,
         Cat(Here().Shown(), " is read as a terminal; ", advice, ", or else put it in quotes"));
  }

  void CheckBar() {
    if (Here().space_before && !Here().starts_line && !Here(1).space_before &&
        Here(1).kind == Kind::kPunctuation && IsOneOf(Here(1).text, {"=", ">", "-", "->"})) {
      Warn(Here().span, Cat("this | is read as the start of another alternative; write ",
                            Quoted(Cat("|", Here(1).text)), " in quotes for one terminal"));
    }
  }

  void CheckSemicolons() {
    size_t closing = 0;
    size_t heads = 0;
    for (at_ = 1; at_ < scanned_.lexemes.size(); ++at_) {
      heads += Before().kind == Kind::kHead ? 1 : 0;
      if (!Before().IsPunctuation(";")) continue;
      if (Here().kind != Kind::kHead && Here().kind != Kind::kEndOfText) return;
      ++closing;
    }
    if (closing == 0 || closing != heads) return;
    at_ = scanned_.lexemes.size() - 1;
    Warn(Before().span,
         R"(each rule's closing ";" is read as a terminal; leave them out or use the )"
         "EBNF notation if they only end rules, or else put them in quotes");
  }

  // `E -> E // E | n`: every word is one that the grammar has, or one follows a bar.
  void CheckComment(const Span& comment) {
    size_t known = 0;
    size_t unknown = 0;
    bool has_alternative = false;
    bool after_bar = false;
    for (const absl::string_view word : absl::StrSplit(ForAbseil(comment.text().substr(2)),
                                                       absl::ByAnyChar(" \t"), absl::SkipEmpty())) {
      const bool is_known = spellings_.contains(word);
      has_alternative = has_alternative ||
                        (word == "|" && (is_ebnf_ ? known > 0 && unknown == 0 : unknown <= 2)) ||
                        (after_bar && rules_.contains(word));
      after_bar = word == "|";
      ++(is_known ? known : unknown);
    }
    // In EBNF a terminal would have quotes, so only a lost alternative is suspect.
    if (!has_alternative && (is_ebnf_ || known == 0 || unknown > 0)) return;
    diagnostics_.Warn(comment,
                      R"(this is read as a comment, though it looks like the rest of the rule; )"
                      R"(write "//" in quotes for a terminal, or /* ... */ for a comment)");
  }

  const ScannedText& scanned_;
  bool is_ebnf_;
  Diagnostics& diagnostics_;
  absl::flat_hash_set<std::string> rules_;
  absl::flat_hash_set<std::string> declared_;
  absl::flat_hash_set<std::string> callable_;
  absl::flat_hash_set<std::string> spellings_;
  absl::flat_hash_set<std::string> said_;
  size_t at_ = 0;
  const Lexeme* head_ = nullptr;  // Of the rule that `at_` is in.
};

}  // namespace

void LintBnf(const ScannedText& scanned, const Draft& draft, Diagnostics& diagnostics) {
  BnfLinter(scanned, draft, diagnostics).Run();
}

}  // namespace coppice::internal

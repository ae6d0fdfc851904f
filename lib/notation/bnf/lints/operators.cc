// Punctuation and quotes that are read as terminals where they may be notation, and the reverse.

#include <string>

#include "absl/strings/ascii.h"
#include "notation/bnf/lints/linter.h"

namespace coppice::internal {
namespace {

class OperatorLinter : public Linter {
 public:
  using Linter::Linter;

  void Run() {
    for (at_ = 0; Here().kind != Kind::kEndOfText; ++at_) {
      if (Here().kind == Kind::kLiteral) CheckPatternInQuotes();
    }
    ForEachInRules([&] {
      if (is_ebnf_) return CheckEbnfOperator();
      if (Here().kind == Kind::kPunctuation) CheckBnfPunctuation();
      if (Here().kind == Kind::kBar) CheckBar();
      if (Here().kind == Kind::kLiteral) CheckSpacesInQuotes();
    });
  }

 private:
  // `' S '`.
  void CheckSpacesInQuotes() {
    const std::string& text = Here().text;
    if (text.size() <= 2 || !text.starts_with(' ') || !text.ends_with(' ')) return;
    Warn(Here().span, Cat(Here().Shown(),
                          " is read as one terminal, spaces and all; to match a "
                          R"(quote, write '"' or "'")"));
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

  void CheckEbnfOperator() {
    const bool is_operand = (Before().is_name() && context_.callable.contains(Before().text)) ||
                            Before().IsPunctuation("**") || Before().IsPunctuation("++");
    if (Here().IsPunctuation("(") && !is_operand && Here(1).is_name() &&
        Here(2).IsPunctuation(")") &&
        !(Here(3).kind == Kind::kPunctuation && IsOneOf(Here(3).text, {"*", "+", "?"}))) {
      Warn(Here().span.Through(Here(2).span),
           Cat("these parentheses are read as a group around ", Here(1).Shown(),
               R"m(; write "(" and ")" in quotes for terminals)m"));
    }
    if (Here().IsPunctuation("[") && Here(1).kind == Kind::kName && Here(2).IsPunctuation("]") &&
        !IsRule(Here(1).text) && Here(1).text.find('-') == 1) {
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
    const Lexeme& last = At(at_ - 2);
    return last.IsPunctuation(";") || last.IsPunctuation(",") || IsSetOff(at_ - 1);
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
    } else if (IsArrow(text) && FollowsAnotherHead()) {
      advice = "for another rule, start a new line";
    } else if (IsOneOf(text, {"..", "...", "…"}) && Before().kind == Kind::kBar &&
               Here(1).kind == Kind::kBar) {
      advice = "for a range, list its members or declare it with %token NAME /[...]/";
    } else if (text == "-" && attached_before && attached_after && Before().kind == Kind::kName &&
               Here(1).kind == Kind::kName && !IsRule(Before().text) && !IsRule(Here(1).text)) {
      advice = Cat("for one symbol write ", Quoted(Cat(Before().text, "-", Here(1).text)),
                   ", and for a range declare a %token");
    } else if (IsOneOf(text, {"´", "`", "″"}) && attached_before && IsRule(Before().text + "'")) {
      advice = "for a prime write '";
    } else if (text.ends_with("```") && !Here().starts_line && Here(1).kind == Kind::kEndOfText) {
      advice = "for a Markdown fence, start a new line";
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
};

}  // namespace

void LintOperators(LintContext& context) { OperatorLinter(context).Run(); }

}  // namespace coppice::internal

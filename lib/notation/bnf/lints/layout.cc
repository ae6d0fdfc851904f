// Where alternatives and rules begin and end: stray bars, lines that go on, and the marks and
// numbers that books put after rules.

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "notation/bnf/lints/linter.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

class LayoutLinter : public Linter {
 public:
  using Linter::Linter;

  void Run() {
    ForEachInRules([&] {
      if (Here().kind == Kind::kBar) CheckBlankAlternative();
      if (is_ebnf_) return;
      CheckContinuation();
      if (Here().is_opener()) NoteTag();
      if (rule_ends_.empty() || rule_ends_.back().head != head_) rule_ends_.push_back({head_});
      rule_ends_.back().last = &Here();
    });
    CheckTags();
    CheckClosingMarks();
  }

 private:
  struct RuleEnd {
    const Lexeme* head;
    const Lexeme* last = nullptr;
  };

  // What may be a rule's number or name, in brackets after it.
  struct Tag {
    Span span;
    size_t first;  // Of its lexemes.
    size_t last;
    bool is_evident;  // Else it takes others like it to tell.
  };

  // As yacc's `/* empty */` does.
  bool CommentSaysEmpty(size_t at) const {
    const std::string gap = absl::AsciiStrToLower(ForAbseil(GapBefore(at)));
    return std::ranges::any_of(
        std::array{"empty", "nothing", "none", "null", "eps", "lambda", "ε", "λ"},
        [&](const char* word) { return absl::StrContains(gap, word); });
  }

  // Whether the rule has further bars, and each of them starts a line.
  bool OtherBarsStartLines() const {
    size_t bars = 0;
    for (size_t i = 1; Here(i).kind != Kind::kHead && Here(i).kind != Kind::kEndOfText; ++i) {
      if (Here(i).kind != Kind::kBar) continue;
      if (!Here(i).starts_line) return false;
      ++bars;
    }
    return bars > 0;
  }

  // Where bars are laid out one to a line, one too many is easily taken for a bullet. A bar that
  // is alone on its line, and `a | | b`, are blank on purpose.
  void CheckBlankAlternative() {
    const bool ends_line = IsPastLine(Here(1));
    const bool follows_bar = Before().kind == Kind::kBar;
    std::string_view place;
    if (StartsAlternative() && !follows_bar && !CommentSaysEmpty(at_) &&
        (Here().starts_line || (Before().kind == Kind::kHead && OtherBarsStartLines()))) {
      place = "before this |";
    } else if (follows_bar && Here().starts_line && !Before().starts_line &&
               !CommentSaysEmpty(at_)) {
      place = "between this | and the one that ends the line above";
    } else if (ends_line && !Here().starts_line && bar_ended_line_ == head_ &&
               (Here(1).kind == Kind::kHead || Here(1).kind == Kind::kEndOfText ||
                (is_ebnf_ && (Here(1).is_closer() || Here(1).IsPunctuation(";")))) &&
               !CommentSaysEmpty(at_ + 1)) {
      place = "after this |";
    }
    bar_ended_line_ = ends_line && !Here().starts_line ? head_ : nullptr;
    if (place.empty()) return;
    context_.diagnostics.Warn(
        Here().span, Cat("an empty alternative of ", Printable(head_->span.text()), " is read ",
                         place, "; delete the |, or write ε if it is meant"));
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
      context_.diagnostics.Warn(
          Here().span,
          Cat("this line is read as more of the alternative above, in ", head_->Shown(),
              "; start it with | for another alternative, with one name and an arrow for "
              "a rule, or with // for a comment"));
    }
  }

  // `E -> E + T (1)`, `[2]`, `(3.1a)`, `(iv)` or `(R4)`; after a wide gap, `(addition)` too.
  void NoteTag() {
    constexpr size_t kFurthest = 6;
    size_t close = 1;
    while (close < kFurthest && !IsDefined(Here(close).text) && !Here(close).starts_line &&
           (Here(close).kind == Kind::kName || IsOneOf(Here(close).text, {".", "-"}))) {
      ++close;
    }
    if (close == 1 || StartsAlternative() || !Here().space_before || Here().starts_line ||
        !Here(close).is_closer() ||
        !(IsPastLine(Here(close + 1)) || IsPastAlternative(Here(close + 1)))) {
      return;
    }
    const Span span = Here().span.Through(Here(close).span);
    const std::string_view inside = span.text().substr(1, span.text().size() - 2);
    const bool is_last = IsPastLine(Here(close + 1));
    if (is_last && IsSetOff(at_) && (IsDigit(Here(1).text[0]) || !Here(1).space_before)) {
      tags_.push_back({span, at_, at_ + close, true});
    } else if (IsDigit(inside[0]) ||
               (is_last && IsOneOf(inside, {"a", "b", "c", "i", "ii", "iii", "iv"})) ||
               (inside.size() > 1 && IsLetter(inside[0]) && IsDigit(inside[1]))) {
      tags_.push_back(
          {span, at_, at_ + close, is_last && Here().text == "(" && IsDigit(inside[0])});
    }
  }

  void CheckTags() {
    const auto differs = [&](const Tag& tag) { return tag.span.text() != tags_[0].span.text(); };
    const auto tag = std::ranges::any_of(tags_, differs)
                         ? tags_.begin()
                         : std::ranges::find(tags_, true, &Tag::is_evident);
    if (tag == tags_.end()) return;
    for (const Tag& each : tags_) NoteRemark(each.first, each.last + 1);
    Warn(tag->span, Cat(Printable(tag->span.text()),
                        " is read as terminals; put a rule's number before the rule or after //, "
                        "or else put the brackets in quotes"));
  }

  // A full stop may have run together with an operator, as in `Op -> + | *.`
  static char ClosingMark(const RuleEnd& rule) {
    const std::string& text = rule.last->text;
    const bool is_mark = rule.last->kind == Kind::kPunctuation && !text.ends_with("..") &&
                         absl::StrContains(";,.", text.back());
    return is_mark ? text.back() : '\0';
  }

  // A list of rules may end in a full stop, and one rule of several may have lost its mark.
  void CheckClosingMarks() {
    const char mark = rule_ends_.empty() ? '\0' : ClosingMark(rule_ends_[0]);
    if (mark == '\0') return;
    size_t closed = 0;
    absl::flat_hash_set<std::string> names;
    const Lexeme* last_mark = nullptr;
    for (const RuleEnd& rule : rule_ends_) {
      if (ClosingMark(rule) == mark) last_mark = rule.last;
      if (ClosingMark(rule) == mark || (&rule == &rule_ends_.back() && ClosingMark(rule) == '.')) {
        ++closed;
        names.insert(rule.head->text);
      }
    }
    const bool may_lack_one = names.size() >= (mark == ';' ? 4 : 2);
    if (closed + (may_lack_one ? 1 : 0) < rule_ends_.size()) return;
    const auto marks = std::ranges::count_if(context_.scanned.lexemes, [&](const Lexeme& lexeme) {
      return lexeme.IsPunctuation({&mark, 1});
    });
    // In `S -> a ; | b ;` it ends a statement.
    if (names.size() == 1 && std::cmp_greater(marks, closed)) return;
    Warn(last_mark->span,
         Cat("each rule's closing ", Quoted({&mark, 1}), " is read as a terminal; leave them out",
             mark == ';' ? " or use the EBNF notation" : "",
             " if they only end rules, or else put them in quotes"));
  }

  std::vector<RuleEnd> rule_ends_;
  std::vector<Tag> tags_;
  const Lexeme* bar_ended_line_ = nullptr;  // The rule whose latest bar did.
};

}  // namespace

void LintLayout(LintContext& context) { LayoutLinter(context).Run(); }

}  // namespace coppice::internal

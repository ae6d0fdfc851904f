// Comments in another language's style, which BNF takes for terminals, and rules that it takes for
// comments.

#include <optional>

#include "absl/strings/str_split.h"
#include "notation/bnf/lints/linter.h"

namespace coppice::internal {
namespace {

class CommentLinter : public Linter {
 public:
  using Linter::Linter;

  void Run() {
    for (const Lexeme& lexeme : context_.scanned.lexemes) {
      spellings_.insert(std::string(lexeme.span.text()));
    }
    for (const Span& comment : context_.scanned.trailing_comments) CheckComment(comment);
    if (is_ebnf_) return;  // There the reader refuses stray punctuation.
    FindTerminals();
    ForEachInRules([&] {
      if (Here().kind != Kind::kPunctuation) return;
      if (const std::optional<size_t> limit = BracketedRemarkLimit()) {
        Report(*limit, Cat(Here().text, Here().is_opener() ? Here(1).text.substr(0, 1) : ""),
               "/* ... */");
      } else if (StartsLineRemark()) {
        size_t end = at_ + 1;
        while (!IsPastLine(At(end))) ++end;
        Report(end, Here().text, "//");
      }
    });
  }

 private:
  // These are seldom operators, and the others mostly are.
  static bool IsLikelyMark(const Lexeme& lexeme) {
    return lexeme.kind == Kind::kPunctuation && IsOneOf(lexeme.text, {"--", "---", "#", "##"});
  }
  static bool IsPossibleMark(const Lexeme& lexeme) {
    return IsLikelyMark(lexeme) || (lexeme.kind == Kind::kPunctuation &&
                                    IsOneOf(lexeme.text, {";", "%", "!", "—", "–", "<-", "←"}));
  }

  // The words that stand somewhere outside what could be a comment.
  void FindTerminals() {
    bool after_mark = false;
    for (const Lexeme& lexeme : context_.scanned.lexemes) {
      after_mark = IsPossibleMark(lexeme) ||
                   (after_mark && !lexeme.starts_line && lexeme.kind != Kind::kBar);
      if (!after_mark && lexeme.kind == Kind::kName) terminals_.insert(lexeme.text);
    }
  }

  bool IsStrange(const Lexeme& word) const {
    return word.kind == Kind::kName && !IsDefined(word.text) && !terminals_.contains(word.text);
  }

  // As in `S -> a S b -- nested`, but not `w # w`, `E -- | -- E` or `# include`.
  bool StartsLineRemark() const {
    constexpr size_t kFurthest = 12;
    if (!IsPossibleMark(Here()) || !Here().space_before || IsPastLine(Here(1)) ||
        !(Here(1).is_name() || Here(1).kind == Kind::kEmpty)) {
      return false;
    }
    const bool stands_apart = IsSetOff(at_) || (Here().starts_line && !StartsAlternative());
    const bool is_likely = IsLikelyMark(Here()) && !StartsAlternative();
    size_t strange = 0;  // Only words that are long enough to be prose.
    for (size_t i = 1; i < kFurthest && !IsPastLine(Here(i)) && Here(i).kind != Kind::kBar; ++i) {
      if (!stands_apart && !is_likely && (!Here(i).is_name() || IsDefined(Here(i).text))) break;
      strange += IsStrange(Here(i)) && Here(i).text.size() > 2 ? 1 : 0;
    }
    if (is_likely) return strange > 0 || IsSetOff(at_);
    if (StartsAlternative()) return strange >= 4 || MeansEmpty(Here(1).text);
    return strange >= (stands_apart ? 1 : Here().text == ";" ? 3 : 2);
  }

  // Where `(* ... *)`, `{- ... -}` or `<!-- ... -->` ends, but not `(* D)` or `(*)`.
  std::optional<size_t> BracketedRemarkLimit() const {
    constexpr size_t kFurthest = 200;
    const std::string_view rest = Here().span.source->text().substr(Here().span.start);
    const std::string_view closer = rest.starts_with("(*")     ? "*)"
                                    : rest.starts_with("{-")   ? "-}"
                                    : rest.starts_with("<!--") ? "-->"
                                                               : "";
    if (closer.empty()) return std::nullopt;
    size_t depth = 0;
    for (size_t i = 0; i < kFurthest && Here(i).kind != Kind::kEndOfText; ++i) {
      depth += Here(i).is_opener() ? 1 : 0;
      const std::string_view text = Here().span.Through(Here(i).span).text();
      if (text.size() > 2 * closer.size() && text.ends_with(closer)) return at_ + i + 1;
      if (Here(i).is_closer() && depth > 0 && --depth == 0 && Here().is_opener()) break;
    }
    return std::nullopt;
  }

  void Report(size_t limit, const std::string& mark, std::string_view comment) {
    Warn(Here().span, Cat(Quoted(mark),
                          " and the words after it are read as terminals; for a "
                          "comment write ",
                          comment, ", or else put it in quotes"));
    NoteRemark(at_, limit);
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
                        (after_bar && context_.rules.contains(word));
      after_bar = word == "|";
      ++(is_known ? known : unknown);
    }
    // In EBNF a terminal would have quotes, so only a lost alternative is suspect.
    if (!has_alternative && (is_ebnf_ || known == 0 || unknown > 0)) return;
    context_.diagnostics.Warn(
        comment, R"(this is read as a comment, though it looks like the rest of the rule; )"
                 R"(write "//" in quotes for a terminal, or /* ... */ for a comment)");
  }

  absl::flat_hash_set<std::string> spellings_;
  absl::flat_hash_set<std::string> terminals_;
};

}  // namespace

void LintComments(LintContext& context) { CommentLinter(context).Run(); }

}  // namespace coppice::internal

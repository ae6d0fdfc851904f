// What the lints share: a place among the lexemes of the rules, and what the names stand for.

#ifndef COPPICE_NOTATION_BNF_LINTS_LINTER_H_
#define COPPICE_NOTATION_BNF_LINTS_LINTER_H_

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_set.h"
#include "absl/functional/function_ref.h"
#include "notation/bnf/scanner.h"
#include "support/text.h"

namespace coppice::internal {

struct LintContext {
  const ScannedText& scanned;
  bool is_ebnf;
  Diagnostics& diagnostics;
  absl::flat_hash_set<std::string> rules{};
  absl::flat_hash_set<std::string> declared{};  // Tokens and parameters.
  absl::flat_hash_set<std::string> callable{};  // The rules with parameters.
  absl::flat_hash_set<std::string> said{};
  absl::flat_hash_set<size_t> in_remark{};  // The lexemes of a comment or a rule's number.
};

// Each is in a file of its own.
void LintComments(LintContext& context);
void LintLayout(LintContext& context);
void LintOperators(LintContext& context);
void LintWords(LintContext& context);

class Linter {
 public:
  explicit Linter(LintContext& context) : context_(context), is_ebnf_(context.is_ebnf) {}

 protected:
  using Kind = Lexeme::Kind;

  // Moves to each lexeme after a rule's arrow, but for labels, children's names and remarks.
  void ForEachInRules(absl::FunctionRef<void()> visit);

  const Lexeme& At(size_t at) const {
    return context_.scanned.lexemes[std::min(at, context_.scanned.lexemes.size() - 1)];
  }
  const Lexeme& Here(size_t ahead = 0) const { return At(at_ + ahead); }
  const Lexeme& Before() const { return At(at_ - 1); }

  bool IsRule(std::string_view name) const { return context_.rules.contains(ForAbseil(name)); }
  bool IsDefined(const std::string& name) const {
    return IsRule(name) || context_.declared.contains(name);
  }

  static bool IsPastLine(const Lexeme& lexeme) {
    return lexeme.starts_line || lexeme.kind == Kind::kEndOfText;
  }
  static bool IsPastAlternative(const Lexeme& lexeme) {
    return lexeme.kind == Kind::kBar || lexeme.kind == Kind::kHead ||
           lexeme.kind == Kind::kEndOfText || lexeme.kind == Kind::kDirective;
  }
  bool StartsAlternative() const {
    return Before().kind == Kind::kHead || Before().kind == Kind::kBar ||
           (is_ebnf_ && Before().is_opener());
  }

  // The spaces and comments before a lexeme; after a rule's name, its arrow too.
  std::string_view GapBefore(size_t at) const;

  // Whether more than one space parts that lexeme from a symbol before it.
  bool IsSetOff(size_t at) const;

  // Has later lints pass over these lexemes.
  void NoteRemark(size_t first, size_t limit) {
    for (size_t at = first; at < limit; ++at) context_.in_remark.insert(at);
  }

  // Says each thing once, however often the grammar has it.
  void Warn(const Span& span, std::string message);

  LintContext& context_;
  bool is_ebnf_;
  size_t at_ = 0;
  const Lexeme* head_ = nullptr;  // Of the rule that `at_` is in.
};

// Whether the word, in any case, is one that people write for an empty alternative.
bool MeansEmpty(std::string_view word);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_BNF_LINTS_LINTER_H_

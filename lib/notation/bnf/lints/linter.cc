#include "notation/bnf/lints/linter.h"

#include <utility>

#include "absl/strings/ascii.h"
#include "notation/bnf/lints/lints.h"

namespace coppice::internal {

void Linter::ForEachInRules(absl::FunctionRef<void()> visit) {
  head_ = nullptr;
  for (at_ = 0; Here().kind != Kind::kEndOfText; ++at_) {
    if (Here().kind == Kind::kHead) {
      head_ = &Here();
    } else if (Here().kind == Kind::kDirective && Here().starts_line &&
               !Here().ends_alternative()) {
      head_ = nullptr;
    } else if (head_ != nullptr && !Before().Is(Kind::kDirective, "as") &&
               !(is_ebnf_ && Before().IsPunctuation("@")) && !context_.in_remark.contains(at_)) {
      visit();
    }
  }
}

std::string_view Linter::GapBefore(size_t at) const {
  return Span{At(at).span.source, At(at - 1).span.end, At(at).span.start}.text();
}

bool Linter::IsSetOff(size_t at) const {
  return !IsPastAlternative(At(at - 1)) && !At(at).starts_line && !GapBefore(at).empty() &&
         GapBefore(at) != " ";
}

void Linter::Warn(const Span& span, std::string message) {
  if (context_.said.insert(message).second) context_.diagnostics.Warn(span, std::move(message));
}

bool MeansEmpty(std::string_view word) {
  return IsOneOf(absl::AsciiStrToLower(ForAbseil(word)),
                 {"epsilon", "varepsilon", "eps", "empty", "lambda"});
}

void LintBnf(const ScannedText& scanned, const Draft& draft, Diagnostics& diagnostics) {
  LintContext context = {scanned, draft.notation == Notation::kEbnf, diagnostics};
  for (const RuleDraft& rule : draft.rules) {
    context.rules.insert(rule.lhs.text);
    context.declared.insert(rule.parameters.begin(), rule.parameters.end());
    if (!rule.parameters.empty()) context.callable.insert(rule.lhs.text);
  }
  for (const TokenDraft& token : draft.tokens) context.declared.insert(token.name.text);
  LintComments(context);  // First, so that the others pass over what it finds.
  LintLayout(context);
  LintOperators(context);
  LintWords(context);
}

}  // namespace coppice::internal

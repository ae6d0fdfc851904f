#include "engine/syntax_error.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "grammar/wording.h"
#include "runtime/error_messages.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

std::string PlaceOf(const Source& source, const ScannedToken& token) {
  return LineAndColumn(source.PositionOf(token.start));
}

std::string ErrorMessage(const GrammarData& grammar, const Source& source,
                         const Rejection& rejection) {
  const ScannedToken& token = rejection.found.token;
  if (token.symbol == kNoMatch) return std::string(rejection.found.error_message);
  const Symbol& symbol = grammar.symbols[token.symbol];
  return Cat(UnexpectedToken(TerminalText(grammar, token.symbol),
                             symbol.pattern || symbol.spellings.empty(), token.In(source.text())),
             rejection.does_not_chain ? kDoesNotChain : "");
}

std::string ExpectationOf(const GrammarData& grammar, std::span<const SymbolId> expected) {
  std::vector<std::string> names;
  for (SymbolId terminal : expected) names.push_back(TerminalText(grammar, terminal));
  return Expectation(std::move(names));
}

std::string Shown(const Source& source, const ScannedToken& first, const ScannedToken& last) {
  if (first.symbol == kEnd) return "the end of input";
  return Quoted(Abridged(Span{&source, first.start, last.end}.text()));
}

// `marked` is the token that the diagnostic points at.
std::string Wording(const Source& source, const Change& change, const ScannedToken& marked) {
  std::vector<std::string> inserted = change.inserted;
  if (inserted.size() > kMostNamed) {
    inserted.resize(kMostNamed);
    inserted.emplace_back("...");
  }
  std::string text = Cat("expected ", absl::StrJoin(inserted, " "));
  if (change.last_deleted) {
    const std::string deleted = Shown(source, change.at, *change.last_deleted);
    text = inserted.empty() ? Cat("skipped ", deleted) : Cat(text, " in place of ", deleted);
  } else if (change.mistake == Mistake::kUnfinishedLine && change.at == marked) {
    text += " at the end of the line";
  } else {
    text += Cat(" before ", Shown(source, change.at, change.at));
  }
  if (change.at != marked) text += Cat(" at ", PlaceOf(source, change.at));
  if (!change.opener) return text;
  return Cat(text, ", to match the ", Shown(source, *change.opener, *change.opener), " at ",
             PlaceOf(source, *change.opener));
}

// Where the mistake was made, if the change shows that.
std::optional<Span> SpanOfMistake(const Source& source, const Change& change) {
  if (change.mistake == Mistake::kMisspelling && change.last_deleted) {
    return Span{&source, change.at.start, change.last_deleted->end};
  }
  if (change.mistake != Mistake::kUnfinishedLine || change.last_deleted) return std::nullopt;
  return Span{&source, change.end_before, change.end_before};
}

}  // namespace

SyntaxError DescribeError(const GrammarData& grammar, const Source& source,
                          const Rejection& rejection) {
  const Lookahead& found = rejection.found;
  const std::optional<ScannedToken> fault =
      found.dfa == nullptr ? std::nullopt
                           : FaultInside(found.token, *found.dfa, found.text, grammar.takes_bytes);
  std::string message = ErrorMessage(grammar, source, rejection);
  if (!fault) message += ExpectationOf(grammar, rejection.expected);
  if (const std::optional<OpenBracket>& open = rejection.open_bracket;
      open && found.token.symbol != kNoMatch) {
    message += StillOpen(open->opener.In(source.text()), PlaceOf(source, open->opener),
                         TerminalText(grammar, open->closer));
  }
  const ScannedToken marked = fault.value_or(found.token);
  const Span span = {&source, marked.start, marked.end};
  SyntaxError error = {
      MakeDiagnostic(Severity::kError, span, std::move(message)), std::string(span.text()), {}, {}};
  for (SymbolId terminal : rejection.expected) {
    error.expected.push_back(grammar.symbols[terminal].name);
  }
  return error;
}

void DescribeRepair(const GrammarData& grammar, const Source& source, const Rejection& rejection,
                    std::span<const Change> changes, SyntaxError& error) {
  const ScannedToken& found = rejection.found.token;
  const std::optional<Span> mistake = changes.empty() || rejection.does_not_chain
                                          ? std::nullopt
                                          : SpanOfMistake(source, changes[0]);
  if (mistake) static_cast<Diagnostic&>(error) = MakeDiagnostic(Severity::kError, *mistake, "");
  const ScannedToken& marked = mistake ? changes[0].at : found;

  std::vector<std::string> parts;
  const bool speaks_for_itself = !changes.empty() && changes[0].at == found &&
                                 !changes[0].inserted.empty() && found.symbol != kNoMatch &&
                                 !rejection.does_not_chain;
  if (!mistake && !speaks_for_itself) parts.push_back(ErrorMessage(grammar, source, rejection));
  for (const Change& change : changes) {
    const bool skips_found =
        !mistake && change.inserted.empty() && change.at == found && change.last_deleted == found;
    if (skips_found && found.start == found.end) continue;
    // Any other error message quotes more or less than the token.
    const bool is_named =
        skips_found && parts[0].starts_with("unexpected") && error.position.offset == found.start;
    parts.push_back(is_named ? "skipped it" : Wording(source, change, marked));
  }
  if (parts.size() > kMostNamed) {
    parts.resize(kMostNamed);
    parts.emplace_back("and more");
  }
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  error.message = absl::StrJoin(parts, "; ");
}

}  // namespace coppice::internal

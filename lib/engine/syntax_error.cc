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

std::string ErrorMessage(const GrammarData& grammar, const Source& source, const Lookahead& found) {
  const ScannedToken& token = found.token;
  if (token.symbol == kNoMatch) return std::string(found.error_message);
  const Symbol& symbol = grammar.symbols[token.symbol];
  return UnexpectedToken(TerminalText(grammar, token.symbol),
                         symbol.pattern || symbol.spellings.empty(), token.In(source.text()));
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

std::string Wording(const Source& source, const Change& change) {
  std::vector<std::string> inserted = change.inserted;
  if (inserted.size() > kMostNamed) {
    inserted.resize(kMostNamed);
    inserted.emplace_back("...");
  }
  const std::string expected = Cat("expected ", absl::StrJoin(inserted, " "));
  if (!change.last_deleted) return Cat(expected, " before ", Shown(source, change.at, change.at));
  const std::string deleted = Shown(source, change.at, *change.last_deleted);
  return inserted.empty() ? Cat("skipped ", deleted) : Cat(expected, " in place of ", deleted);
}

}  // namespace

SyntaxError DescribeError(const GrammarData& grammar, const Source& source, const Lookahead& found,
                          std::span<const SymbolId> expected) {
  const Span span = {&source, found.token.start, found.token.end};
  SyntaxError error = {
      MakeDiagnostic(Severity::kError, span,
                     ErrorMessage(grammar, source, found) + ExpectationOf(grammar, expected)),
      std::string(span.text()),
      {},
      {}};
  for (SymbolId terminal : expected) error.expected.push_back(grammar.symbols[terminal].name);
  return error;
}

std::string DescribeRepair(const GrammarData& grammar, const Source& source, const Lookahead& found,
                           std::span<const Change> changes) {
  std::vector<std::string> parts;
  const bool speaks_for_itself = !changes.empty() && changes[0].at == found.token &&
                                 !changes[0].inserted.empty() && found.token.symbol != kNoMatch;
  if (!speaks_for_itself) parts.push_back(ErrorMessage(grammar, source, found));
  for (const Change& change : changes) {
    const Position position = source.PositionOf(change.at.start);
    if (change.inserted.empty() && change.at == found.token && change.last_deleted == found.token) {
      // Any other error message quotes more or less than the token.
      const bool is_named = parts[0].starts_with("unexpected");
      if (change.at.start < change.at.end) {
        parts.push_back(is_named ? "skipped it" : Wording(source, change));
      }
    } else {
      parts.push_back(
          Wording(source, change) +
          (change.at == found.token ? "" : Cat(" at ", position.line, ":", position.column)));
    }
  }
  if (parts.size() > kMostNamed) {
    parts.resize(kMostNamed);
    parts.emplace_back("and more");
  }
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  return absl::StrJoin(parts, "; ");
}

}  // namespace coppice::internal

#include "engine/syntax_error.h"

#include <string>
#include <vector>

#include "grammar/wording.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

std::string UnmatchedText(const Source& source, const ScannedToken& token, size_t dead_end) {
  const std::string_view text = source.text();
  const auto character_at = [&](size_t at) {
    const Character character = CharacterAt(text, at);
    return Cat(character.valid ? "" : "non-UTF-8 byte ", Quoted(text.substr(at, character.size)));
  };
  // The DFA may have died inside a character.
  size_t stop = token.start;
  while (stop < dead_end && stop + CharacterAt(text, stop).size <= dead_end &&
         CharacterAt(text, stop).valid) {
    stop += CharacterAt(text, stop).size;
  }
  if (stop == token.start) {
    return Cat("unexpected ", CharacterAt(text, stop).valid ? "character " : "",
               character_at(stop));
  }
  const Position position = source.PositionOf(stop);
  return Cat("no token matches ", Quoted(Abridged(text.substr(token.start, stop - token.start))),
             ", which breaks off at ",
             stop == text.size()
                 ? "the end of input"
                 : Cat(character_at(stop), " (", position.line, ":", position.column, ")"));
}

std::string Complaint(const GrammarData& grammar, const Source& source, const ScannedToken& token,
                      size_t dead_end) {
  if (token.symbol == kNoMatch) return UnmatchedText(source, token, dead_end);
  if (token.symbol == kEnd) return "unexpected end of input";
  const std::string text = Quoted(Abridged(Span{&source, token.start, token.end}.text()));
  const Symbol& symbol = grammar.symbols[token.symbol];
  const bool is_spelled_out =
      TerminalText(grammar, token.symbol) == text || Quoted(symbol.name) == text;
  return Cat("unexpected ", is_spelled_out ? "" : Cat(Printable(symbol.name), " "), text);
}

std::string Expectation(const GrammarData& grammar, std::span<const SymbolId> expected) {
  constexpr size_t kMostNamed = 12;
  if (expected.empty()) return "; the grammar's declarations let nothing stand here";
  std::vector<std::string> names;
  for (SymbolId terminal : expected) names.push_back(TerminalText(grammar, terminal));
  if (names.size() > kMostNamed + 1) {
    names.resize(kMostNamed);
    names.push_back(Cat("one of ", expected.size() - kMostNamed, " others"));
  }
  return Cat("; expected ", Listed(names, "or"));
}

}  // namespace

SyntaxError DescribeError(const GrammarData& grammar, const Source& source,
                          const ScannedToken& token, size_t dead_end,
                          std::span<const SymbolId> expected) {
  const Span span = {&source, token.start, token.end};
  SyntaxError error = {
      MakeDiagnostic(Severity::kError, span,
                     Complaint(grammar, source, token, dead_end) + Expectation(grammar, expected)),
      std::string(span.text()),
      {}};
  for (SymbolId terminal : expected) error.expected.push_back(grammar.symbols[terminal].name);
  return error;
}

}  // namespace coppice::internal

#include "notation/typography.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_format.h"
#include "notation/look_alikes.h"
#include "notation/scanner.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// The ASCII character that it looks like, if any.
std::string_view PlainFormOf(char32_t code) {
  if (IsAmong(code, U"‐‑–—−")) return "-";
  if (IsAmong(code, U"∣│｜")) return "|";
  if (IsAmong(code, U"“”„")) return "\"";
  if (IsAmong(code, U"‘’")) return "'";
  return code == U'∗' ? "*" : "";
}

// `is_suspect` says that the author may not have chosen the character's looks.
std::string LintFor(char32_t code, bool is_suspect) {
  constexpr char32_t kReplacement = 0xFFFD;
  const std::string shown = Printable(ToUtf8(code));
  const std::string escape = absl::StrFormat("\\u{%X}", static_cast<uint32_t>(code));
  if (code == kReplacement) {
    return Cat("this marks a character that was lost when the text was converted; type it again, ",
               "or write ", escape, " in quotes or a pattern to match the mark");
  }
  if (shown != ToUtf8(code) && code != '\t') {
    return Cat("the invisible character ", shown, " is read as text to match",
               IsSpace(code) ? ", and is no plain space; type a space in its place" : "; delete it",
               ", or write it as that escape, in quotes or a pattern");
  }
  if (!is_suspect || PlainFormOf(code).empty()) return "";
  return Cat(shown, " is read as itself, and is not the ", PlainFormOf(code),
             " of a keyboard; type that in its place, or write ", escape,
             " in quotes or a pattern");
}

}  // namespace

void WarnOfTypography(std::span<const Lexeme> lexemes, Diagnostics& diagnostics) {
  WarnOfLookAlikes(lexemes, diagnostics);
  const bool has_curled_quotes = std::ranges::any_of(lexemes, [](const Lexeme& lexeme) {
    return lexeme.is_quoted() && !IsAscii(lexeme.span.text().substr(0, 1));
  });
  absl::flat_hash_set<char32_t> reported;
  for (const Lexeme& lexeme : lexemes) {
    const bool is_bare = lexeme.kind == Lexeme::Kind::kPunctuation;
    if (!is_bare && !lexeme.is_quoted() && lexeme.kind != Lexeme::Kind::kPattern) continue;
    const Span typed = lexeme.Unquoted();
    for (size_t at = typed.start; at < typed.end;) {
      const Character character = CharacterAt(typed.source->text(), at);
      const Span place = {typed.source, at, at + character.size};
      at = place.end;
      if (character.code >= ' ' && character.code < 0x7F) continue;
      std::string warning = LintFor(character.code, is_bare || has_curled_quotes);
      if (!warning.empty() && reported.insert(character.code).second) {
        diagnostics.Warn(place, std::move(warning));
      }
    }
  }
}

}  // namespace coppice::internal

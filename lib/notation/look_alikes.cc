#include "notation/look_alikes.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// The letters, nearly all Cyrillic or Greek, that most fonts draw just as the ASCII ones below.
constexpr std::u32string_view kHomoglyphs = U"АВЕЅІЈКМНОРСТУХԚԜаеѕіјорсухһԁԛԝӀΑΒΕΖΗΙΚΜΝΟΡΤΥΧοϳɡʼʹ";
constexpr std::string_view kAsciiGlyphs = "ABESIJKMHOPCTYXQWaesijopcyxhdqwIABEZHIKMNOPTYXojg''";
static_assert(kHomoglyphs.size() == kAsciiGlyphs.size());

// Names that look the same have one skeleton, as in Unicode's report 39.
std::string Skeleton(const std::string& name) {
  if (IsAscii(name)) return name;
  std::string skeleton;
  for (const char32_t code : CodePoints(CompatibilityForm(name))) {
    const size_t place = kHomoglyphs.find(code);
    skeleton += place < kHomoglyphs.size() ? std::string(1, kAsciiGlyphs[place]) : ToUtf8(code);
  }
  return skeleton;
}

// The first character of the name that the other has not in its place, as "U+0430".
std::string FirstDifference(std::string_view name, std::string_view other) {
  const std::u32string codes = CodePoints(name);
  const std::u32string others = CodePoints(other);
  const auto odd = std::ranges::mismatch(codes, others).in1;
  const char32_t code = odd == codes.end() ? codes.back() : *odd;
  return absl::StrFormat("U+%04X", static_cast<uint32_t>(code));
}

// A word of another script may look like ASCII by chance, and `x₁` is what it seems.
bool PassesForAscii(const std::string& word, const std::string& skeleton) {
  if (!IsAscii(skeleton) || IsAscii(word)) return false;
  const bool is_mixed = std::ranges::any_of(word, absl::ascii_isalpha);
  return std::ranges::any_of(CodePoints(word), [&](char32_t code) {
    const std::string letter = ToUtf8(code);
    return code >= 0x80 && (IsUpperCase(code) || IsLowerCase(code)) &&
           (is_mixed || IsAscii(CompatibilityForm(letter)));
  });
}

}  // namespace

void WarnOfLookAlikes(std::span<const Lexeme> lexemes, Diagnostics& diagnostics) {
  const auto is_word = [](const Lexeme& lexeme) {
    return lexeme.is_name() || lexeme.kind == Lexeme::Kind::kHead;
  };
  if (std::ranges::all_of(lexemes, [&](const Lexeme& lexeme) {
        return !is_word(lexeme) || IsAscii(lexeme.text);
      })) {
    return;
  }
  // Of each skeleton, the spelling that was meant: the ASCII one, or else the first.
  absl::flat_hash_map<std::string, std::string> meant;
  absl::flat_hash_set<std::string> rules;
  for (const Lexeme& lexeme : lexemes) {
    if (!is_word(lexeme)) continue;
    std::string& spelling = meant[Skeleton(lexeme.text)];
    if (spelling.empty() || IsAscii(lexeme.text)) spelling = lexeme.text;
    if (lexeme.kind == Lexeme::Kind::kHead) rules.insert(lexeme.text);
  }
  absl::flat_hash_set<std::string> seen;
  for (const Lexeme& lexeme : lexemes) {
    const std::string& word = lexeme.text;
    if (!is_word(lexeme) || !seen.insert(word).second) continue;
    const std::string skeleton = Skeleton(word);
    if (const std::string& other = meant[skeleton]; other != word) {
      diagnostics.Warn(lexeme.span, Cat(word, " has ", FirstDifference(word, other),
                                        ", so it is read as another symbol than ", other,
                                        "; spell the two alike, or rename one"));
    } else if (!rules.contains(word) && PassesForAscii(word, skeleton)) {
      diagnostics.Warn(lexeme.span, Cat(word, " has ", FirstDifference(word, skeleton),
                                        ", so it is not the ", skeleton,
                                        " of a keyboard; type that in its place, or else put it in "
                                        "quotes"));
    }
  }
}

}  // namespace coppice::internal

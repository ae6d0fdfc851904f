#include "grammar/scanning.h"

#include <algorithm>

#include "absl/strings/str_replace.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

void CheckOne(const GrammarData& grammar, const Scanning& scanning, const Pattern* pattern,
              Diagnostics& diagnostics) {
  if (!scanning.push.empty() && std::ranges::count(grammar.modes, scanning.push) == 0) {
    const std::vector<std::string_view> modes(grammar.modes.begin(), grammar.modes.end());
    diagnostics.Error(scanning.span,
                      Cat("no token or skip is in the mode ", Printable(scanning.push),
                          DidYouMean(scanning.push, modes)));
  }
  if (!scanning.until) return;
  const bool repeats = FillCloser(*scanning.until, "") != FillCloser(*scanning.until, "x");
  if (FillCloser(*scanning.until, "").empty() && !repeats) {
    diagnostics.Error(scanning.span, "%until needs some text to close the token");
  } else if (repeats && (pattern == nullptr || !FindRepeatedGroup(pattern->regex))) {
    diagnostics.Error(
        scanning.span,
        "$1 repeats the pattern's first (group), which must stand outside any repetition or "
        "choice; write $$ for a dollar sign");
  }
}

// `"\xE9"` is one byte, but whoever writes `"é"` may expect two.
void CheckBytes(std::string_view text, const Span& span, Diagnostics& diagnostics) {
  bool fits = IsAscii(text) || span.text().find(text) == std::string_view::npos;
  for (const char32_t code : CodePoints(text)) fits = fits && code <= 0xFF;
  if (!fits) diagnostics.Error(span, R"(under %bytes, write each byte beyond ASCII as \xHH)");
}

}  // namespace

void CheckScanning(const GrammarData& grammar, Diagnostics& diagnostics) {
  absl::flat_hash_map<std::string, Span> never_entered;
  std::vector<std::pair<const Scanning*, const Pattern*>> all;
  for (SymbolId id : grammar.terminals()) {
    const Symbol& token = grammar.symbols[id];
    all.emplace_back(&token.scanning, token.pattern ? &*token.pattern : nullptr);
    if (!grammar.takes_bytes) continue;
    for (const std::string& spelling : token.spellings) {
      CheckBytes(spelling, token.span, diagnostics);
    }
  }
  for (const Skip& skip : grammar.skips) all.emplace_back(&skip.scanning, &skip.pattern);
  for (const auto& [scanning, pattern] : all) {
    CheckOne(grammar, *scanning, pattern, diagnostics);
    if (grammar.takes_bytes && scanning->until) {
      CheckBytes(*scanning->until, scanning->span, diagnostics);
    }
    for (const std::string& mode : scanning->modes) never_entered.emplace(mode, scanning->span);
  }
  for (const auto& [scanning, pattern] : all) never_entered.erase(scanning->push);
  for (const std::string& mode : std::span(grammar.modes).subspan(1)) {
    if (never_entered.contains(mode)) {
      diagnostics.Warn(never_entered[mode], Cat("no %push enters the mode ", Printable(mode)));
    }
  }
}

std::optional<size_t> FindRepeatedGroup(const Regex& opener) {
  if (opener.parts.size() != 1) return std::nullopt;
  const std::vector<Regex>& parts = opener.parts[0].parts;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].captures) return i;
    if (parts[i].kind == Regex::Kind::kRepeat && parts[i].parts[0].captures) break;
  }
  return std::nullopt;
}

std::string FillCloser(std::string_view closer, std::string_view group) {
  return absl::StrReplaceAll(ForAbseil(closer), {{"$$", "$"}, {"$1", ForAbseil(group)}});
}

}  // namespace coppice::internal

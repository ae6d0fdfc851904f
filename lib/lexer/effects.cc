#include "lexer/effects.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/str_split.h"
#include "grammar/scanning.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

constexpr size_t kLongestSplit = 8;

// The text as it stands in an input.
std::string InputFor(const GrammarData& grammar, const std::string& text) {
  if (!grammar.takes_bytes) return text;
  std::string bytes;
  for (const char32_t code : CodePoints(text)) bytes += static_cast<char>(code);
  return bytes;
}

std::string_view StoreText(std::string text, TableStorage& storage) {
  const Slice<char> kept = storage.Store(std::move(text));
  return {kept.data(), kept.size()};
}

Slice<OpenerPart> OpenerParts(const std::vector<Regex>& regexes, TableStorage& storage) {
  std::vector<OpenerPart> parts;
  for (const Regex& regex : regexes) {
    const OpenerPart::Kind kind = regex.kind == Regex::Kind::kSet        ? OpenerPart::kSet
                                  : regex.kind == Regex::Kind::kSequence ? OpenerPart::kSequence
                                  : regex.kind == Regex::Kind::kChoice   ? OpenerPart::kChoice
                                                                         : OpenerPart::kRepeat;
    parts.push_back(
        {kind, storage.Store(regex.set), OpenerParts(regex.parts, storage), regex.min, regex.max});
  }
  return storage.Store(std::move(parts));
}

Closer CloserOf(const GrammarData& grammar, const std::string& until, const Pattern* pattern,
                TableStorage& storage) {
  constexpr std::string_view kNeverInUtf8 = "\xFF";
  const std::vector<std::string> parts =
      absl::StrSplit(FillCloser(until, kNeverInUtf8), kNeverInUtf8[0]);
  std::vector<std::string_view> texts;
  for (const std::string& part : parts)
    texts.push_back(StoreText(InputFor(grammar, part), storage));
  Closer closer = {storage.Store(std::move(texts)), {}, 0};
  const std::optional<size_t> group =
      pattern != nullptr && parts.size() > 1 ? FindRepeatedGroup(pattern->regex) : std::nullopt;
  if (group) {
    closer.opener = OpenerParts(pattern->regex.parts[0].parts, storage);
    closer.group = static_cast<uint32_t>(*group);
  }
  return closer;
}

}  // namespace

std::vector<Effect> EffectsOf(const GrammarData& grammar, TableStorage& storage) {
  std::vector<Effect> effects;
  const auto add = [&](SymbolId matched, const Scanning& scanning, const Pattern* pattern) {
    if (scanning.is_plain()) return;
    const auto mode = std::ranges::find(grammar.modes, scanning.push) - grammar.modes.begin();
    effects.push_back(
        {matched, scanning.pop,
         scanning.push.empty() ? Effect::kNoMode : static_cast<uint32_t>(mode),
         scanning.until ? CloserOf(grammar, *scanning.until, pattern, storage) : Closer()});
  };
  for (SymbolId id : grammar.terminals()) {
    const Symbol& terminal = grammar.symbols[id];
    add(id, terminal.scanning, terminal.pattern ? &*terminal.pattern : nullptr);
  }
  for (size_t i = 0; i < grammar.skips.size(); ++i) {
    add(ToId<SymbolId>(kFirstSkip + i), grammar.skips[i].scanning, &grammar.skips[i].pattern);
  }
  return effects;
}

void AddSplitting(const GrammarData& grammar, std::string_view mode, DfaTable& dfa,
                  TableStorage& storage) {
  std::vector<DfaTable::Spelling> splittable;
  std::vector<SymbolId> pieces;
  for (SymbolId id : grammar.terminals()) {
    const Symbol& terminal = grammar.symbols[id];
    const Scanning& scanning = terminal.scanning;
    if (terminal.pattern || !scanning.is_plain() || !scanning.AppliesIn(mode)) continue;
    pieces.push_back(id);
    if (terminal.Has(Trait::kNoSplit)) continue;
    for (const std::string& spelling : terminal.spellings) {
      std::string text = InputFor(grammar, spelling);
      if (text.size() < 2 || text.size() > kLongestSplit) continue;
      if (std::ranges::any_of(CodePoints(text), IsWordCharacter)) continue;
      splittable.push_back({id, StoreText(std::move(text), storage)});
    }
  }
  if (splittable.empty()) return;
  dfa.splittable = storage.Store(std::move(splittable));
  dfa.pieces = storage.Store(std::move(pieces));
}

}  // namespace coppice::internal

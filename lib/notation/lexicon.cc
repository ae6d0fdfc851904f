#include "notation/lexicon.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "notation/bnf/reader.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {

Draft ReadLexicon(const Source& source, const Limits& limits, Diagnostics& diagnostics) {
  Draft given;
  given.limits = limits;
  ReadBnf(source, given, diagnostics, /*is_lexicon=*/true);
  const auto refuse = [&](const Span& span) {
    diagnostics.Error(span,
                      "a lexicon holds only what concerns tokens, such as %token and %skip lines");
  };
  if (!given.rules.empty()) refuse(given.rules.front().lhs.span);
  if (!given.entry_points.empty()) refuse(given.entry_points.front().span);
  if (!given.levels.empty() && !given.levels[0].tokens.empty()) {
    refuse(given.levels[0].tokens[0].span);
  }
  return given;
}

void ApplyLexicon(Draft lexicon, Draft& draft, Diagnostics& diagnostics) {
  draft.skips.insert(draft.skips.end(), lexicon.skips.begin(), lexicon.skips.end());
  draft.traits.insert(draft.traits.end(), lexicon.traits.begin(), lexicon.traits.end());

  absl::flat_hash_set<std::string> seen;
  std::vector<size_t> places;  // In the draft, of each of the lexicon's tokens.
  for (TokenDraft& token : lexicon.tokens) {
    const auto known = std::ranges::find_if(draft.tokens, [&](const TokenDraft& other) {
      return other.name.is_name() && other.name.text == token.name.text;
    });
    if (!seen.insert(token.name.text).second || known == draft.tokens.end()) {
      // Compile reports it if it is unused, has rules, or is declared twice.
      places.push_back(draft.tokens.size());
      draft.tokens.push_back(std::move(token));
    } else if (known->role != TokenDraft::Role::kOrdinary) {
      diagnostics.Error(token.name.span, Cat(Printable(token.name.text),
                                             " stands for no text, so it cannot have a pattern"));
    } else {
      places.push_back(known - draft.tokens.begin());
      known->spellings = std::move(token.spellings);
      known->pattern = std::move(token.pattern);
      known->scanning = std::move(token.scanning);
    }
  }

  // They trade places to stand in the lexicon's order, which so settles their ties.
  std::vector<TokenDraft> ordered;
  ordered.reserve(places.size());
  for (const size_t place : places) ordered.push_back(std::move(draft.tokens[place]));
  std::ranges::sort(places);
  for (size_t i = 0; i < places.size(); ++i) draft.tokens[places[i]] = std::move(ordered[i]);
}

}  // namespace coppice::internal

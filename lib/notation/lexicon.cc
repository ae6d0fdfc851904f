#include "notation/lexicon.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "notation/bnf/reader.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {

void ApplyLexicon(const Source& lexicon, Draft& draft, Diagnostics& diagnostics) {
  Draft given;
  given.limits = draft.limits;
  ReadBnf(lexicon, given, diagnostics, /*is_lexicon=*/true);
  const auto refuse = [&](const Span& span) {
    diagnostics.Error(span,
                      "a lexicon holds only what concerns tokens, such as %token and %skip lines");
  };
  if (!given.rules.empty()) refuse(given.rules.front().lhs.span);
  if (!given.entry_points.empty()) refuse(given.entry_points.front().span);
  if (!given.levels.empty() && !given.levels[0].tokens.empty()) {
    refuse(given.levels[0].tokens[0].span);
  }
  draft.skips.insert(draft.skips.end(), given.skips.begin(), given.skips.end());
  draft.traits.insert(draft.traits.end(), given.traits.begin(), given.traits.end());
  draft.takes_bytes |= given.takes_bytes;

  absl::flat_hash_set<std::string> seen;
  for (TokenDraft& token : given.tokens) {
    const auto known = std::ranges::find_if(draft.tokens, [&](const TokenDraft& other) {
      return other.name.is_name() && other.name.text == token.name.text;
    });
    if (known == draft.tokens.end() || !seen.insert(token.name.text).second) {
      // Compile reports it if it is unused, has rules, or is declared twice.
      draft.tokens.push_back(std::move(token));
    } else if (known->role != TokenDraft::Role::kOrdinary) {
      diagnostics.Error(token.name.span, Cat(Printable(token.name.text),
                                             " stands for no text, so it cannot have a pattern"));
    } else {
      known->spellings = std::move(token.spellings);
      known->pattern = std::move(token.pattern);
      known->scanning = std::move(token.scanning);
    }
  }
}

}  // namespace coppice::internal

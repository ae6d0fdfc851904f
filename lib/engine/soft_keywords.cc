#include "engine/soft_keywords.h"

#include <algorithm>
#include <cstddef>

namespace coppice::internal {
namespace {

constexpr size_t kLongestTrial = 64;

// How far one reading of a soft keyword got.
struct Trial {
  size_t taken;  // The keyword counts.
  bool is_rejected;

  bool Outlives(const Trial& other) const { return other.is_rejected && taken > other.taken; }
};

Slice<ScannedToken> UpToSoftKeyword(Slice<ScannedToken> tokens, const BitSet<SymbolId>& soft,
                                    size_t most) {
  const size_t limit = std::min(tokens.size(), most);
  size_t count = 0;
  while (count < limit && !soft.Has(tokens[count].symbol)) ++count;
  return tokens.First(count);
}

Trial TryReading(LrDriver& lr, ScannedToken reading, Slice<ScannedToken> following) {
  Slice<ScannedToken> rest = {&reading, 1};
  if (!lr.Shift(rest)) return {0, false};
  if (!rest.empty()) return {0, lr.Rejects(reading.symbol)};
  rest = following;
  const bool is_stopped = lr.Shift(rest) && !rest.empty();
  return {1 + following.size() - rest.size(), is_stopped && lr.Rejects(rest[0].symbol)};
}

// Returns how many tokens it has taken, which is none if it cannot tell.
size_t DecideSoftKeyword(LrDriver& lr, const BitSet<SymbolId>& soft, const Batch& batch) {
  const Lookahead next = batch.front();
  const ScannedToken& keyword = next.token;
  // The last of a batch may change the lexer's mode. And a reading can end a long list, only to
  // fail, so trials stop once they have undone more than the text so far is worth.
  if (next.ties.size() != 1 || batch.tokens.size() == 1 ||
      lr.undone() > 4 * (size_t{keyword.start} + kLongestTrial)) {
    return 0;
  }
  const ScannedToken name = {next.ties[0], keyword.start, keyword.end};
  lr.Undo();
  const size_t checkpoint = lr.entry_count();
  for (const size_t horizon : {size_t{1}, kLongestTrial}) {
    Slice<ScannedToken> following = UpToSoftKeyword(batch.tokens.From(1), soft, horizon);
    const Trial as_name = TryReading(lr, name, following);
    lr.Rewind(checkpoint);
    following = following.First(std::min(following.size(), as_name.taken));
    const Trial as_keyword = TryReading(lr, keyword, following);
    if (as_keyword.Outlives(as_name)) return as_keyword.taken;
    lr.Rewind(checkpoint);
    if (as_name.Outlives(as_keyword)) return TryReading(lr, name, {}).taken;
  }
  return 0;
}

}  // namespace

void ShiftAmongSoftKeywords(LrDriver& lr, Batch& batch) {
  const BitSet<SymbolId>& soft_keywords = *batch.soft_keywords;
  for (bool goes_on = true; goes_on && !batch.tokens.empty();) {
    Slice<ScannedToken> plain = UpToSoftKeyword(batch.tokens, soft_keywords, kLongestTrial);
    size_t taken = plain.size();
    if (plain.empty()) {
      taken = DecideSoftKeyword(lr, soft_keywords, batch);
      goes_on = taken > 0;
    } else {
      goes_on = lr.Shift(plain) && plain.empty();
      taken -= plain.size();
    }
    batch.tokens = batch.tokens.From(taken);
  }
}

}  // namespace coppice::internal

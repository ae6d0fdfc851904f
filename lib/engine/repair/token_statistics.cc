#include "engine/repair/token_statistics.h"

#include <algorithm>
#include <bit>

namespace coppice::internal {
namespace {

constexpr size_t kEntriesLearnedBefore = 16'000;
constexpr size_t kTokensLearnedAfter = 2000;

// More would add nothing, and could overflow the products below.
constexpr uint64_t kMostLearned = 1'000'000;

// The rounded logarithm of a ratio, in integers so that every machine agrees.
int Log2(uint64_t numerator, uint64_t denominator) {
  constexpr uint64_t kRootTwoTimes256 = 362;
  return static_cast<int>(std::bit_width(numerator * kRootTwoTimes256 / denominator)) - 9;
}

}  // namespace

void TokenStatistics::Learn(Slice<Entry> taken, TokenWindow& tokens, size_t error) {
  if (total_ > kMostLearned) return;
  if (next_unseen_ < error) {
    size_t first = taken.size();
    while (first > 0 && taken.size() - first < kEntriesLearnedBefore &&
           taken[first - 1].end > last_.end) {
      --first;
    }
    for (const Entry& entry : taken.From(first)) {
      if (entry.kind() != Entry::Kind::kToken) continue;
      Count({entry.symbol(), entry.first_or_start, entry.end});
    }
  }
  for (next_unseen_ = std::max(next_unseen_, error);
       next_unseen_ < error + kTokensLearnedAfter && last_.symbol != kEnd; ++next_unseen_) {
    Count(tokens.From(next_unseen_).tokens[0]);
  }
}

void TokenStatistics::Count(const ScannedToken& token) {
  if (token.symbol != kNoMatch) {
    ++total_;
    ++uses_[token.symbol];
    ++pairs_[{last_.symbol, token.symbol}];
  }
  last_ = token;
}

int TokenStatistics::Frequency(SymbolId terminal) const {
  return Log2((uses_[terminal] + 1) * uses_.size(), total_ + uses_.size());
}

int TokenStatistics::Affinity(SymbolId first, SymbolId second) const {
  if (first == kNoMatch || second == kNoMatch || total_ == 0) return 0;
  const auto pair = pairs_.find({first, second});
  const uint64_t count = pair == pairs_.end() ? 0 : pair->second;
  // Adding 2 to both what was seen and what chance would give discounts small counts.
  return Log2((count + 2) * total_, uses_[first] * uses_[second] + 2 * total_);
}

}  // namespace coppice::internal

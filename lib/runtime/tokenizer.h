// Runs a lexer over a text, a batch of tokens at a time. Each comes the fastest way that can give
// it, and every way gives the longest match:
//
//   ReadMarks    from the marks of eight lanes (lanes.h)
//   RunOneLane   by the lanes' table with no guess, in the last kilobyte
//   RunDfa       by the plain DFA: in other modes, or where the marks cannot be trusted
//   Matcher      all the rest: backing up, changing mode, closers and faults
//
//   lanes    |     lane 0     |     lane 1      |
//   tokens   [ab][ ][cd][ ][efgh][ ][ij][ ][kl]
//   from     └───marks────┘└DFA─┘└────marks───┘
//
// Invariants:
//   - `at_` is always the start of a true token, so a start that is marked there can be trusted.
//   - A fast way gives a token only if the DFA takes its text for that terminal, and no further
//     byte. Otherwise it stops before the token.
//   - The fast ways leave a place in the batch for `$end`.
//
// A generated parser may be built without NDEBUG, so assertions here take constant time a batch.

#ifndef COPPICE_RUNTIME_TOKENIZER_H_
#define COPPICE_RUNTIME_TOKENIZER_H_

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "coppice/internal/runtime/portable.h"
#include "runtime/arena.h"
#include "runtime/lanes.h"
#include "runtime/matcher.h"

namespace coppice::internal {

class Tokenizer {
 public:
  // A place among the tokens.
  class Cursor {
   public:
    explicit Cursor(Tokenizer& tokenizer) : tokenizer_(&tokenizer) {}

    // At the end of the text it gives `$end`, again and again.
    ScannedToken Next() {
      if (Rarely(rest_.empty())) rest_ = tokenizer_->NextBatch();
      const ScannedToken token = rest_[0];
      rest_ = rest_.From(1);
      return token;
    }

    // Takes at least one token, and as many as are at hand. Those not used can be put back.
    Slice<ScannedToken> Drain() {
      return rest_.empty() ? tokenizer_->NextBatch() : std::exchange(rest_, {});
    }
    void PutBack(Slice<ScannedToken> rest) { rest_ = rest; }

    // Says that the parser took the latest token as one of its tied terminals. If that changes the
    // mode, the tokens after it are forgotten.
    void Retake(const ScannedToken& token, SymbolId tied) {
      Matcher& matcher = tokenizer_->matcher_;
      const DfaTable* before = &matcher.dfa();
      matcher.Retake(token, tied);
      if (&matcher.dfa() == before) return;
      rest_ = {};
      tokenizer_->at_ = token.end;
    }

   private:
    Tokenizer* tokenizer_;
    Slice<ScannedToken> rest_;
  };

  // `lanes` are the main mode's. Only a text of a kilobyte or more makes it allocate.
  Tokenizer(Matcher& matcher, const LaneTable& lanes)
      : text_(reinterpret_cast<const uint8_t*>(matcher.text().data())),
        size_(matcher.text().size()),
        matcher_(matcher),
        lanes_(lanes) {}

 private:
  // One lane takes the rest of a text that is shorter than this.
  static constexpr size_t kShortestBlock = 2 * LaneTable::kLanes * LaneTable::kGroupSize;
  static constexpr size_t kBatchSize = 768;

  // Never empty. A token from the matcher comes alone, so that the matcher can still speak of it.
  Slice<ScannedToken> NextBatch();

  // These add tokens to the batch, up to one that they cannot give.
  void RunFastest();
  template <typename Mark>
  void RunLanes();
  template <typename Mark>
  [[gnu::noinline]] void ReadMarks();
  void RunOneLane();
  void RunDfa(size_t most);

  bool IsMarked() const { return at_ - block_ < LaneTable::kLanes * lane_size_; }

  // A long token passes unchecked.
  bool MayBeLongestMatch(const ScannedToken& token) const {
    if (token.end - token.start > LaneTable::kGroupSize) return true;
    const DfaTable& dfa = matcher_.dfa();
    const DfaTable::State state = dfa.StateAfter(token.In(matcher_.text()));
    return dfa.verdicts[state].plain == token.symbol &&
           (token.end == size_ || dfa.rows[state][text_[token.end]] == DfaTable::kDead);
  }

  const uint8_t* text_;
  size_t size_;
  Matcher& matcher_;
  const LaneTable& lanes_;
  size_t at_ = 0;

  Arena<LaneTable::WideMark> marks_;  // Or narrow ones.
  size_t block_ = 0;                  // Where the marked text starts.
  size_t lane_size_ = 0;

  size_t count_ = 0;
  std::array<ScannedToken, kBatchSize> batch_;
};

[[gnu::noinline]] inline Slice<ScannedToken> Tokenizer::NextBatch() {
  for (count_ = 0; count_ == 0;) {
    const size_t start = at_;
    if (at_ >= matcher_.reach() && at_ < size_) RunFastest();
    assert(count_ < kBatchSize && start <= at_ && at_ <= size_);
    assert(count_ == 0 || MayBeLongestMatch(batch_[count_ - 1]));
    if (at_ == size_ && !matcher_.in_entered_mode()) {
      batch_[count_++] = {kEnd, static_cast<uint32_t>(size_), static_cast<uint32_t>(size_)};
    } else if (at_ == start) {
      batch_[0] = matcher_.Match(static_cast<uint32_t>(at_));
      at_ = batch_[0].end;
      if (batch_[0].symbol != kSkipped) count_ = 1;
    }
  }
  return {batch_.data(), count_};
}

inline void Tokenizer::RunFastest() {
  // A change of mode may waste the rest of a batch.
  constexpr size_t kPlainBatchSize = 128;
  if (lanes_.next.empty() || !matcher_.in_main_mode()) return RunDfa(kPlainBatchSize);
  if (size_ - at_ < kShortestBlock && !IsMarked()) return RunOneLane();
  if (lanes_.by_kind.empty()) return RunLanes<LaneTable::WideMark>();
  RunLanes<LaneTable::NarrowMark>();
}

template <typename Mark>
[[gnu::noinline]] void Tokenizer::RunLanes() {
  constexpr size_t kLanes = LaneTable::kLanes;
  constexpr size_t kGroupSize = LaneTable::kGroupSize;
  if (!IsMarked()) {
    marks_.Reserve(kLanes * LaneTable::kLongestLane * sizeof(Mark) / sizeof(marks_[0]));
    block_ = at_;
    lane_size_ =
        std::min((size_ - at_) / kLanes / kGroupSize * kGroupSize, LaneTable::kLongestLane);
    lanes_.MarkBlock(text_ + block_, lane_size_, reinterpret_cast<Mark*>(marks_.data()));
  }
  // The plain DFA takes a token that leaves its lane, or that starts where a lane saw no start.
  for (size_t stop = SIZE_MAX; at_ != stop && IsMarked() && count_ < kBatchSize - kGroupSize;) {
    ReadMarks<Mark>();
    stop = at_;
    if (count_ < kBatchSize - kGroupSize) RunDfa(1);
  }
}

template <typename Mark>
void Tokenizer::ReadMarks() {
  constexpr size_t kGroupSize = LaneTable::kGroupSize;
  assert(IsMarked() && count_ < kBatchSize - kGroupSize);
  const size_t lane = static_cast<uint32_t>(at_ - block_) / static_cast<uint32_t>(lane_size_);
  const size_t lane_start = block_ + lane * lane_size_;
  const Mark* const marks =
      reinterpret_cast<const Mark*>(marks_.data()) + lane * LaneTable::kLongestLane;
  const size_t start = at_ - lane_start;
  if ((StartFlagOf(marks[start]) & LaneTable::kStartsToken) == 0) return;

  // Eight lanes are more streams than a processor fetches ahead by itself.
  const uint8_t* const ahead =
      text_ + std::min(lane_start + LaneTable::kLanes * lane_size_, size_ - lane_size_);
  const LaneTable lanes = lanes_;
  ScannedToken* token = batch_.data() + count_;
  const ScannedToken* const full = batch_.data() + kBatchSize - kGroupSize;
  uint64_t later = ~uint64_t{1} << start % kGroupSize;
  auto offset = static_cast<uint32_t>(at_);
  for (size_t group = start / kGroupSize * kGroupSize; group < lane_size_ && token < full;
       group += kGroupSize, later = ~uint64_t{0}) {
    Prefetch(ahead + group);
    const Mark* const before = marks + group - 1;
    const auto base = static_cast<uint32_t>(lane_start + group);
    for (uint64_t ends = StartsAmong(marks + group) & later; ends != 0; ends &= ends - 1) {
      const size_t end = LowestBit(ends);
      token->start = offset;
      const SymbolId symbol = lanes.SymbolOf(before[end]);
      if (Rarely(symbol == kNoMatch)) {
        group = lane_size_;
        break;
      }
      token->symbol = symbol;
      token->end = offset = base + static_cast<uint32_t>(end);
      token += symbol != kSkipped ? 1 : 0;
    }
  }
  at_ = offset;
  count_ = static_cast<size_t>(token - batch_.data());
}

// Each step waits for the one before, and in that time writes the token as if it ended there.
inline void Tokenizer::RunOneLane() {
  const LaneTable lanes = lanes_;
  const uint8_t* const text = text_;
  const size_t limit = std::min(size_, at_ + kBatchSize - 1);
  ScannedToken* token = batch_.data();
  size_t start = at_;
  size_t at = at_;
  LaneTable::Row row = lanes.next[lanes.start + text[at]];
  while (++at != limit) {
    const SymbolId symbol = lanes.SymbolOf(row);
    row = OptimizationBarrier(lanes.next.data() + text[at])[row];
    // All ones if the token ends here. Compilers would turn a condition into a branch.
    const size_t ends = -size_t{row / LaneTable::kStartsToken % 2};
    if (Rarely((Raw(symbol) & ends) == Raw(kNoMatch))) break;
    token->symbol = symbol;
    token->start = static_cast<uint32_t>(start);
    token->end = static_cast<uint32_t>(at);
    start = std::max(start, at & ends);
    token += ends & static_cast<size_t>(symbol != kSkipped);
  }
  if (const SymbolId symbol = lanes.SymbolOf(row); at == size_ && symbol != kNoMatch) {
    *token = {symbol, static_cast<uint32_t>(start), static_cast<uint32_t>(at)};
    token += symbol != kSkipped ? 1 : 0;
    start = at;
  }
  at_ = start;
  count_ = static_cast<size_t>(token - batch_.data());
}

// Almost always the last live state is a match, so this keeps no note of earlier ones.
[[gnu::noinline]] inline void Tokenizer::RunDfa(size_t most) {
  const DfaTable::Row* const rows = matcher_.dfa().rows.data();
  const DfaTable::Verdict* const verdicts = matcher_.dfa().verdicts.data();
  size_t start = at_;
  for (; most > 0 && start < size_; --most) {
    size_t at = start;
    size_t state = rows[DfaTable::kStart][text_[at++]];
    while (!verdicts[state].is_final) {
      // While the state stays put no load waits for the one before, so this loop runs ahead.
      size_t next = DfaTable::kDead;
      while (at < size_ && (next = rows[state][text_[at]]) == state) ++at;
      if (next == DfaTable::kDead || next == state) break;
      state = next;
      ++at;
    }
    const SymbolId symbol = verdicts[state].plain;
    if (symbol == kNoMatch) break;
    if (symbol != kSkipped) {
      batch_[count_++] = {symbol, static_cast<uint32_t>(start), static_cast<uint32_t>(at)};
    }
    start = at;
  }
  at_ = start;
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_TOKENIZER_H_

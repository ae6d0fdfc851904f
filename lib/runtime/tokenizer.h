// Runs a lexer over a text, a batch of tokens at a time. Each comes the fastest way that can give
// it: from the lanes' marks, by a plain run of the DFA, or from the Matcher.

#ifndef COPPICE_RUNTIME_TOKENIZER_H_
#define COPPICE_RUNTIME_TOKENIZER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "runtime/arena.h"
#include "runtime/lanes.h"
#include "runtime/matcher.h"
#include "runtime/portable.h"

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

    // Says that the parser took the latest token as one of its rivals. If that changes the mode,
    // the tokens after it are forgotten.
    void Retake(const ScannedToken& token, SymbolId rival) {
      Matcher& matcher = tokenizer_->matcher_;
      const DfaTable* before = &matcher.dfa();
      matcher.Retake(token, rival);
      if (&matcher.dfa() == before) return;
      rest_ = {};
      tokenizer_->at_ = token.end;
    }

   private:
    Tokenizer* tokenizer_;
    Slice<ScannedToken> rest_;
  };

  // `lanes` are the main mode's.
  Tokenizer(Matcher& matcher, const LaneTable& lanes)
      : text_(reinterpret_cast<const uint8_t*>(matcher.text().data())),
        size_(matcher.text().size()),
        matcher_(matcher),
        lanes_(lanes) {}

 private:
  // Never empty. A token from the matcher comes alone, so that the matcher can still speak of it.
  Slice<ScannedToken> NextBatch();

  // These add tokens up to one that they cannot give, and return whether they got anywhere.
  bool ReadMarks();
  bool RunDfa(size_t most);

  const uint8_t* text_;
  size_t size_;
  Matcher& matcher_;
  const LaneTable& lanes_;
  size_t at_ = 0;
  Arena<ScannedToken> batch_;

  Arena<uint8_t> marks_;
  size_t block_ = 0;  // Where the marked text starts.
};

[[gnu::noinline]] inline Slice<ScannedToken> Tokenizer::NextBatch() {
  constexpr size_t kBatchSize = 128;
  batch_.SetSize(0);
  while (batch_.empty()) {
    // The matcher knows what only the start of a text can have, and what has been tried in vain.
    const bool is_plain = at_ > 0 && at_ >= matcher_.reach();
    const bool has_lanes = !lanes_.next.empty() && matcher_.in_main_mode() &&
                           (size_ - at_ >= LaneTable::kBlockSize || at_ - block_ < marks_.size());
    if (is_plain && ((has_lanes && ReadMarks()) || RunDfa(has_lanes ? 1 : kBatchSize))) continue;
    const ScannedToken token = matcher_.Match(static_cast<uint32_t>(at_));
    at_ = token.end;
    if (token.symbol != kSkipped) batch_.Add(token);
  }
  return {batch_.data(), batch_.size()};
}

[[gnu::noinline]] inline bool Tokenizer::ReadMarks() {
  if (at_ - block_ >= marks_.size()) {
    marks_.Reserve(LaneTable::kBlockSize);
    marks_.SetSize(LaneTable::kBlockSize);
    batch_.Reserve(LaneTable::kLaneSize);
    block_ = at_;
    lanes_.Mark(text_ + block_, marks_.data());
  }
  const uint8_t* const marks = marks_.data();
  const SymbolId* const kinds = lanes_.kinds.data();
  const size_t start = at_ - block_;
  if ((marks[start] & LaneTable::kStartsToken) == 0) return false;

  // Eight lanes are more streams than a processor fetches ahead by itself.
  const uint8_t* const ahead =
      text_ + std::min(block_ + LaneTable::kBlockSize, size_ - LaneTable::kBlockSize);
  ScannedToken* token = batch_.data();
  const size_t lane_end = (start / LaneTable::kLaneSize + 1) * LaneTable::kLaneSize;
  uint64_t later = ~uint64_t{1} << start % 64;
  auto offset = static_cast<uint32_t>(at_);
  for (size_t group = start / 64 * 64; group < lane_end; group += 64, later = ~uint64_t{0}) {
    Prefetch(ahead + group);
    const uint8_t* const before = marks + group - 1;
    const auto base = static_cast<uint32_t>(block_ + group);
    for (uint64_t ends = StartsAmong(marks + group) & later; ends != 0; ends &= ends - 1) {
      const size_t end = LowestBit(ends);
      token->start = offset;
      const SymbolId symbol = kinds[before[end] & LaneTable::kKindMask];
      if (Rarely(symbol == kNoMatch)) {
        group = lane_end;
        break;
      }
      token->symbol = symbol;
      token->end = offset = base + static_cast<uint32_t>(end);
      token += symbol != kSkipped ? 1 : 0;
    }
  }
  batch_.SetSize(static_cast<size_t>(token - batch_.data()));
  return std::exchange(at_, offset) != offset;
}

// Almost always the last live state is a match, so this keeps no note of earlier ones.
[[gnu::noinline]] inline bool Tokenizer::RunDfa(size_t most) {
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
      batch_.Add({symbol, static_cast<uint32_t>(start), static_cast<uint32_t>(at)});
    }
    start = at;
  }
  return std::exchange(at_, start) != start;
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_TOKENIZER_H_

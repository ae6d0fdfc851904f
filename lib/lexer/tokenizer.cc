#include "lexer/tokenizer.h"

#include <bit>
#include <utility>

namespace coppice::internal {

std::span<const ScannedToken> Tokenizer::NextBatch() {
  constexpr size_t kBatchSize = 128;
  batch_.SetSize(0);
  while (batch_.empty()) {
    // The matcher knows what only the start of a text can have, and what has been tried in vain.
    const bool is_plain = at_ > 0 && at_ >= matcher_.reach();
    const bool has_lanes = lanes_ != nullptr && matcher_.in_main_mode() &&
                           (size_ - at_ >= LaneTable::kBlockSize || at_ - block_ < marks_.size());
    if (is_plain && ((has_lanes && ReadMarks()) || RunDfa(has_lanes ? 1 : kBatchSize))) continue;
    const ScannedToken token = matcher_.Match(static_cast<uint32_t>(at_));
    at_ = token.end;
    if (token.symbol != kSkipped) batch_.Add(token);
  }
  return {batch_.data(), batch_.size()};
}

bool Tokenizer::ReadMarks() {
  if (at_ - block_ >= marks_.size()) {
    marks_.Reserve(LaneTable::kBlockSize);
    marks_.SetSize(LaneTable::kBlockSize);
    batch_.Reserve(LaneTable::kLaneSize);
    block_ = at_;
    lanes_->Mark(text_ + block_, marks_.data());
  }
  const uint8_t* const marks = marks_.data();
  const SymbolId* const kinds = lanes_->kinds();
  const auto block = static_cast<uint32_t>(block_);
  auto start = static_cast<uint32_t>(at_ - block_);
  if ((marks[start] & LaneTable::kStartsToken) == 0) return false;

  ScannedToken* token = batch_.data();
  const size_t lane_end = (start / LaneTable::kLaneSize + 1) * LaneTable::kLaneSize;
  uint64_t later = ~uint64_t{1} << start % 64;
  for (uint32_t group = start / 64 * 64; group < lane_end; group += 64, later = ~uint64_t{0}) {
    for (uint64_t ends = StartsAmong(marks + group) & later; ends != 0; ends &= ends - 1) {
      const uint32_t end = group + std::countr_zero(ends);
      const SymbolId symbol = kinds[marks[end - 1] & LaneTable::kKindMask];
      if (symbol == kNoMatch) [[unlikely]] {
        group = static_cast<uint32_t>(lane_end);
        break;
      }
      *token = {symbol, block + start, block + end};
      token += symbol != kSkipped ? 1 : 0;
      start = end;
    }
  }
  batch_.SetSize(token - batch_.data());
  return std::exchange(at_, block_ + start) != block_ + start;
}

// Almost always the last live state is a match, so this keeps no note of earlier ones.
bool Tokenizer::RunDfa(size_t most) {
  const Lexer::Row* const rows = matcher_.lexer().rows();
  const Lexer::Verdict* const verdicts = matcher_.lexer().verdicts();
  size_t start = at_;
  for (; most > 0 && start < size_; --most) {
    size_t at = start;
    size_t state = rows[Lexer::kStart][text_[at++]];
    while (!verdicts[state].is_final) {
      // While the state stays put no load waits for the one before, so this loop runs ahead.
      size_t next = Lexer::kDead;
      while (at < size_ && (next = rows[state][text_[at]]) == state) ++at;
      if (next == Lexer::kDead || next == state) break;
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

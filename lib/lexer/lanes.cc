#include "lexer/lanes.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <algorithm>
#include <array>
#include <utility>

namespace coppice::internal {

std::optional<LaneTable> LaneTable::Build(const Lexer& lexer) {
  constexpr size_t kMostStates = 1200;
  constexpr size_t kMostBodies = 2;
  constexpr size_t kRowSize = 256;
  if (lexer.state_count() > kMostStates) return std::nullopt;
  LaneTable table;
  size_t size = 0;
  std::vector<std::pair<Row, Lexer::State>> placed;
  const auto place = [&](Lexer::State state, uint8_t flag) {
    const SymbolId plain = lexer.verdicts()[state].plain;
    const size_t kind = std::ranges::find(table.kinds_, plain) - table.kinds_.begin();
    if (kind == table.kinds_.size()) table.kinds_.push_back(plain);
    const auto row = static_cast<Row>(size + ((kind | flag) - size) % kRowSize);
    size = row + kRowSize;
    return placed.emplace_back(row, state).first;
  };
  // A state has a second row for when its token has just started.
  std::vector<Row> inner(lexer.state_count());
  std::vector<std::optional<Row>> first(lexer.state_count());
  for (size_t state = 0; state < inner.size(); ++state) {
    inner[state] = place(static_cast<Lexer::State>(state), 0);
  }
  const Lexer::Row& start = lexer.rows()[Lexer::kStart];
  for (const Lexer::State state : start) {
    if (!first[state]) first[state] = place(state, kStartsToken);
  }
  if (table.kinds_.size() > kKindMask + size_t{1}) return std::nullopt;

  table.next_.Resize(size, 0);
  for (const auto& [row, state] : placed) {
    const Lexer::Row& own = lexer.rows()[state];
    for (size_t byte = 0; byte < kRowSize; ++byte) {
      table.next_[row + byte] = own[byte] != Lexer::kDead ? inner[own[byte]] : *first[start[byte]];
    }
    const bool is_body =
        state != Lexer::kDead && row == inner[state] && std::ranges::count(own, state) > 80;
    if (is_body && table.bodies_.size() < kMostBodies) table.bodies_.push_back(row);
  }
  table.start_ = inner[Lexer::kDead];
  return table;
}

// Runs up to the lane from outside any token and from inside each body, and believes the run with
// the fewest faults.
LaneTable::Row LaneTable::GuessAt(const uint8_t* lane) const {
  constexpr size_t kRunUp = 32;
  constexpr size_t kExcused = 6;  // The rest of a token may look like a fault.
  const auto run = [&](Row row) {
    size_t faults = 0;
    for (size_t i = 0; i < kRunUp; ++i) {
      const Row before = std::exchange(row, next_[row + (lane - kRunUp)[i]]);
      faults += static_cast<size_t>(i >= kExcused) &
                static_cast<size_t>((before & kKindMask) == 0) &
                (row & kStartsToken) / kStartsToken;
    }
    return std::pair(faults, row);
  };
  std::pair<size_t, Row> best = run(start_);
  for (size_t i = 0; i < bodies_.size() && best.first > 0; ++i) {
    if (const std::pair<size_t, Row> inside = run(bodies_[i]); inside.first < best.first) {
      best = inside;
    }
  }
  return best.second;
}

void LaneTable::Mark(const uint8_t* block, uint8_t* marks) const {
  std::array<size_t, kLanes> rows = {start_};
  for (size_t lane = 1; lane < kLanes; ++lane) rows[lane] = GuessAt(block + lane * kLaneSize);
  const Row* const next = next_.data();
  [&]<size_t... kLane>(std::index_sequence<kLane...>) {
    for (size_t i = 0; i < kLaneSize; ++i) {
      ((rows[kLane] = next[rows[kLane] + block[kLane * kLaneSize + i]],
        marks[kLane * kLaneSize + i] = static_cast<uint8_t>(rows[kLane])),
       ...);
    }
  }(std::make_index_sequence<kLanes>());
}

uint64_t StartsAmongPortably(const uint8_t* marks) {
  uint64_t starts = 0;
  for (size_t word = 0; word < 8; ++word) {
    uint64_t bytes = 0;
    for (size_t i = 0; i < 8; ++i) bytes |= uint64_t{marks[8 * word + i]} << 8 * i;
    // The product gathers the top bit of each byte in the top byte.
    starts |= (bytes & 0x8080808080808080) * 0x0002040810204081 >> 56 << 8 * word;
  }
  return starts;
}

uint64_t StartsAmong(const uint8_t* marks) {
#ifdef __SSE2__
  uint64_t starts = 0;
  for (size_t i = 0; i < 64; i += 16) {
    starts |= static_cast<uint64_t>(
                  _mm_movemask_epi8(_mm_loadu_si128(reinterpret_cast<const __m128i*>(marks + i))))
              << i;
  }
  return starts;
#else
  return StartsAmongPortably(marks);
#endif
}

}  // namespace coppice::internal

// Lexes with no branch on the text, whose misprediction is most of what lexing costs.
//
// Where a DFA would stop, this one starts the next token, so it can run over any bytes for ever. It
// leaves a mark for each byte: whether a token starts there, and what a token that ends there is.
//
//   text    x  1     =     4  2
//   start   ^     ^  ^  ^  ^
//   kind    N  N  _  =  _  D  D
//
// Each step must wait for the load of the one before. To hide that wait, a block of text is cut
// into eight lanes, which one loop steps in turn. A lane begins inside some token, in a state that
// is only a guess. Here it begins at `a`, and wrongly guesses that it is in no comment:
//
//   text           /  *  a  *  /  x  =  1
//   true starts    ^              ^  ^  ^
//   lane's starts        ^  ^  ^  ^  ^  ^
//
// From any start that it marks, a lane is an exact run of the DFA. So once the true tokens arrive
// at a marked start, as at `x`, the lane's marks can be trusted. A wrong guess costs only time.
//
// This is speculative matching, as in Luchaup, Smith, Estan and Jha, "Multi-Byte Regular Expression
// Matching with Speculation", 2009. They keep every state, and run again until the two runs reach
// the same one. Here all tokens start from one state, so one bit a byte shows where runs meet.
//
// The lanes never back up to an earlier match. Such a token, like one that changes mode or has a
// closer, has the kind kNoMatch, and is left to the Matcher.
//
// Invariants: a lane is a whole number of groups, and at most kLongestLane bytes; for the rows, see
// the builder in lexer/lanes.h.

#ifndef COPPICE_RUNTIME_LANES_H_
#define COPPICE_RUNTIME_LANES_H_

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "coppice/internal/runtime/ids.h"
#include "coppice/internal/runtime/portable.h"

namespace coppice::internal {

struct LaneTable {
  static constexpr size_t kLanes = 8;
  static constexpr size_t kGroupSize = 64;  // A lane is a whole number of groups.
  // No power of two, or the lanes would share cache sets.
  static constexpr size_t kLongestLane = 63 * kGroupSize;

  // A state is the offset of its row, placed so that marks can be cut from it.
  //
  //   Row         | index ...           | starts | kind (7 bits) |
  //   NarrowMark                        |------------------------|
  //   WideMark    |------------------------------|
  //
  // Narrow marks are the faster. A lexer with too many kinds of token for them has wide ones.
  using Row = uint32_t;
  using NarrowMark = uint8_t;
  using WideMark = uint16_t;
  static constexpr size_t kRowSize = 256;
  static constexpr Row kStartsToken = 0x80;
  static constexpr Row kKindMask = 0x7F;

  Slice<Row> next;  // Empty for a lexer that has no lanes.
  Row start;
  Slice<Row> bodies;  // Such as that of a string: states that most bytes lead back to.

  // A terminal, kSkipped, or kNoMatch for all that is the Matcher's.
  Slice<SymbolId> by_index;
  Slice<SymbolId> by_kind;  // Empty if marks are wide.

  SymbolId SymbolOf(Row row) const { return by_index[row / kRowSize]; }
  SymbolId SymbolOf(WideMark mark) const { return by_index[mark / 2]; }
  SymbolId SymbolOf(NarrowMark mark) const { return by_kind[mark & kKindMask]; }

  // Marks a block of kLanes lanes. A token starts at its first byte. The lanes' marks lie
  // kLongestLane apart.
  template <typename Mark>
  void MarkBlock(const uint8_t* block, size_t lane_size, Mark* marks) const {
    assert(lane_size > 0 && lane_size <= kLongestLane && lane_size % kGroupSize == 0);
    constexpr std::make_index_sequence<kLanes> kEach;
    // With a constant size, the lanes' states all fit in registers.
    constexpr std::integral_constant<size_t, kLongestLane> kLongest;
    if (lane_size == kLongest) return MarkLanes(block, kLongest, marks, kEach);
    MarkLanes(block, lane_size, marks, kEach);
  }

 private:
  Row GuessAt(const uint8_t* lane) const;

  template <typename Size, typename Mark, size_t... kLane>
  [[gnu::noinline]] void MarkLanes(const uint8_t* block, Size lane_size, Mark* marks,
                                   std::index_sequence<kLane...> lanes) const;
};

// Runs up to the lane from outside any token and from inside each body, and believes the run with
// the fewest faults.
[[gnu::noinline]] inline LaneTable::Row LaneTable::GuessAt(const uint8_t* lane) const {
  constexpr size_t kRunUp = 32;
  constexpr size_t kExcused = 6;  // The rest of a token may look like a fault.
  static_assert(kRunUp <= kGroupSize);
  const auto run = [&](Row row) {
    size_t faults = 0;
    for (size_t i = 0; i < kRunUp; ++i) {
      const Row before = std::exchange(row, next[row + (lane - kRunUp)[i]]);
      faults += static_cast<size_t>(i >= kExcused) &
                static_cast<size_t>(SymbolOf(before) == kNoMatch) &
                (row & kStartsToken) / kStartsToken;
    }
    return std::pair(faults, row);
  };
  std::pair<size_t, Row> best = run(start);
  for (size_t i = 0; i < bodies.size() && best.first > 0; ++i) {
    if (const std::pair<size_t, Row> inside = run(bodies[i]); inside.first < best.first) {
      best = inside;
    }
  }
  return best.second;
}

template <typename Size, typename Mark, size_t... kLane>
void LaneTable::MarkLanes(const uint8_t* block, Size lane_size, Mark* marks,
                          std::index_sequence<kLane...> /*lanes*/) const {
  constexpr size_t kUnit = std::is_same_v<Mark, WideMark> ? kStartsToken : 1;
  std::array<size_t, kLanes> rows = {(kLane == 0 ? start : GuessAt(block + kLane * lane_size))...};
  const Row* const table = next.data();
  for (size_t i = 0; i < lane_size; ++i) {
    ((rows[kLane] = table[rows[kLane] + block[kLane * lane_size + i]],
      marks[kLane * kLongestLane + i] = static_cast<Mark>(rows[kLane] / kUnit)),
     ...);
  }
}

// A byte whose top bit says whether the mark starts a token.
inline uint8_t StartFlagOf(LaneTable::NarrowMark mark) { return mark; }
inline uint8_t StartFlagOf(LaneTable::WideMark mark) { return static_cast<uint8_t>(mark << 7); }

// A bit for each mark of a group that starts a token. This way needs no vector instructions.
template <typename Mark>
uint64_t StartsAmongPortably(const Mark* marks) {
  uint64_t starts = 0;
  for (size_t word = 0; word < 8; ++word) {
    uint64_t bytes = 0;
    for (size_t i = 0; i < 8; ++i) bytes |= uint64_t{StartFlagOf(marks[8 * word + i])} << 8 * i;
    // The product gathers the top bit of each byte in the top byte.
    starts |= (bytes & 0x8080808080808080) * 0x0002040810204081 >> 56 << 8 * word;
  }
  return starts;
}

template <typename Mark>
uint64_t StartsAmong(const Mark* marks) {
#ifdef __SSE2__
  uint64_t starts = 0;
  for (size_t i = 0; i < LaneTable::kGroupSize; i += 16) {
    const auto* const vectors = reinterpret_cast<const __m128i*>(marks + i);
    __m128i flags = _mm_loadu_si128(vectors);
    if constexpr (std::is_same_v<Mark, LaneTable::WideMark>) {
      flags = _mm_packs_epi16(_mm_slli_epi16(flags, 15),
                              _mm_slli_epi16(_mm_loadu_si128(vectors + 1), 15));
    }
    starts |= static_cast<uint64_t>(_mm_movemask_epi8(flags)) << i;
  }
  return starts;
#else
  return StartsAmongPortably(marks);
#endif
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_LANES_H_

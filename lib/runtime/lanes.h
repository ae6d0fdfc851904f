// Lexes long texts with no branch on the text, whose misprediction is most of what lexing costs.
//
// Where a DFA would stop, this one starts the next token, so it can run over any bytes for ever. It
// runs in eight places of a block at once, to hide the wait for each load, and leaves a mark for
// each byte: whether a token starts there, and what a token that ends there is.
//
//   text    x  1     =     4  2
//   start   ^     ^  ^  ^  ^
//   kind    N  N  _  =  _  D  D
//
// A lane begins inside some token, in a state that is only a guess. But from any start that it
// marks, it is an exact run of the DFA. So wherever the true tokens arrive at a marked start, the
// marks can be trusted to the end of the lane, and a wrong guess costs only time.

#ifndef COPPICE_RUNTIME_LANES_H_
#define COPPICE_RUNTIME_LANES_H_

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "runtime/ids.h"
#include "runtime/portable.h"

namespace coppice::internal {

struct LaneTable {
  static constexpr size_t kLanes = 8;
  // No power of two, or the lanes would share cache sets.
  static constexpr size_t kLaneSize = 63 * 64;
  static constexpr size_t kBlockSize = kLanes * kLaneSize;

  static constexpr uint8_t kStartsToken = 0x80;
  static constexpr uint8_t kKindMask = 0x7F;

  // A state is the offset of its row, placed so that the offset's low byte is the state's mark.
  using Row = uint32_t;

  Slice<Row> next;  // Empty for a lexer that has no lanes.
  Row start;
  Slice<Row> bodies;      // Such as that of a string: states that most bytes lead back to.
  Slice<SymbolId> kinds;  // A terminal, kSkipped, or kNoMatch for all that is the Matcher's.

  // Marks one block. A token starts at its first byte.
  void Mark(const uint8_t* block, uint8_t* marks) const {
    MarkLanes(block, marks, std::make_index_sequence<kLanes>());
  }

 private:
  Row GuessAt(const uint8_t* lane) const;

  template <size_t... kLane>
  [[gnu::noinline]] void MarkLanes(const uint8_t* block, uint8_t* marks,
                                   std::index_sequence<kLane...> lanes) const;
};

// Runs up to the lane from outside any token and from inside each body, and believes the run with
// the fewest faults.
[[gnu::noinline]] inline LaneTable::Row LaneTable::GuessAt(const uint8_t* lane) const {
  constexpr size_t kRunUp = 32;
  constexpr size_t kExcused = 6;  // The rest of a token may look like a fault.
  const auto run = [&](Row row) {
    size_t faults = 0;
    for (size_t i = 0; i < kRunUp; ++i) {
      const Row before = std::exchange(row, next[row + (lane - kRunUp)[i]]);
      faults += static_cast<size_t>(i >= kExcused) &
                static_cast<size_t>((before & kKindMask) == 0) &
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

template <size_t... kLane>
void LaneTable::MarkLanes(const uint8_t* block, uint8_t* marks,
                          std::index_sequence<kLane...> /*lanes*/) const {
  std::array<size_t, kLanes> rows = {(kLane == 0 ? start : GuessAt(block + kLane * kLaneSize))...};
  const Row* const table = next.data();
  for (size_t i = 0; i < kLaneSize; ++i) {
    ((rows[kLane] = table[rows[kLane] + block[kLane * kLaneSize + i]],
      marks[kLane * kLaneSize + i] = static_cast<uint8_t>(rows[kLane])),
     ...);
  }
}

// A bit for each of 64 marks that starts a token. This way needs no vector instructions.
inline uint64_t StartsAmongPortably(const uint8_t* marks) {
  uint64_t starts = 0;
  for (size_t word = 0; word < 8; ++word) {
    uint64_t bytes = 0;
    for (size_t i = 0; i < 8; ++i) bytes |= uint64_t{marks[8 * word + i]} << 8 * i;
    // The product gathers the top bit of each byte in the top byte.
    starts |= (bytes & 0x8080808080808080) * 0x0002040810204081 >> 56 << 8 * word;
  }
  return starts;
}

inline uint64_t StartsAmong(const uint8_t* marks) {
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

#endif  // COPPICE_RUNTIME_LANES_H_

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

#ifndef COPPICE_LEXER_LANES_H_
#define COPPICE_LEXER_LANES_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lexer/lexer.h"
#include "support/arena.h"

namespace coppice::internal {

class LaneTable {
 public:
  static constexpr size_t kLanes = 8;
  static constexpr size_t kLaneSize =
      63 * 64;  // No power of two, or the lanes would share cache sets.
  static constexpr size_t kBlockSize = kLanes * kLaneSize;

  static constexpr uint8_t kStartsToken = 0x80;
  static constexpr uint8_t kKindMask = 0x7F;

  // Gives nothing for a lexer with more kinds of token than a mark can tell, or too many states.
  static std::optional<LaneTable> Build(const Lexer& lexer);

  // Marks one block. A token starts at its first byte.
  void Mark(const uint8_t* block, uint8_t* marks) const;

  // By kind: a terminal, kSkipped, or kNoMatch for all that is the Matcher's.
  const SymbolId* kinds() const { return kinds_.data(); }

 private:
  // A state is the offset of its row, placed so that the offset's low byte is the state's mark.
  using Row = uint32_t;

  Row GuessAt(const uint8_t* lane) const;

  Arena<Row> next_;
  Row start_ = 0;
  std::vector<Row> bodies_;  // Such as that of a string: states that most bytes lead back to.
  std::vector<SymbolId> kinds_ = {kNoMatch};
};

// A bit for each of 64 marks that starts a token. The second needs no vector instructions.
uint64_t StartsAmong(const uint8_t* marks);
uint64_t StartsAmongPortably(const uint8_t* marks);

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_LANES_H_

// The table as the plain LR driver runs it. A state is the offset of its row in one array of cells,
// and its action or goto on a symbol is the cell at `row + symbol`. Rows overlap where their cells
// do not, so each cell names its symbol, and any other symbol finds nothing there.
//
// Only sole actions are packed. Finding nothing means an error, a conflict, a reduction that may
// loop, a soft keyword or a shift of `$end`, and the driver then asks the full table which.

#ifndef COPPICE_ENGINE_PACKED_TABLE_H_
#define COPPICE_ENGINE_PACKED_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "forest/forest_data.h"
#include "support/arena.h"
#include "table/table_data.h"

namespace coppice::internal {

//            63 62 | 61 ... 44 | 43 ... 32 | 31 30 | 29 ... 26 | 25 ... 18 | 17 ... 0
//   move     kind  | row                   | 0     | chain                 | symbol
//   reduce   kind  | rule      | left side                     | length    | symbol
class Cell {
 public:
  enum class Kind : uint64_t {
    kMove,  // A shift or a goto.
    kLift,  // Makes a whole chain of unit reductions of the top of the stack.
    kReduce,
    kReduceHelper,  // Leaves no node.
  };

  static constexpr size_t kMaxLength = 255;

  Cell() = default;

  static Cell Move(Kind kind, SymbolId symbol, uint32_t row, ChainId chain) {
    return {kind, symbol, uint64_t{row} << 32 | Raw(chain) << Entry::kChainShift};
  }
  static Cell Reduce(Kind kind, SymbolId symbol, RuleId rule, SymbolId lhs, size_t length) {
    return {kind, symbol, uint64_t{Raw(rule)} << 44 | uint64_t{Raw(lhs)} << 26 | length << 18};
  }
  // The cell before a row, which is for no symbol and tells whose row it is.
  static Cell Header(StateId state) {
    return Move(Kind::kMove, SymbolId{Entry::kIdMask}, Raw(state), kNoChain);
  }

  bool IsFor(SymbolId symbol) const { return (bits_ & Entry::kIdMask) == Raw(symbol); }
  Kind kind() const { return Kind{bits_ >> 62}; }

  uint32_t row() const { return static_cast<uint32_t>(bits_ >> 32) & Entry::kLinkMask; }
  uint32_t chain_bits() const { return static_cast<uint32_t>(bits_) & Entry::kChainMask; }
  uint32_t token_tag() const { return static_cast<uint32_t>(bits_); }

  uint32_t rule() const { return static_cast<uint32_t>(bits_ >> 44) & Entry::kIdMask; }
  uint32_t lhs() const { return static_cast<uint32_t>(bits_ >> 26) & Entry::kIdMask; }
  size_t length() const { return bits_ >> 18 & kMaxLength; }

 private:
  Cell(Kind kind, SymbolId symbol, uint64_t bits)
      : bits_(static_cast<uint64_t>(kind) << 62 | bits | Raw(symbol)) {}

  uint64_t bits_ = Entry::kIdMask;  // For no symbol.
};

struct PackedTable {
  Arena<Cell> cells;
  IdVector<StateId, uint32_t> rows;  // A state may have further rows, each for one context.
  std::shared_ptr<const Chains> chains;

  StateId StateOf(uint32_t row) const { return StateId{cells[row - 1].row()}; }
};

PackedTable Pack(const TableData& table);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_PACKED_TABLE_H_

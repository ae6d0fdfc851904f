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

// Each load in the driver's loop waits for the one before, so a cell has all that its step needs,
// in fields that take no unpacking.
struct Cell {
  enum Kind : uint32_t {
    kMove,           // A shift or a goto.
    kMoveAndReduce,  // The same, into a state that reduces whatever comes next.
    kLift,           // Makes a whole chain of unit reductions of the top of the stack.
    kReduce,
  };

  static constexpr size_t kMaxLength = 255;

  uint32_t tag =
      Entry::kIdMask;  // The symbol, by default none, and the chain: a token entry's tag.
  uint32_t row = 0;

  // Of the reduction.
  uint32_t lhs = 0;
  uint32_t length : 8 = 0;
  Kind kind : 2 = kMove;
  uint32_t leaves_node : 1 = 0;  // Not for a helper.
  uint32_t rule : 18 = 0;

  bool IsFor(SymbolId symbol) const { return (tag & Entry::kIdMask) == Raw(symbol); }
  uint32_t chain_bits() const { return tag & Entry::kChainMask; }
};

// The cell before a row is for no symbol. It has the state in the place of a row, and if the state
// reduces whatever comes next, it has that reduction and the row is empty.
struct PackedTable {
  Arena<Cell> cells;
  IdVector<StateId, uint32_t> rows;  // A state may have further rows, each for one context.
  std::shared_ptr<const Chains> chains;

  StateId StateOf(uint32_t row) const { return StateId{cells[row - 1].row}; }
};

PackedTable Pack(const TableData& table);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_PACKED_TABLE_H_

// The table as plain LR runs it. A state is the offset in bytes of its row in one array of cells,
// and its action or goto on a symbol is that many cells along. Rows overlap where their cells do
// not, so each cell names its symbol, and any other symbol finds nothing there.
//
// The cell before a row is its header, and is for no symbol. It has the state in the place of a
// row, and if the state reduces whatever comes next, it has that reduction and the row is empty.

#ifndef COPPICE_RUNTIME_CELL_H_
#define COPPICE_RUNTIME_CELL_H_

#include <array>
#include <cstddef>
#include <cstdint>

#include "coppice/internal/runtime/entry.h"
#include "coppice/internal/runtime/ids.h"
#include "coppice/internal/runtime/portable.h"

namespace coppice::internal {

// Each load in the driver's loop waits for the one before, so a cell has all that its step needs,
// in fields that take no unpacking.
struct Cell {
  enum Kind : uint8_t {
    kShift,        // Or, on a nonterminal, a goto.
    kShiftReduce,  // The same, into a state that reduces whatever comes next.
    kUnitReduce,   // Makes a whole chain of unit reductions of the top of the stack.
    kReduce,
  };

  static constexpr size_t kMaxLength = 255;

  // The symbol, by default none, and the chain: a token entry's tag.
  uint32_t tag = Entry::kIdMask;
  uint32_t row = 0;

  // Of the reduction. What the loop waits for has a byte to itself.
  uint32_t length : 8;
  uint32_t lhs : 24;
  uint32_t kind : 8;
  uint32_t leaves_node : 1;  // Not for a helper.
  uint32_t rule : 23;

  // In the order above. A generated parser's cells are initialized with these.
  std::array<uint32_t, 7> Fields() const {
    return {tag, row, length, lhs, kind, leaves_node, rule};
  }

  bool IsFor(SymbolId symbol) const { return (tag & Entry::kIdMask) == Raw(symbol); }
  uint32_t chain_bits() const { return tag & Entry::kChainMask; }
  ChainId chain() const { return ChainId{chain_bits() >> Entry::kChainShift}; }
};

// The symbol is known before the row is, so only one addition waits for the row.
inline const Cell* CellAt(const Cell* cells, size_t row, size_t symbol) {
  return reinterpret_cast<const Cell*>(
      reinterpret_cast<const char*>(OptimizationBarrier(cells + symbol)) + row);
}

inline const Cell* HeaderOf(const Cell* cells, size_t row) { return CellAt(cells, row, 0) - 1; }
inline uint32_t StateOfRow(const Cell* cells, uint32_t row) { return HeaderOf(cells, row)->row; }

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_CELL_H_

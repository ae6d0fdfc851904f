// Packs a table into the cells that plain LR runs on. runtime/cell.h has their layout.
//
// The rows share one array by row displacement (Tarjan and Yao, 1979), as Bison's do. Each starts
// where its cells fall into the gaps of the others, and each cell names its symbol:
//
//   row of state 0    n . . E
//   row of state 2        + . . $       cells    n . + E . $
//
// Unlike Bison's, a cell holds the whole action, so a step takes one load. Unit reductions are
// compiled away too. After a shift or goto from state p, each of
//
//   Atom -> NUM      Product -> Atom      Sum -> Product
//
// uncovers p again, so where they end is known beforehand. Those that are made on any lookahead
// become part of the shift. For the others the shift leads to a copy of its target's row, in which
// one kUnitReduce takes the place of the whole chain.
//
// Invariants:
//
// - No two rows own the same cell.
// - Only sole actions are packed. Finding nothing means an error, a conflict, a reduction that may
//   loop or a shift of `$end`, and the driver then asks the full table which.
// - A default reduction may be made before a faulty token, but that token is never shifted.

#ifndef COPPICE_ENGINE_LR_PACKED_TABLE_H_
#define COPPICE_ENGINE_LR_PACKED_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <string>

#include "forest/tree_tables.h"
#include "runtime/arena.h"
#include "runtime/cell.h"
#include "table/table_data.h"

namespace coppice::internal {

struct PackedTable {
  Arena<Cell> cells;
  IdVector<StateId, uint32_t> rows;  // A state may have further rows, each for one context.
  Chains chains{1};

  StateId StateOf(uint32_t row) const { return StateId{StateOfRow(cells.data(), row)}; }

  // These give null where nothing is packed.
  const Cell* Find(uint32_t row, SymbolId symbol) const {
    const Cell* cell = CellAt(cells.data(), row, Raw(symbol));
    return cell->IsFor(symbol) ? cell : nullptr;
  }
  const Cell* Action(uint32_t row, SymbolId lookahead) const {
    if (const Cell* cell = Find(row, lookahead)) return cell;
    const Cell* header = HeaderOf(cells.data(), row);
    return header->kind == Cell::kReduce ? header : nullptr;
  }
};

PackedTable Pack(const TableData& table);

// A line for each row that can be reached, as in `2: + shift 4; $end reduce 1`. A copy of a row has
// primes after its state, and a chain is shown by the symbol at its top.
std::string Dump(const PackedTable& packed, const GrammarData& grammar);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_LR_PACKED_TABLE_H_

// Packs a table into the cells that plain LR runs on.
//
// Only sole actions are packed. Finding nothing means an error, a conflict, a reduction that may
// loop or a shift of `$end`, and the driver then asks the full table which.

#ifndef COPPICE_ENGINE_PACKED_TABLE_H_
#define COPPICE_ENGINE_PACKED_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <vector>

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

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_PACKED_TABLE_H_

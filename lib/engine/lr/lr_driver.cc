#include "engine/lr/lr_driver.h"

#include <algorithm>

namespace coppice::internal {

LrDriver::LrDriver(const TableData& table, const PackedTable& packed, StateId start,
                   ForestData& forest)
    : table_(table), packed_(packed), forest_(forest), stack_(packed.cells.data(), forest.entries) {
  if (!table.ll) Push(start, 0);
}

Outcome LrDriver::Stop(SymbolId lookahead) {
  const StateId state = StateAt(depth() - 1);
  const size_t actions = table_.CountActions(state, lookahead);
  if (lookahead == kEnd && actions == 1) {
    const StateId next = table_.automaton.Shift(state, kEnd);
    if (next != kNone<StateId> && table_.Accepts(next)) {
      forest_.root = forest_.Resolve(static_cast<uint32_t>(forest_.entries.size() - 1));
      return Outcome::kAccepted;
    }
  }
  Undo();
  return actions == 0 ? Outcome::kRejected : Outcome::kUndecided;
}

void LrDriver::Rewind(size_t entry_count) {
  forest_.Truncate(entry_count);
  has_reduced_ahead_ = true;
  Undo();
}

void LrDriver::ForgetSubtrees() {
  Arena<Entry>& entries = forest_.entries;
  Arena<LrStack::Slot>& slots = stack_.slots();
  const size_t top = depth() - 1;
  size_t slot = top;
  while (slot > 1 && slots[slot].first != slot - 1) --slot;
  for (; slot < top; ++slot) {
    const NodeRef root{slots[slot + 1].first - 1};
    entries[slot - 1] = {Raw(forest_.SymbolOf(root)), forest_.StartOf(root), forest_.EndOf(root)};
    slots[slot].first = static_cast<uint32_t>(slot - 1);
  }
  entries[top - 1] = entries.back();
  slots[top].first = static_cast<uint32_t>(top - 1);
  entries.SetSize(top);
}

void LrDriver::UndoReductions() {
  stack_.Undo([this](uint32_t row, uint32_t index) {
    ++undone_;
    const SymbolId symbol = forest_.SymbolOf(forest_.Resolve(index));
    return packed_.rows[table_.automaton.Next(table_.grammar(), packed_.StateOf(row), symbol)];
  });
}

}  // namespace coppice::internal

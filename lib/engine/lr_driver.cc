#include "engine/lr_driver.h"

#include <algorithm>

namespace coppice::internal {

LrDriver::LrDriver(const TableData& table, const PackedTable& packed, StateId start,
                   ForestData& forest)
    : table_(table), packed_(packed), forest_(forest) {
  if (!table.ll) Push(start, 0);
}

size_t LrDriver::MakeRoom() {
  if (forest_.size() >= forest_.max_nodes) return 0;
  Arena<Entry>& entries = forest_.entries;
  entries.Reserve(entries.size() + 1);
  stack_.Reserve(depth() + 1024);
  // The stack gains at most a slot for each entry, one for a helper, and one written above the top.
  const size_t free_slots = stack_.capacity() - depth() - 2;
  return std::min(entries.capacity(),
                  entries.size() + std::min(free_slots, forest_.max_nodes - forest_.size()));
}

Outcome LrDriver::Stop(SymbolId lookahead) {
  const StateId state = StateAt(depth() - 1);
  const size_t actions = lookahead == kNoMatch ? 0 : table_.CountActions(state, lookahead);
  if (lookahead == kEnd && actions == 1) {
    const StateId next = table_.automaton.Shift(state, kEnd);
    if (next != kNone<StateId> && table_.Accepts(next)) {
      forest_.root = forest_.Resolve(static_cast<uint32_t>(forest_.entries.size() - 1));
      return Outcome::kAccepted;
    }
  }
  UndoReductions();
  return actions == 0 ? Outcome::kRejected : Outcome::kUndecided;
}

void LrDriver::Rewind(size_t entry_count) {
  forest_.Truncate(entry_count);
  UndoReductions();
}

void LrDriver::ForgetSubtrees() {
  Arena<Entry>& entries = forest_.entries;
  const size_t top = depth() - 1;
  size_t slot = top;
  while (slot > 1 && stack_[slot].first != slot - 1) --slot;
  for (; slot < top; ++slot) {
    const NodeRef root{stack_[slot + 1].first - 1};
    entries[slot - 1] = {Raw(forest_.SymbolOf(root)), forest_.StartOf(root), forest_.EndOf(root)};
    stack_[slot].first = static_cast<uint32_t>(slot - 1);
  }
  entries[top - 1] = entries.back();
  stack_[top].first = static_cast<uint32_t>(top - 1);
  entries.SetSize(top);
}

// The entries after the last token are those of the reductions. Without them, the subtrees that
// they took in are roots again, and their symbols lead through the states that the stack had.
void LrDriver::UndoReductions() {
  Arena<Entry>& entries = forest_.entries;
  while (!entries.empty() && entries.back().kind() != Entry::Kind::kToken) entries.Pop();
  if (entries.empty()) return Truncate(1);
  entries.back().tag &= ~Entry::kChainMask;

  const auto count = static_cast<uint32_t>(entries.size());
  while (stack_.back().first >= count) stack_.Pop();
  const uint32_t first = stack_.Pop().first;
  const size_t kept = depth();
  forest_.ForEachRootBackwards(first, count, [&](uint32_t root) {
    stack_.Add({root, forest_.FirstOf(root)});
  });
  std::reverse(stack_.begin() + kept, stack_.end());
  for (size_t slot = kept; slot < depth(); ++slot) {
    const SymbolId symbol = forest_.SymbolOf(forest_.Resolve(stack_[slot].row));
    stack_[slot].row =
        packed_.rows[table_.automaton.Next(table_.grammar(), StateAt(slot - 1), symbol)];
  }
}

}  // namespace coppice::internal

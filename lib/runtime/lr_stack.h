// The loop of plain LR: one stack, the packed cells, and a flat tree.
//
// It is Knuth's algorithm with default reductions, so it may reduce before it finds that the token
// cannot be shifted. Burke and Fisher (1987) defer reductions for that reason. This makes them at
// once, which is faster, and takes them back from the tree when it must. Under S -> A c and
// A -> a b, with the input `a b` and then a faulty `b`:
//
//                entries       slots, as (state, first entry)
//   shifted      a b           (0, -) (1, 0) (4, 1)
//   reduced      a b A         (0, -) (3, 0)
//   undone       a b           (0, -) (1, 0) (4, 1)
//
// The entries after the last token are exactly the reductions since it was shifted. Without them,
// the subtrees that they took in are roots again, and their symbols lead through the states that
// the stack had. So undoing needs no log, and costs nothing until it is done.
//
// Invariants: the slots' subtrees lie side by side, in order, and fill the entries. After Undo the
// top slot holds the last token alone, in a state that has assumed nothing about what comes next.

#ifndef COPPICE_RUNTIME_LR_STACK_H_
#define COPPICE_RUNTIME_LR_STACK_H_

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>

#include "coppice/internal/runtime/entry.h"
#include "coppice/internal/runtime/portable.h"
#include "runtime/arena.h"
#include "runtime/cell.h"
#include "runtime/token.h"

namespace coppice::internal {

class LrStack {
 public:
  // A state, and where the subtree of the symbol that led to it starts among the entries.
  struct Slot {
    uint32_t row;
    uint32_t first;
  };

  LrStack(const Cell* cells, Arena<Entry>& entries) : cells_(cells), entries_(entries) {}

  // Takes tokens off the front until there is no cell for one. None may be kNoMatch. False if the
  // tree has grown to `max_entries` first.
  bool Run(Slice<ScannedToken>& tokens, size_t max_entries) {
    assert(slots_.back().first <= entries_.size());
    for (;;) {
      const size_t room = MakeRoom(max_entries);
      if (room == 0) return false;
      tokens = tokens.From(TakeAll(tokens, room));
      if (tokens.empty() || entries_.size() < room) return true;
    }
  }

  // `row_after(row, index)` gives the row, with nothing folded into it, that the symbol of the
  // entry at `index` leads to.
  template <typename RowAfter>
  void Undo(RowAfter row_after);

  Arena<Slot>& slots() { return slots_; }
  const Arena<Slot>& slots() const { return slots_; }

 private:
  // Returns how many of the tokens it took, before the entries filled the room or a cell was
  // missing.
  size_t TakeAll(Slice<ScannedToken> tokens, size_t room);

  // Returns how many entries there is room for, in the stack too, or 0 at the limit.
  size_t MakeRoom(size_t max_entries) {
    if (entries_.size() >= max_entries) return 0;
    entries_.Reserve(entries_.size() + 1);
    slots_.Reserve(slots_.size() + 256);
    // The stack gains at most a slot for each entry, one for a helper, and one written above the
    // top.
    const size_t free_slots = slots_.capacity() - slots_.size() - 2;
    return std::min({entries_.capacity(), entries_.size() + free_slots, max_entries});
  }

  const Cell* cells_;
  Arena<Entry>& entries_;
  SmallArena<Slot, 512> slots_;
};

// It calls nothing, and keeps few enough values for each to have a register.
// NOLINTNEXTLINE(readability-function-cognitive-complexity)
[[gnu::noinline]] inline size_t LrStack::TakeAll(Slice<ScannedToken> tokens, size_t room) {
  const Cell* const cells = cells_;
  Entry* const entries = entries_.data();
  size_t count = entries_.size();
  Slot* top = &slots_.back();
  size_t row = top->row;
  const ScannedToken* next = tokens.begin();
  while (next != tokens.end() && count < room) {
    top[1].first = static_cast<uint32_t>(count);  // For a token, or for an empty rule.
    const Cell* cell = CellAt(cells, row, Raw(next->symbol));
    if (Rarely(!cell->IsFor(next->symbol))) {
      cell = HeaderOf(cells, row);
      if (cell->kind != Cell::kReduce) break;
    }
    if (cell->kind <= Cell::kShiftReduce) {
      row = cell->row;
      (++top)->row = cell->row;
      entries[count++] = {cell->tag, next->start, next->end};
      ++next;
      if (cell->kind == Cell::kShift || count == room) continue;
    } else if (cell->kind == Cell::kUnitReduce) {
      row = top->row = cell->row;
      uint32_t& tag = entries[count - 1].tag;
      tag = (tag & ~Entry::kChainMask) | cell->chain_bits();
      continue;
    }
    // The new symbol's slot is that of the rule's first, and so already has its `first`.
    do {
      top -= cell->length;
      const Cell* const go_to = CellAt(cells, top->row, cell->lhs);
      if (cell->leaves_node) {
        const uint32_t rule = cell->rule | go_to->chain_bits();
        entries[count] = Rarely(top[1].first == count)
                             ? Entry{Entry::Tag(Entry::Kind::kEmpty, rule), next->start,
                                     count == 0 ? 0 : entries[count - 1].end}
                             : Entry{Entry::Tag(Entry::Kind::kBranch, rule), top[1].first,
                                     entries[count - 1].end};
        ++count;
      } else if (go_to == cell && cell->kind == Cell::kShiftReduce) {
        // The rounds of a repetition, which need no look at the cells.
        const size_t round = cell->length - 1;
        for (const uint32_t same = top->row; (top - round)->row == same;) top -= round;
      }
      ++top;
      cell = go_to;
    } while (cell->kind == Cell::kShiftReduce && count < room);
    row = top->row = cell->row;
  }
  entries_.SetSize(count);
  slots_.SetSize(static_cast<size_t>(top + 1 - slots_.data()));
  return static_cast<size_t>(next - tokens.begin());
}

template <typename RowAfter>
void LrStack::Undo(RowAfter row_after) {
  while (!entries_.empty() && entries_.back().kind() != Entry::Kind::kToken) entries_.Pop();
  if (entries_.empty()) return slots_.SetSize(1);
  entries_.back().tag &= ~Entry::kChainMask;

  const auto count = static_cast<uint32_t>(entries_.size());
  while (slots_.back().first >= count) slots_.Pop();
  const uint32_t first = slots_.Pop().first;
  const size_t kept = slots_.size();
  // For now each slot has its subtree's root in the place of a row.
  for (uint32_t limit = count; limit > first; limit = slots_.back().first) {
    slots_.Add({limit - 1, SubtreeStart(entries_.data(), limit - 1)});
  }
  std::reverse(slots_.begin() + kept, slots_.end());
  for (size_t slot = kept; slot < slots_.size(); ++slot) {
    slots_[slot].row = row_after(slots_[slot - 1].row, slots_[slot].row);
  }
  assert(slots_.back().first == count - 1);
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_LR_STACK_H_

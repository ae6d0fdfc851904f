// Plain LR: one stack, the packed table, and the flat part of the forest.
//
// Between calls the driver always stands just after a shift. If a token cannot be shifted, the
// reductions that it caused are undone, so that another token can be tried, GLR can take over, or
// the expected tokens can be found, all from a stack that has assumed nothing about what is next.

#ifndef COPPICE_ENGINE_LR_DRIVER_H_
#define COPPICE_ENGINE_LR_DRIVER_H_

#include <cstddef>
#include <cstdint>

#include "engine/packed_table.h"
#include "forest/forest_data.h"
#include "lexer/tokenizer.h"
#include "support/arena.h"
#include "table/table_data.h"

namespace coppice::internal {

enum class Outcome {
  kShifted,
  kAccepted,
  kRejected,
  kUndecided,  // The token needs GLR.
  kTooLarge,   // The forest has passed its limit.
};

class LrDriver {
 public:
  // A state, and where the subtree of the symbol that led to it starts among the entries.
  struct Slot {
    uint32_t row;
    uint32_t first;
  };

  LrDriver(const TableData& table, const PackedTable& packed, StateId start, ForestData& forest);

  // Takes `token`, and then tokens from the source, until one is not simply shifted. Leaves that
  // one in `token`.
  template <typename Source>
  [[gnu::noinline]] Outcome Run(Source& source, ScannedToken& token);

  // For GLR, which works on top of this stack and hands it back.
  size_t depth() const { return stack_.size(); }
  StateId StateAt(size_t slot) const { return packed_.StateOf(stack_[slot].row); }
  uint32_t RowAt(size_t slot) const { return stack_[slot].row; }
  uint32_t FirstAt(size_t slot) const { return stack_[slot].first; }
  void Truncate(size_t depth) { stack_.SetSize(depth); }
  void Push(StateId state, uint32_t first) { stack_.Add({packed_.rows[state], first}); }

  // Goes back to when the forest had this many entries, the last of them a token just shifted.
  void Rewind(size_t entry_count);

  // Leaves one leaf in the place of each subtree on the stack, whose value has been taken.
  void ForgetSubtrees();

 private:
  // Returns how many entries there is room for, in the stack too, or 0 at the forest's limit.
  size_t MakeRoom();

  Outcome Stop(SymbolId lookahead);
  void UndoReductions();

  const TableData& table_;
  const PackedTable& packed_;
  ForestData& forest_;
  Arena<Slot> stack_;
};

// NOLINTBEGIN(readability-function-cognitive-complexity): it must fit registers
template <typename Source>
Outcome LrDriver::Run(Source& source, ScannedToken& token) {
  // Everything that the loop touches is copied to locals, which the compiler keeps in registers.
  Source tokens = source;
  ScannedToken next = token;
  const Cell* const cells = packed_.cells.data();
  for (size_t room = 0; (room = MakeRoom()) > 0;) {
    Entry* const entries = forest_.entries.data();
    auto count = static_cast<uint32_t>(forest_.entries.size());
    uint32_t end = count == 0 ? 0 : entries[count - 1].end;
    Slot* top = &stack_.back();
    size_t row = top->row;
    while (count < room && next.symbol != kNoMatch) {
      const Cell* cell = &cells[row + Raw(next.symbol)];
      if (!cell->IsFor(next.symbol)) [[unlikely]] {
        cell = &cells[row - 1];
        if (cell->kind != Cell::kReduce) break;
      }
      if (cell->kind == Cell::kLift) {
        row = top->row = cell->row;
        uint32_t& tag = entries[count - 1].tag;
        tag = (tag & ~Entry::kChainMask) | cell->chain_bits();
        continue;
      }
      if (cell->kind != Cell::kReduce) {
        *++top = {cell->row, count};
        entries[count++] = {cell->tag, next.start, end = next.end};
        next = tokens.Next();
        row = cell->row;
        if (cell->kind == Cell::kMove || count == room) continue;
      }
      // The new symbol's slot is that of the rule's first, and so already has its `first`.
      top[1].first = count;
      do {
        top -= cell->length;
        const Cell* const jump = &cells[top->row + cell->lhs];
        ++top;
        if (cell->leaves_node) {
          entries[count] =
              Entry::OfRule(cell->rule | jump->chain_bits(), top->first, count, next.start, end);
          ++count;
        }
        cell = jump;
      } while (cell->kind == Cell::kMoveAndReduce && count < room);
      row = top->row = cell->row;
    }
    forest_.entries.SetSize(count);
    stack_.SetSize(top + 1 - stack_.data());
    if (count < room || next.symbol == kNoMatch) {
      source = tokens;
      token = next;
      return Stop(token.symbol);
    }
  }
  return Outcome::kTooLarge;
}
// NOLINTEND(readability-function-cognitive-complexity)

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_LR_DRIVER_H_

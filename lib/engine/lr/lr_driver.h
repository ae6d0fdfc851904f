// Plain LR: one stack, the packed table, and the flat part of the forest.
//
// It reduces ahead of the next token. Undo takes those reductions back, so that another token can
// be tried, GLR can take over, or the expected tokens can be found, all from a stack that stands
// just after a shift and has assumed nothing about what is next.

#ifndef COPPICE_ENGINE_LR_LR_DRIVER_H_
#define COPPICE_ENGINE_LR_LR_DRIVER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "engine/lr/packed_table.h"
#include "forest/forest_data.h"
#include "runtime/lr_stack.h"
#include "table/table_data.h"

namespace coppice::internal {

enum class Outcome {
  kShifted,
  kAccepted,
  kRejected,
  kUndecided,  // The token needs GLR.
  kTooLarge,   // The parse has passed a limit.
};

class LrDriver {
 public:
  LrDriver(const TableData& table, const PackedTable& packed, StateId start, ForestData& forest);

  // Takes tokens off the front until one is not simply shifted. None may be kNoMatch. False if the
  // forest has passed its limit.
  bool Shift(Slice<ScannedToken>& tokens) {
    has_reduced_ahead_ = true;
    return stack_.Run(tokens, MaxEntries());
  }

  // Says why Shift has stopped at this terminal, and unless it is accepted, calls Undo.
  Outcome Stop(SymbolId lookahead);

  // Whether Shift has stopped because the terminal cannot stand here.
  bool Rejects(SymbolId lookahead) const {
    return table_.CountActions(StateAt(depth() - 1), lookahead) == 0;
  }

  void Undo() {
    if (std::exchange(has_reduced_ahead_, false)) UndoReductions();
  }

  // How many slots Undo and Rewind have put back.
  size_t undone() const { return undone_; }

  // For GLR, which works on top of this stack and hands it back.
  size_t depth() const { return stack_.slots().size(); }
  StateId StateAt(size_t slot) const { return packed_.StateOf(stack_.slots()[slot].row); }
  uint32_t RowAt(size_t slot) const { return stack_.slots()[slot].row; }
  uint32_t FirstAt(size_t slot) const { return stack_.slots()[slot].first; }
  void Truncate(size_t depth) { stack_.slots().SetSize(depth); }
  void Push(StateId state, uint32_t first) { stack_.slots().Add({packed_.rows[state], first}); }

  // Goes back to when the forest had this many entries, the last of them a token just shifted.
  void Rewind(size_t entry_count);
  size_t entry_count() const { return forest_.entries.size(); }

  // Leaves one leaf in the place of each subtree on the stack, whose value has been taken.
  void ForgetSubtrees();

 private:
  // What the forest's limit leaves for its flat part.
  size_t MaxEntries() const {
    const size_t shared = forest_.size() - forest_.entries.size();
    return forest_.max_nodes - std::min(shared, forest_.max_nodes);
  }

  void UndoReductions();

  const TableData& table_;
  const PackedTable& packed_;
  ForestData& forest_;
  bool has_reduced_ahead_ = false;
  size_t undone_ = 0;
  LrStack stack_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_LR_LR_DRIVER_H_

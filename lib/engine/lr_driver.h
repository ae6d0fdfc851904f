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

  // Takes `token`, and then tokens from the source, until one is not simply shifted. Leaves that
  // one in `token`.
  template <typename Source>
  Outcome Run(Source& source, ScannedToken& token) {
    return stack_.Run(source, token, MaxEntries()) ? Stop(token.symbol) : Outcome::kTooLarge;
  }

  // For GLR, which works on top of this stack and hands it back.
  size_t depth() const { return stack_.slots().size(); }
  StateId StateAt(size_t slot) const { return packed_.StateOf(stack_.slots()[slot].row); }
  uint32_t RowAt(size_t slot) const { return stack_.slots()[slot].row; }
  uint32_t FirstAt(size_t slot) const { return stack_.slots()[slot].first; }
  void Truncate(size_t depth) { stack_.slots().SetSize(depth); }
  void Push(StateId state, uint32_t first) { stack_.slots().Add({packed_.rows[state], first}); }

  // Goes back to when the forest had this many entries, the last of them a token just shifted.
  void Rewind(size_t entry_count);

  // Leaves one leaf in the place of each subtree on the stack, whose value has been taken.
  void ForgetSubtrees();

 private:
  // What the forest's limit leaves for its flat part.
  size_t MaxEntries() const;

  Outcome Stop(SymbolId lookahead);
  void UndoReductions();

  const TableData& table_;
  const PackedTable& packed_;
  ForestData& forest_;
  LrStack stack_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_LR_DRIVER_H_

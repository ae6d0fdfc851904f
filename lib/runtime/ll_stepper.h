// The stack of a predictive parser, and its two steps. The library's LL driver, the textbook trace
// and generated parsers each choose the rules in their own way, and all step here.
//
//   S -> a S b | c      S $end   predict   a S b $end   match a   S b $end
//
// Steps can be taken back to the last Commit, at a cost in step with their number.

#ifndef COPPICE_RUNTIME_LL_STEPPER_H_
#define COPPICE_RUNTIME_LL_STEPPER_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "coppice/internal/runtime/ids.h"
#include "coppice/internal/runtime/portable.h"
#include "runtime/arena.h"

namespace coppice::internal {

class LlStepper {
 public:
  struct Goal {
    enum class Kind : uint8_t { kTerminal, kRow, kEndOfRule };

    Kind kind;
    uint32_t id;         // A terminal, a row of the table or a rule.
    uint32_t first = 0;  // Where the subtree of the rule starts.
  };

  explicit LlStepper(size_t terminal_count) : terminal_count_(terminal_count) {}

  // The next is the last.
  const Arena<Goal>& goals() const { return goals_; }

  void Push(Goal goal) { goals_.Add(goal); }
  Goal Pop() {
    if (goals_.size() == untouched_) popped_.push_back(goals_[--untouched_]);
    return goals_.Pop();
  }

  // Pops the next goal, which is a terminal, and says whether it was this one.
  bool Match(SymbolId terminal) { return Pop().id == Raw(terminal); }

  // For after a row is popped. `row_of(nonterminal)` is called from right to left.
  template <typename RowOf>
  void Predict(Slice<SymbolId> right_side, RowOf row_of) {
    for (size_t i = right_side.size(); i-- > 0;) {
      const SymbolId symbol = right_side[i];
      Push(Raw(symbol) < terminal_count_ ? Goal{Goal::Kind::kTerminal, Raw(symbol)}
                                         : Goal{Goal::Kind::kRow, row_of(symbol)});
    }
  }

  void Commit() {
    popped_.clear();
    untouched_ = goals_.size();
  }
  void RollBack() {
    goals_.SetSize(untouched_);
    for (size_t i = popped_.size(); i-- > 0;) Push(popped_[i]);
    Commit();
  }

 private:
  size_t terminal_count_;
  Arena<Goal> goals_;

  // Of the goals at the last Commit: how many are still there, and the others as they were popped.
  size_t untouched_ = 0;
  std::vector<Goal> popped_;
};

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_LL_STEPPER_H_

// A tree gives a rule's children as one flat row. A rule's shape is compiled to steps that build
// its fields from them. Where they fit in several ways, options and repetitions take as much as
// they can.
//
//   "[" Item* "]"     0 drop "["   1 begin list   2 fork 6   3 keep Item   4 fork 6   5 jump 3
//                     6 end list   7 drop "]"

#ifndef COPPICE_RUNTIME_SHAPE_STEPS_H_
#define COPPICE_RUNTIME_SHAPE_STEPS_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "coppice/internal/runtime/ids.h"
#include "coppice/internal/runtime/portable.h"

namespace coppice::internal {

struct ShapeStep {
  enum Kind : uint32_t {
    kKeep,  // These two take the next child, which must be `operand`.
    kDrop,
    kFork,  // Goes on, or failing that, from step `operand`.
    kJump,
    kAbsent,  // Adds a value that stands for nothing.
    kBeginList,
    kEndList,  // Makes one value of those since the kBeginList.
    kGroup,    // Makes one value of the last `operand`.
    kName,     // Names the last value.
  };

  uint32_t kind;
  uint32_t operand = 0;
  uint32_t guard = 0;  // Of a fork: where FoldPlan::guards has what could go on. 0 for anything.
};

// Fills `path` with the steps to take, less forks and jumps. False if the children do not fit.
//
// It backtracks, but never through one fork twice at one child, so the time is linear in the
// children.
inline bool MatchSteps(Slice<ShapeStep> steps, Slice<SymbolId> children,
                       std::vector<ShapeStep>& path) {
  struct Attempt {
    size_t step;
    size_t child;
    size_t path_size;
  };
  std::vector<Attempt> untried;
  std::vector<bool> forked(steps.size() * (children.size() + 1));
  path.clear();
  for (size_t at = 0, child = 0; at < steps.size() || child < children.size();) {
    const ShapeStep* step = at < steps.size() ? &steps[at++] : nullptr;
    bool fits = step != nullptr;
    if (fits && step->kind == ShapeStep::kFork) {
      const size_t bit = child * steps.size() + at - 1;
      fits = !forked[bit];
      forked[bit] = true;
      if (fits) untried.push_back({step->operand, child, path.size()});
    } else if (fits && step->kind == ShapeStep::kJump) {
      at = step->operand;
    } else if (fits) {
      const bool takes_child = step->kind == ShapeStep::kKeep || step->kind == ShapeStep::kDrop;
      fits = !takes_child || (child < children.size() && Raw(children[child++]) == step->operand);
      path.push_back(*step);
    }
    if (fits) continue;
    if (untried.empty()) return false;
    at = untried.back().step;
    child = untried.back().child;
    path.resize(untried.back().path_size, {});
    untried.pop_back();
  }
  return true;
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_SHAPE_STEPS_H_

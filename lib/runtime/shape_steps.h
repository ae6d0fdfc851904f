// A tree gives a rule's children as one flat row. This finds how they fit the rule's shape, as a
// list of steps that builds the rule's fields from them. Where they fit in several ways, options
// and repetitions take as much as they can.

#ifndef COPPICE_RUNTIME_SHAPE_STEPS_H_
#define COPPICE_RUNTIME_SHAPE_STEPS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "coppice/internal/runtime/ids.h"
#include "coppice/internal/runtime/portable.h"

namespace coppice::internal {

struct ShapeStep {
  enum class Kind {
    kKeep,  // These two take the next child, which must be `operand`.
    kDrop,
    kAbsent,  // Adds a value that stands for nothing.
    kBeginList,
    kEndList,  // Makes one value of those since the kBeginList.
    kGroup,    // Makes one value of the last `operand`.
    kName,     // Names the last value.
    kFork,     // Goes on, or failing that, from step `operand`.
    kJump,
  };

  Kind kind;
  uint32_t operand = 0;
  std::string_view name{};
};

// Fills `path` with the steps to take, less forks and jumps. False if the children do not fit.
//
// It backtracks, but never through one fork twice at one child, so the time is linear in the
// children.
inline bool MatchSteps(Slice<ShapeStep> steps, Slice<SymbolId> children,
                       std::vector<const ShapeStep*>& path) {
  struct Attempt {
    size_t step;
    size_t child;
    size_t path_size;
  };
  std::vector<Attempt> untried;
  std::vector<bool> forked;
  path.clear();
  for (size_t at = 0, child = 0; at < steps.size() || child < children.size();) {
    const ShapeStep* step = at < steps.size() ? &steps[at++] : nullptr;
    bool fits = step != nullptr;
    if (fits && step->kind == ShapeStep::Kind::kFork) {
      forked.resize(steps.size() * (children.size() + 1));
      const size_t bit = child * steps.size() + at - 1;
      fits = !forked[bit];
      forked[bit] = true;
      if (fits) untried.push_back({step->operand, child, path.size()});
    } else if (fits && step->kind == ShapeStep::Kind::kJump) {
      at = step->operand;
    } else if (fits) {
      const bool takes_child =
          step->kind == ShapeStep::Kind::kKeep || step->kind == ShapeStep::Kind::kDrop;
      fits = !takes_child || (child < children.size() && Raw(children[child++]) == step->operand);
      path.push_back(step);
    }
    if (fits) continue;
    if (untried.empty()) return false;
    at = untried.back().step;
    child = untried.back().child;
    path.resize(untried.back().path_size);
    untried.pop_back();
  }
  return true;
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_SHAPE_STEPS_H_

// What a tree fold needs of a grammar, worked out once for each kind of value that it builds.

#ifndef COPPICE_RUNTIME_FOLD_PLAN_H_
#define COPPICE_RUNTIME_FOLD_PLAN_H_

#include <cstdint>

#include "coppice/internal/runtime/fields.h"
#include "coppice/internal/runtime/ids.h"
#include "coppice/internal/runtime/portable.h"
#include "runtime/shape_steps.h"

namespace coppice::internal {

struct FoldPlan {
  // A part of one of the arrays below.
  struct Range {
    uint32_t first = 0;
    uint32_t count = 0;
  };

  struct Rule {
    // Most rules have a fixed number of children, and each field is one of them. The others need
    // their steps.
    static constexpr uint32_t kVaries = UINT32_MAX;

    // A repetition of what can be empty, which only backtracking gets out of.
    static constexpr uint32_t kNeedsBacktracking = UINT32_MAX - 1;

    uint32_t arity = kVaries;
    Range places{};
    Range steps{};
  };

  struct UnitReduction {
    RuleId rule;
    SymbolId child;
  };

  Slice<Rule> rules;
  Slice<Range> chains;  // The unit reductions of each that do not just pass their child on.
  Slice<UnitReduction> units;
  Slice<FieldPlace> places;  // It starts with 0, 1, 2 and so on, for fields that steps have built.
  Slice<ShapeStep> steps;
  Slice<SymbolId> guards;  // Lists that each end in kNoMatch.
};

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_FOLD_PLAN_H_

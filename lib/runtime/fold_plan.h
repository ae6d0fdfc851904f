// What a tree fold needs of a grammar, worked out once for each kind of value that it builds.

#ifndef COPPICE_RUNTIME_FOLD_PLAN_H_
#define COPPICE_RUNTIME_FOLD_PLAN_H_

#include <cstddef>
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

  // Where a rule's one list lies among its children. In `"[" Item ** "," "]"` each is 1 but the
  // stride, which is 2.
  struct ListPlace {
    uint8_t before = 0;  // How many children come before the list,
    uint8_t after = 0;   // and after it.
    uint8_t first = 0;   // The child that is its first item.
    uint8_t stride = 0;
  };

  struct Rule {
    // Most rules have a fixed number of children, and each field is one of them. Most of the rest
    // would have but for one list, which then counts as one child. The others need their steps.
    static constexpr uint32_t kVaries = UINT32_MAX;
    static constexpr uint32_t kOneList = UINT32_MAX - 2;
    static constexpr size_t kMostPartsWithList = 32;

    // A repetition of what can be empty, which only backtracking gets out of.
    static constexpr uint32_t kNeedsBacktracking = UINT32_MAX - 1;

    uint32_t arity = kVaries;
    Range places{};
    Range steps{};
    ListPlace list{};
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

// Compiles the shapes of a grammar's rules to a plan for a tree fold, and owns its arrays.

#ifndef COPPICE_FOREST_FOLD_TABLES_H_
#define COPPICE_FOREST_FOLD_TABLES_H_

#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "forest/tree_tables.h"
#include "grammar/shape.h"
#include "runtime/fold_plan.h"

namespace coppice::internal {

struct FoldTables {
  FoldPlan plan() const { return {rules, chains, units, places, steps, guards}; }

  std::vector<FoldPlan::Rule> rules;
  std::vector<FoldPlan::Range> chains;
  std::vector<FoldPlan::UnitReduction> units;
  std::vector<FieldPlace> places;
  std::vector<ShapeStep> steps;
  std::vector<SymbolId> guards;
};

// By rule. A helper's is empty.
using Shapes = IdVector<RuleId, Shape>;
Shapes ShapesOf(const GrammarData& grammar);

// `number_of(name)` gives what the builder is to get for a part's name, or 0 if nothing.
// `passes_on(rule)` says whether the builder would make a rule's one field its value.
FoldTables PlanFold(const GrammarData& grammar, const Shapes& shapes, const Chains& chains,
                    absl::FunctionRef<uint32_t(std::string_view)> number_of,
                    absl::FunctionRef<bool(RuleId)> passes_on);

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_FOLD_TABLES_H_

// Grammars that differ from a given one in their declarations. They have the same terminals under
// the same numbers.

#ifndef COPPICE_ANALYSIS_VARIANT_H_
#define COPPICE_ANALYSIS_VARIANT_H_

#include <optional>

#include "absl/functional/function_ref.h"
#include "coppice/grammar.h"
#include "grammar/grammar_data.h"
#include "table/table_data.h"

namespace coppice::internal {

// Gives nothing for a grammar that was loaded from a table, or if the changed draft is faulty.
std::optional<Grammar> Variant(const Grammar& grammar, absl::FunctionRef<void(Draft&)> change);

// With `%precedence` in its place. `%nonassoc` removes sentences on purpose, so a search for lost
// ones runs on this. It is the grammar itself if that has none.
Grammar WithoutNonassoc(const Grammar& grammar);

// A copy with the same symbols and rules, from which `remove` takes some declarations. It has no
// draft, and its spans last only as long as the original.
Grammar WithoutDeclarations(const Grammar& grammar, absl::FunctionRef<void(GrammarData&)> remove);

// What a search is charged for building the table of a variant.
inline size_t StepsToRebuild(const TableData& table) {
  return table.automaton.shifts.values().size() +
         50 * (table.grammar().rules.size() + table.automaton.size());
}

// With no precedence, priority or %dprec.
Grammar BareRules(const Grammar& grammar);
bool HasDeclarations(const GrammarData& grammar);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_VARIANT_H_

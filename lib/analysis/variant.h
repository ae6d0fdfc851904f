// Grammars that differ from a given one in their declarations. They have the same terminals under
// the same numbers.

#ifndef COPPICE_ANALYSIS_VARIANT_H_
#define COPPICE_ANALYSIS_VARIANT_H_

#include <optional>

#include "absl/functional/function_ref.h"
#include "coppice/grammar.h"
#include "grammar/grammar_data.h"

namespace coppice::internal {

// Gives nothing for a grammar that was loaded from a table, or if the changed draft is faulty.
std::optional<Grammar> Variant(const Grammar& grammar, absl::FunctionRef<void(Draft&)> change);

// With no precedence, priority or %dprec.
Grammar BareRules(const Grammar& grammar);
bool HasDeclarations(const GrammarData& grammar);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_VARIANT_H_

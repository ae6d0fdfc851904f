// Replaces rules with parameters by a rule for each list of arguments that they are used with:
//
//   Pair(A, B) -> A ":" B          Entry -> Pair(KEY, Value)
//   Entry -> Pair(KEY, Value)      Pair(KEY, Value) -> KEY ":" Value

#ifndef COPPICE_GRAMMAR_PARAMETERS_H_
#define COPPICE_GRAMMAR_PARAMETERS_H_

#include "grammar/draft.h"
#include "support/source.h"

namespace coppice::internal {

void ExpandParameters(Draft& draft, Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_PARAMETERS_H_

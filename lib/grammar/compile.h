// From a draft to a grammar: resolves names, lowers EBNF, drops what no sentence can use, and
// numbers the rest.

#ifndef COPPICE_GRAMMAR_COMPILE_H_
#define COPPICE_GRAMMAR_COMPILE_H_

#include "absl/status/statusor.h"
#include "coppice/grammar.h"
#include "grammar/draft.h"
#include "support/source.h"

namespace coppice::internal {

// `diagnostics` holds what reading the draft found. It all ends in the status or the warnings.
absl::StatusOr<Grammar> Compile(Draft draft, Diagnostics diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_COMPILE_H_

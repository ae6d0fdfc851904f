// Checks what the lexer will rely on: modes, closers, and tokens over bytes.

#ifndef COPPICE_GRAMMAR_SCANNING_H_
#define COPPICE_GRAMMAR_SCANNING_H_

#include "grammar/grammar_data.h"
#include "support/source.h"

namespace coppice::internal {

void CheckScanning(const GrammarData& grammar, Diagnostics& diagnostics);

// The place of the group that `$1` stands for among the parts of the pattern's one sequence.
std::optional<size_t> FindRepeatedGroup(const Regex& opener);

// A closer with `$1` replaced by `group`, and `$$` by `$`.
std::string FillCloser(std::string_view closer, std::string_view group);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_SCANNING_H_

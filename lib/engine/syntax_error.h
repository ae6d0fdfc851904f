// Puts a rejected token into words.

#ifndef COPPICE_ENGINE_SYNTAX_ERROR_H_
#define COPPICE_ENGINE_SYNTAX_ERROR_H_

#include <cstddef>
#include <span>

#include "coppice/parser.h"
#include "grammar/grammar_data.h"
#include "lexer/tokenizer.h"
#include "support/source.h"

namespace coppice::internal {

// For text that no token matches, `dead_end` is how far it looked like the start of one.
SyntaxError DescribeError(const GrammarData& grammar, const Source& source,
                          const ScannedToken& token, size_t dead_end,
                          std::span<const SymbolId> expected);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_SYNTAX_ERROR_H_

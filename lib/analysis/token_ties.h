// Finds tokens that the lexer cannot tell apart, and tokens that it loses or never gives.

#ifndef COPPICE_ANALYSIS_TOKEN_TIES_H_
#define COPPICE_ANALYSIS_TOKEN_TIES_H_

#include "coppice/table.h"
#include "lexer/lexer.h"
#include "support/source.h"

namespace coppice::internal {

void WarnOfTokenTies(const Table& table, const Lexers& lexers, const Options& options,
                     Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_TOKEN_TIES_H_

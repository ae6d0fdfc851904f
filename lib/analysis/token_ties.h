// Finds tokens that the lexer cannot tell apart, and tokens that it never gives.

#ifndef COPPICE_ANALYSIS_TOKEN_TIES_H_
#define COPPICE_ANALYSIS_TOKEN_TIES_H_

#include "engine/parser_data.h"
#include "support/source.h"

namespace coppice::internal {

void WarnOfTokenTies(const ParserData& parser, Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_TOKEN_TIES_H_

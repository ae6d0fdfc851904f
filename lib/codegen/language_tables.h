// Writes kLanguage: the names, the wording and the lexer of a grammar.

#ifndef COPPICE_CODEGEN_LANGUAGE_TABLES_H_
#define COPPICE_CODEGEN_LANGUAGE_TABLES_H_

#include "codegen/constants.h"
#include "codegen/enums.h"
#include "forest/forest_data.h"
#include "runtime/lanes.h"
#include "runtime/lexer_tables.h"

namespace coppice::internal {

void WriteLanguage(const GrammarData& grammar, const Enums& enums, const LexerTables& lexer,
                   const LaneTable& lanes, const Chains& chains, Constants& constants);

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_LANGUAGE_TABLES_H_

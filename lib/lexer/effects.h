// What the lexer does besides matching, as data: changing mode, finding closers, and splitting.

#ifndef COPPICE_LEXER_EFFECTS_H_
#define COPPICE_LEXER_EFFECTS_H_

#include <string_view>
#include <vector>

#include "grammar/grammar_data.h"
#include "lexer/table_storage.h"
#include "runtime/lexer_tables.h"

namespace coppice::internal {

std::vector<Effect> EffectsOf(const GrammarData& grammar, TableStorage& storage);

// Fills in which of a mode's literals may be split, and into what.
void AddSplitting(const GrammarData& grammar, std::string_view mode, DfaTable& dfa,
                  TableStorage& storage);

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_EFFECTS_H_

// The grammar of a saved table. Throws BadField unless it keeps every invariant of GrammarData that
// the engines rely on.

#ifndef COPPICE_JSON_LOAD_GRAMMAR_H_
#define COPPICE_JSON_LOAD_GRAMMAR_H_

#include <memory>
#include <string_view>

#include "coppice/table.h"
#include "grammar/grammar_data.h"
#include "json/field.h"

namespace coppice::internal {

std::shared_ptr<GrammarData> LoadGrammar(const Field& document, const Limits& limits);

// `field` is the one to blame if the name is not that of a symbol of the kind.
SymbolId LoadTerminal(const GrammarData& grammar, std::string_view name, const Field& field);
SymbolId LoadNonterminal(const GrammarData& grammar, std::string_view name, const Field& field);

Resolution LoadResolution(const Field& conflict);

}  // namespace coppice::internal

#endif  // COPPICE_JSON_LOAD_GRAMMAR_H_

// What several kinds of result have in common.

#ifndef COPPICE_JSON_SHARED_FIELDS_H_
#define COPPICE_JSON_SHARED_FIELDS_H_

#include <span>

#include "coppice/diagnostic.h"
#include "coppice/table.h"
#include "grammar/grammar_data.h"
#include "json/writer.h"

namespace coppice::internal {

// The offset, line, column and file, as far as there are any.
void WritePlace(JsonWriter& json, const Diagnostic& diagnostic);

void WriteDiagnostics(JsonWriter& json, std::span<const Diagnostic> diagnostics);

void WriteConflictFields(JsonWriter& json, const GrammarData& grammar, const Conflict& conflict);
void WriteConflictFields(JsonWriter& json, const GrammarData& grammar, const LlConflict& conflict);

// An array of their names.
void WriteSymbols(JsonWriter& json, const GrammarData& grammar, std::span<const SymbolId> symbols);

}  // namespace coppice::internal

#endif  // COPPICE_JSON_SHARED_FIELDS_H_

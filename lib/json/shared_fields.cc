#include "json/shared_fields.h"

#include "table/conflict_wording.h"

namespace coppice::internal {
namespace {

void WriteOutcome(JsonWriter& json, std::span<const RuleId> rules, Resolution resolution) {
  json.Key("rules").Array(rules);
  json.TextOrNull("resolved_by", kResolutionKeys[Raw(resolution)]);
}

}  // namespace

void WritePlace(JsonWriter& json, const Diagnostic& diagnostic) {
  const Position& position = diagnostic.position;
  if (position.line > 0) {
    json.Member("offset", position.offset).Member("line", position.line);
    json.Member("column", position.column);
  }
  if (!diagnostic.file_name.empty()) json.Member("file", diagnostic.file_name);
}

void WriteDiagnostics(JsonWriter& json, std::span<const Diagnostic> diagnostics) {
  json.Key("diagnostics").Open('[');
  for (const Diagnostic& diagnostic : diagnostics) {
    json.Open('{');
    json.Member("severity", diagnostic.severity == Severity::kError ? "error" : "warning");
    WritePlace(json, diagnostic);
    json.Member("message", diagnostic.message).Close('}');
  }
  json.Close(']');
}

void WriteSymbols(JsonWriter& json, const GrammarData& grammar, std::span<const SymbolId> symbols) {
  json.Array(symbols, [&](SymbolId id) -> std::string_view { return grammar.symbols[id].name; });
}

void WriteConflictFields(JsonWriter& json, const GrammarData& grammar, const Conflict& conflict) {
  json.Member("state", conflict.state).Member("on", grammar.symbols[conflict.terminal].name);
  WriteOutcome(json.Member("kind", KindOf(conflict)), conflict.rules, conflict.resolution);
}

void WriteConflictFields(JsonWriter& json, const GrammarData& grammar, const LlConflict& conflict) {
  json.Member("symbol", grammar.symbols[conflict.symbol].name);
  if (conflict.context != 0) json.Member("context", conflict.context);
  WriteSymbols(json.Key("on"), grammar, conflict.on);
  WriteOutcome(json, conflict.rules, conflict.resolution);
}

}  // namespace coppice::internal

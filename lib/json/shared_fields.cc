#include "json/shared_fields.h"

namespace coppice::internal {

void WritePlace(JsonWriter& json, const Diagnostic& diagnostic) {
  const Position& position = diagnostic.position;
  if (position.line > 0) {
    json.Key("offset")
        .Number(position.offset)
        .Key("line")
        .Number(position.line)
        .Key("column")
        .Number(position.column);
  }
  if (!diagnostic.file_name.empty()) json.Key("file").String(diagnostic.file_name);
}

void WriteDiagnostics(JsonWriter& json, std::span<const Diagnostic> diagnostics) {
  json.Key("diagnostics").Open('[');
  for (const Diagnostic& diagnostic : diagnostics) {
    json.Open('{')
        .Key("severity")
        .String(diagnostic.severity == Severity::kError ? "error" : "warning");
    WritePlace(json, diagnostic);
    json.Key("message").String(diagnostic.message).Close('}');
  }
  json.Close(']');
}

}  // namespace coppice::internal

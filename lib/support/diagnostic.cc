// Prints diagnostics, and carries them inside an absl::Status.

#include "coppice/diagnostic.h"

#include <iomanip>
#include <ostream>
#include <sstream>

#include "absl/strings/cord.h"
#include "support/source.h"
#include "support/unicode.h"

namespace coppice {
namespace {

constexpr const char* kPayload = "coppice/diagnostics";

void Encode(std::ostream& out, const Diagnostic& d) {
  out << (d.severity == Severity::kError) << ' ' << d.position.offset << ' ' << d.position.line
      << ' ' << d.position.column << ' ' << std::quoted(d.message) << std::quoted(d.file_name)
      << std::quoted(d.source_line) << std::quoted(d.caret);
}

bool Decode(std::istream& in, Diagnostic& d) {
  bool is_error = false;
  in >> is_error >> d.position.offset >> d.position.line >> d.position.column >>
      std::quoted(d.message) >> std::quoted(d.file_name) >> std::quoted(d.source_line) >>
      std::quoted(d.caret);
  d.severity = is_error ? Severity::kError : Severity::kWarning;
  return !in.fail();
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Diagnostic& diagnostic) {
  const bool placed = diagnostic.position.line > 0;
  if (!diagnostic.file_name.empty()) {
    out << internal::Printable(diagnostic.file_name) << (placed ? ":" : ": ");
  }
  if (placed) out << diagnostic.position.line << ':' << diagnostic.position.column << ": ";
  out << (diagnostic.severity == Severity::kError ? "error: " : "warning: ") << diagnostic.message
      << '\n';
  if (placed) out << "  " << diagnostic.source_line << "\n  " << diagnostic.caret << '\n';
  return out;
}

std::vector<Diagnostic> DiagnosticsOf(const absl::Status& status) {
  std::vector<Diagnostic> diagnostics;
  if (const auto payload = status.GetPayload(kPayload)) {
    std::istringstream in{std::string(*payload)};
    for (Diagnostic diagnostic; Decode(in, diagnostic);) diagnostics.push_back(diagnostic);
  } else if (!status.ok()) {
    diagnostics.emplace_back().message = std::string(status.message());
  }
  return diagnostics;
}

absl::Status internal::StatusOf(const std::vector<Diagnostic>& diagnostics, absl::StatusCode code) {
  std::ostringstream message;
  std::ostringstream payload;
  for (const Diagnostic& diagnostic : diagnostics) {
    message << diagnostic;
    Encode(payload, diagnostic);
  }
  std::string text = message.str();
  if (text.ends_with('\n')) text.pop_back();
  absl::Status status(code, text);
  status.SetPayload(kPayload, absl::Cord(payload.str()));
  return status;
}

}  // namespace coppice

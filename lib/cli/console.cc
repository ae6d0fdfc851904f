#include "cli/console.h"

#include <unistd.h>

#include <array>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>

#include "support/source.h"

namespace coppice::cli {
namespace {

bool WantsColour() {
  const char* refusal = std::getenv("NO_COLOR");
  return IsOnTerminal() && (refusal == nullptr || *refusal == '\0');
}

void Colour(std::string& text, size_t start, size_t size, const char* colour) {
  text.insert(start + size, "\x1B[0m").insert(start, colour);
}

}  // namespace

bool IsOnTerminal() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

void Print(std::span<const Diagnostic> diagnostics, std::ostream& err) {
  static const bool wants_colour = WantsColour();
  for (const Diagnostic& diagnostic : diagnostics) {
    std::ostringstream plain;
    plain << diagnostic;
    std::string text = plain.str();
    if (wants_colour) {
      const bool is_error = diagnostic.severity == Severity::kError;
      const std::string_view label = is_error ? "error:" : "warning:";
      const char* colour = is_error ? "\x1B[1;31m" : "\x1B[1;33m";
      const size_t caret = diagnostic.caret.size();
      if (caret > 0) Colour(text, text.size() - 1 - caret, caret, colour);
      Colour(text, text.find(label), label.size(), colour);
    }
    err << text;
  }
}

void PrintWarning(std::string message) {
  Print(std::array{internal::MakeDiagnostic(Severity::kWarning, {}, std::move(message))});
}

ExitStatus Fail(const absl::Status& status, std::ostream& err) {
  Print(DiagnosticsOf(status), err);
  return ExitStatus::kFailed;
}

}  // namespace coppice::cli

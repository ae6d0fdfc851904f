// Errors and warnings, as data. Printed, one looks like this:
//
//   calc.ebnf:2:8: error: Trem is not defined; did you mean Term?
//     Sum -> Trem "+" Term
//            ^~~~

#ifndef COPPICE_DIAGNOSTIC_H_
#define COPPICE_DIAGNOSTIC_H_

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "absl/status/status.h"

namespace coppice {

// A place in a text.
struct Position {
  size_t offset = 0;  // In bytes, from 0.
  size_t line = 0;    // From 1; 0 where there is no place to name.
  size_t column = 0;  // In characters, from 1.
};

// An error makes its call fail, and a warning does not.
enum class Severity { kError, kWarning };

// One error or warning, at one place.
struct Diagnostic {
  Severity severity = Severity::kError;
  std::string message;
  std::string file_name;  // Empty for a text with no name.
  Position position;
  std::string source_line;  // Safe to print, and cut to the part around the place if long.
  std::string caret;        // Marks the place when printed under `source_line`.
};

// Writes the place, the message, the source line and the caret, and ends the last line.
std::ostream& operator<<(std::ostream& out, const Diagnostic& diagnostic);

// Everything that a failed call found, warnings included, in the order of the text. The status's
// own message has the same diagnostics as text. Empty if the status is OK.
std::vector<Diagnostic> DiagnosticsOf(const absl::Status& status);

}  // namespace coppice

#endif  // COPPICE_DIAGNOSTIC_H_

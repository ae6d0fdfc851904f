// The commands. Each writes its result to `out` and its diagnostics to the console.

#ifndef COPPICE_CLI_COMMANDS_H_
#define COPPICE_CLI_COMMANDS_H_

#include <ostream>

#include "cli/arguments.h"
#include "coppice/output.h"

namespace coppice::cli {

ExitStatus RunCheck(const Arguments& arguments, std::ostream& out);
ExitStatus RunTable(const Arguments& arguments, std::ostream& out);
ExitStatus RunParse(const Arguments& arguments, std::ostream& out);
ExitStatus RunCompare(const Arguments& arguments, std::ostream& out);
ExitStatus RunEquiv(const Arguments& arguments, std::ostream& out);
ExitStatus RunRewrite(const Arguments& arguments, std::ostream& out);
ExitStatus RunGenerate(const Arguments& arguments, std::ostream& out);

// Takes the steps that the arguments name, and prints what they warn of.
absl::StatusOr<Rewrite> LoadRewrite(const Arguments& arguments);

// Writes nothing for a format that is neither text nor JSON.
template <typename... Values>
void WriteAs(Format format, std::ostream& out, const Values&... values) {
  if (format == Format::kText) WriteText(out, values...);
  if (format == Format::kJson) WriteJson(out, values...);
}

}  // namespace coppice::cli

#endif  // COPPICE_CLI_COMMANDS_H_

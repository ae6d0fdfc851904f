// Diagnostics on standard error, in colour if that is a terminal and NO_COLOR is not set.

#ifndef COPPICE_CLI_CONSOLE_H_
#define COPPICE_CLI_CONSOLE_H_

#include <span>

#include "absl/status/status.h"
#include "cli/arguments.h"
#include "coppice/diagnostic.h"

namespace coppice::cli {

void Print(std::span<const Diagnostic> diagnostics);

// Prints the status, and returns kFailed.
ExitStatus Fail(const absl::Status& status);

}  // namespace coppice::cli

#endif  // COPPICE_CLI_CONSOLE_H_

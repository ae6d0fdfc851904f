// Diagnostics on standard error, in colour if that is a terminal and NO_COLOR is not set.

#ifndef COPPICE_CLI_CONSOLE_H_
#define COPPICE_CLI_CONSOLE_H_

#include <iostream>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "cli/arguments.h"
#include "coppice/diagnostic.h"

namespace coppice::cli {

// Whether standard error takes escape sequences.
bool IsOnTerminal();

// `err` is standard error, or holds what is bound for it.
void Print(std::span<const Diagnostic> diagnostics, std::ostream& err = std::cerr);

// For what has no place in a file.
void PrintWarning(std::string message);

// Prints the status, and returns kFailed.
ExitStatus Fail(const absl::Status& status, std::ostream& err = std::cerr);

}  // namespace coppice::cli

#endif  // COPPICE_CLI_CONSOLE_H_

// Catches a slip in the name given to -o.

#ifndef COPPICE_CLI_OUTPUT_NAME_H_
#define COPPICE_CLI_OUTPUT_NAME_H_

#include "absl/status/status.h"
#include "cli/arguments.h"

namespace coppice::cli {

// Fails if the result would replace a file that the job reads, unless it is a new form of that
// file. Warns if the extension names a format that was not asked for.
absl::Status CheckOutputName(const Arguments& arguments);

// Warns if the extension would have a grammar in this notation read in another.
void WarnOfMisnamedOutput(const Arguments& arguments, Notation notation);

}  // namespace coppice::cli

#endif  // COPPICE_CLI_OUTPUT_NAME_H_

// The commands. Each writes its result to `out` and its diagnostics to the console.

#ifndef COPPICE_CLI_COMMANDS_H_
#define COPPICE_CLI_COMMANDS_H_

#include <ostream>

#include "cli/arguments.h"

namespace coppice::cli {

ExitStatus RunCheck(const Arguments& arguments, std::ostream& out);
ExitStatus RunTable(const Arguments& arguments, std::ostream& out);
ExitStatus RunParse(const Arguments& arguments, std::ostream& out);

}  // namespace coppice::cli

#endif  // COPPICE_CLI_COMMANDS_H_

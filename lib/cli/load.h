// Reads the files that the arguments name.

#ifndef COPPICE_CLI_LOAD_H_
#define COPPICE_CLI_LOAD_H_

#include <string>

#include "absl/status/statusor.h"
#include "cli/arguments.h"
#include "coppice/parser.h"
#include "coppice/table.h"

namespace coppice::cli {

// "-" is standard input.
absl::StatusOr<std::string> ReadPath(const std::string& path);
std::string NameOf(const std::string& path);

// From a grammar or a saved table. The grammar's warnings are left to the caller.
absl::StatusOr<Table> LoadTable(const Arguments& arguments);
absl::StatusOr<Parser> LoadParser(const Arguments& arguments);

}  // namespace coppice::cli

#endif  // COPPICE_CLI_LOAD_H_

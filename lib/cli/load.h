// Reads the files that the arguments name.

#ifndef COPPICE_CLI_LOAD_H_
#define COPPICE_CLI_LOAD_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "cli/arguments.h"
#include "coppice/table.h"
#include "support/file.h"

namespace coppice::cli {

// "-" is standard input.
std::string NameOf(const std::string& path);
absl::StatusOr<internal::Bytes> ReadPath(const std::string& path, internal::SizeLimit limit);

// The bytes of a grammar or a saved table.
absl::StatusOr<internal::Bytes> ReadGrammarFile(const Arguments& arguments,
                                                const std::string& path);

// A saved table gives its grammar. Prints the grammar's warnings.
absl::StatusOr<Grammar> LoadGrammar(const Arguments& arguments, const std::string& path);

// From a grammar or a saved table. The grammar's warnings are left to the caller.
absl::StatusOr<Table> LoadTable(const Arguments& arguments);
// The same from the text that ReadGrammarFile gave, or from a changed copy of it.
absl::StatusOr<Table> LoadTable(const Arguments& arguments, std::string_view text);

}  // namespace coppice::cli

#endif  // COPPICE_CLI_LOAD_H_

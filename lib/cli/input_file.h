// A file to parse, as people save them. Nothing but its encoding is ever changed, and where the
// grammar may not expect its form, a message says so.

#ifndef COPPICE_CLI_INPUT_FILE_H_
#define COPPICE_CLI_INPUT_FILE_H_

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/arguments.h"
#include "coppice/parser.h"
#include "support/file.h"

namespace coppice::cli {

struct InputFile {
  internal::Bytes text;  // In UTF-8, unless the grammar takes bytes.
  std::vector<Diagnostic> warnings{};
};

absl::StatusOr<InputFile> ReadInput(const std::string& path, const Grammar& grammar,
                                    const Arguments& arguments);

// What to add to an error's message if the way that the file was saved has caused it, or "".
std::string AdviceOnSaving(const SyntaxError& error, std::string_view text, const Grammar& grammar);

}  // namespace coppice::cli

#endif  // COPPICE_CLI_INPUT_FILE_H_

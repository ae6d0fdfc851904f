#include "cli/output_name.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "absl/strings/match.h"
#include "cli/console.h"
#include "cli/destination.h"
#include "notation/read_grammar.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::cli {
namespace {

using internal::Cat;
using internal::Printable;

bool HasExtension(const std::string& path, std::string_view extension) {
  return absl::EndsWithIgnoreCase(path, Cat(".", extension));
}

void WarnOfFormat(const std::string& output, std::string_view format) {
  PrintWarning(
      Cat("-o does not choose the format of ", Printable(output), "; add --format ", format));
}

// Whether the result is a new form of the grammar's file, which may then take its place.
bool RenewsGrammar(const Arguments& arguments) {
  return arguments.command == Command::kRewrite || arguments.fix ||
         (arguments.command == Command::kTable && !arguments.sets &&
          arguments.format == Format::kJson && HasExtension(arguments.grammar, "json"));
}

bool ReplacesInput(const Arguments& arguments) {
  std::error_code missing;
  if (arguments.output == "-" || !std::filesystem::is_regular_file(arguments.output, missing)) {
    return false;
  }
  const auto is_output = [&](const std::string& path) {
    return path == "-" ? IsFileOf(STDIN_FILENO, arguments.output)
                       : std::filesystem::equivalent(path, arguments.output, missing);
  };
  std::vector<std::string> read = arguments.inputs;
  read.insert(read.end(), {arguments.lexicon, arguments.other_grammar});
  if (std::ranges::any_of(read, is_output)) return true;
  return is_output(arguments.grammar) ? !RenewsGrammar(arguments) : is_output("-");
}

}  // namespace

absl::Status CheckOutputName(const Arguments& arguments) {
  if (ReplacesInput(arguments)) {
    return absl::InvalidArgumentError(
        Cat("-o would replace ", Printable(arguments.output), ", which this job reads",
            IsFileOf(STDIN_FILENO, arguments.output) ? " as standard input" : ""));
  }
  for (const auto& [name, format] : FormatsOf(arguments.command)) {
    const bool is_data =
        format == Format::kJson || format == Format::kDot || format == Format::kHtml;
    if (is_data && arguments.format == Format::kText && HasExtension(arguments.output, name)) {
      WarnOfFormat(arguments.output, name);
    }
  }
  return absl::OkStatus();
}

void WarnOfMisnamedOutput(const Arguments& arguments, Notation notation) {
  const std::optional<Notation> named = internal::NotationByName(arguments.output);
  if (named && named != notation) {
    WarnOfFormat(arguments.output, internal::kNotationKeys[static_cast<size_t>(*named)]);
  }
}

}  // namespace coppice::cli

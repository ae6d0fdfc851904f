#include "cli/output_name.h"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "absl/strings/match.h"
#include "cli/console.h"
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

bool ReplacesInput(const Arguments& arguments) {
  std::vector<std::string> read = arguments.inputs;
  read.insert(read.end(), {arguments.lexicon, arguments.other_grammar});
  const bool renews_table = arguments.command == Command::kTable && !arguments.sets &&
                            arguments.format == Format::kJson &&
                            HasExtension(arguments.grammar, "json");
  const bool renews_grammar = arguments.command == Command::kRewrite || arguments.fix;
  if (!renews_grammar && !renews_table) read.push_back(arguments.grammar);
  std::error_code missing;
  return std::filesystem::is_regular_file(arguments.output, missing) &&
         std::ranges::any_of(read, [&](const std::string& path) {
           return std::filesystem::equivalent(path, arguments.output, missing);
         });
}

}  // namespace

absl::Status CheckOutputName(const Arguments& arguments) {
  if (ReplacesInput(arguments)) {
    return absl::InvalidArgumentError(
        Cat("-o would replace ", Printable(arguments.output), ", which this job reads"));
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

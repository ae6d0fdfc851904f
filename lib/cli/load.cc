#include "cli/load.h"

#include <cstdio>
#include <utility>

#include "absl/strings/match.h"
#include "support/file.h"

namespace coppice::cli {
namespace {

// No grammar starts with a brace, so a table needs no extension.
bool IsSavedTable(const std::string& path, std::string_view text) {
  const size_t first = text.find_first_not_of(" \t\r\n");
  return absl::EndsWithIgnoreCase(path, ".json") ||
         (first != std::string_view::npos && text[first] == '{');
}

}  // namespace

std::string NameOf(const std::string& path) { return path == "-" ? "<stdin>" : path; }

absl::StatusOr<std::string> ReadPath(const std::string& path) {
  return path == "-" ? internal::ReadStream(stdin, NameOf(path)) : internal::ReadFile(path);
}

absl::StatusOr<Table> LoadTable(const Arguments& arguments) {
  const absl::StatusOr<std::string> text = ReadPath(arguments.grammar);
  if (!text.ok()) return text.status();
  Options options = arguments.options;
  options.file_name = NameOf(arguments.grammar);
  if (!options.notation && IsSavedTable(arguments.grammar, *text)) {
    if (options.method || options.conflicts || !arguments.lexicon.empty()) {
      return absl::InvalidArgumentError(
          "--method, --conflicts and --lexicon shape a table as it is built, so they need the "
          "grammar, not a saved table");
    }
    return Table::FromJson(*text, options);
  }
  if (!arguments.lexicon.empty()) {
    absl::StatusOr<std::string> lexicon = ReadPath(arguments.lexicon);
    if (!lexicon.ok()) return lexicon.status();
    options.lexicon = {*std::move(lexicon), NameOf(arguments.lexicon)};
  }
  const absl::StatusOr<Grammar> grammar = Grammar::FromText(*text, options);
  return grammar.ok() ? Table::Build(*grammar, options) : grammar.status();
}

absl::StatusOr<Parser> LoadParser(const Arguments& arguments) {
  const absl::StatusOr<Table> table = LoadTable(arguments);
  return table.ok() ? Parser::FromTable(*table, arguments.options) : table.status();
}

}  // namespace coppice::cli

#include "cli/load.h"

#include <algorithm>
#include <cstdio>
#include <utility>
#include <variant>

#include "absl/strings/match.h"
#include "cli/console.h"
#include "support/file.h"

namespace coppice::cli {
namespace {

// No grammar starts with a brace, so a table needs no extension.
bool IsSavedTable(const std::string& path, std::string_view text) {
  const size_t first = text.find_first_not_of(" \t\r\n");
  return absl::EndsWithIgnoreCase(path, ".json") ||
         (first != std::string_view::npos && text[first] == '{');
}

absl::StatusOr<internal::Bytes> ReadPath(const std::string& path) {
  return path == "-" ? internal::ReadStream(stdin, NameOf(path)) : internal::ReadFile(path);
}

absl::StatusOr<std::variant<Grammar, Table>> Load(const Arguments& arguments,
                                                  const std::string& path) {
  const absl::StatusOr<internal::Bytes> text = ReadPath(path);
  if (!text.ok()) return text.status();
  Options options = arguments.options;
  options.file_name = NameOf(path);
  if (!options.notation && IsSavedTable(path, text->view())) {
    return Table::FromJson(text->view(), options);
  }
  if (!arguments.lexicon.empty()) {
    const absl::StatusOr<internal::Bytes> lexicon = ReadPath(arguments.lexicon);
    if (!lexicon.ok()) return lexicon.status();
    options.lexicon = {std::string(lexicon->view()), NameOf(arguments.lexicon)};
  }
  return Grammar::FromText(text->view(), options);
}

}  // namespace

std::string NameOf(const std::string& path) { return path == "-" ? "<stdin>" : path; }

absl::StatusOr<internal::Bytes> ReadInput(const std::string& path, const Grammar& grammar) {
  absl::StatusOr<internal::Bytes> bytes = ReadPath(path);
  if (!bytes.ok() || grammar.takes_bytes()) return bytes;
  if (const std::optional<std::string> decoded = internal::DecodeMarked(bytes->view())) {
    bytes->arena.Resize(decoded->size(), '\0');
    std::ranges::copy(*decoded, bytes->arena.begin());
  }
  return bytes;
}

absl::StatusOr<Grammar> LoadGrammar(const Arguments& arguments, const std::string& path) {
  const auto loaded = Load(arguments, path);
  if (!loaded.ok()) return loaded.status();
  const Table* table = std::get_if<Table>(&*loaded);
  const Grammar& grammar = table != nullptr ? table->grammar() : std::get<Grammar>(*loaded);
  Print(grammar.warnings());
  return grammar;
}

absl::StatusOr<Table> LoadTable(const Arguments& arguments) {
  const auto loaded = Load(arguments, arguments.grammar);
  if (!loaded.ok()) return loaded.status();
  const Options& options = arguments.options;
  if (const Grammar* grammar = std::get_if<Grammar>(&*loaded)) {
    return Table::Build(*grammar, options);
  }
  if (options.method || options.k || options.conflicts || !arguments.lexicon.empty()) {
    return absl::InvalidArgumentError(
        "--method, --k, --conflicts and --lexicon shape a table as it is built, so they need the "
        "grammar, not a saved table");
  }
  return std::get<Table>(*loaded);
}

absl::StatusOr<Parser> LoadParser(const Arguments& arguments) {
  const absl::StatusOr<Table> table = LoadTable(arguments);
  return table.ok() ? Parser::FromTable(*table, arguments.options) : table.status();
}

}  // namespace coppice::cli

#include "cli/load.h"

#include <cstdio>
#include <variant>

#include "absl/strings/match.h"
#include "cli/console.h"
#include "notation/read_grammar.h"
#include "support/file.h"

namespace coppice::cli {
namespace {

using internal::SizeLimit;

// No grammar starts with a brace, so a table needs no extension. The other bytes are those of
// spaces and byte-order marks, in any encoding.
bool IsSavedTable(const std::string& path, std::string_view text) {
  constexpr std::string_view kLead(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF", 10);
  const size_t first = text.find_first_not_of(kLead);
  return absl::EndsWithIgnoreCase(path, ".json") ||
         (first != std::string_view::npos && text[first] == '{');
}

// Where only the text can tell what a file is, the library checks its size again.
SizeLimit LimitFor(const std::string& path, const Options& options) {
  const SizeLimit grammar = SizeLimit::OfGrammar(options.limits);
  const SizeLimit table = SizeLimit::OfTable(options.limits);
  if (options.notation || internal::NotationByName(path)) return grammar;
  return IsSavedTable(path, "") || table.bytes > grammar.bytes ? table : grammar;
}

absl::StatusOr<std::variant<Grammar, Table>> Load(const Arguments& arguments,
                                                  const std::string& path, std::string_view text) {
  Options options = arguments.options;
  options.file_name = NameOf(path);
  if (!options.notation && IsSavedTable(path, text)) {
    return Table::FromJson(text, options);
  }
  if (!arguments.lexicon.empty()) {
    const absl::StatusOr<internal::Bytes> lexicon =
        ReadPath(arguments.lexicon, SizeLimit::OfGrammar(options.limits));
    if (!lexicon.ok()) return lexicon.status();
    options.lexicon = {std::string(lexicon->view()), NameOf(arguments.lexicon)};
  }
  return Grammar::FromText(text, options);
}

}  // namespace

std::string NameOf(const std::string& path) { return path == "-" ? "<stdin>" : path; }

absl::StatusOr<internal::Bytes> ReadPath(const std::string& path, SizeLimit limit) {
  return path == "-" ? internal::ReadStream(stdin, NameOf(path), limit)
                     : internal::ReadFile(path, limit);
}

absl::StatusOr<internal::Bytes> ReadGrammarFile(const Arguments& arguments,
                                                const std::string& path) {
  return ReadPath(path, LimitFor(path, arguments.options));
}

absl::StatusOr<Grammar> LoadGrammar(const Arguments& arguments, const std::string& path) {
  const absl::StatusOr<internal::Bytes> text = ReadGrammarFile(arguments, path);
  if (!text.ok()) return text.status();
  const auto loaded = Load(arguments, path, text->view());
  if (!loaded.ok()) return loaded.status();
  const Table* table = std::get_if<Table>(&*loaded);
  const Grammar& grammar = table != nullptr ? table->grammar() : std::get<Grammar>(*loaded);
  Print(grammar.warnings());
  return grammar;
}

absl::StatusOr<Table> LoadTable(const Arguments& arguments) {
  const absl::StatusOr<internal::Bytes> text = ReadGrammarFile(arguments, arguments.grammar);
  return text.ok() ? LoadTable(arguments, text->view()) : text.status();
}

absl::StatusOr<Table> LoadTable(const Arguments& arguments, std::string_view text) {
  const auto loaded = Load(arguments, arguments.grammar, text);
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

}  // namespace coppice::cli

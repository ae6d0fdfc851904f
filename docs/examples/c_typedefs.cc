// Parses a C file to its one tree, with the filter of c_typedefs.h.
//
//   c_typedefs grammars/c11.ebnf FILE.i [--ast]

#include "c_typedefs.h"

#include <fstream>
#include <iostream>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>

#include <coppice/coppice.h>

namespace {

absl::Status Run(const std::string& grammar, const std::string& path, bool print_ast) {
  const absl::StatusOr<coppice::Parser> parser = coppice::Parser::FromFile(grammar);
  if (!parser.ok()) return parser.status();
  const std::ifstream file(path, std::ios::binary);
  if (!file) return absl::NotFoundError("cannot read " + path);
  std::ostringstream text;
  text << file.rdbuf();
  const coppice::ParseResult result = parser->Parse(text.str(), {.file_name = path});
  if (!result.ok()) return result.status();

  const absl::StatusOr<coppice::Forest> forest =
      c_typedefs::ResolveTypedefs(parser->grammar(), result.forest());
  if (!forest.ok()) return forest.status();

  std::cout << "ambiguous spans: " << result.forest().Ambiguities().size() << "\n"
            << "trees after filtering: " << forest->Count().ToString() << "\n";
  if (print_ast) std::cout << coppice::Ast::FromTree(forest->TreeAt(0).value()).value();
  return absl::OkStatus();
}

}  // namespace

int main(int argc, char** argv) try {
  const bool print_ast = argc == 4 && std::string_view(argv[3]) == "--ast";
  if (argc != 3 && !print_ast) {
    std::cerr << "usage: c_typedefs grammars/c11.ebnf FILE.i [--ast]\n";
    return 2;
  }
  const absl::Status status = Run(argv[1], argv[2], print_ast);
  if (!status.ok()) std::cerr << status.message() << "\n";
  return status.ok() ? 0 : 1;
} catch (const std::bad_optional_access& /*error*/) {
  std::cerr << "the grammar lacks a symbol that c11.ebnf has\n";
  return 2;
}

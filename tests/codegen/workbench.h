// Compiles and runs programs that include generated parsers.

#ifndef COPPICE_TESTS_CODEGEN_WORKBENCH_H_
#define COPPICE_TESTS_CODEGEN_WORKBENCH_H_

#include <string>
#include <string_view>

#include "harness/harness.h"
#include "harness/sandbox.h"

namespace coppice::test {

inline std::string HeaderOf(const Parser& parser, const std::string& name_space = "parser") {
  const absl::StatusOr<std::string> header =
      GenerateHeader(parser.table(), {.name_space = name_space});
  REQUIRE_MESSAGE(header.ok(), header.status().message());
  return *header;
}

class Workbench : public Sandbox {
 public:
  static constexpr const char* kStrict =
      " -std=c++17 -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Werror ";

  // Builds ./program, with no warning.
  void Build(const std::string& arguments) const {
    Succeed(std::string("'" COMPILER "' " COMPILER_FLAGS " -o program") + kStrict + arguments);
  }

  // The same for a second compiler, if one is installed, but only as far as the warnings.
  void AskOtherCompiler(const std::string& arguments) const {
    if (std::string_view(OTHER_COMPILER).empty()) return;
    Succeed(std::string("'" OTHER_COMPILER "' -fsyntax-only") + kStrict + arguments);
  }

  std::string Succeed(const std::string& command, std::string_view input = "") const {
    const Finished run = Run(command, input);
    REQUIRE_MESSAGE(run.status == 0, command, "\n", run.err.substr(0, 4000));
    return run.out;
  }
};

}  // namespace coppice::test

#endif  // COPPICE_TESTS_CODEGEN_WORKBENCH_H_

// A sandbox with a few grammars and inputs, to run the coppice command in.

#ifndef COPPICE_TESTS_CLI_COMMAND_H_
#define COPPICE_TESTS_CLI_COMMAND_H_

#include <string>
#include <string_view>

#include "harness/harness.h"
#include "harness/sandbox.h"

namespace coppice::test {

inline const std::string kCoppice = "'" COPPICE_COMMAND "' ";

class Command : public Sandbox {
 public:
  Command() {
    Write("list.bnf", "%start L I\nL -> L I | ε\nI -> x");
    Write("sum.bnf", "E -> E + E | n");
    Write("faulty.ebnf", "S -> (");
    Write("good.txt", "x x");
    Write("bad.txt", "x y");
  }

  Finished Coppice(const std::string& arguments, std::string_view input = "") const {
    return Run(kCoppice + arguments, input);
  }
};

}  // namespace coppice::test

#endif  // COPPICE_TESTS_CLI_COMMAND_H_

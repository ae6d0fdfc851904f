// The graph-structured stack, seen through its dump.

#include "engine/glr/glr_driver.h"
#include "engine/parser_data.h"
#include "harness/harness.h"

namespace coppice::test {
namespace {

// Gives GLR each letter of the text as a token. "LR" if it has handed back one stack.
std::string GssAfter(std::string_view grammar, std::string_view text) {
  using namespace internal;
  const Parser parser = MakeParser(grammar);
  const ParserData& data = DataOf(parser);
  ForestData forest(data.tree_tables, nullptr, kMaxForestNodes);
  LrDriver lr(DataOf(data.table), data.packed, StateId{0}, forest);
  GlrDriver glr(DataOf(data.table), data.packed, lr, forest, SIZE_MAX);
  for (uint32_t at = 0; at < text.size(); ++at) {
    const SymbolId terminal = parser.grammar().FindSymbol(text.substr(at, 1)).value();
    glr.Take({&terminal, 1}, at, at + 1);
  }
  return glr.active() ? "\n" + glr.gss().Dump(glr.tops()) : "LR";
}

TEST_CASE("a conflict forks the stack, and both stacks keep the plain one under them") {
  CHECK(GssAfter("E -> E + E | n", "n+n") == "LR");
  CHECK(GssAfter("E -> E + E | n", "n+n+") == R"(
+ on #0
+ on #1
#0 state 5, E to #2
#1 state 2, E to #3
#2 state 4, slot 2
#3 state 0, slot 0
)");
}

TEST_CASE("stacks that reach one state share its node") {
  CHECK(GssAfter("E -> E + E | n", "n+n+n") == R"(
n on #0
#0 state 4, + to #1, + to #2
#1 state 5, E to #3
#2 state 2, E to #4
#3 state 4, slot 2
#4 state 0, slot 0
)");
}

TEST_CASE("hidden left recursion makes a cycle of edges") {
  CHECK(GssAfter("S -> A S b | x\nA -> ε", "x") == R"(
x on #0
x on #1
#0 state 0, slot 0
#1 state 3, A to #0, A to #1
)");
}

TEST_CASE("a rejected token leaves the stacks as they were, and a dead stack leaves one") {
  constexpr std::string_view kGrammar = "S -> A x a | B x b\nA -> n\nB -> n";
  CHECK(GssAfter(kGrammar, "nx") == R"(
x on #0
x on #1
#0 state 3, A to #2
#1 state 4, B to #2
#2 state 0, slot 0
)");
  CHECK(GssAfter(kGrammar, "nxn") == GssAfter(kGrammar, "nx"));
  CHECK(GssAfter(kGrammar, "nxb") == "LR");
}

}  // namespace
}  // namespace coppice::test

#include "harness/encodings.h"
#include "harness/harness.h"

namespace coppice::test {
namespace {

std::string DotOf(const auto& value) {
  std::ostringstream out;
  WriteDot(out, value);
  return out.str();
}

TEST_CASE("a table as text has its rules, item sets, grid and conflicts") {
  const std::string text = TextOf(MakeParser("S -> a S | ε").table());
  CHECK_HAS(text, "Rules\n  0  $accept -> S $end\n  1  S -> a S\n  2  S -> ε\n");
  CHECK_HAS(text, "State 1\n  S -> a • S\n  S -> • a S\n  S -> •   [ $end ]\n");
  CHECK_HAS(text, R"(
     │  $end  a   │  S
  0  │  r2    s1  │  2
  1  │  r2    s1  │  3
  2  │  acc       │
  3  │  r1        │
)");
  CHECK_HAS(TextOf(MakeParser("E -> E + E | n").table()), "shift/reduce");
}

TEST_CASE("a table as DOT") {
  const std::string dot = DotOf(MakeParser(R"(S -> '"')").table());
  CHECK(dot.starts_with("digraph"));
  CHECK_HAS(dot, R"(0 -> 1 [label="'\"'"];)");
  CHECK(dot.ends_with("}\n"));
}

TEST_CASE("a tree as an outline") {
  const Parser parser = MakeParser("%token N /[0-9]+/\nE -> E '+' N | N");
  CHECK(TextOf(parser.Parse("1 + 23")) == R"(E
├─ E
│  └─ N "1"
├─ "+"
└─ N "23"
)");
}

TEST_CASE("an ambiguous result says where, and how") {
  const ParseResult result = MakeParser("E -> E * E | n").Parse("n*n*n");
  const std::string text = TextOf(result, TreeOptions{1});
  CHECK(text.starts_with("2 trees, ambiguous in 1 place\n"));
  CHECK_HAS(text, "E[n*n] * E[n]  by E -> E * E");
  CHECK_HAS(text, "E[n] * E[n*n]  by E -> E * E");
  CHECK_HAS(text, "Tree 1");
  CHECK(text.find("Tree 2") == std::string::npos);
  CHECK_HAS(DotOf(result.forest()), "shape=point");
  CHECK(DotOf(result.tree()).find("shape=point") == std::string::npos);
}

TEST_CASE("a forest as text, with a cycle or with no end of alternatives") {
  CHECK(TextOf(MakeParser("S -> S | a").Parse("a").forest()) ==
        "infinitely many trees\n#0 S 0..1\n  -> \"a\"\n  -> S#0\n");
  CHECK_HAS(TextOf(MakeParser("S -> E* 'a'\nE -> ε").Parse("a").forest(), 3), "and more");
}

TEST_CASE("control characters in the input never reach the terminal") {
  const Parser parser = MakeParser("%token T /[^x]+/\nS -> T");
  for (const char* input : {"\x1B[31m", "\x1B[31mx"}) {
    const ParseResult result = parser.Parse(input);
    const std::string text = TextOf(result) + std::string(result.status().message());
    CHECK_HAS(text, "[31m");
    CHECK(text.find('\x1B') == std::string::npos);
  }
}

TEST_CASE("a label is abridged to what Graphviz takes") {
  std::string keywords = "S -> keyword0";
  for (size_t i = 1; i < 1500; ++i) keywords += " | keyword" + std::to_string(i);
  const Parser long_token = MakeParser("%token T /.+/\nS -> T");
  const Strings graphs = {DotOf(MakeParser(Replaced(keywords, "keyword", "w keyword")).table()),
                          DotOf(MakeParser(keywords, {.method = Method::kLl}).table()),
                          DotOf(MakeParser("S -> " + Repeat("é", 9000)).table()),
                          DotOf(long_token.Parse("<" + Repeat("&é", 9000) + ">").tree())};
  for (const std::string& graph : graphs) {
    std::istringstream lines(graph);
    for (std::string line; std::getline(lines, line);) REQUIRE(line.size() < 16'384);
  }
  CHECK_HAS(graphs[0], " more lines\\l\"");
  CHECK_HAS(graphs[3], R"(T \"<&amp;é)");
  CHECK_HAS(graphs[3], R"(&amp;é>\"")");
}

}  // namespace
}  // namespace coppice::test

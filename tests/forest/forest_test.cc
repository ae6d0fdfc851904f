#include "harness/harness.h"

namespace coppice::test {
namespace {

Forest SumOf(size_t operands) {
  return MakeParser("E -> E + E | n").Parse("n" + Repeat("+n", operands - 1)).forest();
}

TEST_CASE("counts are the Catalan numbers, past 64 bits too") {
  CHECK(SumOf(5).Count().ToUint64() == 14);
  CHECK(SumOf(37).Count().ToUint64() == 11959798385860453492U);
  CHECK(SumOf(38).Count().ToString() == "45950804324621742364");
  CHECK_FALSE(SumOf(38).Count().ToUint64().has_value());
  CHECK(SumOf(51).Count().ToString() == "1978261657756160653623774456");
}

TEST_CASE("the n-th tree is the n-th of the walk") {
  const Forest forest = SumOf(5);
  std::set<std::string> seen;
  for (const Tree& tree : forest.trees()) {
    CHECK(Compact(forest.TreeAt(seen.size()).value().root()) == Compact(tree.root()));
    CHECK(seen.insert(Compact(tree.root())).second);
  }
  CHECK(seen.size() == 14);
  CHECK_FALSE(forest.TreeAt(14).ok());
}

TEST_CASE("a huge forest gives any tree without listing the others") {
  const Forest forest = SumOf(45);
  std::set<std::string> seen;
  for (uint64_t n : {uint64_t{0}, uint64_t{1} << 40, UINT64_MAX - 1, UINT64_MAX}) {
    const std::string tree = Compact(forest.TreeAt(n).value().root());
    CHECK(std::count(tree.begin(), tree.end(), 'n') == 45);
    CHECK(seen.insert(tree).second);
  }
}

TEST_CASE("an infinite forest gives one new tree after another") {
  for (const char* grammar : {"S -> S | a", "S -> S S | a | ε", "S -> E* 'a'\nE -> ε"}) {
    INFO(std::string(grammar));
    const Forest forest = MakeParser(grammar).Parse("a").forest();
    CHECK(forest.Count().ToString() == "infinite");
    std::set<std::string> seen;
    for (const Tree& tree : forest.trees()) {
      REQUIRE(seen.insert(Compact(tree.root())).second);
      if (seen.size() == 30) break;
    }
    CHECK(seen.size() == 30);
  }
  const Parser limited = MakeParser("S -> S | a", {.limits = {.forest_nodes = 1000}});
  CHECK(absl::IsResourceExhausted(limited.Parse("a").forest().TreeAt(5000).status()));
}

TEST_CASE("ambiguities come by their start, the longest first") {
  const Forest forest = SumOf(4);
  Strings places;
  for (const Node& node : forest.Ambiguities()) {
    places.push_back(std::to_string(node.start()) + ".." + std::to_string(node.end()) + " in " +
                     std::to_string(node.Alternatives(10).size()));
  }
  CHECK(Join(places, ", ") == "0..7 in 3, 0..5 in 2, 2..7 in 2");
  CHECK(forest.root().Alternatives(2).size() == 2);
}

TEST_CASE("an ambiguity inside EBNF operators belongs to the rule as written") {
  const ParseResult result = MakeParser("S -> 'x' A*\nA -> 'a' | 'a' 'a'").Parse("x a a a");
  const std::vector<Node> nodes = result.forest().Ambiguities();
  REQUIRE(nodes.size() == 1);
  CHECK(nodes[0].name() == "S");
  CHECK(nodes[0].Alternatives(10).size() == 3);
}

TEST_CASE("%dprec chooses among the alternatives that have one") {
  const std::string rest = "\nA -> x\nB -> x\nC -> x";
  CHECK(Outcome(MakeParser("S -> A %dprec 1 | B %dprec 2 | C" + rest), "x") == "S(B(x)) | S(C(x))");
  CHECK(Outcome(MakeParser("S -> A %dprec 2 | B %dprec 2 | C %dprec 1" + rest), "x") ==
        "S(A(x)) | S(B(x))");
  const Parser sums = MakeParser("E -> E + E %dprec 2 | E * E %dprec 1 | n");
  CHECK(Outcome(sums, "n*n+n*n") == "E(E(E(n) * E(n)) + E(E(n) * E(n)))");
  CHECK(Outcome(Reloaded(sums), "n*n+n") == "E(E(E(n) * E(n)) + E(n))");
  CHECK_FALSE(sums.Parse("n*n+n").forest().ambiguous());
}

TEST_CASE("%dprec cuts a cycle, but never leaves only the cycle") {
  CHECK(Outcome(MakeParser("S -> S %dprec 1 | a %dprec 2"), "a") == "S(a)");
  for (const char* grammar : {"S -> S %dprec 2 | a %dprec 1",
                              "S -> T %dprec 2 | a %dprec 1\nT -> S %dprec 2 | a %dprec 1"}) {
    const ParseResult result = MakeParser(grammar).Parse("a");
    REQUIRE_FALSE(result.tree().empty());
    CHECK_HAS(Compact(result.tree().root()), "(a)");
  }
}

}  // namespace
}  // namespace coppice::test

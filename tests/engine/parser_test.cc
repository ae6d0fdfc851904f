

#include "harness/harness.h"

namespace coppice::test {
namespace {

TEST_CASE("each entry point has its own language") {
  for (Method method : kMethods) {
    const Parser built =
        MakeParser("%start L I\nL -> L , I | I\nI -> x | ( L )", {.method = method});
    for (const Parser& parser : {built, Reloaded(built)}) {
      CHECK(Outcome(parser, "x") == "L(I(x))");
      CHECK(Outcome(parser, "x", {.start = "I"}) == "I(x)");
      CHECK(Outcome(parser, "x,x", {.start = "I"}) == "error at 1, expected $end");
      CHECK(absl::IsNotFound(parser.Parse("x", {.start = "x"}).status()));
    }
  }
}

TEST_CASE("a caller's own tokens") {
  const Parser parser = MakeParser("E -> E + n | n");
  const SymbolId n = parser.grammar().FindSymbol("n").value();
  const SymbolId plus = parser.grammar().FindSymbol("+").value();
  const auto parse = [&](const std::vector<Token>& tokens) {
    return parser.ParseTokens(tokens, "one and two");
  };
  CHECK(Join(AllTrees(parse({{n, 0, 3}, {plus, 4, 7}, {n, 8, 11}}).forest())) ==
        "E(E(one) and two)");
  CHECK(Join(AllTrees(parse({{n, 3, 3}}).forest())) == "E()");

  const ParseResult rejected = parse({{n, 0, 3}, {n, 8, 11}});
  REQUIRE(rejected.errors().size() == 1);
  CHECK(rejected.errors()[0].position.offset == 8);
  CHECK(rejected.errors()[0].found == "two");

  const SymbolId nonterminal = parser.grammar().entry_points()[0];
  for (const Token& wrong : std::vector<Token>{{SymbolId{0}, 4, 7},
                                               {nonterminal, 4, 7},
                                               {SymbolId{99}, 4, 7},
                                               {plus, 7, 4},
                                               {plus, 4, 12},
                                               {plus, 2, 7}}) {
    CHECK(absl::IsInvalidArgument(parse({{n, 0, 3}, wrong}).status()));
  }
}

TEST_CASE("a syntax error says where, what was found, and what could stand there") {
  const Parser parser = MakeParser("S -> é S | x");
  const ParseResult result = parser.Parse("é\né é ?", {.file_name = "in.txt"});
  CHECK(result.tree().empty());
  CHECK(result.forest().Count().ToString() == "0");
  CHECK(std::string(result.status().message()) + "\n" ==
        R"(in.txt:2:5: error: unexpected character "?"; expected "é" or "x"
  é é ?
      ^
)");
  CHECK(Outcome(parser, "é  \n") == "error at 5, expected x é");
}

TEST_CASE("a tree outlives its parser, its result and a text that was moved in") {
  const Tree tree = MakeParser("S -> a S | b").Parse(std::string("a a b")).tree();
  CHECK(Compact(tree.root()) == "S(a S(a S(b)))");
}

TEST_CASE("reusing a result's memory leaves its trees alone") {
  const Parser parser = MakeParser("E -> E + E | a | b");
  ParseResult result = parser.Parse("a+a");
  const Tree kept = result.tree();
  result = parser.Parse("b+b+b", {.reuse = &result});
  CHECK(result.forest().Count().ToString() == "2");
  result = parser.Parse("b+a", {.reuse = &result});
  CHECK(Join(AllTrees(result.forest())) == "E(E(b) + E(a))");
  CHECK(Compact(kept.root()) == "E(E(a) + E(a))");
}

TEST_CASE("a parse past its limit fails without a syntax error, in either engine") {
  for (const char* grammar : {"S -> S a | a", "S -> S S | a"}) {
    const Parser parser = MakeParser(grammar, {.limits = {.forest_nodes = 100}});
    const ParseResult result = parser.Parse(Repeat("a", 5000));
    CHECK(absl::IsResourceExhausted(result.status()));
    CHECK(result.errors().empty());
    CHECK(parser.Parse("aaa").ok());
  }
}

TEST_CASE("the parser goes in and out of GLR over a long input") {
  const Parser parser = MakeParser("L -> L E ; | ε\nE -> E + E | n");
  const ParseResult result = parser.Parse(Repeat("n; n+n+n; n+n;", 40));
  CHECK(result.forest().Count().ToUint64() == uint64_t{1} << 40);
  CHECK(result.forest().Ambiguities().size() == 40);
}

}  // namespace
}  // namespace coppice::test

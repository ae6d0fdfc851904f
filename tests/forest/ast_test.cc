// Abstract syntax trees, and the notation that shapes them.

#include "harness/harness.h"

namespace coppice::test {
namespace {

// A saved table must give the same.
std::string Abstract(const std::string& rules, std::string_view input) {
  const Parser parser = MakeParser("%token N /[0-9]+/\n" + rules);
  CHECK(AstText(Reloaded(parser), input) == AstText(parser, input));
  return AstText(parser, input);
}

TEST_CASE("labels name nodes, and layers and punctuation go") {
  CHECK(AstText(ParserOfFile("grammars/calculator.ebnf"), "10 * (x + y)", {.start = "Expr"}) ==
        R"(Mul(Num "10", Add(Var "x", Var "y")))");
  CHECK(Abstract(R"(S -> N "+" N)", "1+2") == R"(S("1", "+", "2"))");
  CHECK(Abstract("%drop\nS -> N \"+\" N", "1+2") == R"(S("1", "2"))");
  CHECK(Abstract("S -> T (\"+\" T)*\nT -> N %as Num", "1") == R"(Num "1")");
}

TEST_CASE("a literal stays where it tells something") {
  CHECK(Abstract(R"(S -> N ("+" | "-") N %as Op)", "1-2") == R"(Op("1", "-", "2"))");
  CHECK(Abstract(R"(S -> "mut"? N ";" %as Let)", "mut 1;") == R"(Let("mut", "1"))");
  CHECK(Abstract(R"(S -> "mut"? N ";" %as Let)", "1;") == R"(Let(_, "1"))");
  CHECK(Abstract("%drop\nS -> \"-\"@sign N %as Neg", "-1") == R"(Neg(sign: "-", "1"))");
}

TEST_CASE("repetitions are lists, without their separators") {
  CHECK(Abstract(R"(S -> N ** "," %as L)", "") == "L([])");
  CHECK(Abstract(R"(S -> N ++ ("," | ";") %as L)", "1,2;3") == R"(L(["1", "2", "3"]))");
  CHECK(Abstract(R"(S -> N ++ "," %as L)", "") == "error at 0, expected N");
  CHECK(Abstract(R"(S -> N ** "," %as L)", "1,") == "error at 2, expected N");
  CHECK(Abstract(R"(S -> (N "=" N+ ";")* %as L)", "1=2 3;") == R"(L([("1", ["2", "3"])]))");
}

TEST_CASE("the parts around a list keep their places and names, however long it is") {
  const Parser parser = MakeParser(R"(
    %token W /[a-z]/
    S -> W@head "[" (("<" W ">") ** ("," ","))@items "]" W W@last %as Line
  )");
  CHECK(AstText(parser, "h [] y z") == R"(Line(head: "h", items: [], "y", last: "z"))");
  CHECK(AstText(parser, "h [<a>] y z") == R"(Line(head: "h", items: ["a"], "y", last: "z"))");
  CHECK(AstText(parser, "h [<a>,,<b>,,<c>] y z") ==
        R"(Line(head: "h", items: ["a", "b", "c"], "y", last: "z"))");
}

TEST_CASE("a repetition gives back what the rest of its rule needs") {
  const Parser parser = MakeParser(R"(
    %token W /[a-z]/
    S -> W* W W? ";" %as Line
  )");
  CHECK(AstText(parser, "a;") == R"(Line([], "a", _))");
  CHECK(AstText(parser, "a b c;") == R"(Line(["a", "b"], "c", _))");
}

TEST_CASE("rules take parameters") {
  const std::string rules = R"(
    S -> Pair(N, Pair("x" | "y", N)) %as Top
    Pair(A, B) -> "<" A@left "," B@right ">" %as Pair
  )";
  CHECK(Abstract(rules, "<1,<y,2>>") ==
        R"(Top(Pair(left: "1", right: Pair(left: "y", right: "2"))))");
  CHECK_HAS(Faults("S -> P(\"a\", \"b\")\nP(X) -> X"), "P takes 1 argument, and is given 2");
  CHECK_HAS(Faults("S -> P(\"a\")\nP(X) -> X | P(P(X))"), "grow without end");
  CHECK_HAS(Faults("S -> \"a\"\nP(X) -> X"), "no rule uses P");
}

TEST_CASE("faulty labels, names and lists are reported") {
  CHECK_HAS(Faults(R"(S -> "a" %as)"), "expected a label after %as");
  CHECK_HAS(Faults(R"(S -> "a" %as A %as B)"), "only one %as");
  CHECK_HAS(Faults(R"(S -> "a"@)"), "a child's name after @");
  CHECK_HAS(Faults(R"(S -> "a" **)"), "expected a separator");
  CHECK_HAS(Faults("%drop S\nS -> \"a\""), "%drop takes tokens");
}

TEST_CASE("children are found by name, and the syntax tree outlives its result") {
  const Parser parser = MakeParser(R"(S -> "if" "c"@test ("else" "s"@other)? %as If)");
  const Ast ast = Ast::FromTree(parser.Parse(std::string(" if c")).tree()).value();
  CHECK(ast.root().name() == "If");
  CHECK(ast.root().text() == "if c");
  REQUIRE(ast.root().Find("test") != nullptr);
  CHECK(ast.root().Find("test")->start() == 4);
  CHECK(ast.root().Find("other") == nullptr);
  CHECK(ast.root().children()[1].kind() == AstNode::Kind::kAbsent);
  CHECK(!Ast::FromTree(Tree()).ok());
}

TEST_CASE("a syntax tree may be a million deep") {
  constexpr size_t kDepth = 1'000'000;
  const Parser parser = MakeParser(R"(N -> "-" N %as Neg | "x" %as X)");
  const Ast ast = Ast::FromTree(parser.Parse(Repeat("-", kDepth) + "x").tree()).value();
  size_t depth = 0;
  for (const AstNode* node = &ast.root(); node->name() == "Neg"; node = node->children().data())
    ++depth;
  CHECK(depth == kDepth);
}

TEST_CASE("a part with no token lies inside its parent, where it would have been") {
  const Parser parser = MakeParser(R"g(
    S -> E "x" "(" N* ")" N? %as S
    E -> F F %as E
    F -> %empty %as F
    N -> "n"
  )g");
  const Ast ast = Ast::FromTree(parser.Parse("  x( ) ").tree()).value();
  const std::span<const AstNode> parts = ast.root().children();
  REQUIRE_EQ(parts.size(), 3);
  CHECK_EQ(parts[0].start(), 2);
  CHECK_EQ(parts[0].children()[1].start(), 2);
  CHECK_EQ(parts[1].start(), 4);
  CHECK_EQ(parts[2].start(), 6);
}

}  // namespace
}  // namespace coppice::test

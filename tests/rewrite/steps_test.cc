// Each step beside the answer that a textbook gives.

#include "harness/rewriting.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

using enum RewriteStep;

std::string After(std::string_view grammar, const Steps& steps) {
  return "\n" + Printed(Rewritten(grammar, steps));
}

constexpr std::string_view kLayeredSums = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | n";
constexpr std::string_view kDeclaredSums = "%left +\n%left *\nE -> E + E | E * E | ( E ) | n";

TEST_CASE("useless drops the unproductive, and then what only they reached") {
  const Rewrite rewrite = Rewritten("S -> A B | a\nA -> b\nB -> B c", {kUseless});
  CHECK_EQ(Printed(rewrite), "S -> a\n");
  CHECK_EQ(rewrite.stages()[0].reason, "found 3 rules that no sentence uses");
}

TEST_CASE("epsilon keeps the empty string only at a start that no rule uses") {
  CHECK_EQ(After("S -> a S b | ε", {kEpsilon}), "\nS' -> S | ε\nS -> a S b | a b\n");
  CHECK_EQ(After("S -> A A\nA -> a | ε", {kEpsilon}), "\nS -> A A | A | ε\nA -> a\n");
}

TEST_CASE("a rule of many nullable symbols does not grow exponentially") {
  std::string text = "S ->";
  for (int i = 0; i < 60; ++i) text += " A" + std::to_string(i);
  for (int i = 0; i < 60; ++i) text += "\nA" + std::to_string(i) + " -> a | ε";
  CHECK_LT(Rewritten(text, {kEpsilon}).grammar().rule_count(), 400);
  CHECK_LT(Rewritten(text, {kCnf}).grammar().rule_count(), 60 * 60);
  CHECK_LT(Rewritten(text + "\nA59 -> S", {kLeftRecursion}).grammar().rule_count(), 60 * 60);
}

TEST_CASE("unit and cnf") {
  CHECK_EQ(After("A -> B | a\nB -> A | b B", {kUnit}), "\nA -> b B | a\nB -> a | b B\n");
  CHECK_EQ(After("S -> a S b | c", {kCnf}), R"(
S -> T_a S_1 | c
S_1 -> S T_b
T_a -> a
T_b -> b
)");
}

TEST_CASE("left recursion: direct, indirect and hidden") {
  CHECK_EQ(After(kLayeredSums, {kLeftRecursion}), R"(
E -> T E'
E' -> + T E' | ε
T -> F T'
T' -> * F T' | ε
F -> ( E ) | n
)");
  CHECK_EQ(After("S -> A x | y\nA -> S z | w", {kLeftRecursion}), R"(
S -> A x | y
A -> y z A' | w A'
A' -> x z A' | ε
)");
  CHECK_EQ(Via(Rewritten("A -> B A x | y\nB -> b | ε", {kLeftRecursion}), "y x x"),
           "A(B() A(B() A(y) x) x)");
}

TEST_CASE("left recursion stays polynomial where substitution would double at each rule") {
  std::string text = "A0 -> A30 x | y";
  for (int i = 1; i <= 30; ++i) {
    const std::string below = "A" + std::to_string(i - 1);
    text += Join({"\nA" + std::to_string(i), "->", below, "a |", below, "b"});
  }
  const Rewrite rewrite = Rewritten(text, {kLeftRecursion});
  CHECK_LT(rewrite.grammar().rule_count(), 100);
  const std::string input = "y" + Repeat(" a b", 15) + " x";
  CHECK_EQ(Via(rewrite, input), Outcome(MakeParser(text), input));
}

TEST_CASE("left-factor substitutes within a bound") {
  CHECK_EQ(After("A -> B | C\nB -> t s | y\nC -> t v", {kLeftFactor}),
           "\nA -> t A' | y\nA' -> s | v\n");
  const std::string_view endless = "S -> A | B\nA -> a A x | y\nB -> a B z | w";
  CHECK_FALSE(Rewritten(endless, {kLeftFactor}).stages()[0].changed);
}

TEST_CASE("loops") {
  CHECK_EQ(After("E -> E + T | E - T | T\nT -> n | n , T", {kLoops}), R"(
E -> T (("+" | "-") T)*
T -> "n" ("," "n")*
)");
  CHECK_EQ(After("L -> L x | x", {kLoops}), "\nL -> \"x\"+\n");
  CHECK_EQ(After(kLayeredSums, {kLeftRecursion, kLoops}), After(kLayeredSums, {kLoops}));
  CHECK_EQ(Via(Rewritten("E -> E - n | n", {kLoops}), "n - n - n"), "E(E(E(n) - n) - n)");
}

TEST_CASE("precedence gives the textbook's layers, and keeps labels and names") {
  CHECK_EQ(After(kDeclaredSums, {kPrecedence}), "\n" + std::string(kLayeredSums) + "\n");
  CHECK_EQ(After(R"(%left "+"
Expr -> Expr@left "+" Expr %as Add | "[" Expr ** "," "]")",
                 {kPrecedence}),
           R"(
Expr -> Expr@left "+" Term %as Add | Term
Term -> "[" Expr ** "," "]"
)");
}

TEST_CASE("precedence sees an operator through a nonterminal") {
  const std::string_view text = "%left +\n%left *\nE -> E Op E %prec + | n\nOp -> + | *";
  const Rewrite rewrite = Rewritten(text, {kPrecedence});
  for (const char* input : {"n + n * n", "n * n + n * n * n"}) {
    CHECK_FALSE(ParserOf(rewrite.grammar()).Parse(input).forest().ambiguous());
    CHECK_EQ(Via(rewrite, input), Outcome(MakeParser(text), input));
  }
}

TEST_CASE("dangling-else goes through each form that ends in a statement") {
  CHECK_EQ(After("S -> if S | if S else S | while S | s", {kDanglingElse}), R"(
S -> S_matched | S_unmatched
S_matched -> if S_matched else S_matched | while S_matched | s
S_unmatched -> if S | if S_matched else S_unmatched | while S_unmatched
)");
  CHECK_EQ(Via(Rewritten(R"(S -> "if" S ("else" S)? | "s")", {kDanglingElse}), "if if s else s"),
           "S(if S(if S(s) else S(s)))");
}

TEST_CASE("dangling-else keeps the language where two tokens dangle") {
  const std::string_view text = "S -> i S | i S e S | T | s\nT -> t S | t S c S";
  const Parser original = MakeParser(text);
  const Parser parser = ParserOf(Rewritten(text, {kDanglingElse}).grammar());
  for (const std::string& input : AllStrings("itecs", 6)) {
    const ParseResult result = parser.Parse(input);
    REQUIRE_EQ(result.ok(), original.Parse(input).ok());
    REQUIRE_FALSE(result.forest().ambiguous());
  }
}

TEST_CASE("ll takes the steps that are needed, and says what remains") {
  const Rewrite sums = Rewritten(kDeclaredSums, {kLl});
  REQUIRE_EQ(sums.stages().size(), 2);
  CHECK_EQ(sums.stages()[0].step, kPrecedence);
  CHECK_EQ(sums.stages()[1].reason, "found left recursion in E and T");
  CHECK(sums.obstacles().empty());

  CHECK_EQ(After("S -> A a b\nA -> a | ε", {kLl}), "\nS -> A'\nA' -> a A''\nA'' -> a b | b\n");
  const Rewrite dangling = Rewritten("S -> if S | if S else S | s", {kLl});
  CHECK_EQ(Printed(dangling), "S -> if S S' | s\nS' -> else S | ε\n");
  CHECK_HAS(Brief(dangling.obstacles()), "not LL(1) on else");
  CHECK_EQ(After("S -> if S | if S else S %priority 1 | s", {kLl}),
           "\nS -> if S S' | s\nS' -> else S %priority 1 | ε\n");
}

TEST_CASE("rules that a step does not touch keep their order and form") {
  CHECK_EQ(After(R"(%token N /[0-9]+/
List -> "[" [Sum {"," Sum}] "]" %as Items
Sum -> Sum ("+" | "-") N | N
List -> "nil"
)",
                 {kLeftRecursion}),
           R"(
%token N /[0-9]+/

List -> "[" [Sum {"," Sum}] "]" %as Items
Sum -> N Sum'
Sum' -> ("+" | "-") N Sum' | ε
List -> "nil"
)");
}

TEST_CASE("a step warns only of declarations that it stops from applying") {
  CHECK_HAS(Brief(Rewritten(kDeclaredSums, {kLeftRecursion}).warnings()), "precedence first");
  CHECK(Rewritten(kDeclaredSums, {kPrecedence, kLeftRecursion}).warnings().empty());
  CHECK(Rewritten("%left +\nS -> a E | a\nE -> E + E | n", {kLeftFactor}).warnings().empty());
}

TEST_CASE("a deep tree is restored") {
  const std::string input = "n" + Repeat("+n", 50'000);
  for (const Steps& steps : {Steps{kLl, kCnf}, Steps{kPrecedence, kLoops}}) {
    const Rewrite rewrite = Rewritten(kDeclaredSums, steps);
    const ParseResult result = rewrite.Restore(ParserOf(rewrite.grammar()).Parse(input));
    size_t deepest = 0;
    for (Cursor cursor(result.tree().root()); cursor.Next();)
      deepest = std::max(deepest, cursor.depth());
    CHECK_EQ(deepest, 50'001);
    CHECK_EQ(result.tree().root().children().back().text(), "n");
  }
}

TEST_CASE("a repaired tree is restored with what was missing and skipped") {
  const Rewrite rewrite = Rewritten(kLayeredSums, {kLeftRecursion});
  for (const char* input : {"( n + n", "n + ) n"}) {
    CHECK_EQ(JsonOf(rewrite.Restore(ParserOf(rewrite.grammar()).Parse(input, {.recover = true}))),
             JsonOf(MakeParser(kLayeredSums).Parse(input, {.recover = true})));
  }
}

TEST_CASE("what cannot be done is an error") {
  const Rewrite rewrite = Rewritten(kLayeredSums, {kLl});
  CHECK(absl::IsInvalidArgument(
      rewrite.Restore(MakeParser(kLayeredSums).Parse("n").tree()).status()));
  CHECK(absl::IsInvalidArgument(rewrite.Restore(Tree()).status()));
  CHECK_HAS(Rewrite::Apply(Reloaded(MakeParser(kLayeredSums)).grammar(), {}).status().message(),
            "saved table");
  CHECK_HAS(FindRewriteStep("left-recursoin").status().message(), "did you mean left-recursion");

  // Its one empty tree has 2^40 nodes.
  std::string text = "S -> x A40\nA0 -> ε";
  for (int i = 0; i < 40; ++i)
    text += "\nA" + std::to_string(i + 1) + " ->" + Repeat(" A" + std::to_string(i), 2);
  const Rewrite vast = Rewritten(text, {kEpsilon});
  const Parser parser = ParserOf(vast.grammar(), {.limits = {.forest_nodes = 1000}});
  CHECK(absl::IsResourceExhausted(vast.Restore(parser.Parse("x")).status()));
}

}  // namespace
}  // namespace coppice::test

#include "harness/harness.h"

namespace coppice::test {
namespace {

std::vector<Resolution> Resolutions(const Parser& parser) {
  std::vector<Resolution> resolutions;
  for (const Conflict& each : parser.table().conflicts()) resolutions.push_back(each.resolution);
  return resolutions;
}

TEST_CASE("each method is stronger than the one before") {
  const Strings grammars = {"S -> ( S ) | x", "S -> a S | a",
                            "S -> L = R | R\nL -> * R | x\nR -> L",
                            "S -> a X a | b X b | a Y b | b Y a\nX -> c\nY -> c"};
  for (size_t weakest = 0; weakest < grammars.size(); ++weakest) {
    for (size_t i = 0; i < kMethods.size(); ++i) {
      INFO(grammars[weakest], " by method ", i);
      CHECK(Parser::FromText(grammars[weakest],
                             {.method = kMethods[i], .conflicts = ConflictPolicy::kError})
                .ok() == (i >= weakest));
    }
  }
}

TEST_CASE("precedence and associativity") {
  const Parser parser = MakeParser(
      "%nonassoc <\n%left -\n%right ^\n%precedence NEG\n"
      "E -> E < E | E - E | E ^ E | - E %prec NEG | n");
  CHECK(Outcome(parser, "n-n-n") == "E(E(E(n) - E(n)) - E(n))");
  CHECK(Outcome(parser, "n^n^n") == "E(E(n) ^ E(E(n) ^ E(n)))");
  CHECK(Outcome(parser, "n<n-n") == "E(E(n) < E(E(n) - E(n)))");
  CHECK(Outcome(parser, "-n^n") == "E(E(- E(n)) ^ E(n))");
  CHECK(Outcome(parser, "n<n<n") == "error at 3, expected $end - ^");
}

TEST_CASE("a conflict is recorded with how it was settled") {
  using enum Resolution;
  const std::string sum = "E -> E + E | n";
  CHECK(Resolutions(MakeParser(sum)) == std::vector{kOpen});
  CHECK(Resolutions(MakeParser("%precedence +\n" + sum)) == std::vector{kOpen});
  CHECK(Resolutions(MakeParser("%left +\n" + sum)) == std::vector{kAssociativity});
  CHECK(Resolutions(MakeParser(sum, {.conflicts = ConflictPolicy::kYacc})) ==
        std::vector{kDefault});
}

TEST_CASE("either kind of declaration solves the dangling else") {
  const Parser by_precedence = MakeParser("%precedence i\n%precedence e\nS -> i S | i S e S | s");
  const Parser by_priority = MakeParser("S -> i S | i S e S %priority 1 | s");
  CHECK(Resolutions(by_precedence) == std::vector{Resolution::kPrecedence});
  CHECK(Resolutions(by_priority) == std::vector{Resolution::kPriority});
  CHECK(Outcome(by_precedence, "i i s e s") == "S(i S(i S(s) e S(s)))");
  CHECK(Outcome(by_priority, "i i s e s") == "S(i S(i S(s) e S(s)))");
}

TEST_CASE("between reductions the higher priority wins, and ties stay") {
  CHECK(Outcome(MakeParser("S -> A | B | C\nA -> x\nB -> x %priority 1\nC -> x %priority 1"),
                "x") == "S(B(x)) | S(C(x))");
  CHECK(Outcome(MakeParser("S -> A | B\nA -> x %priority -1\nB -> x"), "x") == "S(B(x))");
}

TEST_CASE("a table past its limit is refused") {
  for (Method method : kMethods) {
    const auto parser =
        Parser::FromText("S -> a b c d e", {.method = method, .limits = {.parser_states = 5}});
    CHECK(absl::IsResourceExhausted(parser.status()));
  }
}

TEST_CASE("reductions still conflict where %nonassoc makes their token an error") {
  const std::string grammar =
      "%nonassoc b\nS -> X b | Y b | Z b | a b\nX -> a\nY -> a %prec b\nZ -> a";
  const Parser parser = MakeParser(grammar);
  CHECK(Resolutions(parser) == std::vector{Resolution::kAssociativity, Resolution::kDefault});
  CHECK(Check(Reloaded(parser)).counts == ConflictCounts{.reduce_reduce = 1});
  CHECK_FALSE(parser.Parse("a b").ok());
  CHECK_HAS(TextOf(Check(parser)), "%nonassoc has made the token an error");
  CHECK(Check(MakeParser(grammar + " %priority 1")).counts == ConflictCounts{});
}

}  // namespace
}  // namespace coppice::test

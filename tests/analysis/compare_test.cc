#include <algorithm>

#include "harness/harness.h"
#include "harness/reference_parser.h"

namespace coppice::test {
namespace {

constexpr Limits kShortSearch = {.search_steps = 400'000};

Comparison Compared(const std::string& grammar, const Limits& limits = kShortSearch) {
  return Compare(Grammar::FromText(grammar).value(), {.limits = limits}).value();
}

// The methods whose class the grammar is in.
std::string Classes(const std::string& grammar) {
  Strings titles;
  for (const MethodVerdict& method : Compared(grammar).methods) {
    if (method.in_class == true) titles.push_back(method.title);
  }
  return Join(titles);
}

std::string Simplest(const std::string& grammar) {
  const Comparison comparison = Compared(grammar);
  return comparison.simplest ? comparison.methods[*comparison.simplest].title : "none";
}

TEST_CASE("a grammar is placed among the classes") {
  CHECK(Classes("S -> x y a | x y b") == "LL(3) LR(0) SLR(1) LALR(1) IELR(1) LR(1)");
  CHECK(Classes("S -> V = W | W\nV -> * W | v\nW -> V") == "LALR(1) IELR(1) LR(1)");
  CHECK(Classes("S -> A x y | B x z\nA -> ε\nB -> ε") == "LL(2) LL(3)");
  CHECK(Classes("%left +\nE -> E + E | n").empty());
}

TEST_CASE("the simplest method counts the declarations, but not where they go wrong") {
  CHECK(Simplest("S -> ( S ) | x") == "LL(1)");
  CHECK(Simplest("%left +\nE -> E + E | n") == "LR(0)");
  CHECK(Simplest("%left +\nS -> a E + ! | b E\nE -> n + n | n %prec +") == "IELR(1)");
  CHECK(Simplest("E -> E + E | n") == "none");
}

TEST_CASE("what passes the budget is undecided") {
  const Comparison comparison = Compared("P -> a P a | b P b | ε", {.search_steps = 50});
  CHECK_FALSE(comparison.ambiguous.has_value());
  CHECK_HAS(JsonOf(comparison), R"("undecided": ["ll", "ambiguous"])");
  CHECK_HAS(TextOf(comparison), "--max-search-steps");
}

std::string Letters(const Grammar& grammar, const std::vector<SymbolId>& sentence) {
  std::string letters;
  for (SymbolId symbol : sentence) letters += grammar.name(symbol);
  return letters;
}

TEST_CASE("verdicts on ambiguity agree with the reference") {
  const Strings inputs = AllStrings(kToyTerminals, 3);
  for (size_t seed = 0; seed < Seeds(100); ++seed) {
    Random random(seed);
    const ToyGrammar toy = ToyGrammar::Draw(random);
    INFO(toy.Bnf());
    const auto is_ambiguous = [&](const std::string& input) {
      return ReferenceParser(toy, input).Count().value_or(2) > 1;
    };
    const Comparison comparison = Compared(toy.Bnf());
    if (std::ranges::any_of(inputs, is_ambiguous)) CHECK(comparison.ambiguous == true);
    if (comparison.ambiguous == true && comparison.witness.size() < 32)
      CHECK(is_ambiguous(Letters(comparison.grammar, comparison.witness)));
  }
}

TEST_CASE("an ambiguity that only long sentences have is found through its conflict") {
  const Comparison comparison =
      Compared("S -> " + Repeat("L ", 30) + "E\nL -> a | b\nE -> E + E | n");
  CHECK(comparison.witness.size() == 35);
  CHECK(comparison.witness_forest.Count().ToString() == "2");
}

Equivalence Equated(const std::string& first, const std::string& second,
                    std::optional<size_t> max_length = std::nullopt) {
  return CompareLanguages(Grammar::FromText(first).value(), Grammar::FromText(second).value(),
                          max_length, {.limits = kShortSearch})
      .value();
}

TEST_CASE("the sentence that tells two grammars apart is a shortest one") {
  const Strings inputs = AllStrings(kToyTerminals, 4);
  for (size_t seed = 0; seed < Seeds(100); ++seed) {
    Random random(seed);
    const ToyGrammar first = ToyGrammar::Draw(random);
    ToyGrammar second = first;
    second.rules.push_back({random.Pick(first.rules).lhs,
                            random.Pick(first.rules).rhs + random.Pick(first.rules).rhs});
    INFO(first.Bnf(), "and\n", second.Bnf());
    const auto differ = [&](const std::string& input) {
      return ReferenceParser(first, input).IsSentence() !=
             ReferenceParser(second, input).IsSentence();
    };
    const auto shortest = std::ranges::find_if(inputs, differ);
    const Equivalence result = Equated(first.Bnf(), second.Bnf(), 4);
    REQUIRE((result.equivalent == false) == (shortest != inputs.end()));
    if (shortest == inputs.end()) continue;
    CHECK(result.witness.size() == shortest->size());
    CHECK(differ(Join(result.witness, "")));
    CHECK_FALSE(result.in_first);
  }
}

TEST_CASE("equivalence is claimed only with a proof") {
  CHECK(Equated("S -> a S b | ε", "T -> ε | a T b").equivalent == true);
  CHECK(Equated("S -> a b | a c", "S -> a T\nT -> b | c").equivalent == true);
  const Equivalence unproved = Equated("S -> S a | a", "S -> a S | a", 7);
  CHECK_FALSE(unproved.equivalent.has_value());
  CHECK(unproved.checked_up_to == 7);
  CHECK(unproved.longer_checked == 0);
}

TEST_CASE("equivalence heeds declarations, and goes on to long sentences") {
  CHECK(Join(Equated("%nonassoc <\nE -> E < E | n", "E -> E < E | n").witness) == "n < n < n");
  const Equivalence far =
      Equated("S -> a S | b S | ε", "S -> " + Repeat("L ", 30) + "\nL -> a | b | ε");
  CHECK(far.equivalent == false);
  CHECK(far.witness.size() > 30);
  CHECK_FALSE(far.is_shortest);
}

TEST_CASE("a verdict on languages names the tokens that stand for other text") {
  const std::string rules = "\nS -> OP N 'if'";
  const std::string first = "%token OP '+'\n%token N /[0-9]+/" + rules;
  CHECK(Equated(first, first).spelled_differently.empty());
  const Equivalence unlike =
      Equated(first, "%token OP '-'\n%token N /[a-z]+/\n%ignore-case 'if'" + rules);
  CHECK(unlike.equivalent == true);
  CHECK_HAS(TextOf(unlike, "a", "b"), "so the texts may differ: OP N if\n");
  CHECK_HAS(JsonOf(unlike), R"("spelled_differently": ["OP", "N", "if"])");
}

TEST_CASE("a rule that names the end of input gets no false verdict") {
  const Grammar grammar =
      Grammar::FromText("%token END 0\n%%\ns: 'b' END | 'b' u; u: END;").value();
  CHECK(Compare(grammar, {.limits = kShortSearch}).value().ambiguous == true);
  CHECK_HAS(CompareLanguages(grammar, grammar).status().message(), "names the end of input");
  CHECK_HAS(Parser::FromText("%token END 0\n%%\ns: END s | 'c';", {.method = Method::kLl})
                .status()
                .message(),
            "names the end of input");
}

TEST_CASE("one input is shown top down and bottom up") {
  const RunComparison runs =
      CompareRuns(Grammar::FromText("S -> A B\nA -> a\nB -> b").value(), "a b").value();
  const auto actions = [](const Trace& trace) {
    Strings all;
    for (const Trace::Step& step : trace.steps) all.push_back(step.action);
    return Join(all, "; ");
  };
  CHECK(actions(runs.ll) ==
        "predict S -> A B; predict A -> a; match a; predict B -> b; match b; accept");
  CHECK(actions(runs.lr) ==
        "shift 1; reduce A -> a; shift 5; reduce B -> b; reduce S -> A B; accept");
  CHECK(runs.leftmost == Strings{"S", "A B", "a B", "a b"});
  CHECK(runs.rightmost == Strings{"S", "A B", "A b", "a b"});
  CHECK(runs.backtracking_ended);
}

TEST_CASE("left recursion stops LL, and cuts the naive search off") {
  const RunComparison runs =
      CompareRuns(Grammar::FromText("E -> E + n | n").value(), "n + n", {.limits = kShortSearch})
          .value();
  CHECK(runs.ll.steps.back().action == "stuck: conflict, E -> E + n or E -> n");
  CHECK(runs.lr.accepted);
  CHECK_FALSE(runs.backtracking_ended);
}

TEST_CASE("the sets of each nonterminal") {
  CHECK(TextOf(ComputeSets(Grammar::FromText("S -> A b\nA -> a A | ε").value())) ==
        "   nullable  FIRST  FOLLOW\n"
        "S  no        b a    $end\n"
        "A  yes       a      b\n");
}

}  // namespace
}  // namespace coppice::test

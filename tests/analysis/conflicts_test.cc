#include <algorithm>

#include "harness/harness.h"
#include "harness/reference_parser.h"

namespace coppice::test {
namespace {

// The example as letters. Each nonterminal gets a rule for a digit that stands for it.
std::string AsInput(const Grammar& grammar, const std::vector<SymbolId>& symbols, ToyGrammar& toy) {
  std::string input;
  for (SymbolId symbol : symbols) {
    const char name = grammar.name(symbol)[0];
    input += IsNonterminal(name) ? static_cast<char>(name - 'A' + '0') : name;
    const auto stands_in = [&](const ToyRule& rule) {
      return rule.rhs == input.substr(input.size() - 1);
    };
    if (IsNonterminal(name) && std::ranges::none_of(toy.rules, stands_in))
      toy.rules.push_back({name, {input.back()}});
  }
  return input;
}

void VerifyExample(const ToyGrammar& toy, const Table& table, const OpenConflict& open,
                   const Example& example) {
  ToyGrammar extended = toy;
  const std::string input = AsInput(table.grammar(), example.symbols, extended);
  INFO(input);
  StateId state{};
  for (size_t i = 0; i < example.dot; ++i) state = table.Next(state, example.symbols[i]).value();
  CHECK(state == open.conflict.state);
  CHECK((example.dot < example.symbols.size() ? example.symbols[example.dot] : SymbolId{0}) ==
        open.conflict.terminal);
  if (input.size() < 32)
    CHECK(ReferenceParser(extended, input).Count().value_or(2) >= (open.unifying ? 2 : 1));
}

TEST_CASE("every example reaches its conflict, and a unifying one has two trees") {
  size_t unifying = 0;
  size_t separate = 0;
  for (size_t seed = 0; seed < Seeds(150); ++seed) {
    Random random(seed);
    const ToyGrammar toy = ToyGrammar::Draw(random);
    INFO(toy.Bnf());
    const CheckReport report = Check(MakeParser(toy.Bnf(), {.limits = {.search_steps = 200'000}}));
    for (const OpenConflict& open : report.conflicts) {
      ++(open.unifying ? unifying : separate);
      REQUIRE_FALSE(open.examples.empty());
      if (open.unifying) CHECK(open.examples[0].symbols == open.examples[1].symbols);
      for (const Example& example : open.examples) VerifyExample(toy, report.table, open, example);
    }
  }
  CHECK(unifying > 100);
  CHECK(separate > 10);
}

struct Diagnosis {
  std::vector<Cause> causes;
  std::string fix;
};

Diagnosis Diagnose(const std::string& grammar, const Options& options = {}) {
  Diagnosis diagnosis;
  for (const ConflictGroup& group : Check(MakeParser(grammar, options)).groups) {
    diagnosis.causes.push_back(group.cause);
    diagnosis.fix = group.fix_lines.empty() ? group.fix : Join(group.fix_lines, "\n");
  }
  std::ranges::sort(diagnosis.causes);
  return diagnosis;
}

TEST_CASE("operator conflicts get precedence lines that work") {
  for (const std::string grammar :
       {"E -> E * E | E + E | E ^ E | n", "E -> E ('*' | '+' | '^') E | 'n'"}) {
    const Diagnosis diagnosis = Diagnose(grammar);
    CHECK(diagnosis.causes == std::vector{Cause::kPrecedence, Cause::kAssociativity});
    CHECK(Outcome(MakeParser(diagnosis.fix + "\n" + grammar), "n+n*n^n^n") ==
          "E(E(n) + E(E(n) * E(E(n) ^ E(E(n) ^ E(n)))))");
  }
}

TEST_CASE("the dangling else gets a fix that its notation has") {
  const Diagnosis plain = Diagnose("S -> if S | if S else S | s");
  CHECK(plain.causes == std::vector{Cause::kDanglingElse});
  CHECK(plain.fix == "S -> if S else S %priority 1");
  const Diagnosis optional = Diagnose("S -> 'if' S ['else' S] | 's'");
  CHECK(optional.causes == plain.causes);
  CHECK(optional.fix == "%precedence 'if'\n%precedence 'else'");
  CHECK(Diagnose("%token IF ELSE\n%%\ns: IF s | IF s ELSE s | 's';").fix ==
        "%precedence IF\n%precedence ELSE");
}

TEST_CASE("conflicts that are no ambiguity are told apart") {
  CHECK(Diagnose("S -> A x y | B x z\nA -> a\nB -> a").causes == std::vector{Cause::kLookahead});
  const Diagnosis merged = Diagnose("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c");
  CHECK(merged.causes == std::vector{Cause::kMerging});
  CHECK(merged.fix == "use --method ielr");
  CHECK(Diagnose("S -> A | B\nA -> x\nB -> x").causes == std::vector{Cause::kAmbiguity});
}

std::string ReportOf(const std::string& grammar, const Options& options = {}) {
  return TextOf(Check(Table::Build(Grammar::FromText(grammar).value(), options).value()).value());
}

TEST_CASE("a weak method's conflict is explained, and names the weakest method that lacks it") {
  const std::string slr =
      ReportOf("S -> L = R | R\nL -> * R | id\nR -> L", {.method = Method::kSlr});
  CHECK_HAS(slr, "FOLLOW(R). That has =, as in  * R • =; but = cannot follow R in state 4.");
  CHECK_HAS(slr, "use --method lalr");
  const std::string lr0 = ReportOf("E -> T + E | T\nT -> n", {.method = Method::kLr0});
  CHECK_HAS(lr0, "LR(0) reduces by E -> T whatever comes next");
  CHECK_HAS(lr0, "use --method slr");
  CHECK_HAS(
      ReportOf("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", {.method = Method::kSlr}),
      "use --method ielr");
}

TEST_CASE("a conflict that needs more lookahead says how much") {
  for (const size_t shared : {1, 2, 5}) {
    const std::string xs = Repeat("x ", shared);
    CHECK_HAS(ReportOf(Join({"S -> A", xs, "y | B", xs, "z\nA -> a\nB -> a"})),
              ("It takes " + std::to_string(shared + 1) + " tokens").c_str());
  }
  CHECK_HAS(ReportOf("G -> R | G R\nR -> id : B\nB -> ε | B id"), "It takes 2 tokens");
  const std::string endless = "S -> A 'x'* 'y' | B 'x'* 'z'\nA -> 'a'\nB -> 'a'";
  CHECK_HAS(ReportOf(endless), "No small amount of lookahead is enough");
  CHECK_HAS(ReportOf(endless, {.conflicts = ConflictPolicy::kYacc}), "The default loses");
}

TEST_CASE("examples show no helper, and no two derivations that look the same") {
  for (const std::string grammar :
       {"S -> 'h'? 'h'? 'h'", "S -> A 'x' 'y'* 'z'? | B 'x' 'w'+\nA -> ε\nB -> ε",
        "E -> E '+' E ('!' | '?' 'x')* | 'n'"}) {
    const CheckReport report = Check(MakeParser(grammar));
    REQUIRE_FALSE(report.conflicts.empty());
    for (const OpenConflict& open : report.conflicts) {
      for (const Example& example : open.examples) {
        for (SymbolId symbol : example.symbols) {
          CHECK(report.table.grammar().name(symbol).find('$') == std::string::npos);
        }
      }
    }
  }
  CHECK_HAS(ReportOf("S -> 'h'? 'h'? 'h'"), "matching its symbols 1, 3");
  CHECK_HAS(ReportOf("S -> 'h'? 'h'? 'h'"), "matching its symbols 2, 3");
  CHECK_HAS(ReportOf("S -> a | a"), "S -> a  (rule 2)");
  CHECK_HAS(ReportOf("S -> ('a'+)+"), "They differ only in");
}

std::string Losses(const std::string& grammar, const Options& options = {}) {
  const CheckReport report = Check(MakeParser(grammar, options));
  Strings losses;
  for (const LostSentence& lost : report.lost_sentences) {
    Strings names;
    for (SymbolId symbol : lost.sentence) names.emplace_back(report.table.grammar().name(symbol));
    losses.push_back(Join(names) + " by " + lost.blame);
  }
  return Join(losses, "; ");
}

TEST_CASE("a sentence that a declaration removes is found, with the declaration") {
  CHECK(Losses("%left +\nS -> a E + ! | b E\nE -> n + n | n %prec +", {.method = Method::kIelr}) ==
        "a n + n + ! by %left +");
  CHECK(Losses("S -> A x y | B x z\nA -> a %priority 1\nB -> a") ==
        "a x z by %priority 1 on A -> a");
  CHECK_HAS(Losses("S -> A 'a'\nA -> 'a'?", {.method = Method::kLl}),
            "a by resolving LL conflicts");
}

TEST_CASE("the blame goes to the declaration without which the sentence comes back") {
  CHECK(Losses("%left *\nS -> T * id ; | E ;\nT -> id %priority 1\nE -> E * E | id | num") ==
        "id * id * id ; by %priority 1 on T -> id");
  CHECK(Losses("%left *\n%left x\nS -> p T x | E\nT -> x | x x\nE -> E * E | n") ==
        "p x x x by %left x");
}

TEST_CASE("declarations that remove only trees, or what %nonassoc forbids, lose nothing") {
  CHECK(Losses("%nonassoc <\n%left +\nE -> E < E | E + E | n").empty());
  CHECK(Losses("S -> if S | if S else S %priority 1 | s").empty());
}

std::string LlExplanations(const std::string& grammar) {
  const Table table =
      Table::Build(Grammar::FromText(grammar).value(), {.method = Method::kLl}).value();
  Strings lines;
  const CheckReport report = Check(table).value();
  for (const LlProblem& problem : report.ll_problems)
    lines.push_back(problem.explanation + (problem.defeats_any_k ? "!" : ""));
  return Join(lines, "\n");
}

TEST_CASE("each LL conflict is named for its cause") {
  CHECK(LlExplanations("E -> E + n | n") == "direct left recursion: E => E!");
  CHECK(LlExplanations("A -> B a | c\nB -> A b") == "indirect left recursion: A => B => A!");
  CHECK(LlExplanations("S -> H S y | x\nH -> ε") ==
        "hidden left recursion: S => S, since H can be empty!");
  CHECK(LlExplanations("A -> B s | B t\nB -> u v") ==
        "a common prefix of 2 tokens: two ways to go on in A can both begin with u v");
  CHECK(LlExplanations("A -> 'a'* 'b' | 'a'* 'c'").starts_with("an unbounded common prefix"));
  CHECK(LlExplanations("S -> A a\nA -> a | ε").starts_with("FIRST against FOLLOW: A can be empty"));
  CHECK(LlExplanations("S -> ( S ) S | ε").empty());
}

TEST_CASE("an LL conflict names the rewrite that removes it") {
  const auto advice = [](const std::string& grammar) {
    return ReportOf(grammar, {.method = Method::kLl});
  };
  CHECK_HAS(advice("E -> E + n | n"), "`coppice rewrite GRAMMAR left-recursion` removes this.");
  CHECK_HAS(advice("S -> a b | a c"), "`coppice rewrite GRAMMAR left-factor` removes this.");
  CHECK_HAS(advice("%left +\nE -> E + E | n"), "`coppice rewrite GRAMMAR ll` removes this.");
  CHECK_HAS(advice("S -> A a\nA -> a | ε"), "`coppice rewrite GRAMMAR ll` removes this.");
  CHECK_HAS(advice("S -> if S T | s\nT -> else S | ε"), "use an LR method");
}

TEST_CASE("a FIRST/FOLLOW example is one in which the token can follow") {
  const Grammar grammar = Grammar::FromText("S -> A b | x y A a\nA -> a | ε").value();
  CHECK_HAS(TextOf(Check(Table::Build(grammar, {.method = Method::kLl}).value()).value()),
            "x y • a");
}

}  // namespace
}  // namespace coppice::test

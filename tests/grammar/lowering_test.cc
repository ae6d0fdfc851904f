// EBNF operators mean what the rule would mean written out in full.

#include "harness/harness.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

constexpr size_t kLongestInput = 4;

// A part of a rule, and each way to write it out, with a letter for each symbol.
struct Part {
  std::string text;
  Strings ways;
};

Part Then(const Part& first, const Part& second) {
  Part both = {first.text + " " + second.text, {}};
  for (const std::string& head : first.ways) {
    for (const std::string& tail : second.ways) both.ways.push_back(head + tail);
  }
  return both;
}

Part DrawSymbol(Random& random, std::string_view symbols = "abAA") {
  const std::string symbol(1, random.Pick(symbols));
  return {symbol == "A" ? symbol : "'" + symbol + "'", {symbol}};
}

// Written out to more rounds than any input can tell from endless.
Part DrawLoop(Random& random) {
  Part round = DrawSymbol(random, "ab");
  if (random.OneIn(2)) round = Then(round, DrawSymbol(random));
  const bool may_be_absent = random.OneIn(2);
  Part loop = {"(" + round.text + (may_be_absent ? ")*" : ")+"), {}};
  for (size_t n = may_be_absent ? 0 : 1; n <= kLongestInput + 1; ++n) {
    loop.ways.push_back(Repeat(round.ways[0], n));
  }
  return loop;
}

Part DrawPart(Random& random, int depth) {
  if (depth == 0 || random.OneIn(3)) return DrawSymbol(random);
  const Part first = DrawPart(random, depth - 1);
  const Part second = random.OneIn(3) ? Part{"", {""}} : DrawPart(random, depth - 1);
  if (!second.text.empty() && random.OneIn(2)) return Then(first, second);
  Part choice = {
      second.text.empty() ? "[" + first.text + "]" : "(" + first.text + " | " + second.text + ")",
      first.ways};
  choice.ways.insert(choice.ways.end(), second.ways.begin(), second.ways.end());
  return choice;
}

// The same random grammar in EBNF, and written out in BNF.
std::pair<std::string, std::string> DrawBothWays(Random& random, bool declared) {
  ToyGrammar hosts = {{{'A', ""}, {'A', ""}}};
  if (declared) hosts.Declare(random, /*with_priorities=*/true);
  std::string ebnf = hosts.declarations + "A -> 'c'\n";
  ToyGrammar full = {{{'A', "c"}}, hosts.declarations};
  for (const ToyRule& host : hosts.rules) {
    Part rhs = DrawPart(random, 2);
    if (random.OneIn(4)) rhs = Then(rhs, DrawLoop(random));
    rhs = Then(rhs, DrawPart(random, 1));
    ebnf += "A -> " + rhs.text + host.declarations + "\n";
    for (const std::string& way : rhs.ways) full.rules.push_back({'A', way, host.declarations});
  }
  return {ebnf, full.Bnf()};
}

std::string CountAndFewTrees(const Parser& parser, const std::string& input) {
  const ParseResult result = parser.Parse(input);
  const TreeCount count = result.forest().Count();
  const bool few = count.ToUint64().value_or(UINT64_MAX) <= 8;
  return count.ToString() + " " + (few ? Join(AllTrees(result.forest()), " | ") : "");
}

void CheckBothWays(bool declared) {
  const Strings inputs = AllStrings(kToyTerminals, kLongestInput);
  for (size_t seed = 0; seed < Seeds(30); ++seed) {
    Random random(seed);
    const std::pair<std::string, std::string> texts = DrawBothWays(random, declared);
    // Merging states could change what declarations decide, and differently in the two.
    const Options options = {.method = declared ? Method::kLr1 : Method::kLalr};
    const Parser ebnf = MakeParser(texts.first, options);
    const Parser full = MakeParser(texts.second, options);
    for (const std::string& input : inputs) {
      INFO(texts.first, "on '", input, "'");
      const std::string ours = CountAndFewTrees(ebnf, input);
      const std::string written_out = CountAndFewTrees(full, input);
      REQUIRE(ours == written_out);
    }
  }
}

TEST_CASE("random EBNF rules give the trees of the rules written out") { CheckBothWays(false); }

TEST_CASE("declarations act on random EBNF rules as on the rules written out") {
  CheckBothWays(true);
}

TEST_CASE("each operator of a group brings its own precedence") {
  const Parser parser = MakeParser(R"(
    %left "+" "-"
    %right "^"
    E -> E ("+" | "-" | "^") E | "n")");
  CHECK(Outcome(parser, "n-n+n") == "E(E(E(n) - E(n)) + E(n))");
  CHECK(Outcome(parser, "n-n^n^n") == "E(E(n) - E(E(n) ^ E(E(n) ^ E(n))))");
}

TEST_CASE("each way of matching a rule is a derivation") {
  CHECK(Outcome(MakeParser(R"(S -> "h"? "h"? "h")"), "h h") == "S(h h) | S(h h)");
  CHECK(Outcome(MakeParser(R"(S -> ("a"?)*)"), "a") == "infinite");
}

TEST_CASE("helper rules grow linearly, and are shown as the rule that was written") {
  const Grammar many = MakeParser("S -> " + Repeat(R"(("a" | "b" "c")? )", 100)).grammar();
  CHECK(many.rule_count() < 500);
  const Grammar list = MakeParser(R"(L -> "x" {"," "x"})").grammar();
  REQUIRE(list.rule_count() > 2);
  for (uint32_t rule = 1; rule < list.rule_count(); ++rule) {
    CHECK(list.RuleText(RuleId{rule}) == R"(L -> "x" {"," "x"})");
  }
}

}  // namespace
}  // namespace coppice::test

// Tables whose conflicts were resolved away, against a textbook LR driver.

#include "harness/harness.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

// The Compact tree, or nothing if the table rejects the input or reduces for ever.
std::optional<std::string> DriveByTheBook(const Table& table, std::string_view input) {
  constexpr size_t kMostSteps = 500;
  const Grammar& grammar = table.grammar();
  std::vector<StateId> states = {StateId{0}};
  Strings trees;
  for (size_t step = 0; step < kMostSteps; ++step) {
    const auto token = grammar.FindSymbol(input.empty() ? "$end" : input.substr(0, 1));
    if (!token) break;
    if (const std::optional<StateId> next = table.Next(states.back(), *token)) {
      if (input.empty()) return trees.back();
      states.push_back(*next);
      trees.emplace_back(1, input[0]);
      input.remove_prefix(1);
      continue;
    }
    const std::vector<RuleId> rules = table.Reductions(states.back(), *token);
    if (rules.empty()) break;
    const SymbolId lhs = grammar.lhs(rules[0]);
    const size_t kept = trees.size() - grammar.rhs(rules[0]).size();
    const std::string children = Join(Strings(trees.begin() + kept, trees.end()));
    trees.resize(kept);
    states.resize(kept + 1);
    trees.push_back(std::string(grammar.name(lhs)) + "(" + children + ")");
    states.push_back(table.Next(states.back(), lhs).value());
  }
  return std::nullopt;
}

TEST_CASE("a resolved table always ends, with the textbook driver's tree") {
  const Strings inputs = AllStrings(kToyTerminals, 4);
  size_t accepted = 0;
  for (size_t seed = 0; seed < Seeds(150); ++seed) {
    Random random(seed);
    ToyGrammar grammar = ToyGrammar::Draw(random);
    if (!random.OneIn(3)) grammar.Declare(random, /*with_priorities=*/true);
    const Method method = random.Pick(kMethods);
    const Parser parser =
        MakeParser(grammar.Bnf(), {.method = method, .conflicts = ConflictPolicy::kYacc});
    for (const std::string& input : inputs) {
      INFO(grammar.Bnf(), "method ", method, " on '", input, "'");
      const std::optional<std::string> tree = DriveByTheBook(parser.table(), input);
      const ParseResult result = parser.Parse(input);
      REQUIRE(result.ok() == tree.has_value());
      if (!tree) continue;
      REQUIRE(Compact(result.tree().root()) == *tree);
      REQUIRE(result.forest().Count().ToString() == "1");
      ++accepted;
    }
  }
  CHECK(accepted > 100);
}

TEST_CASE("a priority that hides a cycle makes an error, not a loop") {
  const Parser cycle = MakeParser("S -> A b\nA -> B | a\nB -> A %priority 1 | A b c");
  CHECK(Outcome(cycle, "a b").starts_with("error at 2"));
  const Parser pile = MakeParser("S -> E S b | a\nE -> %priority 1");
  CHECK(Outcome(pile, "a").starts_with("error at 0"));
}

}  // namespace
}  // namespace coppice::test

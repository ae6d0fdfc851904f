#include "harness/harness.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

// Whether `merged` does what `exact` does, wherever that has an action or declares an error.
bool ActsAs(const Table& merged, const Table& exact) {
  std::set<std::pair<StateId, SymbolId>> conflicting;
  for (const Conflict& conflict : exact.conflicts()) {
    conflicting.emplace(conflict.state, conflict.terminal);
  }
  std::vector<std::pair<StateId, StateId>> pending = {{}};
  std::set<std::pair<StateId, StateId>> seen = {pending[0]};
  while (!pending.empty()) {
    const auto [ours, theirs] = pending.back();
    pending.pop_back();
    for (uint32_t i = 0; i < exact.grammar().symbol_count(); ++i) {
      const SymbolId symbol{i};
      const std::optional<StateId> next = exact.Next(theirs, symbol);
      if (merged.Next(ours, symbol).has_value() != next.has_value()) return false;
      if (next && seen.emplace(*merged.Next(ours, symbol), *next).second) {
        pending.emplace_back(*merged.Next(ours, symbol), *next);
      }
      if (i >= exact.grammar().terminal_count()) continue;
      const std::vector<RuleId> rules = exact.Reductions(theirs, symbol);
      const bool matters = next || !rules.empty() || conflicting.contains({theirs, symbol});
      if (matters && merged.Reductions(ours, symbol) != rules) return false;
    }
  }
  return true;
}

TEST_CASE("IELR acts as canonical LR(1) under declarations") {
  size_t lalr_differs = 0;
  for (size_t seed = 0; seed < Seeds(300); ++seed) {
    Random random(seed);
    ToyGrammar grammar = ToyGrammar::Draw(random);
    if (!random.OneIn(4)) grammar.Declare(random, /*with_priorities=*/random.OneIn(2));
    INFO(grammar.Bnf());
    const Grammar read = Grammar::FromText(grammar.Bnf()).value();
    const auto build = [&](Method method) {
      return Table::Build(read, {.method = method, .conflicts = ConflictPolicy::kYacc}).value();
    };
    const Table exact = build(Method::kLr1);
    const Table ielr = build(Method::kIelr);
    CHECK(ActsAs(ielr, exact));
    CHECK(ielr.state_count() <= exact.state_count());
    lalr_differs += ActsAs(build(Method::kLalr), exact) ? 0 : 1;
  }
  CHECK(lalr_differs > 10);
}

// With conflicts kept open, IELR may try a reduction that leads nowhere, so the actions can differ.
TEST_CASE("under GLR, IELR gives canonical LR(1)'s number of trees") {
  const Strings inputs = AllStrings(kToyTerminals, 4);
  for (size_t seed = 0; seed < Seeds(60); ++seed) {
    Random random(seed);
    ToyGrammar grammar = ToyGrammar::Draw(random);
    grammar.Declare(random, /*with_priorities=*/random.OneIn(2));
    const Parser exact = MakeParser(grammar.Bnf(), {.method = Method::kLr1});
    const Parser ielr = MakeParser(grammar.Bnf(), {.method = Method::kIelr});
    for (const std::string& input : inputs) {
      INFO(grammar.Bnf(), "on '", input, "'");
      REQUIRE(ielr.Parse(input).forest().Count().ToString() ==
              exact.Parse(input).forest().Count().ToString());
    }
  }
}

TEST_CASE("IELR splits only the states that it must") {
  const auto states = [](std::string_view grammar, Method method) {
    return MakeParser(grammar, {.method = method}).table().state_count();
  };
  constexpr std::string_view kLalr = "S -> C C\nC -> c C | d";
  CHECK(states(kLalr, Method::kLalr) == 8);
  CHECK(states(kLalr, Method::kIelr) == 8);
  CHECK(states(kLalr, Method::kLr1) == 11);
  constexpr std::string_view kLr1 = "S -> a X a | b X b | a Y b | b Y a\nX -> c\nY -> c";
  CHECK(states(kLr1, Method::kIelr) == states(kLr1, Method::kLalr) + 1);
}

}  // namespace
}  // namespace coppice::test

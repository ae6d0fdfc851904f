// A caller's filter over a forest.

#include <optional>

#include "harness/harness.h"
#include "harness/random.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

TEST_CASE("a filter ranks alternatives without unpacking the forest") {
  const ParseResult result = MakeParser("E -> E - E | n").Parse("n" + Repeat("-n", 40));
  const auto longest_left = [](const Node&, const Alternative& way) {
    return std::optional<int>(way.children[0].text().size());
  };
  const Forest forest = result.forest().Filtered(longest_left).value();
  CHECK(AllTrees(forest) == Strings{Repeat("E(", 40) + "E(n)" + Repeat(" - E(n))", 40)});
  CHECK(forest.Ambiguities().empty());
  CHECK(result.forest().ambiguous());
}

TEST_CASE("a filter that leaves no tree says what it rejected") {
  const auto no_b = [](const Node& node, const Alternative&) {
    return node.name() == "B" ? std::nullopt : std::optional(0);
  };
  for (const char* grammar : {"S -> a B\nB -> b", "S -> a B | a C\nC -> B\nB -> b"}) {
    const absl::Status status = MakeParser(grammar).Parse("a b").forest().Filtered(no_b).status();
    CHECK(Brief(DiagnosticsOf(status)) == "1:3: error: no tree is left: the filter rejects this B");
  }
  CHECK(!Forest().Filtered(no_b).ok());
  CHECK(!Forest().Filtered({}, no_b).ok());
}

TEST_CASE("a filter can cut a cycle") {
  const auto no_loop = [](const Node& node, const Alternative& way) {
    return way.children[0].symbol() == node.symbol() ? std::nullopt : std::optional(0);
  };
  const ParseResult result = MakeParser("S -> S | a").Parse("a");
  CHECK(AllTrees(result.forest().Filtered(no_loop).value()) == Strings{"S(a)"});
}

TEST_CASE("a filter leaves the ambiguities that it does not decide") {
  const Parser parser =
      MakeParser("S -> x T y\nT -> A | B\nA -> E\nB -> n - n - n\nE -> E - E | n");
  const Forest forest = parser.Parse("x n-n-n y").forest();
  const auto count_without = [&](std::string_view name) {
    const std::array symbols = {parser.grammar().FindSymbol(name).value()};
    const auto reject = [](const Node&, const Alternative&) { return std::optional<int>(); };
    return forest.Filtered(symbols, reject).value().Count().ToString();
  };
  CHECK(count_without("A") == "1");
  CHECK(count_without("B") == "2");
}

// A number that depends only on the rule and on the lengths of what its symbols matched.
size_t Verdict(size_t seed, const Alternative& way) {
  seed = seed * 31 + static_cast<size_t>(way.rule);
  for (const Node& child : way.children) seed = seed * 31 + child.text().size();
  return Random(seed).Below(6);
}

// The trees under the node that a filter should leave, worked out the slow way.
Strings Survivors(const Node& node, size_t seed, bool ranks) {
  if (node.is_token()) return {std::string(node.text())};
  std::map<size_t, Strings> by_rank;
  for (const Alternative& way : node.Alternatives(SIZE_MAX)) {
    if (Verdict(seed, way) == 0) continue;
    Strings trees = {std::string(node.name()) + "("};
    for (const Node& child : way.children) {
      const Strings endings = Survivors(child, seed, ranks);
      for (const std::string& start : std::exchange(trees, {})) {
        for (const std::string& ending : endings)
          trees.push_back(Join({start, ending}, start.ends_with('(') ? "" : " "));
      }
    }
    for (const std::string& tree : trees)
      by_rank[ranks ? Verdict(seed, way) / 3 : 0].push_back(tree + ")");
  }
  return by_rank.empty() ? Strings() : by_rank.rbegin()->second;
}

TEST_CASE("filtering a forest equals filtering its trees") {
  size_t narrowed = 0;
  for (size_t seed = 0; seed < Seeds(400); ++seed) {
    Random random(seed);
    const std::string grammar = ToyGrammar::Draw(random).Bnf();
    const Parser parser = MakeParser(grammar);
    const bool ranks = random.OneIn(2);
    const auto filter = [&](const Node&, const Alternative& way) {
      const size_t verdict = Verdict(seed, way);
      return verdict == 0 ? std::nullopt : std::optional<int>(ranks ? verdict / 3 : 0);
    };
    for (const std::string& text : AllStrings(kToyTerminals, 4)) {
      const ParseResult result = parser.Parse(text);
      if (!result.ok()) continue;
      INFO(grammar, "seed ", seed, ", input ", text);
      const absl::StatusOr<Forest> filtered = result.forest().Filtered(filter);
      if (filtered.ok()) CHECK(Rebuilt(filtered->TreeAt(0).value()) == text);
      const uint64_t count = result.forest().Count().ToUint64().value_or(UINT64_MAX);
      if (count > 100) continue;
      Strings expected = Survivors(result.forest().root(), seed, ranks);
      std::ranges::sort(expected);
      CHECK(AllTrees(filtered.value_or(Forest())) == expected);
      narrowed += !expected.empty() && expected.size() < count ? 1 : 0;
    }
  }
  CHECK(narrowed > 50);
}

TEST_CASE("a filter for some symbols sees each of their nodes once, and lets all others pass") {
  for (size_t seed = 0; seed < Seeds(400); ++seed) {
    Random random(seed);
    const std::string grammar = ToyGrammar::Draw(random).Bnf();
    const Parser parser = MakeParser(grammar);
    for (const std::string& text : AllStrings(kToyTerminals, 4)) {
      const Forest forest = parser.Parse(text).forest();
      if (forest.empty() || forest.Count().ToUint64().value_or(UINT64_MAX) > 100) continue;
      INFO(grammar, "seed ", seed, ", input ", text);
      std::vector<SymbolId> symbols;
      for (Cursor cursor(forest.root()); cursor.Next();) {
        if (random.OneIn(8)) symbols.push_back(cursor.node().symbol());
      }
      const auto is_chosen = [&](const Node& node) {
        return std::ranges::count(symbols, node.symbol()) > 0;
      };
      const auto rank = [&](const Node& node, const Alternative& way) {
        const size_t verdict = is_chosen(node) ? Verdict(seed, way) : 1;
        return verdict == 0 ? std::nullopt : std::optional<int>(verdict / 3);
      };
      std::set<std::vector<uint64_t>> seen;
      const absl::StatusOr<Forest> filtered =
          forest.Filtered(symbols, [&](const Node& node, const Alternative& way) {
            std::vector<uint64_t> ids = {node.id(), static_cast<uint64_t>(way.rule)};
            for (const Node& child : way.children) ids.push_back(child.id());
            CHECK(is_chosen(node));
            CHECK(seen.insert(ids).second);
            return rank(node, way);
          });
      const absl::StatusOr<Forest> expected = forest.Filtered(rank);
      CHECK(filtered.status().code() == expected.status().code());
      CHECK(AllTrees(filtered.value_or(Forest())) == AllTrees(expected.value_or(Forest())));
    }
  }
}

}  // namespace
}  // namespace coppice::test

// Finding the nodes of some symbols.

#include <vector>

#include "harness/harness.h"
#include "harness/random.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

std::string Described(const Node& node) {
  return std::string(node.name()) + " " + std::to_string(node.start()) + "-" +
         std::to_string(node.end());
}

Strings Found(const NodeFinder& finder, const Node& top) {
  Strings found;
  CHECK(finder.ForEach(top, [&](const Node& node) {
    found.push_back(Described(node));
    return true;
  }));
  return found;
}

TEST_CASE("a finder gives the topmost nodes of its symbols, until it is told to stop") {
  const char* grammar = "S -> Item+\nItem -> Group | n\nGroup -> '(' S ')'";
  const Parser parser = MakeParser(grammar);
  const ParseResult result = parser.Parse("n((n))n(n)");
  const std::array groups = {parser.grammar().FindSymbol("Group").value()};
  const NodeFinder finder(result.forest(), groups);
  const Strings expected = {"Group 1-6", "Group 7-10"};
  CHECK(Found(finder, result.tree().root()) == expected);
  CHECK(Found(finder, MakeParser(grammar).Parse("n((n))n(n)").tree().root()) == expected);
  CHECK(Found(NodeFinder(Forest(), groups), result.tree().root()) == expected);

  size_t visits = 0;
  CHECK(!finder.ForEach(result.tree().root(), [&](const Node&) { return ++visits == 0; }));
  CHECK(visits == 1);
}

TEST_CASE("a finder stops at an ambiguous node, whatever its symbol") {
  const ParseResult result = MakeParser("S -> x E\nE -> E - E | n").Parse("x n-n-n");
  CHECK(!result.forest().root().is_ambiguous());
  CHECK(result.forest().root().children()[1].is_ambiguous());
  CHECK(Found(NodeFinder(result.forest(), {}), result.forest().root()) == Strings{"E 2-7"});
  CHECK(Found(NodeFinder(result.forest(), {}), result.tree().root()).empty());
}

void FindByWalking(const Node& node, const std::vector<SymbolId>& symbols, Strings& found) {
  if (node.is_skipped()) return;
  CHECK(node.is_ambiguous() == (node.Alternatives(2).size() > 1));
  if (node.is_ambiguous() || std::ranges::count(symbols, node.symbol()) > 0) {
    return found.push_back(Described(node));
  }
  for (const Node& child : node.children()) FindByWalking(child, symbols, found);
}

TEST_CASE("a finder finds what a walk finds, after error repair too") {
  for (size_t seed = 0; seed < Seeds(200); ++seed) {
    Random random(seed);
    const std::string grammar = ToyGrammar::Draw(random).Bnf();
    const Parser parser = MakeParser(grammar, {.limits = {.repair_steps = 500}});
    for (const std::string& text : AllStrings(kToyTerminals, 4)) {
      const ParseResult result = parser.Parse(" " + text, {.recover = random.OneIn(8)});
      if (result.forest().empty()) continue;
      std::vector<SymbolId> symbols;
      std::vector<Node> tops;
      for (Cursor cursor(result.forest().root()); cursor.Next();) {
        if (cursor.leaving()) continue;
        tops.push_back(cursor.node());
        if (random.OneIn(4)) symbols.push_back(cursor.node().symbol());
      }
      INFO(grammar, "seed ", seed, ", input ", text);
      const NodeFinder finder(result.forest(), symbols);
      for (const Node& top : tops) {
        Strings expected;
        FindByWalking(top, symbols, expected);
        CHECK(Join(Found(finder, top), ", ") == Join(expected, ", "));
      }
    }
  }
}

}  // namespace
}  // namespace coppice::test

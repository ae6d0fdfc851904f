#include "harness/harness.h"
#include "harness/random.h"

namespace coppice::test {
namespace {

TEST_CASE("nodes know their symbol, rule, text, span, line and column") {
  // The second grammar's unused conflict sends the same parse through GLR.
  for (const std::string more : {"", "\nP -> Q y\nQ -> é"}) {
    const Parser parser = MakeParser("S -> P P\nP -> W x\nW -> é" + more, {.method = Method::kLr0});
    const Tree tree = parser.Parse(" é x\r\n  é  x ").tree();
    CHECK(tree.root().text() == "é x\r\n  é  x");
    const Node pair = tree.root().children().at(1);
    CHECK(pair.symbol() == parser.grammar().FindSymbol("P"));
    CHECK(parser.grammar().RuleText(pair.rule().value()) == "P -> W x");
    CHECK(pair.start() == 9);
    CHECK(pair.end() == 14);
    const Node token = pair.children().at(1);
    CHECK(token.is_token());
    CHECK_FALSE(token.rule().has_value());
    CHECK(token.position().offset == 13);
    CHECK(token.position().line == 2);
    CHECK(token.position().column == 6);
  }
}

TEST_CASE("empty nodes lie within their parent, and add no white space to it") {
  for (Method method : kMethods) {
    const Parser parser = MakeParser("S -> a M a\nM -> E b E\nE -> ε | b c", {.method = method});
    const Tree tree = parser.Parse("a  b  a").tree();
    const Node middle = tree.root().children().at(1);
    CHECK(middle.text() == "b");
    CHECK(middle.children().at(0).start() == 3);
    CHECK(middle.children().at(0).end() == 3);
    CHECK(middle.children().at(2).start() == 4);
    CHECK(middle.children().at(2).end() == 4);
  }
}

TEST_CASE("a chain of unit rules keeps every node") {
  const Tree tree = MakeParser("A -> B\nB -> C\nC -> x").Parse("x").tree();
  std::set<uint64_t> ids;
  for (Cursor cursor(tree.root()); cursor.Next();) ids.insert(cursor.node().id());
  CHECK(ids.size() == 4);
  CHECK(Compact(tree.root()) == "A(B(C(x)))");
}

TEST_CASE("a cursor can skip a node's children") {
  const Tree tree = MakeParser("S -> A B\nA -> a\nB -> b").Parse("a b").tree();
  Strings stops;
  for (Cursor cursor(tree.root()); cursor.Next();) {
    stops.push_back((cursor.leaving() ? "/" : "") + std::string(cursor.node().name()));
    if (stops.back() == "A") cursor.SkipChildren();
  }
  CHECK(Join(stops) == "S A /A B b /b /B /S");
}

std::vector<uint64_t> IdsOf(auto&& nodes) {
  std::vector<uint64_t> ids;
  for (const Node& node : nodes) ids.insert(ids.end(), {node.id(), node.start(), node.end()});
  return ids;
}

TEST_CASE("a copy of a cursor goes on by itself") {
  const ParseResult result = MakeParser(R"(S -> "a"*)").Parse(Repeat("a", 200));
  const auto stops_left = [](Cursor cursor) {
    size_t stops = 0;
    while (cursor.Next()) ++stops;
    return stops;
  };
  Cursor cursor(result.tree().root());
  for (size_t taken = 0; taken < 402; ++taken, cursor.Next()) {
    CHECK(stops_left(cursor) == 402 - taken);
  }
}

TEST_CASE("the cursor, the range and the vector give the same children") {
  static_assert(std::ranges::input_range<ChildRange>);
  const Parser parser = MakeParser(R"g(
    List -> "(" Item* ")"
    Item -> List | "x" | Gap "y" | A "z" "a" | B "z" "b"
    Gap -> %empty
    A -> "n"*
    B -> "n"*
  )g");
  const Strings plain = {"x", "x", "x", "y", "( x y )", "(" + Repeat(" x", 70) + ")"};
  Strings all = plain;  // These need GLR, and repair.
  all.insert(all.end(), {Repeat("n ", 12) + "z a", "z b", "x ? y"});
  for (size_t seed = 0; seed < Seeds(20); ++seed) {
    Random random(seed);
    std::string text = "(";
    for (size_t i = 0; i < seed * seed * 3; ++i) text += " " + random.Pick(seed % 2 ? all : plain);
    const ParseResult result = parser.Parse(text + ")", {.recover = true});
    std::vector<std::vector<Node>> visited(1);
    for (Cursor cursor(result.tree().root()); cursor.Next();) {
      const Node& node = cursor.node();
      if (!cursor.leaving()) {
        visited.back().push_back(node);
        visited.emplace_back();
        continue;
      }
      REQUIRE(IdsOf(node.child_range()) == IdsOf(node.children()));
      REQUIRE(IdsOf(visited.back()) == IdsOf(node.children()));
      visited.pop_back();
    }
  }
}

// Counts one character, and keeps nothing.
class Tally : public std::streambuf {
 public:
  explicit Tally(char counted) : counted_(counted) {}
  size_t count() const { return count_; }

 private:
  int_type overflow(int_type character) override {
    count_ += character == counted_ ? 1 : 0;
    return character;
  }

  char counted_;
  size_t count_ = 0;
};

void CheckDeepTree(std::string_view grammar, size_t depth, std::string_view count) {
  const ParseResult result = MakeParser(grammar).Parse(Repeat("a", depth));
  CHECK(result.forest().Count().ToString() == count);
  const Tree tree = result.tree();
  size_t deepest = 0;
  for (Cursor cursor(tree.root()); cursor.Next();) deepest = std::max(deepest, cursor.depth());
  CHECK(deepest >= depth);
  Tally tally('S');
  std::ostream out(&tally);
  out << tree;
  CHECK(tally.count() == depth);
}

TEST_CASE("a tree a million deep is counted, walked, printed and destroyed") {
  CheckDeepTree("S -> S a | a", 1'000'000, "1");
}

TEST_CASE("a deep forest from GLR is too") {
  CheckDeepTree("S -> a S | A %dprec 1 | B %dprec 1\nA -> a\nB -> a", 100'000, "2");
}

TEST_CASE("a deep tree is written as JSON") {
  Tally tally('S');
  std::ostream out(&tally);
  WriteJson(out, MakeParser("S -> a S | a").Parse(Repeat("a", 100'000)));
  CHECK(tally.count() == 100'000);
}

}  // namespace
}  // namespace coppice::test

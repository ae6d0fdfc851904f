// What GLR does beyond finding the right trees, which reference_test.cc checks.

#include <atomic>
#include <optional>

#include "engine/session.h"
#include "harness/harness.h"

namespace coppice::test {
namespace {

// Only the last token tells which of two lists the input is, so two stacks live throughout.
constexpr char kTwoLists[] = R"(
  S -> A x | B y
  A -> A ( N ) | ε
  B -> B ( N ) | ε
  N -> N + N | n
)";

TEST_CASE("dead stack nodes are reclaimed, and the live ones still give every tree") {
  constexpr size_t kItems = 3000;
  const Parser parser = MakeParser(kTwoLists);
  const std::string text = Repeat("(n+n+n)", kItems);
  internal::Session session(internal::DataOf(parser), StateId{0}, internal::Borrow(text, {}));
  size_t most = 0;
  for (uint32_t at = 0; at < text.size(); ++at) {
    session.driver().Take({*parser.grammar().FindSymbol(text.substr(at, 1)), at, at + 1});
    most = std::max(most, session.driver().glr().gss().size());
  }
  REQUIRE(session.driver().glr().active());
  CHECK_LT(most, text.size() / 4);

  const ParseResult result = parser.Parse(text + "y");
  CHECK_EQ(result.forest().Ambiguities().size(), kItems);
  CHECK_EQ(Rebuilt(result.tree()), text + "y");
  CHECK_EQ(Outcome(parser, text + "n"), ErrorText(text.size(), {"(", "x", "y"}));
}

TEST_CASE("stacks that stay alive are kept whole") {
  const Parser parser = MakeParser("S -> a S a | b S b | c S c | ε");
  std::string half;
  for (size_t i = 0; i < 6000; ++i) half += "abc"[i * i / 7 % 3];
  const std::string text = half + std::string(half.rbegin(), half.rend());
  const ParseResult result = parser.Parse(text);
  CHECK(result.forest().Count().ToUint64() == 1);
  CHECK_EQ(Rebuilt(result.tree()), text);
}

TEST_CASE("an ambiguity inside a chain of unit rules is at its own node") {
  const ParseResult result = MakeParser(R"(
    S -> T ;
    T -> M
    M -> U | K b
    U -> V
    V -> L b
    K -> a
    L -> a
  )")
                                 .Parse("a b ;");
  const std::vector<Node> places = result.forest().Ambiguities();
  REQUIRE(places.size() == 1);
  CHECK_EQ(places[0].name(), "M");
  CHECK(AllTrees(result.forest()) == Strings{"S(T(M(K(a) b)) ;)", "S(T(M(U(V(L(a) b)))) ;)"});
}

TEST_CASE("a filter sees each unit node of a reading once, and can reject it") {
  const ParseResult result = MakeParser(R"(
    S -> K = X ; | L = Y ;
    K -> a
    L -> a
    X -> P
    P -> n
    Y -> Q
    Q -> ( n ) | n
  )")
                                 .Parse("a = n ;");
  for (const std::string_view rejected : {"P", "X", "Q", "Y"}) {
    std::set<uint64_t> seen;
    const auto filter = [&](const Node& node, const Alternative&) {
      CHECK((node.name() == "S" || seen.insert(node.id()).second));
      return node.name() == rejected ? std::nullopt : std::optional(0);
    };
    CHECK_EQ(Join(AllTrees(result.forest().Filtered(filter).value())),
             rejected == "P" || rejected == "X" ? "S(L(a) = Y(Q(n)) ;)" : "S(K(a) = X(P(n)) ;)");
  }
}

TEST_CASE("a node after a soft keyword starts where its first token does") {
  const ParseResult result = MakeParser(R"(
    %token NAME /[a-z]+/
    %soft "go"
    S -> "go" P | NAME Y "?"
    P -> X "!"
    X -> "1"
    Y -> "1"
  )")
                                 .Parse("go 1 !");
  CHECK_EQ(result.tree().root().children()[1].text(), "1 !");
}

TEST_CASE("the readings of a soft keyword meet in one node") {
  for (const std::string before :
       {R"(S -> "(" X)", "S -> P X\nP -> \"(\"", "S -> P P X\nP -> \"(\"?"}) {
    const std::string grammar = "%token ID /[a-z]+/\n%soft \"a\"\n" + before;
    INFO(grammar);
    const ParseResult both = MakeParser(grammar + "\nX -> ID | \"a\"").Parse("( a");
    CHECK_EQ(both.forest().Ambiguities().back().name(), "X");
    const ParseResult one =
        MakeParser(grammar + "\nX -> ID %dprec 2 | \"a\" %dprec 1").Parse("( a");
    CHECK_EQ(*one.forest().Count().ToUint64() * 2, *both.forest().Count().ToUint64());
  }
}

TEST_CASE("a soft keyword does not follow a reduction that only the name allows") {
  const Parser parser = MakeParser(R"(
    %token ID /[a-z]+/
    %soft "a"
    %left "1"
    %left "a"
    S -> P "a" "!" | P ID "?" | "1" "a" "."
    P -> "1"
  )");
  CHECK(parser.Parse("1 a ?").ok());
  CHECK(parser.Parse("1 a .").ok());
  CHECK_EQ(Outcome(parser, "1 a !"), ErrorText(4, {".", "?"}));
}

TEST_CASE("GLR's work is bounded, but not where it keeps step with the input") {
  const Options options = {.limits = {.glr_steps = 1000}};
  const ParseResult dense = MakeParser("S -> S S S | S S | b", options).Parse(Repeat("b", 200));
  CHECK(absl::IsResourceExhausted(dense.status()));
  CHECK_HAS(dense.status().message(), "glr_steps");
  CHECK(MakeParser(kTwoLists, options).Parse(Repeat("(n)", 5000) + "x").ok());
}

TEST_CASE("a parse under GLR stops soon after it is cancelled") {
  std::atomic<bool> cancel = false;
  size_t read = 0;
  const auto hook = [&](const Token& token, std::vector<Token>& out) {
    if (++read == 20) cancel = true;
    out.push_back(token);
  };
  const Parser parser = MakeParser("S -> S S | b");
  CHECK(absl::IsCancelled(
      parser.Parse(Repeat("b", 20'000), {.hook = hook, .cancel = &cancel}).status()));
  CHECK_EQ(read, 20);
}

}  // namespace
}  // namespace coppice::test

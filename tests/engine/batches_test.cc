// The engine takes tokens in batches. Nothing may depend on where one ends.

#include "harness/harness.h"
#include "harness/random.h"

namespace coppice::test {
namespace {

std::string RandomText(Random& random, const Strings& pieces, size_t size) {
  std::string text;
  while (text.size() < size) text += random.Pick(pieces) + " ";
  return text;
}

TEST_CASE("a hook's tokens parse as the same tokens do when they are given") {
  const Parser parser = MakeParser(R"(S -> ("a" | "b" | "c")*)");
  const SymbolId c = parser.grammar().FindSymbol("c").value();
  for (size_t seed = 0; seed < Seeds(20); ++seed) {
    Random random(seed);
    const std::string text = RandomText(random, {"a", "b"}, 5000);
    const size_t rarity = size_t{1} << seed % 10;
    std::vector<Token> given;
    size_t calls = 0;
    const auto hook = [&](const Token& token, std::vector<Token>& out) {
      ++calls;
      const size_t change = random.OneIn(rarity) ? random.Below(3) : SIZE_MAX;
      if (change == 0) out.push_back({c, token.start, token.start});
      if (change == 1) out.push_back({c, token.start, token.end});
      if (change != 1 && change != 2 && token.start < token.end) out.push_back(token);
      given.insert(given.end(), out.begin(), out.end());
    };
    const ParseResult hooked = parser.Parse(text, {.hook = hook});
    REQUIRE(hooked.ok());
    CHECK(calls == text.size() / 2 + 1);
    CHECK(JsonOf(hooked) == JsonOf(parser.ParseTokens(given, text)));
  }
}

// The spans of its nodes, but for those that are only a token under another name.
std::string Spans(const ParseResult& result) {
  std::string spans = result.forest().Count().ToString();
  for (Cursor cursor(result.tree().root()); cursor.Next();) {
    const Node& node = cursor.node();
    if (!cursor.leaving() || node.is_token() || node.name() == "NAME") continue;
    spans += " " + std::string(node.name()) + std::to_string(node.start());
  }
  return spans;
}

TEST_CASE("soft keywords and tied names in a long text parse as their spelled-out forms do") {
  const std::string rules = R"g(
    S -> (If | Set | Use)*
    If -> "k" "(" E ")" "{" S "}"
    Set -> NAME "=" E ";"
    Use -> E ";"
    E -> NAME | E "(" E ")" | E "+" NAME | E "." Field
  )g";
  const Parser lexed = MakeParser(R"(%token FIELD /[a-z]/
                                     %token NAME /[a-z]/
                                     %soft "k"
                                     %start S
                                     Field -> FIELD)" +
                                  rules);
  const Parser spelled_out = MakeParser(R"(%start S
                                           NAME -> "k" | "n"
                                           Field -> "k" | "n")" +
                                        rules);
  const std::string sum = "n" + Repeat("+n", 50);
  const Strings statements = {"k = k;",           "k (n) { k; }",       "k (n);",
                              "n.n.k(k);",        "k (" + sum + ") {}", "k (" + sum + ") + n;",
                              "k (k (k)) { n; }", "n = n + k.k;"};
  for (size_t seed = 0; seed < Seeds(10); ++seed) {
    Random random(seed);
    const std::string text = RandomText(random, statements, 6000);
    const ParseResult result = lexed.Parse(text);
    REQUIRE(result.ok());
    CHECK(Spans(result) == Spans(spelled_out.Parse(text)));
    CHECK(Spans(result) == Spans(lexed.Parse(text, {.recover = true})));
  }
}

TEST_CASE("a repair is the same however far into the text its error is") {
  const Parser parser = MakeParser(R"g(S -> ("let" "n" "=" E ";" | E "!")*
                                       E -> "n" | E "+" "n" | "(" E ")")g");
  const auto repair_after = [&](size_t padding) {
    const std::string before = Repeat("n!", padding);
    const ParseResult result =
        parser.Parse(before + "n = n + n; let n = (n); n!", {.recover = true});
    REQUIRE(result.errors().size() == 1);
    const Repair& repair = result.errors()[0].repairs.at(0);
    return repair.token + " " + std::to_string(repair.start - before.size());
  };
  for (size_t padding = 1; padding < 1200; ++padding) CHECK(repair_after(padding) == "let 0");
}

}  // namespace
}  // namespace coppice::test

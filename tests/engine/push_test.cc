// Tokens that come one at a time, or through a hook, and what may come next.

#include "harness/harness.h"
#include "harness/random.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

Strings NamesOf(const Parser& parser, const std::vector<SymbolId>& symbols) {
  Strings names;
  names.reserve(symbols.size());
  for (SymbolId symbol : symbols) names.emplace_back(parser.grammar().name(symbol));
  return names;
}

TEST_CASE("a refused token changes nothing, and the result owns its text") {
  const Parser parser = MakeParser("E -> E + E | n");
  const SymbolId n = parser.grammar().FindSymbol("n").value();
  const SymbolId plus = parser.grammar().FindSymbol("+").value();
  PushParser push = parser.Begin().value();
  CHECK(!push.Push(plus, "+"));
  CHECK(!push.Push(SymbolId{0}, ""));
  CHECK(!push.Push(SymbolId{1000}, "?"));
  CHECK(push.Push(n, "one"));
  CHECK(Join(NamesOf(parser, push.Expected())) == "+ $end");
  push.Skip("  ");
  CHECK(push.Push(plus, "+"));
  CHECK(push.Push(n, "two"));
  const ParseResult result = std::move(push).Finish();
  CHECK(Compact(result.tree().root()) == "E(E(one) + E(two))");
  CHECK(Rebuilt(result.tree()) == "one  +two");
  CHECK(parser.Begin().value().Finish().errors()[0].expected == Strings{"n"});
  CHECK(!parser.Begin({.start = "F"}).ok());
}

TEST_CASE("pushing tokens agrees with parsing their text") {
  for (size_t seed = 0; seed < Seeds(150); ++seed) {
    Random random(seed);
    const std::string grammar = ToyGrammar::Draw(random).Bnf();
    const Parser parser = MakeParser(grammar);
    PushParser push = parser.Begin().value();
    std::string text;
    for (size_t i = 0; i < 8; ++i) {
      INFO(grammar, text);
      const std::vector<SymbolId> expected = push.Expected();
      CHECK(NamesOf(parser, expected) == parser.Parse(text + "?").errors()[0].expected);
      CHECK(parser.ExpectedAfter(text).value() == expected);
      const std::string letter(1, random.Pick(kToyTerminals));
      const SymbolId terminal = parser.grammar().FindSymbol(letter).value_or(SymbolId{1000});
      const bool taken = push.Push(terminal, letter);
      CHECK(taken == (std::ranges::count(expected, terminal) > 0));
      CHECK(taken == parser.ExpectedAfter(text + letter).ok());
      if (taken) text += letter;
    }
    CHECK(JsonOf(std::move(push).Finish()) == JsonOf(parser.Parse(text)));
  }
}

TEST_CASE("a hook renames, drops and inserts tokens") {
  const Parser parser = Reloaded(MakeParser(R"(
    %token NAME /[a-zA-Z]+/
    %external TYPE STOP
    %reserve "~"
    S -> TYPE NAME STOP
  )"));
  const auto id = [&](std::string_view name) { return parser.grammar().FindSymbol(name).value(); };
  const auto hook = [&](const Token& token, std::vector<Token>& out) {
    if (token.symbol == id("$end")) out.push_back({id("STOP"), token.start, token.start});
    if (token.symbol == id("~")) return;
    out.push_back({token.start == 0 ? id("TYPE") : token.symbol, token.start, token.end});
  };
  const ParseResult result = parser.Parse("T ~ x ", {.hook = hook});
  CHECK(Compact(result.tree().root()) == "S(T x )");
  CHECK(Rebuilt(result.tree()) == "T ~ x ");
  CHECK(Outcome(parser, "TYPE x STOP") == "error at 0, expected TYPE");

  const auto past_the_end = [&](const Token&, std::vector<Token>& out) {
    out.push_back({id("TYPE"), 0, 99});
  };
  for (const bool recover : {false, true}) {
    CHECK_HAS(Outcome(parser, "T", {.recover = recover, .hook = past_the_end}),
              "does not lie within the text");
  }
}

}  // namespace
}  // namespace coppice::test

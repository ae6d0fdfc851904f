// What a syntax error says of its cause.

#include "harness/harness.h"

namespace coppice::test {
namespace {

std::string MessageFor(const Parser& parser, std::string_view text, bool recover = false) {
  const ParseResult result = parser.Parse(text, {.recover = recover});
  REQUIRE(!result.errors().empty());
  return result.errors()[0].message;
}

TEST_CASE("a missing closer points at its opener, under every method") {
  const char* const grammar = R"g(
    S -> Stat*
    Stat -> "do" S "end" | "while" E "do" S "end" | "fun" Body | E ";"
    Body -> "(" ")" S "end"
    E -> "x" | "(" E ")"
  )g";
  for (const Options& options :
       {Options{}, Options{.method = Method::kLr0}, Options{.method = Method::kLl},
        Options{.method = Method::kLl, .k = 3}}) {
    const Parser parser = Reloaded(MakeParser(grammar, options));
    CHECK_HAS(MessageFor(parser, "do\n while x do (x); end"),
              R"(the "do" at 1:1 has no "end" yet)");
    CHECK_HAS(MessageFor(parser, "do fun () x;"), R"(the "fun" at 1:4 has no "end" yet)");
    CHECK_HAS(MessageFor(parser, "do ((x);"), R"g(the "(" at 1:4 has no ")" yet)g");
    CHECK(MessageFor(parser, "do (x) end") == R"(unexpected "end"; expected ";")");
  }
  CHECK(MessageFor(MakeParser(grammar), "do ((x); end", /*recover=*/true) ==
        R"g(expected ")" before ";", to match the "(" at 1:4)g");
}

TEST_CASE("a token is no bracket if it can also occur alone") {
  const Parser parser = MakeParser("%left < >\nE -> E < E | E > E | < E > | n");
  CHECK(MessageFor(parser, "n < n n") == R"(unexpected "n"; expected "<", ">" or end of input)");
}

TEST_CASE("error rules do not hide a grammar's brackets") {
  const Parser parser = MakeParser("%%\ne: 'n' | '(' e ')' | error ')';");
  CHECK_HAS(MessageFor(parser, "((n)"), R"(the "(" at 1:1)");
}

TEST_CASE("an operator that %nonassoc keeps out does not chain") {
  for (const Method method : kMethods) {
    const Parser parser = Reloaded(
        MakeParser("%nonassoc < =\n%left +\nE -> E < E | E = E | E + E | n", {.method = method}));
    for (const bool recover : {false, true}) {
      CHECK_HAS(MessageFor(parser, "n < n + n = n", recover),
                R"(unexpected "=", an operator that does not chain;)");
      CHECK(MessageFor(parser, "n < n + < n", recover).find("chain") == std::string::npos);
    }
  }
}

TEST_CASE("a Bison alias names its token") {
  const Parser parser = Reloaded(
      MakeParser("%token ID \"identifier\" EQ \"==\" END 0 \"end of file\"\n%%\ns: ID EQ ID;",
                 {.lexicon = Lexicon{.text = "%token ID /[a-z]+/\n%token EQ /==?/"}}));
  CHECK(MessageFor(parser, "a =") == "unexpected end of file; expected identifier");
  CHECK(MessageFor(parser, "a b") == R"(unexpected identifier "b"; expected "==")");
  CHECK(parser.Parse("a =").errors()[0].expected == Strings{"ID"});
}

}  // namespace
}  // namespace coppice::test

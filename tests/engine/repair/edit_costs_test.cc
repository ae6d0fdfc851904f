// Which of several repairs is chosen, and where it is marked.

#include "harness/harness.h"

namespace coppice::test {
namespace {

constexpr char kSmallLanguage[] = R"g(
  %token NAME /[a-z]+/
  %token TEXT /"([^"\\\n]|\\["n])*"/
  %left "<=" "=="
  %left "+"
  Block -> Stat*
  Stat  -> "while" E "{" Block "}" | "return" E ";" | "otherwise" Stat | NAME "=" E ";" | Call ";"
  Call  -> NAME "(" E ** "," ")"
  E     -> E "<=" E | E "==" E | E "+" E | Call | NAME | TEXT | "nothing"
)g";

std::string RepairsOf(const Parser& parser, std::string_view text) {
  const ParseResult result = parser.Parse(text, {.recover = true});
  CHECK(Rebuilt(result.tree()) == text);
  Strings errors;
  for (const SyntaxError& error : result.errors()) {
    errors.push_back(std::to_string(error.position.line) + ":" +
                     std::to_string(error.position.column) + ": " + error.message);
  }
  return Join(errors, " / ");
}

TEST_CASE("repair prefers the likely mistake") {
  for (const Parser& parser : {MakeParser(kSmallLanguage), Reloaded(MakeParser(kSmallLanguage))}) {
    const auto repairs = [&](std::string_view text) { return RepairsOf(parser, text); };
    CHECK(repairs("retrun a;") == R"(1:1: expected "return" in place of "retrun")");
    CHECK(repairs("whlie f(a, b) { }") == R"(1:1: expected "while" in place of "whlie")");
    CHECK(repairs("other f();") == R"(1:1: expected "otherwise" in place of "other")");
    CHECK(repairs("while a = b { }") == R"(1:9: expected "==" in place of "=")");
    CHECK(repairs("while a =< b { }") == R"(1:9: expected "<=" in place of "=<")");
    CHECK(repairs("a)= b;") == R"g(1:2: unexpected ")"; skipped it)g");
    CHECK(repairs("f(a, b,);") == R"g(1:8: unexpected ")"; skipped "," at 1:7)g");
    CHECK(repairs("f(a,, b);") == R"(1:5: unexpected ","; skipped it)");
    CHECK(repairs("f(a b);") == R"(1:5: expected "," before "b")");
    CHECK(repairs("a = b + ;") == R"(1:9: expected NAME before ";")");
    CHECK(repairs("a = b\r\n\r\nf();") == R"(1:6: expected ";" at the end of the line)");
  }
}

TEST_CASE("a missing terminator is inserted where it is marked") {
  const ParseResult result = MakeParser(kSmallLanguage).Parse("f()\n  g();", {.recover = true});
  REQUIRE(result.errors().size() == 1);
  CHECK(result.errors()[0].found == "g");
  REQUIRE(result.errors()[0].repairs.size() == 1);
  CHECK(result.errors()[0].repairs[0].start == 3);
}

TEST_CASE("a missing closer goes where the indentation shows it") {
  CHECK(RepairsOf(MakeParser(kSmallLanguage), "while a {\n  while b {\n    f();\n  g();\n}\n") ==
        R"(3:9: expected "}" at the end of the line, to match the "{" at 2:11)");
}

TEST_CASE("the text's own habits choose among repairs of one kind") {
  const Parser parser = MakeParser(kSmallLanguage);
  CHECK_HAS(RepairsOf(parser, Repeat("f(a + b);", 50) + "f(a b);"), R"(expected "+" before)");
  CHECK_HAS(RepairsOf(parser, "f(a b);" + Repeat("f(a == b);", 50)), R"(expected "==" before)");
  // They never make it invent a value in the place of a stray separator.
  CHECK_HAS(RepairsOf(parser, Repeat("f(a, b);", 500) + "f(a,);"), R"(skipped ",")");
}

TEST_CASE("a fault inside a token costs only that token") {
  const Parser parser = MakeParser(kSmallLanguage);
  CHECK(RepairsOf(parser, R"(f("a\x; while", b);)") ==
        R"(1:6: unexpected character "x" inside the token that starts at 1:3; )"
        R"(expected TEXT in place of "\"a\\x; while\"")");
  for (const std::string token : {R"("\x\y")", R"("\x")", "\"\xFF\"", R"("no end + {)"}) {
    INFO(token);
    const std::string text = "f(a, " + token + ");\ng(\"b\");";
    const ParseResult result = parser.Parse(text, {.recover = true});
    REQUIRE(result.errors().size() == 1);
    CHECK(result.errors()[0].position.offset == parser.Parse(text).errors()[0].position.offset);
    const std::vector<Repair>& repairs = result.errors()[0].repairs;
    REQUIRE(repairs.size() == 2);
    CHECK(text.substr(repairs[0].start, repairs[0].end - repairs[0].start) == token);
    CHECK(repairs[1].token == "TEXT");
  }
}

}  // namespace
}  // namespace coppice::test

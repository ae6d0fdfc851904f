// The files under grammars/.

#include <filesystem>

#include "harness/harness.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

Parser Textbook(const std::string& name) { return ParserOfFile("grammars/textbook/" + name); }

TEST_CASE("every grammar loads without a warning, and so does its saved table") {
  size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator("grammars")) {
    if (!entry.path().extension().string().ends_with("bnf")) continue;
    INFO(entry.path().string());
    const Parser parser = ParserOfFile(entry.path());
    CHECK(Brief(Check(parser).diagnostics) == "");
    CHECK(JsonOf(Reloaded(parser).table()) == JsonOf(parser.table()));
    ++count;
  }
  CHECK(count >= 8);
}

TEST_CASE("JSON") {
  const Parser parser = ParserOfFile("grammars/json.ebnf");
  CHECK(Check(parser).passed);
  CHECK(Outcome(parser, R"({"a": [1, null]})") ==
        R"(value(object({ member("a" : value(array([ value(1) , value(null) ]))) })))");
  for (const char* text : {"-0.5e+10", R"("\u00e9\/é")", " [ ]\r\n", "{}", "false"}) {
    CHECK_MESSAGE(parser.Parse(text).ok(), std::string(text));
  }
  for (const char* text : {"", "01", "1.", "+1", "[1,]", "{1:2}", "\"\t\"", R"("\x")", "\"\xFF\"",
                           "\f1", "True", "1 2"}) {
    CHECK_MESSAGE(!parser.Parse(text).ok(), std::string(text));
  }
}

TEST_CASE("the calculator") {
  const Parser parser = ParserOfFile("grammars/calculator.ebnf");
  CHECK(Check(parser).passed);
  CHECK(parser.Parse("r = 2; pi * r ^ 2; max(-1, 2) % 3; # Done.").ok());
  CHECK(Outcome(parser, "-2^3*4", {.start = "Expr"}) ==
        "Expr(Expr(- Expr(Expr(2) ^ Expr(3))) * Expr(4))");
}

TEST_CASE("expressions and the dangling else") {
  CHECK(Outcome(Textbook("expr_ambiguous.bnf"), "n + n * n") ==
        "E(E(E(n) + E(n)) * E(n)) | E(E(n) + E(E(n) * E(n)))");
  CHECK(Outcome(Textbook("expr_layered.bnf"), "n + n * n") == "E(E(T(F(n))) + T(T(F(n)) * F(n)))");
  const ParseResult nested = Textbook("dangling_else.bnf").Parse("if e then if e then s else s");
  CHECK(nested.forest().Count().ToString() == "2");
}

TEST_CASE("palindromes") {
  const Parser parser = Textbook("palindromes.bnf");
  for (const std::string& text : AllStrings("ab", 7)) {
    INFO(text);
    const bool is_palindrome = text == std::string(text.rbegin(), text.rend());
    CHECK(parser.Parse(text).forest().Count().ToUint64() == (is_palindrome ? 1 : 0));
  }
}

TEST_CASE("balanced parentheses") {
  const Parser parser = Textbook("parentheses.bnf");
  for (const std::string& text : AllStrings("()", 8)) {
    INFO(text);
    std::string rest = text;
    while (rest.find("()") != std::string::npos) rest.erase(rest.find("()"), 2);
    CHECK(parser.Parse(text).forest().Count().ToUint64() == (rest.empty() ? 1 : 0));
  }
}

TEST_CASE("straight-line programs") {
  const Parser parser = Textbook("straight_line.bnf");
  CHECK(Check(parser).passed);
  CHECK(parser.Parse("a := 5 + 3; b := (print(a, a - 1), 10 * a); print(b)").ok());
  CHECK(Outcome(parser, "print := 1") == "error at 6, expected (");
}

}  // namespace
}  // namespace coppice::test

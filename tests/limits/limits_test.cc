// Each limit, and the extreme cases scaled down.

#include "harness/harness.h"

namespace coppice::test {
namespace {

void CheckRefusal(const absl::Status& status, const char* option) {
  CHECK(absl::IsResourceExhausted(status));
  CHECK_HAS(status.message(), option);
}

absl::Status StatusWith(std::string_view grammar, const Limits& limits,
                        Method method = Method::kLalr) {
  return Parser::FromText(grammar, {.method = method, .limits = limits}).status();
}

// `rule` for each number up to `length`, with @ for that number and # for the next.
std::string Chain(std::string_view rule, size_t length) {
  std::string text;
  for (size_t i = 0; i < length; ++i) {
    for (const char next : rule) {
      text += next == '@'   ? std::to_string(i)
              : next == '#' ? std::to_string(i + 1)
                            : std::string(1, next);
    }
    text += '\n';
  }
  return text + "A" + std::to_string(length) + " -> a\n";
}

TEST_CASE("a text may be just as large as its limit") {
  CHECK(StatusWith("S -> a", {.grammar_size = 6}).ok());
  CheckRefusal(StatusWith("S -> a", {.grammar_size = 5}), "--max-grammar-size");
  const Options with_lexicon = {.lexicon = Lexicon{"%token a /b/"}, .limits = {.grammar_size = 6}};
  CheckRefusal(Grammar::FromText("S -> a", with_lexicon).status(), "--max-grammar-size");
  CheckRefusal(Grammar::FromFile("/dev/zero").status(), "--max-grammar-size");

  const Parser parser = MakeParser("S -> a | a a", {.limits = {.input_size = 2}});
  CHECK(parser.Parse("aa").ok());
  CheckRefusal(parser.Parse("a a").status(), "--max-input-size");
  CheckRefusal(parser.ExpectedAfter("a  ").status(), "--max-input-size");
  PushParser push = parser.Begin().value();
  CHECK_FALSE(push.Push(parser.grammar().FindSymbol("a").value(), "long"));
  CheckRefusal(std::move(push).Finish().status(), "--max-input-size");

  const std::string json = JsonOf(parser.table());
  CHECK(Table::FromJson(json, {.limits = {.table_size = json.size()}}).ok());
  CheckRefusal(Table::FromJson(json, {.limits = {.table_size = json.size() - 1}}).status(),
               "--max-table-size");
}

TEST_CASE("nesting has one limit, for rules, patterns, the builder and saved tables") {
  const auto nested = [](std::string_view inner, size_t depth) {
    return Repeat("(", depth) + std::string(inner) + Repeat(")", depth);
  };
  for (const size_t depth : {201, 100'000}) {
    for (const std::string& text :
         {"S -> " + nested("'a'", depth), "%token T /" + nested("a", depth) + "/\nS -> T"}) {
      CheckRefusal(StatusWith(text, {}), "--max-grammar-nesting");
      CHECK_EQ(StatusWith(text, {.grammar_nesting = SIZE_MAX}).ok(), depth == 201);
    }
  }
  const Expr twice = Expr::Optional({Expr::Optional({Expr::Literal("a")})});
  CHECK(GrammarBuilder().Rule("S", {twice}).Build({.limits = {.grammar_nesting = 2}}).ok());
  CheckRefusal(
      GrammarBuilder().Rule("S", {twice}).Build({.limits = {.grammar_nesting = 1}}).status(),
      "--max-grammar-nesting");
  CheckRefusal(Table::FromJson(Repeat("[", 100'000)).status(), "--max-grammar-nesting");
  const Parser deepest = MakeParser("S -> " + Repeat("['a' ", 200) + Repeat("]+", 200));
  CHECK(Table::FromJson(JsonOf(deepest.table())).ok());
}

TEST_CASE("what a short grammar expands to counts as its size") {
  const Limits small = {.grammar_size = 2000};
  CheckRefusal(StatusWith("%token T /" + Repeat("\\pL", 100) + "/\nS -> T", small),
               "--max-grammar-size");
  CheckRefusal(
      StatusWith("S -> L((" + Repeat("'a' ", 100) + "))\nL(X) -> " + Repeat("X ", 100), small),
      "--max-grammar-size");
}

TEST_CASE("a few huge states are refused as many small ones are") {
  // Each state has all the later rules in its closure.
  const std::string layers = Chain("A@ -> A@ o@ A# | A#", 1000);
  const absl::Status table = StatusWith(layers, {.parser_states = 3100});
  CheckRefusal(table, "--max-parser-states");
  CHECK_HAS(table.message(), "worth of work");
  const absl::Status lexer =
      StatusWith("%token T /((a?){100}){50}b/\nS -> T", {.lexer_states = 5100});
  CheckRefusal(lexer, "--max-lexer-states");
  CHECK_HAS(lexer.message(), "worth of work");
}

TEST_CASE("tables and lexers that grow exponentially are refused") {
  CheckRefusal(StatusWith("%token T /(a|b)*a(a|b){40}/\nS -> T", {}), "--max-lexer-states");
  const auto c = [](Method method, size_t k, const Limits& limits) {
    return Parser::FromFile("grammars/c11.ebnf", {.method = method, .k = k, .limits = limits})
        .status();
  };
  CheckRefusal(c(Method::kLr1, 1, {.parser_states = 1000}), "--max-parser-states");
  CheckRefusal(c(Method::kLl, 3, {.search_steps = 100'000}), "--max-search-steps");
}

TEST_CASE("a chain of 20,000 rules parses") {
  CHECK(MakeParser(Chain("A@ -> A#", 20'000)).Parse("a").ok());
}

TEST_CASE("input nested 100,000 deep parses, and is written") {
  const std::string text = Repeat("[", 100'000) + Repeat("]", 100'000);
  const ParseResult result = ParserOfFile("grammars/json.ebnf").Parse(text);
  REQUIRE(result.ok());
  CHECK_LT(TextOf(result).size(), 100 * text.size());
}

TEST_CASE("a flood of faults is cut short") {
  const absl::Status status = Grammar::FromText("S -> 'a' " + Repeat(") ", 5000)).status();
  REQUIRE_EQ(DiagnosticsOf(status).size(), 101);
  CHECK_EQ(DiagnosticsOf(status).back().message, "only the first 100 errors are shown");
}

}  // namespace
}  // namespace coppice::test

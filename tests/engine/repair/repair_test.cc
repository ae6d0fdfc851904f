// Going on after a syntax error.

#include "harness/harness.h"
#include "harness/random.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

constexpr char kBlocks[] = R"g(
  %token NAME /[a-z]+/
  Block -> Stat*
  Stat  -> "if" NAME "then" Block "end" | "return" NAME ";" | NAME "(" NAME ** "," ")" ";"
)g";

std::string Messages(const ParseResult& result) {
  Strings messages;
  for (const SyntaxError& error : result.errors()) messages.push_back(error.message);
  return Join(messages, " / ");
}

// The tokens, with `+` before a missing one's name and `-` before skipped text.
std::string Marked(const Tree& tree) {
  Strings words;
  for (Cursor cursor(tree.root()); cursor.Next();) {
    const Node& node = cursor.node();
    if (!node.is_token() || cursor.leaving()) continue;
    words.push_back(node.is_missing() ? "+" + std::string(node.name())
                                      : (node.is_skipped() ? "-" : "") + std::string(node.text()));
  }
  return Join(words);
}

TEST_CASE("a repair says how much of a broken token it skipped") {
  const Parser parser = MakeParser("%token TEXT /'[^']*'/\nS -> (TEXT | 'a')*");
  CHECK_EQ(
      Messages(parser.Parse("a 'a a", {.recover = true})),
      R"(no token matches "'a a", which breaks off at the end of input; expected TEXT in place of "'a a")");
}

TEST_CASE("each error has its repair in words, and its mark in the tree") {
  for (const Parser& parser : {MakeParser(kBlocks), Reloaded(MakeParser(kBlocks))}) {
    const auto repair = [&](std::string_view text) {
      const ParseResult result = parser.Parse(text, {.recover = true});
      CHECK(!result.ok());
      CHECK(Rebuilt(result.tree()) == text);
      return Messages(result) + " => " + Marked(result.tree());
    };
    CHECK(
        repair("if a return b; end") ==
        R"(expected "then" before "return", to match the "if" at 1:1 => if a +then return b ; end)");
    CHECK(repair("f(a)); g();") == R"g(unexpected ")"; skipped it => f ( a ) -) ; g ( ) ;)g");
    CHECK(repair("f(a) $%; g();") ==
          R"(unexpected character "$"; skipped it => f ( a ) -$% ; g ( ) ;)");
    CHECK(repair("if a then f(") ==
          R"g(expected ")" ";" "end" before the end of input, to match the "(" at 1:12 => )g"
          R"g(if a then f ( +) +; +end)g");
    CHECK(repair("f() g(); h(); return a i();") ==
          R"(expected ";" before "g" / expected ";" before "i" => )"
          "f ( ) +; g ( ) ; h ( ) ; return a +; i ( ) ;");
  }
}

TEST_CASE("a slip that shows only later is repaired where it was made") {
  const ParseResult result = MakeParser(kBlocks).Parse("a then f(); end", {.recover = true});
  CHECK(Marked(result.tree()) == "+if a then f ( ) ; end");
  REQUIRE(result.errors().size() == 1);
  CHECK(result.errors()[0].position.offset == 2);
  REQUIRE(result.errors()[0].repairs.size() == 1);
  CHECK(result.errors()[0].repairs[0].token == "if");
  CHECK(result.errors()[0].repairs[0].start == 0);
}

TEST_CASE("with no steps to spend, repair falls back to skipping") {
  const Parser parser = MakeParser(kBlocks, {.limits = {.repair_steps = 0}});
  const ParseResult result = parser.Parse("f(); ) ) then g();", {.recover = true});
  REQUIRE(result.errors().size() == 1);
  CHECK(result.errors()[0].fell_back);
  CHECK(Marked(result.tree()) == "f ( ) ; -) ) then g ( ) ;");
}

TEST_CASE("repair closes any depth of nesting") {
  const Parser parser = MakeParser("N -> ( N ) | x");
  const std::string text = Repeat("(", 5000);
  const ParseResult result = parser.Parse(text, {.recover = true});
  REQUIRE(result.errors().size() == 1);
  CHECK(result.errors()[0].repairs.size() == 5001);
  CHECK(Rebuilt(result.tree()) == text);
}

TEST_CASE("each of many errors after a very long list says what was expected") {
  const std::string text = Repeat("a", 40'000) + Repeat("?aaaa", 1000);
  const ParseResult result =
      MakeParser(R"(S -> "a"*)", {.limits = {.repair_steps = 100}}).Parse(text, {.recover = true});
  REQUIRE(result.errors().size() == 1000);
  CHECK(std::ranges::count(result.errors(), Strings{"a", "$end"}, &SyntaxError::expected) == 1000);
  CHECK(Rebuilt(result.tree()) == text);
}

TEST_CASE("what is expected follows the stack when a long list is closed and another opened") {
  const Parser parser = MakeParser(R"g(S -> ("(" L ")" | "[" L "]")*
                                       L -> "a"*)g");
  const std::string list = Repeat("a", 500) + "?aaaa";
  const ParseResult result = parser.Parse("(" + list + ")[" + list + "]", {.recover = true});
  REQUIRE(result.errors().size() == 2);
  CHECK(result.errors()[0].expected == Strings{")", "a"});
  CHECK(result.errors()[1].expected == Strings{"]", "a"});
}

TEST_CASE("errors that cost more than the input pays for are merged by skipping") {
  std::string grammar = "S -> (\"!\" W)*\nW -> 'w'";
  for (size_t i = 0; i < 3000; ++i) grammar += " | 'w" + std::to_string(i) + "'";
  const std::string text = Repeat("!w!w?", 10'000);
  const ParseResult result =
      MakeParser(grammar, {.limits = {.repair_steps = 0}}).Parse(text, {.recover = true});
  CHECK(result.errors().size() > 1000);
  CHECK(result.errors().size() < 10'000);
  CHECK(result.errors().back().expected == Strings{"!", "$end"});
  CHECK(Rebuilt(result.tree()) == text);
}

TEST_CASE("a repaired tree has abstract syntax") {
  const Parser parser = MakeParser("%token N /[0-9]+/\nS -> N \"+\" N \";\" %as Add");
  CHECK(AstText(parser, "1 + ;", {.recover = true}) == R"(Add("1", <missing N>))");
  CHECK(AstText(parser, "1 + ? 2;", {.recover = true}) == R"(Add("1", "2"))");
}

TEST_CASE("error rules work as in yacc") {
  const Parser parser = Reloaded(MakeParser(R"(%%
    list: %empty | list line;
    line: 'n' '+' 'n' ';' | error ';';
  )"));
  const auto parse = [&](std::string_view text) { return parser.Parse(text, {.recover = true}); };
  const ParseResult one = parse("n + + n; n + n;");
  CHECK(one.errors().size() == 1);
  CHECK(Marked(one.tree()) == "n + -+ n ; n + n ;");
  CHECK(one.tree().root().children()[0].children()[1].children()[0].name() == "error");
  // No error is reported until three tokens have been shifted.
  CHECK(parse("+; +; n + n;").errors().size() == 1);
  CHECK(parse("+; n + n; +;").errors().size() == 2);
  // Where yacc would give up, the search takes over.
  CHECK(Marked(parse("n + n").tree()) == "n + n +;");
  CHECK(parser.Parse("+;").forest().empty());
}

std::string Noise(Random& random, std::string_view letters, size_t most) {
  std::string text;
  for (size_t left = random.Below(most + 1); left > 0; --left) text += random.Pick(letters);
  return text;
}

// What the parser took: the tree's tokens, less those that it skipped.
std::string TakenText(const Tree& tree) {
  std::string text;
  for (Cursor cursor(tree.root()); cursor.Next();) {
    const Node& node = cursor.node();
    if (node.is_token() && !node.is_skipped() && !cursor.leaving()) text += node.name();
  }
  return text;
}

// The input with the reported repairs made, and no spaces.
std::string Mended(const std::string& text, const ParseResult& result) {
  std::string mended;
  size_t at = 0;
  for (const SyntaxError& error : result.errors()) {
    for (const Repair& repair : error.repairs) {
      REQUIRE(repair.start >= at);
      mended += text.substr(at, repair.start - at) + repair.token;
      at = repair.end;
    }
  }
  mended += text.substr(at);
  std::erase(mended, ' ');
  return mended;
}

TEST_CASE("on any grammar and any text, repair gives the tree of a sentence") {
  for (size_t seed = 0; seed < Seeds(200); ++seed) {
    Random random(seed);
    const std::string grammar = ToyGrammar::Draw(random).Bnf();
    const size_t steps = random.Pick(std::array<size_t, 3>{0, 100, 20'000});
    const Parser parser =
        MakeParser(grammar, {.method = random.Pick(kMethods), .limits = {.repair_steps = steps}});
    for (size_t i = 0; i < 6; ++i) {
      const std::string text = Noise(random, "aabbcc ?", 12);
      INFO(grammar, "seed ", seed, ", input `", text, "`");
      const ParseResult result = parser.Parse(text, {.recover = true});
      const ParseResult plain = parser.Parse(text);
      REQUIRE(!result.tree().empty());
      REQUIRE(result.ok() == plain.ok());
      CHECK(Rebuilt(result.tree()) == text);
      CHECK(Ast::FromTree(result.tree()).ok());
      const std::string mended = Mended(text, result);
      CHECK(TakenText(result.tree()) == mended);
      CHECK(result.forest().Count().ToString() == parser.Parse(mended).forest().Count().ToString());
      if (!plain.ok()) CHECK(result.errors()[0].expected == plain.errors()[0].expected);
    }
  }
}

TEST_CASE("repair gives a whole tree under declarations and error rules too") {
  for (size_t seed = 0; seed < Seeds(300); ++seed) {
    Random random(seed);
    ToyGrammar toy = ToyGrammar::Draw(random);
    toy.Declare(random, /*with_priorities=*/false);
    const std::string grammar =
        toy.Yacc() + random.Pick(std::array{"", "A: error;", "A: A error 'a' | 'b' error A;"});
    const Parser parser = MakeParser(
        grammar, {.conflicts = random.OneIn(2) ? ConflictPolicy::kGlr : ConflictPolicy::kYacc,
                  .limits = {.repair_steps = 5000}});
    for (size_t i = 0; i < 6; ++i) {
      const std::string text = Noise(random, "aabbcc ?", 12);
      INFO(grammar, "seed ", seed, ", input `", text, "`");
      const ParseResult result = parser.Parse(text, {.recover = true});
      REQUIRE(!result.tree().empty());
      CHECK(result.ok() == parser.Parse(text).ok());
      CHECK(Rebuilt(result.tree()) == text);
      CHECK(Ast::FromTree(result.tree()).ok());
    }
  }
}

TEST_CASE("a repair reads the tokens after it as the parser would") {
  const Parser parser = MakeParser(R"(
    %token NAME /[a-z]+/
    S -> ("let" Type ";" | NAME ">>" NAME ";")*
    Type -> NAME | NAME "<" Type ">"
  )");
  const ParseResult result = parser.Parse("let a<b<>>;", {.recover = true});
  REQUIRE(result.errors().size() == 1);
  REQUIRE(result.errors()[0].repairs.size() == 1);
  CHECK(result.errors()[0].repairs[0].token == "NAME");
  CHECK(Compact(result.tree().root()) == "S(let Type(a < Type(b < Type() >) >) ;)");
}

}  // namespace
}  // namespace coppice::test

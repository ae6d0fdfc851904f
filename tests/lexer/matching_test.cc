#include "harness/harness.h"

namespace coppice::test {
namespace {

Parser ParserOfPattern(const std::string& pattern) {
  return MakeParser("%token T /" + pattern + "/\n%skip /~~~/\nS -> T");
}

std::string Utf8(uint32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  const int more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  std::string text = {static_cast<char>(0xFF80 >> more | code >> 6 * more)};
  for (int i = more; i-- > 0;) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
  return text;
}

TEST_CASE("the syntax of patterns") {
  struct Case {
    std::string pattern, matched, unmatched;
  };
  const std::vector<Case> cases = {
      {"[/]", "/", "\\"},          {R"(a\/b)", "a/b", "ab"},  {"[]a]+", "]a", "["},
      {"[a-]", "-", "b"},          {R"([a\-z])", "-", "b"},   {".", "é", "\n"},
      {"[^a]", "\n", "a"},         {R"(\xE9)", "é", "\xE9"},  {R"(\d\D)", "1a", "11"},
      {R"(\s\S)", "\tx", "  "},    {R"(\W)", "-", "_"},       {"[[:upper:]]", "Q", "q"},
      {"(?:ab){2}", "abab", "ab"}, {"ab{0}", "a", "ab"},      {R"(\.\*)", ".*", "a*"},
      {"a(|b)", "a", "b"},         {"a\\0", {'a', '\0'}, "a"}};
  for (const Case& each : cases) {
    INFO(each.pattern);
    const Parser parser = ParserOfPattern(each.pattern);
    CHECK(parser.Parse(each.matched).ok());
    CHECK_FALSE(parser.Parse(each.unmatched).ok());
  }
}

TEST_CASE("a range holds just its code points, wherever UTF-8 changes length") {
  const std::vector<uint32_t> edges = {1,      0x7F,   0x80,   0x7FF,   0x800,   0xFFF,   0x1000,
                                       0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x3FFFF, 0x40001, 0x10FFFF};
  for (auto low = edges.begin(); low != edges.end(); ++low) {
    for (auto high = low; high != edges.end(); ++high) {
      std::ostringstream pattern;
      pattern << std::hex << "x[\\u{" << *low << "}-\\u{" << *high << "}]";
      const Parser parser = ParserOfPattern(pattern.str());
      for (uint32_t code : {*low - 1, *low, *low + 1, (*low + *high) / 2, *high, *high + 1}) {
        INFO(pattern.str(), " on ", code);
        const bool is_surrogate = code >= 0xD800 && code < 0xE000;
        CHECK(parser.Parse("x" + Utf8(code)).ok() ==
              (code >= *low && code <= *high && !is_surrogate));
      }
    }
  }
}

TEST_CASE("bytes that are not UTF-8 match nothing") {
  const Parser parser = ParserOfPattern("[^a]+");
  for (const char* text : {"\x80", "\xC3", "\xC0\x80", "\xE0\x80\x80", "\xED\xA0\x80", "\xFF"}) {
    CHECK(Outcome(parser, text) == "error at 0, expected T");
  }
}

TEST_CASE("the longest match wins, then a literal, so keywords are reserved") {
  const Parser parser = MakeParser(R"(%token ID /[a-z]+/
    S -> "if" ID ("=" | "==")*)");
  CHECK(TokenNames(parser, "if iffy ===") == "if ID == =");
  CHECK(TokenNames(parser, "if if") == "error at 3, expected ID");
  CHECK(TokenNames(parser, "ifx") == "error at 0, expected if");
}

TEST_CASE("a token beats a skip of its length, but not a longer one") {
  const Parser parser = MakeParser("%skip /[ -]+/\nS -> 'a' '-'? 'a'");
  CHECK(TokenNames(parser, "a-a") == "a - a");
  CHECK(TokenNames(parser, "a--a") == "a a");
}

TEST_CASE("between patterns, the one that the parser can take wins, then the first") {
  for (Method method : kMethods) {
    CAPTURE(method);
    // A merged state would let the parser reduce X on DEC after "h".
    const Parser parser = MakeParser(R"(
      %token DEC /[0-9]+/
      %token HEX /[0-9a-f]+/
      S -> "h" X HEX | "i" X DEC | "j" (HEX | DEC)
      X -> "x")",
                                     {.method = method});
    CHECK(TokenNames(parser, "h x 12") == "h x HEX");
    CHECK(TokenNames(parser, "i x 12") == "i x DEC");
    CHECK(TokenNames(parser, "j 12") == "j DEC");
    CHECK(TokenNames(parser, "j 1f") == "j HEX");
    CHECK(TokenNames(Reloaded(parser), "h x 12") == "h x HEX");
  }
}

TEST_CASE("two tokens of one spelling are told apart by their place") {
  const Parser parser = MakeParser("%token NEG \"-\"\n%token SUB /-/\n%%\ne: NEG e | 'n' '-' 'n';");
  CHECK(Outcome(parser, "- n - n") == "e(- e(n - n))");
}

TEST_CASE("with no %skip, white space is skipped only where no token matches") {
  CHECK(TokenNames(MakeParser("S -> a b"), " \ta\r\n b\n") == "a b");
  CHECK(TokenNames(MakeParser(R"(S -> "a" "\n" "b")"), "a \n b") == "a \n b");
  CHECK(TokenNames(MakeParser("%skip /_/\nS -> a b"), "a_ b") == "error at 2, expected b");
}

TEST_CASE("the lexer backs up to its last match") {
  const Parser parser = MakeParser(R"(
    %token NUM /[0-9]+(\.[0-9]+)?/
    %token RUN /a+b/
    %skip /<[a.]*>/
    S -> (NUM | RUN | "a" | "." | "..." | "<")*)");
  CHECK(TokenNames(parser, "1...2.5..") == "NUM ... NUM . .");
  CHECK(TokenNames(parser, "aabaa") == "RUN a a");
  CHECK(TokenNames(parser, "<a><a.") == "< a .");
  // Each of these tokens could look ahead to the end of the input.
  CHECK(parser.Parse(Repeat("a", 200'000)).tree().root().children().size() == 200'000);
}

TEST_CASE("the lexer reads nothing past the end of its view") {
  const std::string_view text = "12345";
  CHECK(Outcome(ParserOfPattern("[0-9]+"), text.substr(0, 3)) == "S(123)");
  CHECK(Outcome(ParserOfPattern("[0-9]+"), std::string_view()) == "error at 0, expected T");
}

TEST_CASE("a lexer past its limit is refused") {
  const auto parser =
      Parser::FromText("%token T /[ab]*a[ab]{12}/\nS -> T", {.limits = {.lexer_states = 100}});
  CHECK(absl::IsResourceExhausted(parser.status()));
}

TEST_CASE(
    "tokens made of Unicode classes need little more of the limit than their DFA has states") {
  Options options;
  options.limits.lexer_states = 2000;
  const Parser parser = MakeParser(R"(
    %token Path /([-+.][\p{L}#:]|[\p{L}.*+-])[\p{L}0-9.*+#:-]*(\/([-+.][\p{L}#:]|[\p{L}.*+-])[\p{L}0-9.*+#:-]*)?/
    %token Key /:([-+.][\p{L}#:]|[\p{L}.*+-])[\p{L}0-9.*+#:-]*(\/[\p{L}\p{Nd}]+)?/
    %token Name /([-+.][\p{L}#:]|[\p{L}.*+-])[\p{L}0-9.*+#:-]*/
    S -> (Path | Key)* "=" Name)",
                                   options);
  CHECK(TokenNames(parser, "größe/λ :ключ/値 = né") == "Path Key = Name");
  CHECK_FALSE(parser.Parse("a€ = b").ok());
}

TEST_CASE("many tokens may start with the same Unicode classes") {
  std::string grammar;
  for (size_t i = 0; i < 40; ++i) {
    const std::string name = "T" + std::to_string(i);
    grammar +=
        Join({"%token ", name, R"( /\p{L}[\p{L}\p{N}]*_)", name, "/\nS -> ", name, "\n"}, "");
  }
  CHECK(TokenNames(MakeParser(grammar), "𐐀٣é_T39") == "T39");
}

}  // namespace
}  // namespace coppice::test

// Lexing that takes more than the longest match of a regular pattern.

#include "harness/harness.h"
#include "harness/random.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

// Lexes with the grammar and with its saved table, which must agree and must lose no text.
class Scanner {
 public:
  explicit Scanner(std::string_view grammar)
      : parser_(MakeParser(grammar)), saved_(Reloaded(parser_)) {}

  // The tokens' names, or the error's message.
  std::string operator()(std::string_view input) const {
    const ParseResult result = parser_.Parse(input);
    CHECK(JsonOf(saved_.Parse(input)) == JsonOf(result));
    CHECK(Rebuilt(parser_.Parse(input, {.recover = true}).tree()) == input);
    return result.ok() ? TokenNames(parser_, input) : "error: " + result.errors()[0].message;
  }

  bool Accepts(std::string_view input) const { return !(*this)(input).starts_with("error"); }

 private:
  Parser parser_;
  Parser saved_;
};

TEST_CASE("case can be ignored, beyond ASCII too") {
  const Scanner scan(R"(
    %token HEX /(?i)0x[a-f]+/
    %token NAME /\p{L}+/
    %ignore-case "select" "été"
    S -> ("select" | "été" | "from" | HEX | NAME)*
  )");
  CHECK(scan("SeLeCt ÉTÉ FROM from selects 0XaF") == "select été NAME from NAME HEX");
  CHECK_HAS(Faults("%token A /a/\n%ignore-case A\nS -> A"), "start a pattern with (?i)");
}

TEST_CASE("Unicode categories") {
  const Scanner scan(R"(
    %token UPPER /\p{Lu}/
    %token DIGITS /\p{Nd}+/
    %token OTHER /[^\p{Lu}\p{Nd}\s]/
    S -> (UPPER | DIGITS | OTHER)*
  )");
  CHECK(scan("Ω ω ٣4 木") == "UPPER OTHER DIGITS OTHER");
  CHECK_HAS(Faults("%token A /\\p{Greek}/\nS -> A"), "expected a Unicode general category");
}

TEST_CASE("a soft keyword is a name wherever that makes a sentence") {
  const std::string rules = R"(S -> ("k" E ":" | E "=" E ":" | "k" "k" "=")*
                               E -> NAME | E NAME)";
  const Parser soft = Reloaded(MakeParser("%token NAME /[a-z]/\n%soft \"k\"\n" + rules));
  const Parser spelled_out = MakeParser(R"(NAME -> "k" | "n")" + ("\n%start S\n" + rules));
  for (const std::string& text : AllStrings("kn=:", 5)) {
    INFO(text);
    const ParseResult result = soft.Parse(text);
    CHECK(result.forest().Count().ToString() ==
          spelled_out.Parse(text).forest().Count().ToString());
    if (result.ok()) CHECK(Rebuilt(result.tree()) == text);
  }
}

// Whether the text is `x`s and comments that nest.
bool IsCommented(std::string_view text) {
  size_t depth = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at, 2) == "(*" || (depth > 0 && text.substr(at, 2) == "*)")) {
      depth += text[at++] == '(' ? 1 : -1;
    } else if (depth == 0 && text[at] != 'x') {
      return false;
    }
  }
  return depth == 0;
}

TEST_CASE("modes nest comments") {
  const Scanner scan(R"g(
    %skip /\(\*/ %in main comment %push comment
    %skip /\*\)/ %in comment %pop
    %skip /./ %in comment
    S -> "x"*
  )g");
  CHECK(scan("x(*(*x*)x*)x") == "x x");
  CHECK_HAS(scan("x(*(**)"), R"(the input ends before the "(*" at 1:2 is closed)");
  Random random(1);
  for (size_t i = 0; i < Seeds(500); ++i) {
    std::string text;
    for (size_t left = random.Below(8); left > 0; --left)
      text += random.Pick(std::array{"(*", "(*", "*)", "*)", "x", "*", "("});
    CHECK_MESSAGE(scan.Accepts(text) == IsCommented(text), text);
  }
}

TEST_CASE("modes put expressions in strings") {
  const Scanner scan(R"(
    %token NAME /[a-z]+/
    %token OPEN /"/ %push string
    %token CLOSE /"/ %in string %pop
    %token TEXT /[^"{]+/ %in string
    %token "{" %in main string %push main
    %token "}" %pop
    E -> NAME | "{" E "}" | OPEN (TEXT | "{" E "}")* CLOSE
  )");
  CHECK(scan(R"(" a { {"b}{c}"} } ")") == "OPEN TEXT { { OPEN TEXT { NAME } CLOSE } } TEXT CLOSE");
  CHECK_HAS(scan(R"("a)"), "unexpected end of input");
  CHECK_HAS(scan("}"), R"(unexpected "}")");
  CHECK_HAS(Faults("%token A /a/ %push nowhere\nS -> A"), "no token or skip is in the mode");
  CHECK_HAS(Faults("%token A /a/ %in other\nS -> A"), "no %push enters the mode other");
}

TEST_CASE("a closer repeats part of its opener") {
  const Scanner scan(R"g(
    %token RAW /R"([a-z]*)\(/ %until ")$1\""
    %skip /\s+/
    %skip /<(#+)/ %until "$1>"
    S -> (RAW | "R")*
  )g");
  CHECK(scan(R"g(R"ab( )" )a" )ab" <## #> ##> R R"()")g") == "RAW R RAW");
  CHECK_HAS(scan(R"g(R"a( )")g"), "is never closed by");
  CHECK_HAS(Faults("%token A /a+/ %until \"$1\"\nS -> A"), "$1 repeats the pattern's first");
  CHECK_HAS(Faults("%token A /a/ %until \"\"\nS -> A"), "%until needs some text");
}

TEST_CASE("punctuation is split only where it cannot stand whole, and a word never") {
  const std::string rules = R"(
    S -> T | "n" ">>" "n" | "n" ">" ">" "!" | "in" "to" | "n" "into"
    T -> "t" ["<" T ">"]
  )";
  const Scanner scan(rules);
  CHECK(scan("t<t<t<t>>>") == "t < t < t < t > > >");
  CHECK(scan("n>>n") == "n >> n");
  CHECK_HAS(scan("t<t>>"), R"(unexpected ">>")");
  CHECK(!scan.Accepts("into"));
  CHECK(!Scanner("%no-split \">>\"\n" + rules).Accepts("t<t<t>>"));
}

TEST_CASE("raw bytes") {
  const Scanner scan(R"(
    %bytes
    %token PAIR /\xFF[\x00-\xFF]/
    S -> ("\x89" | PAIR)*
  )");
  CHECK(scan(std::string_view("\x89\xFF\0\xFF\xC3", 5)) == "\xC2\x89 PAIR PAIR");
  CHECK_HAS(scan("\xC2\x89"), "unexpected byte");
  CHECK_HAS(Faults("%bytes\nS -> \"é\""), "write each byte beyond ASCII as");
}

TEST_CASE("a pattern may be tied to the start of the input") {
  const Scanner scan("%skip /\\A#.*\\n/\nS -> (\"#\" | \"x\" | \"\\n\")*");
  CHECK(scan("#x\n#x") == "# x");
}

TEST_CASE("reserved tokens are lexed, though no rule takes them") {
  const std::string grammar = R"(
    %token NAME /[a-z]+/
    %token NUM /\d+/
    %token BAD /\d+[a-z]+/
    %reserve BAD "goto"
    S -> (NAME | NUM)*
  )";
  CHECK(Faults(grammar) == "");
  const Scanner scan(grammar);
  CHECK(scan("1 a gotos") == "NUM NAME NAME");
  CHECK_HAS(scan("1a"), R"(unexpected BAD "1a")");
  CHECK_HAS(scan("goto"), R"(unexpected "goto")");
  CHECK_HAS(Faults("%reserve\nS -> \"a\""), "expected a token after %reserve");
  CHECK_HAS(Faults("%reserve S\nS -> \"a\""), "%reserve takes tokens");
}

TEST_CASE("a token may have several spellings") {
  CHECK(Scanner(R"(%token "{" | "<%" | "begin"
                   S -> "{"*)")("{ <% begin") == "{ { {");
  CHECK_HAS(Scanner("%token \"{\" | \"<%\"\nS -> \"{\"")(""), R"(expected "{")");
  CHECK_HAS(Faults("%token \"a\" |\nS -> \"a\""), "expected another spelling");
}

}  // namespace
}  // namespace coppice::test

// Generated parsers must give the library's trees and errors. Each test puts all of its parsers in
// one program, which also shows that they can live together.

#include <filesystem>

#include "codegen/outline.h"
#include "codegen/workbench.h"
#include "harness/random.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

// Reads `parser start size text` for each input, and writes `size outline`.
constexpr std::string_view kDriver = R"(
#include <iostream>

#include "outline.h"

using namespace coppice::test;

template <typename Data, typename Value>
std::vector<size_t> KeptTokens(const Data& data, const Value& root, size_t terminals) {
  std::vector<size_t> starts;
  for (std::vector<Value> pending = {root}; !pending.empty();) {
    const Value value = pending.back();
    pending.pop_back();
    if (value.type < terminals) starts.push_back(value.start);
    for (size_t i = 0; i < value.count; ++i) pending.push_back(data.values[value.first + i]);
  }
  return starts;
}

#define PARSER(name)                                                                        \
  [](const std::string& text, uint32_t start) {                                             \
    using namespace name::detail;                                                           \
    static Result result;                                                                   \
    result = name::Parse(text, {name::Symbol{start}, 1000, &result});                       \
    if (!result.ok()) return ErrorOutline(result.error(), name::NameOf);                    \
    SyntaxData data;                                                                        \
    SyntaxBuilder::Build(*ResultAccess::TreeOf(result), tables::kSyntax, data);                \
    return TreeOutline(result.root()) + " then " + std::string(result.trailing_text()) +    \
           KeptOutline(KeptTokens(data, data.values[data.root], data.terminal_count));    \
  },

int main() {
  std::string (*const parsers[])(const std::string&, uint32_t) = {PARSERS};
  size_t parser = 0;
  size_t size = 0;
  for (uint32_t start = 0; (std::cin >> parser >> start >> size).ignore();) {
    std::string text(size, ' ');
    std::cin.read(text.data(), static_cast<std::streamsize>(size));
    const std::string outline = parsers[parser](text, start);
    std::cout << outline.size() << ' ' << outline;
  }
}
)";

std::string LibraryOutline(const Parser& parser, const std::string& text, SymbolId start) {
  const ParseResult result = parser.Parse(text, {.start = parser.grammar().name(start)});
  if (!result.ok()) return ErrorOutline(result.errors()[0], std::identity());
  const Ast ast = Ast::FromTree(result.tree()).value();
  std::vector<size_t> starts;
  for (std::vector<const AstNode*> pending = {&ast.root()}; !pending.empty();) {
    const AstNode& node = *pending.back();
    pending.pop_back();
    if (node.kind() == AstNode::Kind::kToken) starts.push_back(node.start());
    for (const AstNode& child : node.children()) pending.push_back(&child);
  }
  return TreeOutline(result.tree().root()) + " then " + std::string(result.tree().trailing_text()) +
         KeptOutline(starts);
}

class Agreement {
 public:
  size_t size() const { return count_; }

  void Add(const Parser& parser, const Strings& inputs) {
    const std::string name = std::string("p") += std::to_string(count_);
    bench_.Write(name + ".h", HeaderOf(parser, name));
    includes_ += "#include \"" + name + ".h\"\n";
    parsers_ += " PARSER(" + name + ")";
    const std::string rules = RulesOf(parser.grammar());
    for (const SymbolId start : parser.grammar().entry_points()) {
      for (const std::string& input : inputs) {
        requests_ << count_ << ' ' << static_cast<size_t>(start) << ' ' << input.size() << ' '
                  << input;
        cases_.push_back(
            {name + ": " + rules.substr(0, 300), input, LibraryOutline(parser, input, start)});
      }
    }
    ++count_;
  }

  void Check(bool asks_other_compiler = false) const {
    bench_.Write("main.cc", includes_ + "#define PARSERS" + parsers_ + std::string(kDriver));
    const std::string arguments =
        "-I'" + std::filesystem::absolute("tests/codegen").string() + "' main.cc";
    bench_.Build(arguments);
    if (asks_other_compiler) bench_.AskOtherCompiler(arguments);
    std::istringstream answers(bench_.Succeed("./program", requests_.str()));
    size_t accepted = 0;
    for (const Case& each : cases_) {
      size_t size = 0;
      (answers >> size).ignore();
      std::string outline(size, ' ');
      answers.read(outline.data(), static_cast<std::streamsize>(size));
      REQUIRE_MESSAGE(outline == each.outline, each.grammar, " on ", each.input.substr(0, 300));
      accepted += outline.starts_with("error") ? 0 : 1;
    }
    CHECK(accepted > cases_.size() / 100);
    CHECK(accepted < cases_.size());
  }

 private:
  struct Case {
    std::string grammar;
    std::string input;
    std::string outline;
  };

  Workbench bench_;
  size_t count_ = 0;
  std::string includes_;
  std::string parsers_;
  std::ostringstream requests_;
  std::vector<Case> cases_;
};

// The texts, and each with some of its bytes cut out, changed or cut off.
Strings WithSlips(const Strings& texts, size_t slips = 60) {
  Strings inputs = texts;
  Random random(1);
  for (const std::string& text : texts) {
    for (size_t i = 0; i < Seeds(slips); ++i) {
      const size_t at = random.Below(text.size());
      const char byte = random.OneIn(4) ? static_cast<char>(random.Below(256)) : random.Pick(text);
      inputs.push_back(random.OneIn(5)
                           ? text.substr(0, at)
                           : std::string(text).replace(at, random.Below(3), random.Below(2), byte));
    }
  }
  return inputs;
}

// Strings of the words, shortest first, that go wrong no earlier than in their last word.
Strings Explore(const Parser& parser, const Strings& words, size_t count = 250) {
  Strings inputs = {""};
  for (size_t i = 0; i < inputs.size() && inputs.size() < count; ++i) {
    if (!parser.ExpectedAfter(inputs[i]).ok()) continue;
    for (const std::string& word : words) inputs.push_back(inputs[i] + word);
  }
  return inputs;
}

TEST_CASE("generated parsers for JSON, Lua and the calculator") {
  Agreement agreement;
  const std::string object =
      "{\"é\\n\": [1, -2.5e3, true, {}],\r\n \"b\": {\"c\": [[], null, false]}}\n";
  Strings json = WithSlips({object, "\xEF\xBB\xBF[\"\xE2\x80\x8B\"]"});
  // Long enough for the lanes.
  for (const std::string& text : WithSlips({"[" + Repeat(object + ",", 600) + "0]"}, 1))
    json.push_back(text);
  agreement.Add(ParserOfFile("grammars/json.ebnf"), json);
  agreement.Add(ParserOfFile("grammars/json.ebnf", {.method = Method::kLl}), json);
  agreement.Add(Reloaded(ParserOfFile("grammars/calculator.ebnf")),
                WithSlips({"r = 2; pi * r ^ 2 ^ -1; max(-1, f()) % 3; # done", "(1 - 2) - 3 / x"}));

  const std::string chunk = R"(
    local function f(a, ...) return a, ... end --[==[ ]] ]==]
    for k, v in pairs{1, x = 2; [3] = 'a\z  b'} do t[k].y = #v .. [[s]] end
    if a <= b then goto l elseif not c then f"s":m(0x1p4) else repeat until 1 // 2 end ::l::
  )";
  Strings lua = WithSlips({chunk, "\xEF\xBB\xBF#!lua\nx = '\xFF'"}, 150);
  for (const std::string& text : WithSlips({Repeat(chunk, 150)}, 1)) lua.push_back(text);
  agreement.Add(ParserOfFile("grammars/lua.ebnf"), lua);
  agreement.Check();
}

TEST_CASE("generated parsers with every feature of the lexer") {
  constexpr std::string_view kGrammar = R"g(
    %skip /\s+/
    %skip /\A#![^\n]*/
    %skip /\(\*/ %in main comment %push comment
    %skip /\*\)/ %in comment %pop
    %skip /.|\n/ %in comment
    %token NAME /\p{Lu}|[a-z]+/
    %token HEX /[0-9a-f]+/
    %token RAW /r(#*)'/
    %token LONG /\[(=*|é)\[/ %until "]$1]$$"
    %token OPEN /"/ %push string
    %token CLOSE /"/ %in string %pop
    %token TEXT /[^"{]+/ %in string
    %token "{" %in string %push main
    %token "}" %pop
    %token BAR /\|/
    %token PIPE /\|/ %push string
    %token "=" | ":="
    %ignore-case "let"
    %soft "as"
    %reserve "goto"
    %no-split "<<"
    %external NEVER
    File  -> (Item ";")*
    Item  -> "let" NAME Type "=" Value ("as" Type)? | "#" HEX | BAR | "!" PIPE TEXT CLOSE | NEVER
    Type  -> NAME ("<" Type ++ "," ">")? | "<" Type ">"
    Value -> LONG | RAW | NAME ((">>" | "<<" | ">=") NAME)? | OPEN (TEXT | "{" Value "}")* CLOSE
  )g";
  const Strings inputs = WithSlips(
      {"#!x\nLET as map<as, set<Ä>>= a >> b as c<d>; (* a (* b *) *) # beef; #12; |; !| t \";",
       "let x y := \"a { [é[ ]é] ]é]$ } b{\"{q}\"}\"; let x <<y>> = r#'; let goto"},
      200);
  Agreement agreement;
  agreement.Add(MakeParser(kGrammar), inputs);
  agreement.Add(MakeParser(kGrammar, {.method = Method::kLl}), inputs);
  agreement.Add(MakeParser("%token n\n%%\ns: s '-' s | n | error ';' | '(' s ')' ;"),
                WithSlips({"(n - n) - n"}));
  agreement.Add(MakeParser("%nonassoc <\n%left +\nE -> E < E | E + E | ( E ) | n"),
                WithSlips({"(n < n + n) < n + n < n"}));
  agreement.Check(/*asks_other_compiler=*/true);
}

TEST_CASE("generated parsers for grammars whose text is hostile to C++") {
  constexpr std::string_view kGrammar = R"g(
    %token EOF /\?\?\//
    %token NULL /\x00+1/
    %start class Symbol
    class  -> (E' | E'' | e_prime | EPrime | <two words> | größe | std | Visit | e_o_f)* Symbol
    E'     -> "\"" "\\"@text "*/"@int "/*"@errno      %as Node
    E''    -> "??/" "??="@a_b "\n"@aB "%s"@end        %as node
    e_prime -> "\x00" | "é\u{202E}"@operator          %as List
    EPrime -> "1" NULL@NULL "R\"(" ")embedded\""      %as TypedRecord
    <two words> -> "a" "A" "_"@ref_ "__"@detail
    größe  -> "int" "," ("(" ")")*
    std    -> "\\\\" EOF?
    Visit  -> "v" | "w" "w"
    e_o_f  -> "stdin"
    Symbol -> "$end" | "." %as Symbol
  )g";
  using namespace std::string_literals;
  const Strings inputs =
      WithSlips({"\" \\ */ /* ?\?/ ?\?=\n%s \0 é\xE2\x80\xAE 1 \0\0001 R\"( )embedded\" a A _ __ "
                 "int , ( ) \\\\ v w w stdin $end"s,
                 "."});
  Agreement agreement;
  agreement.Add(MakeParser(kGrammar), inputs);
  agreement.Add(MakeParser(kGrammar, {.method = Method::kLl}), inputs);
  agreement.Add(MakeParser("S -> a \\\nS -> b ?\?/\nS -> ε", {.method = Method::kLl}),
                {"a \\", "b ?\?/", "", "a"});
  agreement.Check(/*asks_other_compiler=*/true);
}

std::string DrawExpression(Random& random, int depth) {
  constexpr std::array kSymbols = {"'a'", "'b'", "'c'", "'>'", "'>>'", "X",
                                   "Y",   "A",   "B",   "B",   "Dead"};
  if (depth == 0 || random.OneIn(4)) return random.Pick(kSymbols);
  const std::string first = DrawExpression(random, depth - 1);
  const std::string second = DrawExpression(random, depth - 1);
  const Strings forms = {first + " " + second,
                         first + " " + second,
                         first + " | " + second,
                         first + " | " + second + " |",
                         first + "?",
                         first + "*",
                         first + "+",
                         first + " ** (" + second + ")",
                         first + " ++ (" + second + ")",
                         first + "@x " + second};
  return std::string("(").append(random.Pick(forms)) + ")";
}

// Rich in operators, ties and tokens to split.
std::string DrawEbnf(Random& random) {
  constexpr std::array kEndings = {"", "", " %as P", " %as Q", " %priority 1"};
  std::string text = "%token X /[xy]/\n%token Y /[yz]/\n";
  for (const char* name : {"A", "A", "B", "B"}) {
    text.append(name).append(" -> ").append(DrawExpression(random, 2)).append(" ");
    text.append(DrawExpression(random, 1)).append(random.Pick(kEndings)).append("\n");
  }
  return text + "Dead -> 'a' Dead\n";
}

// Adds the first few grammars that have a generated parser, and enough sentences to be of interest.
template <typename Draw>
void AddDrawn(Agreement& agreement, size_t count, const Strings& words, Draw draw) {
  const size_t wanted = agreement.size() + Seeds(count);
  for (size_t seed = 0; agreement.size() < wanted; ++seed) {
    REQUIRE(seed < 2000 * Seeds(count));
    Random random(seed);
    const absl::StatusOr<Parser> parser = draw(random);
    if (!parser.ok() || !GenerateHeader(parser->table()).ok()) continue;
    const Strings inputs = Explore(*parser, words);
    const auto is_sentence = [&](const std::string& input) { return parser->Parse(input).ok(); };
    if (std::ranges::count_if(inputs, is_sentence) >= 8) agreement.Add(*parser, inputs);
  }
}

TEST_CASE("generated parsers for random grammars, and for a lexicon's ties") {
  Agreement agreement;
  agreement.Add(MakeParser("%token ID FROM\n%%\ns: ID FROM ID | ID ID;",
                           {.lexicon = Lexicon{"%token FROM /from/\n%token ID /[a-z]+/"}}),
                {"a from b", "a from"});
  AddDrawn(agreement, 3, {"a", "b", " c"}, [](Random& random) {
    ToyGrammar grammar = ToyGrammar::Draw(random);
    grammar.Declare(random, /*with_priorities=*/true);
    return Parser::FromText(grammar.Bnf(),
                            {.method = random.Pick(kMethods), .conflicts = ConflictPolicy::kYacc});
  });
  for (const Method method : {Method::kLalr, Method::kLl}) {
    AddDrawn(agreement, 3, {"a", "b", " c", ">", "x", "y", "z"}, [method](Random& random) {
      return Parser::FromText(DrawEbnf(random), {.method = method});
    });
  }
  agreement.Check();
}

}  // namespace
}  // namespace coppice::test

// Recovery by `error` rules against that of parsers which the installed Bison generates.

#include "absl/strings/str_cat.h"
#include "harness/harness.h"
#include "harness/sandbox.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

constexpr const char* kPrologue = R"(%{
#include <stdio.h>
#include <string.h>
#include <stdlib.h>
static char line[99], *token, *next;
static long steps;
static const char* tree;
int yylex(void);
static void yyerror(const char* message);
static const char* join(const char* a, const char* b) {
  char* both = (char*)malloc(strlen(a) + strlen(b) + 1);
  return strcat(strcpy(both, a), b);
}
%}
%define api.value.type {const char*}
%token a b c
%start Top
)";

// For each line, prints where the errors are and then the tree, or "gave up".
constexpr const char* kEpilogue = R"(%%
int yylex(void) {
  token = next;
  const char letter = *next++;
  while (letter == '?' && *next == '?') ++next;  // Text that nothing matches is one token.
  return letter == '\n' ? 0 : letter == 'a' ? a : letter == 'b' ? b : letter == 'c' ? c : YYUNDEF;
}
static void yyerror(const char* message) { printf("%d ", (int)(token - line)); }
int main(void) {
  while ((next = fgets(line, sizeof line, stdin))) {
    steps = 0;
    puts(yyparse() == 0 ? tree : "gave up");
  }
}
)";

// `e` stands for `error`. The actions build the tree, and end a parser that loops.
std::string WithActions(const ToyGrammar& toy) {
  std::string text = toy.declarations + "%%\nTop: A { tree = $1; };\n";
  for (const ToyRule& rule : toy.rules) {
    std::string action = absl::StrCat("$$ = \"", std::string(1, rule.lhs), "(\";");
    text += {rule.lhs, ':'};
    for (size_t i = 0; i < rule.rhs.size(); ++i) {
      const std::string name = rule.rhs[i] == 'e' ? "error" : rule.rhs.substr(i, 1);
      text += " " + name;
      absl::StrAppend(&action, " $$ = join($$, ",
                      IsNonterminal(name[0]) ? absl::StrCat("child[", i, "]") : '"' + name + " \"",
                      ");");
    }
    std::string children;
    for (size_t i = 1; i <= rule.rhs.size(); ++i) absl::StrAppend(&children, "$", i, ", ");
    absl::StrAppend(&text, rule.declarations,
                    " { if (++steps > 500) YYABORT; const char* child[] = {", children, "0}; ",
                    action, " $$ = join($$, \")\"); };\n");
  }
  return text;
}

// As the generated parser prints it.
std::string Recovered(const Parser& parser, const std::string& input) {
  const ParseResult result = parser.Parse(input, {.recover = true});
  CHECK(Rebuilt(result.tree()) == input);
  std::string text;
  for (const SyntaxError& error : result.errors())
    absl::StrAppend(&text, error.position.offset, " ");
  for (Cursor cursor(result.tree().root()); cursor.Next();) {
    const Node& node = cursor.node();
    if (cursor.depth() == 0 || node.is_skipped()) continue;
    if (!cursor.leaving()) text += std::string(node.name()) + (node.is_token() ? " " : "(");
    if (cursor.leaving() && !node.is_token()) text += ")";
  }
  return text;
}

TEST_CASE("error rules give Bison's errors and Bison's tree") {
  constexpr std::array kDefinitions = {"", "%define parse.lac full\n",
                                       "", "%define lr.default-reduction consistent\n",
                                       "", "%define lr.default-reduction accepting\n"};
  const Sandbox sandbox;
  size_t recoveries = 0;
  for (size_t seed = 0; seed < Seeds(12); ++seed) {
    Random random(seed);
    ToyGrammar toy = ToyGrammar::Draw(random);
    for (size_t left = 1 + random.Below(3); left > 0; --left) {
      ToyRule rule = random.Pick(toy.rules);
      rule.rhs.replace(random.Below(rule.rhs.size() + 1), random.Below(3), "e");
      toy.rules.push_back(rule);
    }
    if (random.OneIn(2)) toy.Declare(random, /*with_priorities=*/false);
    const Strings pieces = AllStrings("abc?", 3);
    Strings inputs = pieces;
    for (size_t left = 60; left > 0; --left) {
      const std::string start = random.Pick(inputs);
      inputs.push_back(start + random.Pick(pieces));
    }
    const std::string grammar = absl::StrCat(kPrologue, kDefinitions[seed % kDefinitions.size()],
                                             WithActions(toy), kEpilogue);
    INFO("seed ", seed, "\n", kDefinitions[seed % kDefinitions.size()], toy.Yacc());
    sandbox.Write("toy.y", grammar);
    const Finished bison = sandbox.Run("'" BISON_COMMAND "' -Wnone -o toy.cc toy.y && '" COMPILER
                                       "' -w -o toy toy.cc && ./toy",
                                       Join(inputs, "\n") + "\n");
    REQUIRE_MESSAGE(bison.status == 0, bison.err);
    const Parser parser = Reloaded(MakeParser(grammar));
    std::istringstream lines(bison.out);
    for (const std::string& input : inputs) {
      std::string theirs;
      std::getline(lines, theirs);
      if (theirs.ends_with("gave up")) continue;
      INFO("input `", input, "`");
      REQUIRE(Recovered(parser, input) == theirs);
      recoveries += theirs.starts_with('A') ? 0 : 1;
    }
  }
  CHECK(recoveries > 200);
}

TEST_CASE("default reductions can close the rule whose error would have been shifted") {
  const std::string rules = "%%\ns: '(' e ')' | error;\ne: 'n' | e '+' 'n' | error;";
  const auto recovered = [](const std::string& grammar) {
    return Compact(MakeParser(grammar).Parse("(n))", {.recover = true}).tree().root());
  };
  CHECK(recovered(rules) == "s((n) ))");
  CHECK(recovered("%define lr.type canonical-lr\n" + rules) == "s(( e(n)) ))");
}

}  // namespace
}  // namespace coppice::test

// A fixed grammar gives the tree that a person meant, and its text is otherwise as it was.

#include <algorithm>

#include "harness/encodings.h"
#include "harness/harness.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

// Enough for these small grammars, and quick.
constexpr Limits kFewSteps = {.search_steps = 2'000'000};

CheckReport QuickCheck(const std::string& grammar) {
  return Check(MakeParser(grammar, {.limits = kFewSteps}));
}

std::string Fixed(const std::string& grammar) {
  return ApplyEdits(grammar, QuickCheck(grammar).edits).value();
}

std::string Bracketed(const Node& node) {
  if (node.is_token()) return std::string(node.text());
  Strings parts;
  for (const Node& child : node.children()) parts.push_back(Bracketed(child));
  std::erase(parts, "");
  return parts.size() > 1 ? "⟨" + Join(parts) + "⟩" : Join(parts);
}

// Each input is written with the brackets that it should get, apart from the outermost.
void CheckGroupings(const std::string& grammar, const Strings& bracketed) {
  const std::string fixed = Fixed(grammar);
  INFO(fixed);
  const CheckReport report = QuickCheck(fixed);
  CHECK(report.passed);
  CHECK(Brief(report.diagnostics) == "");
  const Parser parser = MakeParser(fixed);
  for (const std::string& wanted : bracketed) {
    std::string input = wanted;
    for (const std::string_view bracket : {"⟨", "⟩"}) {
      for (size_t at = input.find(bracket); at != std::string::npos; at = input.find(bracket)) {
        input.erase(at, bracket.size());
      }
    }
    const ParseResult result = parser.Parse(input);
    REQUIRE(result.ok());
    CHECK(Bracketed(result.tree().root()) == "⟨" + wanted + "⟩");
  }
}

TEST_CASE("postfix binds tighter than prefix, and prefix than infix") {
  CheckGroupings(
      "E -> E = E | E ? E : E | E < E | E + E | E - E | E * E | E / E | - E | ++ E | E ++ "
      "| ( int ) E | E ( E ) | E [ E ] | E . n | sizeof E | n",
      {"⟨n / ⟨- n⟩⟩ * n", "- ⟨n ++⟩", "⟨++ ⟨⟨n [ n ]⟩ . n⟩⟩ + n", "⟨( int ) ⟨n ( n )⟩⟩ * n",
       "n = ⟨n = ⟨⟨n < n⟩ ? n : ⟨n ? n : ⟨n + n⟩⟩⟩⟩", "⟨⟨sizeof n⟩ - n⟩ - n"});
}

TEST_CASE("an assignment takes all that follows, whatever its target") {
  CheckGroupings("E -> x := E | E [ E ] := E | E [ E ] | E + E | - E | x",
                 {"x := ⟨x [ x ] := ⟨x + x⟩⟩", "x + ⟨x := ⟨x + x⟩⟩", "- ⟨x [ x ]⟩"});
}

TEST_CASE("a keyword's construct reaches far to the right, and application is tight") {
  CheckGroupings(R"(
      E -> "let" "x" "=" E "in" E | "fun" "x" "->" E | "if" E "then" E ["else" E]
         | "match" E "with" Cases | E E | E ("+" | "*") E | E "::" E | "x"
      Cases -> Case | Cases "|" Case
      Case -> "x" "->" E)",
                 {"x + ⟨let x = x in ⟨⟨x * x⟩ + x⟩⟩", "⟨⟨x x⟩ x⟩ + ⟨x ⟨fun x -> ⟨x x⟩⟩⟩",
                  "if x then ⟨if x then x else ⟨x + x⟩⟩", "x :: ⟨x :: x⟩",
                  "match x with ⟨x -> ⟨match x with ⟨⟨x -> x⟩ | ⟨x -> ⟨x + x⟩⟩⟩⟩⟩"});
  CheckGroupings("E -> E E | E - E | E * E | - E | \\ x . E | x",
                 {"x - ⟨x * x⟩", "\\ x . ⟨⟨x x⟩ - x⟩", "- ⟨x x⟩"});
}

TEST_CASE("operators are known by their usual names too") {
  CheckGroupings(
      "%token T_PLUS T_STAR AND_OP NOT\n%%\n"
      "e: e T_STAR e | e AND_OP e | e T_PLUS e | NOT e | e '=' e | 'n';",
      {"⟨NOT ⟨n = ⟨n T_PLUS ⟨n T_STAR n⟩⟩⟩⟩ AND_OP n"});
}

TEST_CASE("a fix keeps to the declarations that are there") {
  CheckGroupings("%left *\n%right +\nE -> E + E | E - E | E * E | n", {"n * ⟨n - ⟨n + n⟩⟩"});
  CheckGroupings("%left + -\n%right ^\nE -> E + E | E - E | E * E | E ^ E | - E | n",
                 {"n + ⟨n * ⟨n ^ n⟩⟩", "- ⟨n ^ n⟩", "⟨n * ⟨- n⟩⟩ * n"});
  CheckGroupings("%right APP\nE -> E E %prec APP | f", {"f ⟨f f⟩"});
  CheckGroupings("%nonassoc APP\nE -> E E %prec APP | E + E | f", {"⟨⟨f f⟩ f⟩ + f"});
  CheckGroupings("%nonassoc <\nE -> E < E | E > E | E + E | n", {"⟨n > n⟩ > ⟨n + n⟩"});
  CheckGroupings("%precedence +\nE -> E + E %priority 2 | E * E %priority 1 | n",
                 {"⟨⟨n + n⟩ + n⟩ * n"});
  CheckGroupings(
      "%left +\n%precedence then\nS -> if E then S | if E then S else S | E\n"
      "E -> E + E | E * E | n",
      {"if n then ⟨if n then n else ⟨n + ⟨n * n⟩⟩⟩"});
  const std::string by_dprec = Fixed("E -> E + E %dprec 1 | E * E %dprec 2 | n");
  CHECK(Outcome(MakeParser(by_dprec), "n+n*n") == "E(E(E(n) + E(n)) * E(n))");
}

TEST_CASE("a rule that hides operators is inlined, unless %prec will do") {
  CHECK(Fixed("E -> E Op@op E | 'n'\nOp -> '+' | Mul // more\nMul -> '*' | '/'\n") ==
        "%left '+'\n%left '*' '/'\nE -> E ('+' | '*' | '/')@op E | 'n'\n // more\n");
  CHECK(Fixed("%left + -\nE -> E Add E | n\nAdd -> + | -") ==
        "%left + -\nE -> E Add E %prec + | n\nAdd -> + | -");
  CHECK(Fixed("%type <t> e op\n%%\ne: 'n'\n | e op e { f(); }\n ;\nop: '+'\n | '*'\n ;\n") ==
        "%type <t> e\n%left '+'\n%left '*'\n%%\ne: 'n'\n | e '+' e { f(); }\n | e '*' e { f(); }\n "
        ";\n");
  CHECK_HAS(Fixed("E -> E Op E | n\nOp -> + | *\nUnreached -> Op"), "Op -> + | *");
  const CheckReport with_actions = QuickCheck("%%\ne: 'n' | e op e; op: '+' { f(); } | '*';");
  CHECK(with_actions.edits.empty());
  CHECK_HAS(TextOf(with_actions), "inline it by hand");
}

TEST_CASE("a declaration that would lose a sentence is not made, and the others are") {
  const std::string pointer = "%left *\nS -> T * id ; | E ;\nT -> id\nE -> E * E | id | num";
  CHECK(Fixed(pointer) == pointer);
  CHECK_HAS(TextOf(QuickCheck(pointer)), "would make the parser reject");
  CHECK_HAS(TextOf(QuickCheck(pointer)), "Leave it to GLR");

  const Parser between =
      MakeParser(Fixed("E -> E or E | E and E | E between E and E | E + E | E * E | n"));
  CHECK(between.Parse("n between n or n and n").ok());
  CHECK(Outcome(between, "n*n+n") == "E(E(E(n) * E(n)) + E(n))");
}

TEST_CASE("the report shows the grouping, and the lines to write") {
  const std::string report = TextOf(QuickCheck("%left +\nE -> E + E | E * E\n | + E | n"));
  CHECK_HAS(report, "With the fix:  n + (n * n)");
  CHECK_HAS(report, "line 2: insert above this line\n    %left *\n    %precedence UNARY\n");
  CHECK_HAS(report, "line 3: change this line to\n    | + E %prec UNARY | n\n");
}

TEST_CASE("a grammar with no text of its own gets lines, and no edits") {
  const Grammar original = Grammar::FromText("%left *\nS -> E\nE -> E + E | E * E | n").value();
  const Grammar rewritten = Rewrite::Apply(original, {RewriteStep::kUnit}).value().grammar();
  const CheckReport report = Check(Table::Build(rewritten).value(), {.limits = kFewSteps}).value();
  CHECK(report.edits.empty());
  CHECK_HAS(TextOf(report), "Fix: declare precedence:\n    %left +\n");
}

TEST_CASE("edits keep comments, code and line ends") {
  CHECK(Fixed("// sums\r\n%left + /* a\r\n b */\r\nE -> E + E // x\r\n | E * E | E - E | n") ==
        "// sums\r\n%left + - /* a\r\n b */\r\n%left *\r\nE -> E + E // x\r\n | E * E | E - E | n");
  CHECK(Fixed("%token N 300 %%\ne: e '-' e | e '*' e | '-' e[x] { $$ = -$x; } | N;\n%%\nint x;") ==
        "%token N 300 \n%left '-'\n%left '*'\n%precedence UNARY\n%%\n"
        "e: e '-' e | e '*' e | '-' e[x] %prec UNARY { $$ = -$x; } | N;\n%%\nint x;");
  CHECK(Fixed("%%\ns: a | b; a: 'x' { f(); }; b: 'x';") ==
        "%%\ns: a | b; a: 'x' { f(); } //coppice: %priority 1\n; b: 'x';");
  CHECK(Fixed("%%\ns: 'x' // one\n | 'x';") == "%%\ns: 'x' //coppice: %priority 1 // one\n | 'x';");
  CHECK(Fixed("S -> A | B\nA ->\nB -> ε") == "S -> A | B\nA -> %priority 1\nB -> ε");
  CHECK(Fixed("S -> x %priority -1 | x %priority -1") == "S -> x %priority 0 | x %priority -1");
}

TEST_CASE("%expect is lowered with the conflicts, and those that it accepts are left alone") {
  CHECK(Fixed("%expect 1\nE -> E + E | n") == "%expect 1\nE -> E + E | n");
  CHECK(Fixed("%expect 1\nE -> E + E | E - E | n") ==
        "%expect 0\n%left + -\nE -> E + E | E - E | n");
}

TEST_CASE("edits keep the encoding, and must fit the text") {
  CHECK(Fixed("\uFEFFE -> E + E | n") == "\uFEFF%left +\nE -> E + E | n");
  CHECK(Fixed("// caf\xE9\nE -> E + E | n") == "// caf\xE9\n%left +\nE -> E + E | n");
  CHECK(Fixed("// x\rE -> E + E | n") == "// x\r%left +\rE -> E + E | n");
  for (const size_t width : {2, 4}) {
    for (const bool big_endian : {false, true}) {
      CHECK(Fixed(Widened("// \U0001F333\nE -> E + E | n", width, big_endian)) ==
            Widened("// \U0001F333\n%left +\nE -> E + E | n", width, big_endian));
    }
  }
  CHECK_FALSE(ApplyEdits("abc", std::array{Edit{{.offset = 2}, 2, ""}}).ok());
  CHECK_FALSE(ApplyEdits("abc", std::array{Edit{{.offset = 2}, 0, ""}, Edit{{}, 0, ""}}).ok());
}

TEST_CASE("a fixed text loads, has fewer conflicts, and loses no sentence") {
  const std::vector<std::string> inputs = AllStrings(kToyTerminals, 5);
  const auto open = [](const Parser& parser) {
    size_t actions = 0;
    for (const Conflict& conflict : parser.table().conflicts()) {
      if (conflict.undeclared()) actions += conflict.rules.size() - (conflict.shift ? 0 : 1);
    }
    return actions;
  };
  size_t fixed_count = 0;
  for (size_t seed = 0; seed < Seeds(40); ++seed) {
    Random random(seed);
    ToyGrammar toy = ToyGrammar::Draw(random);
    if (seed % 3 == 0) toy.Declare(random, /*with_priorities=*/seed % 2 == 0);
    const std::string text = seed % 2 == 0 ? toy.Bnf() : toy.Yacc();
    const std::string fixed = Fixed(text);
    if (fixed == text) continue;
    ++fixed_count;
    INFO(text, "\nbecame\n", fixed);
    const bool forbids = text.find("%nonassoc") != std::string::npos;
    const Parser before = MakeParser(text);
    const Parser after = MakeParser(fixed);
    CHECK(open(after) < open(before));
    CHECK(after.grammar().warnings().size() <= before.grammar().warnings().size());
    for (const std::string& input : inputs) {
      INFO(input);
      if (!forbids && before.Parse(input).ok()) CHECK(after.Parse(input).ok());
    }
  }
  CHECK(fixed_count > 5);
}

}  // namespace
}  // namespace coppice::test

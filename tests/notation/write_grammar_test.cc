// Writing grammars in each notation.

#include "harness/rewriting.h"
#include "harness/sandbox.h"

namespace coppice::test {
namespace {

constexpr std::string_view kEveryDeclaration = R"(%token NAME /[a-z]+/
%token ARROW "->" | "→"
%token OPEN "`" %push text
%token TEXT /[^`]+/ %in text
%token CLOSE /`/ %in text %pop
%token RAW /r(#*)</ %until ">$1"
%external INDENT
%skip /\s+/
%ignore-case "let"
%soft "let"
%no-split "let"
%drop "," ARROW
%reserve "goto"
%left "+"
%right NEG
%start Program Term
%expect 0

Program -> ("let" NAME@name ARROW Term) ++ "," %as Lets | INDENT
Term -> Term "+" Term %priority 2 | "-" Term %prec NEG | NAME %dprec 1 | OPEN [TEXT] CLOSE | RAW
)";

std::string PrintedAs(std::string_view text, Notation notation) {
  return ValueOf(PrintGrammar(ValueOf(Grammar::FromText(text)), notation)).text;
}

TEST_CASE("EBNF is printed as it was written") {
  CHECK_EQ(PrintedAs(kEveryDeclaration, Notation::kEbnf), kEveryDeclaration);
  constexpr std::string_view kBytes =
      "%bytes\n\nS -> \"\\xE9\\x00\" <two words>\n<two words> -> ε\n";
  CHECK_EQ(PrintedAs(kBytes, Notation::kEbnf), kBytes);
}

TEST_CASE("a conversion keeps the syntax tree") {
  for (const std::string_view grammar :
       {"S -> if E then n %as If\nE -> E + n %as Add | n %as N",
        "%token n\nS -> 'if' E 'then' n %as If\nE -> E '+' n %as Add | n %as N",
        "S -> 'if' E 'then' 'n' %as If\nE -> E '+' 'n' %as Add | 'n' %as N",
        "%drop\nS -> if E then n\nE -> E + n | n"}) {
    for (const Notation notation : {Notation::kBnf, Notation::kEbnf, Notation::kYacc}) {
      const std::string printed = PrintedAs(grammar, notation);
      INFO(printed);
      CHECK_EQ(AstText(MakeParser(printed, {.notation = notation}), "if n + n then n"),
               AstText(MakeParser(grammar), "if n + n then n"));
    }
  }
}

TEST_CASE("BNF keeps the tokens and what the declarations do") {
  const Parser original = MakeParser(kEveryDeclaration);
  const Parser bnf = Reprinted(original.grammar(), Notation::kBnf);
  for (const char* input : {"LET let → - a + `b`, let c -> r#<x>#", "let goto -> a", "leta -> b"})
    CHECK_EQ(TokenNames(bnf, input), TokenNames(original, input));
  CHECK_EQ(Outcome(bnf, "- a + b + c", {.start = "Term"}),
           Outcome(original, "- a + b + c", {.start = "Term"}));
}

TEST_CASE("symbols that a notation would confuse are kept apart") {
  for (const char* text : {R"(S -> "S" "|" "ε" "->" "//" "'" "\"" "\\" "\n" "error" error S' S_tail
           error -> "a"
           S' -> "é"
           S_tail -> "%x")",
                           R"(%token A.b B "{"
           %%
           s.t: '{' { mid(); } "{" A.b error | %empty;)"}) {
    const Parser original = MakeParser(text);
    for (Notation notation : {Notation::kBnf, Notation::kEbnf, Notation::kYacc}) {
      const Parser parser = Reprinted(original.grammar(), notation);
      CHECK_EQ(parser.grammar().symbol_count(), original.grammar().symbol_count());
      CHECK_EQ(parser.grammar().terminal_count(), original.grammar().terminal_count());
      CHECK_EQ(parser.table().state_count(), original.table().state_count());
    }
  }
}

TEST_CASE("Bison accepts the yacc output") {
  const Sandbox sandbox;
  for (const char* path :
       {"grammars/json.ebnf", "grammars/calculator.ebnf", "grammars/textbook/straight_line.bnf"}) {
    const Grammar grammar = ValueOf(Grammar::FromFile(path));
    for (const Steps& steps : {Steps{}, Steps{RewriteStep::kLl}}) {
      const Rewrite rewrite = ValueOf(Rewrite::Apply(grammar, steps));
      sandbox.Write("g.y", ValueOf(PrintGrammar(rewrite.grammar(), Notation::kYacc)).text);
      const Finished bison = sandbox.Run(BISON_COMMAND " -fsyntax-only g.y");
      CHECK_MESSAGE(bison.status == 0, bison.err);
    }
  }
}

TEST_CASE("what Bison would refuse stands in comments that load again") {
  const Parser original = MakeParser(kEveryDeclaration);
  const GrammarText yacc = ValueOf(PrintGrammar(original.grammar(), Notation::kYacc));
  CHECK_HAS(Brief(yacc.warnings), "Bison has no token patterns");
  const Parser loaded = MakeParser(yacc.text);
  for (const char* input : {"LET let → - a + `b`, let c -> r#<x>#", "let goto -> a", "leta -> b"}) {
    CHECK_EQ(TokenNames(loaded, input), TokenNames(original, input));
  }
  CHECK_FALSE(loaded.Parse("INDENT").ok());
  CHECK_EQ(
      AstText(MakeParser(PrintedAs("S -> 'a' %as A | 'a' %priority -1", Notation::kYacc)), "a"),
      AstText(MakeParser("S -> 'a' %as A"), "a"));
  CHECK_HAS(PrintedAs(yacc.text, Notation::kYacc), R"(//coppice: %token ARROW "->" | "→")");
}

}  // namespace
}  // namespace coppice::test

// Printing grammars in each notation, grammars for patterns, and the command.

#include <regex>

#include "harness/sandbox.h"
#include "harness/toy_grammar.h"
#include "rewrite/rewriting.h"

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

TEST_CASE("a rewrite lists the labels that it loses") {
  const Grammar grammar = ValueOf(Grammar::FromText("E -> E + T %as Add | T\nT -> n %as Num"));
  CHECK_EQ(Join(ValueOf(Rewrite::Apply(grammar, {RewriteStep::kLoops})).LostLabels()), "Add");
  CHECK(ValueOf(Rewrite::Apply(grammar, {RewriteStep::kUseless})).LostLabels().empty());
}

TEST_CASE("what stops the step ll is shown by the written rule") {
  const Grammar grammar = ValueOf(Grammar::FromText("S -> ('a' | 'b') S 'a' | 'c' | ε"));
  const std::string obstacles =
      Brief(ValueOf(Rewrite::Apply(grammar, {RewriteStep::kLl})).obstacles());
  CHECK_HAS(obstacles, "S -> • ('a' | 'b') S 'a'");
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

TEST_CASE("a pattern's grammar is right-linear and has its language") {
  CHECK_EQ(RulesOf(ValueOf(GrammarOfPattern("a+b"))), "S -> a A; A -> a A; A -> b");
  for (const char* pattern : {"(a|b)*abb", "a*", "", "[^a]b?|c{2,3}", "(ab?)+|.c", "[a-z]*a"}) {
    CAPTURE(pattern);
    const Grammar grammar = ValueOf(GrammarOfPattern(pattern));
    for (uint32_t rule = 1; rule < grammar.rule_count(); ++rule) {
      const std::span<const SymbolId> rhs = grammar.rhs(RuleId{rule});
      CHECK_LE(rhs.size(), 2);
      if (!rhs.empty()) CHECK_LT(static_cast<size_t>(rhs[0]), grammar.terminal_count());
    }
    const Parser parser = Reprinted(grammar, Notation::kEbnf);
    const std::regex reference(pattern);
    for (const std::string& input : AllStrings("abc", 4))
      CHECK_EQ(parser.Parse(input).ok(), std::regex_match(input, reference));
  }
  CHECK_HAS(GrammarOfPattern("a)(b").status().message(), "closes nothing");
  CHECK(absl::IsResourceExhausted(GrammarOfPattern("[ab]*a[ab]{20}").status()));
}

TEST_CASE("the rewrite command, and parse --via") {
  const Sandbox sandbox;
  const auto run = [&](const std::string& arguments, std::string_view input = "") {
    return sandbox.Run(COPPICE_COMMAND " " + arguments, input);
  };
  sandbox.Write("e.bnf", "%left -\n%start S E\nS -> ( S ) | E | ε\nE -> E - E | n\n");
  CHECK_EQ(run("parse --via ll e.bnf --method ll", "( n - n - n )").out,
           run("parse e.bnf", "( n - n - n )").out);
  CHECK_EQ(run("parse e.bnf --via precedence,cnf --start S", "( )").out,
           run("parse e.bnf", "( )").out);
  CHECK_EQ(run("parse e.bnf --via ll", "n -").status, 1);

  CHECK_EQ(run("rewrite e.bnf ll --explain -o ll.bnf").status, 0);
  CHECK_HAS(sandbox.Read("ll.bnf"), "// 2. left-recursion found left recursion in E.");
  CHECK_EQ(run("parse ll.bnf --method ll", "n - n").status, 0);
  CHECK_HAS(run("rewrite e.bnf left-recursion").err, "take the step precedence first");
  CHECK_HAS(run("rewrite e.bnf --format json").out, R"({"lhs": "E", "rhs": ["n"]})");
  CHECK_EQ(run("rewrite --regex 'ab*' loops").out, "S -> \"a\" A\nA -> \"b\"*\n");

  sandbox.Write("p.bnf", "S -> a S a | ε\n");
  const Finished failed = run("rewrite p.bnf ll");
  CHECK_EQ(failed.status, 1);
  CHECK_HAS(failed.out, "S -> ");
  CHECK_HAS(failed.err, "not LL(1) on a");
  for (const char* wrong :
       {"rewrite", "rewrite e.bnf lll", "rewrite e.bnf --regex a", "parse e.bnf --via x"})
    CHECK_EQ(run(wrong).status, 2);
}

}  // namespace
}  // namespace coppice::test

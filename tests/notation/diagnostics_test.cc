// Grammars beside their exact diagnostics.

#include "harness/harness.h"
#include "harness/random.h"

namespace coppice::test {
namespace {

TEST_CASE("text that may have been meant otherwise gets a warning") {
  CHECK(Faults("S -> aSb | c") ==
        R"(1:6: warning: aSb is read as one terminal; write a S b for separate symbols, or "aSb" )"
        "in quotes for the terminal");
  CHECK(Faults("List -> Item*\nItem -> x") ==
        R"(1:13: warning: "*" is read as a terminal; for a repetition or an option use the EBNF )"
        "notation (an .ebnf file), or else put it in quotes");
  CHECK(Faults("S -> a S | epsilon") ==
        "1:12: warning: epsilon is read as a terminal; write ε or %empty for the empty string, "
        R"(or "epsilon" in quotes for the terminal)");
  CHECK(Faults("E -> n | E // E") ==
        "1:12: warning: this is read as a comment, though it looks like the rest of the rule; "
        R"(write "//" in quotes for a terminal, or /* ... */ for a comment)");
  CHECK(Faults("S -> λ x") ==
        R"(1:6: warning: λ is read as the empty string, though other symbols stand beside it; )"
        R"(write "λ" in quotes for a terminal)");
  CHECK(Faults("S -> a\nb c") ==
        "2:1: warning: this line is read as more of the alternative above, in the rule for S; "
        "start it with | "
        "for another alternative, with one name and an arrow for a rule, or with // for a comment");
  CHECK(Faults("S -> T;\nT -> a;") ==
        R"(2:7: warning: each rule's closing ";" is read as a terminal; leave them out or use the )"
        "EBNF notation if they only end rules, or else put them in quotes");
  CHECK(Faults("E -> 'n' | (E)") ==
        R"-(1:12: warning: these parentheses are read as a group around E; write "(" and ")" in )-"
        "quotes for terminals");
  CHECK(Faults("S -> ('a'?)*") ==
        "1:6: warning: what this part of S repeats can be empty, so every match of it has "
        "infinitely many trees; make the repeated part take at least one token");
  CHECK(Faults("%%\ns: %?{ ok } 'a';") ==
        "2:4: warning: this predicate is code, which is not run, so it is taken to hold always");
}

TEST_CASE("forms of other notations get a warning, and their innocent twins none") {
  CHECK_HAS(Faults("E -> n { + n }"), "1:8: warning: \"{\" is read as a terminal; for an optional");
  CHECK_HAS(Faults("E -> n ( + | - ) n"),
            "1:8: warning: \"(\" is read as a terminal; for a choice");
  CHECK_HAS(Faults("S -> a S b | c # nested"), "for a comment write //");
  CHECK_HAS(Faults("S -> a B   B -> b"), "for another rule, start a new line");
  CHECK_HAS(Faults("%token N '[0-9]+'\nS -> N"), "is read as that very text");
  CHECK_HAS(Faults("S -> 'a' EOF"), "1:10: warning: EOF is read as a terminal");
  for (const char* grammar : {"S -> { S } | [ * ] | a", "S -> ( | ) | ( S ) | a", "S -> w # w",
                              "S -> # include", "T -> T -> T | a", "S -> '[' '-' ']' '[]'",
                              R"(S -> '\x5B0-9]')", "%token EOF\nS -> 'a' EOF"}) {
    CHECK_EQ(Faults(grammar), "");
  }
}

TEST_CASE("text of the wrong kind is told what belongs there") {
  CHECK_HAS(Faults("S -> 'a'? ++ ','"), "put what it applies to in parentheses");
  CHECK_HAS(Faults(R"({"format": "coppice-table"})"), "Table::FromJson");
  CHECK_HAS(Faults("%token N\n%%\ns: N;", {.lexicon = Lexicon{"[0-9]+ return N;"}}),
            "expected a line of a lexicon");
}

TEST_CASE("undefined names") {
  CHECK(Faults("%token N /n/\nSum -> Trem\nTerm -> N") ==
        "2:8: error: Trem is not defined: it has no rule and no %token; did you mean Term?");
  CHECK(Faults("Sum -> Term | Trem\nTerm -> 'n'") ==
        R"(1:15: warning: Trem has no rule, so it is read as a terminal that matches "Trem"; )"
        "quote it if that is meant; did you mean Term?");
  CHECK(Faults("S -> <two words>") ==
        "1:6: error: <two words> is not defined: it has no rule and no %token");
  CHECK(Faults("%%\ns: A;") == "2:4: error: A is not defined: it has no rule and no %token");
  CHECK(Faults("%start T\nS -> a").starts_with("1:8: error: the entry point T has no rule"));
}

TEST_CASE("useless parts") {
  CHECK(Faults("S -> a\nT -> b") ==
        "2:1: warning: T cannot be reached from S, so its rules are left out");
  CHECK(Faults("S -> a | T\nT -> b T") ==
        "2:1: warning: T derives no sentence: each of its rules needs a symbol that never comes "
        "to an end; the rules that use it are left out");
  CHECK(Faults("S -> a S") ==
        "1:1: error: S derives no sentence: each of its rules needs a symbol that never comes to "
        "an end");
  CHECK(Faults("%token N /n/\n%left '+'\nS -> 'a'") ==
        "1:8: warning: no rule uses the token N\n"
        "2:7: warning: '+' has a precedence, but no rule uses it");
  CHECK(RulesOf(MakeParser("S -> T | a\nT -> T b\nU -> c").grammar()) == "S -> a");
}

TEST_CASE("syntax errors") {
  CHECK(Faults("") == "1:1: error: the grammar has no rules");
  CHECK(Faults("E -> E + T | 'n'\nT -> 'n'") ==
        R"(1:8: error: "+" between two names could be a terminal or a repetition: quote it, )"
        "attach it as in E+, or use the BNF notation (a .bnf file)");
  CHECK(Faults("S -> ('a'") == R"-(1:6: error: this "(" is not closed by ")")-");
  CHECK(Faults("%lefy a\nS -> a") == "1:1: error: unknown declaration %lefy; did you mean %left?");
  CHECK(Faults("%left a\n%right a\nS -> a") == "2:8: error: the precedence of a is declared twice");
  CHECK(Faults("%%\ns: %empty 'a';") == "2:4: error: %empty stands in a rule that is not empty");
}

TEST_CASE("all faults come at once, each with its line and a caret") {
  const auto grammar =
      Grammar::FromText("%token N /n/\nS -> 'é' one\nS -> N two\n", {.file_name = "g.ebnf"});
  std::ostringstream printed;
  for (const Diagnostic& diagnostic : DiagnosticsOf(grammar.status())) printed << diagnostic;
  CHECK(printed.str() == R"(g.ebnf:2:10: error: one is not defined: it has no rule and no %token
  S -> 'é' one
           ^~~
g.ebnf:3:8: error: two is not defined: it has no rule and no %token
  S -> N two
         ^~~
)");
}

TEST_CASE("a damaged grammar gives a parser or a diagnostic") {
  const Strings grammars = {
      "%left + -\n%start E\nE -> E + E %priority 1 | <a b> | ε // c\n<a b> ::= 'x' E' /* d */\n",
      "%token N /[a-c\\d]{1,2}(\\u{e9}|x)*/\n%skip / /\nS = N? {'a' | [S]} (\"b\")+ %dprec 2;\n",
      "%{ x %}\n%token <a<b>> N 0 _(\"n\")\n%define lr.type {ielr}\n%left '\\n'\n%%\n"
      "s[r]: N <t>{ R\"(})\" } '\\n' %prec '\\n' | %?{ p } %empty;\n%%\n"};
  size_t refused = 0;
  for (size_t seed = 0; seed < Seeds(1500); ++seed) {
    Random random(seed);
    std::string text = random.Pick(grammars);
    for (size_t edits = 1 + random.Below(3); edits > 0; --edits) {
      const std::string piece = text.substr(random.Below(text.size()), random.Below(5));
      text.replace(random.Below(text.size()), random.Below(4), piece);
    }
    if (random.OneIn(4)) text.resize(random.Below(text.size()));
    INFO(text);
    const absl::StatusOr<Parser> parser = Parser::FromText(text);
    if (parser.ok()) {
      CHECK(Reloaded(*parser).Parse("a").ok() == parser->Parse("a").ok());
    } else {
      CHECK_HAS(Brief(DiagnosticsOf(parser.status())), "error: ");
      ++refused;
    }
  }
  CHECK(refused > 100);
}

TEST_CASE("a lost alternative and a pasted epsilon are not read in silence") {
  CHECK_HAS(Faults("S -> a // b | c"), "looks like the rest of the rule");
  CHECK_HAS(Faults("S -> a S | 𝜀"), "is read as a terminal");
  CHECK(Faults("%%\ns: \"\" 'a' | 'b';").empty());
}

}  // namespace
}  // namespace coppice::test

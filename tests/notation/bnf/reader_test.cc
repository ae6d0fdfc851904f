// How BNF and EBNF are read.

#include "harness/harness.h"

namespace coppice::test {
namespace {

// The rules as they were read. The text must give no warning.
std::string ReadAs(Notation notation, std::string_view text) {
  CHECK(Faults(text, {.notation = notation}) == "");
  return RulesOf(MakeParser(text, {.notation = notation}).grammar());
}

std::string Bnf(std::string_view text) { return ReadAs(Notation::kBnf, text); }
std::string Ebnf(std::string_view text) { return ReadAs(Notation::kEbnf, text); }

TEST_CASE("arrows") {
  CHECK(Bnf("A -> B\nB → C\nC ::= c") == "A -> B; B -> C; C -> c");
  CHECK(Bnf("A->B\nB→c") == "A -> B; B -> c");
  CHECK(Ebnf("A : B\nB = C\nC ::= D\nD → 'd'") == "A -> B; B -> C; C -> D; D -> d");
}

TEST_CASE("a rule runs until the next one") {
  CHECK(Bnf("S -> a\n     b\n   | c\nS -> d") == "S -> a b; S -> c; S -> d");
  CHECK(Bnf("\xEF\xBB\xBFS -> a\r\n  | b\r\n") == "S -> a; S -> b");
  CHECK(Ebnf("A = B; B = 'b' ;") == "A -> B; B -> b");
}

TEST_CASE("comments") {
  CHECK(Bnf("// Title\nS -> a /* one\n or two */ b // The end.") == "S -> a b");
  CHECK(Ebnf(R"(S -> "//" "/*" // The end.)") == "S -> // /*");
}

TEST_CASE("empty alternatives") {
  for (const std::string empty : {"", "ε", "ϵ", "λ", "%empty"}) {
    CHECK(Bnf("S -> a | " + empty) == "S -> a; S ->");
    CHECK(Ebnf("S -> " + empty + " | 'a'") == "S ->; S -> a");
  }
}

TEST_CASE("names") {
  CHECK(Bnf("E -> t E'\nE' -> + E'' | x\nE'' -> t") == "E -> t E'; E' -> + E''; E' -> x; E'' -> t");
  CHECK(Bnf("Größe -> 数 Größe | ß") == "Größe -> 数 Größe; Größe -> ß");
  CHECK(Bnf("<a list> ::= x <a list> | y") == "a list -> x a list; a list -> y");
  CHECK(Bnf("E -> n < n | n > n") == "E -> n < n; E -> n > n");
  CHECK(Bnf("E -> <a | b> c") == "E -> < a; E -> b > c");
}

TEST_CASE("punctuation in BNF") {
  CHECK(Bnf("S -> x := y ** z || w -> v") == "S -> x := y ** z || w -> v");
  CHECK(Bnf("S -> f([x,y]);z") == "S -> f ( [ x , y ] ) ; z");
  CHECK(Bnf("S -> a|b") == "S -> a; S -> b");
  CHECK(Bnf("S -> '|' a \"a\"") == "S -> | a a");
}

TEST_CASE("the operators of EBNF leave no nodes") {
  const Parser parser = MakeParser(R"(S -> "a"? ("b" | "c")+ "d"* ["e" "f"] {"g"})");
  CHECK(Outcome(parser, "b") == "S(b)");
  CHECK(Outcome(parser, "a c b d d e f g g") == "S(a c b d d e f g g)");
  CHECK(Outcome(parser, "a") == "error at 1, expected b c");
  CHECK(Outcome(parser, "b e g") == "error at 4, expected f");
}

TEST_CASE("literals take escapes, and a name in capitals matches itself") {
  CHECK(Ebnf(R"(S -> "\"" '\'' "\x41\u{E9}" END)") == "S -> \" ' Aé END");
  CHECK(Outcome(MakeParser("S -> 'a' END"), "a END") == "S(a END)");
}

TEST_CASE("a spelling keeps its quotes where it would collide") {
  CHECK(Ebnf(R"(S -> "S" S | "$end")") == R"(S -> "S" S; S -> "$end")");
}

TEST_CASE("the notation comes from the option, else the extension, else the text") {
  const auto repeats = [](std::string_view grammar, const Options& options) {
    return MakeParser(grammar, options).Parse("A A").ok();
  };
  CHECK_FALSE(repeats("S -> A*", {}));
  CHECK(repeats("S -> 'A'*", {}));
  CHECK(repeats("%token A\nS -> A*", {}));
  CHECK(repeats("S -> A*", {.file_name = "g.ebnf"}));
  CHECK_FALSE(repeats("S -> 'A'*", {.file_name = "g.bnf"}));
  CHECK(repeats("S -> A*", {.notation = Notation::kEbnf, .file_name = "g.bnf"}));
  CHECK(repeats("%%\ns: 'A' 'A' { code(); }", {}));
  CHECK(RulesOf(MakeParser("E' -> E' * x | x // 'Quoted'").grammar()) == "E' -> E' * x; E' -> x");
}

}  // namespace
}  // namespace coppice::test

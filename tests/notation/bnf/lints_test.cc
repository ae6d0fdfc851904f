// Text that loads with another meaning than its author's, beside sound text that is much like it.

#include <initializer_list>
#include <utility>

#include "harness/harness.h"

namespace coppice::test {
namespace {

std::string BnfFaults(std::string_view text) { return Faults(text, {.file_name = "test.bnf"}); }

// Each grammar must get a warning that has the words beside it.
void CheckWarned(std::initializer_list<std::pair<const char*, const char*>> cases,
                 const std::string& file_name = "test.bnf") {
  for (const auto& [grammar, words] : cases) {
    const std::string text = grammar;
    INFO(text);
    CHECK(Grammar::FromText(text, {.file_name = file_name}).ok());
    CHECK_HAS(Faults(text, {.file_name = file_name}), words);
  }
}

void CheckSilent(const Strings& grammars, const std::string& file_name = "test.bnf") {
  for (const std::string& grammar : grammars) {
    INFO(grammar);
    CHECK_EQ(Faults(grammar, {.file_name = file_name}), "");
  }
}

TEST_CASE("a bar too many") {
  CHECK_EQ(BnfFaults("E ->\n  | E + n\n  | n"),
           "2:3: warning: an empty alternative of E is read before this |; delete the |, or write "
           "ε if it is meant");
  CheckWarned(
      {{"E -> | E + n\n     | n", "1:6: warning: an empty alternative of E"},
       {"E -> // Sums.\n  | n", "before this |"},
       {"E -> E + n |\n   | n", "2:4: warning: an empty alternative of E is read between"},
       {"E -> E + n |\n  T |\nT -> n", "2:5: warning: an empty alternative of E is read af"}});
  CheckWarned({{"E =\n  | 'a'\n  | 'b' ;", "before this |"},
               {"E -> 'a' (\n  | 'b'\n  | 'c')", "2:3: warning: an empty"},
               {"E -> 'a' |\n  | 'b'", "between this |"}},
              "test.ebnf");
  CheckSilent({"S -> | a S", "S -> a S |", "S -> a S | | b", "S -> a S\n  |\n  | b",
               "S -> a S\n  |", "S -> /* empty */\n  | a S", "S -> ε\n  | a S", "S -> a S |\n  b",
               "S ->\n  a S\n  | b", "S -> T |\n  b\nT -> a |\n"});
}

TEST_CASE("a mark after every rule") {
  CHECK_EQ(
      BnfFaults("S -> A B .\nA -> a .\nB -> b | ."),
      R"(3:10: warning: each rule's closing "." is read as a terminal; leave them out if they )"
      "only end rules, or else put them in quotes");
  CheckWarned({{"S -> A B,\nA -> a,\nB -> b,", R"(closing ",")"},
               {"S -> A B,\nA -> a,\nB -> b.", R"(closing ",")"},
               {"S -> A B,\nA -> a,\nB -> b", R"(closing ",")"},
               {"S -> A B.\nA -> a\nB -> b.", R"(closing ".")"},
               {"S -> A ; A;\nA -> a;", R"(closing ";")"},
               {"E -> n Op n.\nOp -> + | *.", R"(closing ".")"},
               {"<s> ::= <t> . <t>.\n<t> ::= a.", R"(closing ".")"}});
  CheckSilent({"P -> B .\nB -> begin end", "S -> a ; | b ;", "P -> S .\nS -> E ;\nE -> n",
               "S -> a ;\nS -> E ;\nE -> n", "S -> a ...", "S -> T '.'\nT -> a '.'"});
}

TEST_CASE("a name in another case") {
  CHECK_EQ(BnfFaults("Expr -> Expr + term | Term\nTerm -> id"),
           R"(1:16: warning: term has no rule, so it is read as a terminal that matches "term"; )"
           "quote it if that is meant; did you mean Term?");
  CheckWarned({{"expr -> expr + Term | term\nterm -> id", "did you mean term?"},
               {"Sum -> sum + n | n", "did you mean Sum?"},
               {"List -> list x | x", "did you mean List?"},
               {"List -> x list | ε", "did you mean List?"},
               {"E -> n E'\nE' -> + n e' | ε", "did you mean E'?"},
               {"Satz -> größe Größe\nGröße -> n", "did you mean Größe?"},
               {"%token NUM /[0-9]+/\nS -> NUM + num", "did you mean NUM?"}});
  CheckWarned({{"Expr -> Expr '+' TERM | Term\nTerm -> ID", "did you mean Term?"}}, "test.ebnf");
  CheckSilent({"S -> a A\nA -> b", "S -> Num + num\nNum -> num", "S -> If\nIf -> if c then S | s",
               "S -> if c Else\nElse -> else S | ε", "Or -> Or or x | x",
               "Print -> print ( x ) | x", "Loop -> do x loop", "Expr -> 'term' Term\nTerm -> id"});
  CheckSilent({"number -> NUMBER | '-' NUMBER"}, "test.ebnf");
}

TEST_CASE("a number after a rule") {
  CHECK_EQ(BnfFaults("E -> E + n (1)\nE -> n (2)"),
           "1:12: warning: (1) is read as terminals; put a rule's number before the rule or after "
           "//, or else put the brackets in quotes");
  CheckWarned({{"E -> E + n (i)\n   | n (ii)", "(i) is read"},
               {"E -> n (4.1)", "(4.1) is read"},
               {"E -> E + n [1]\nE -> n [2]", "[1] is read"},
               {"E -> E + n (R1) | n (R2)", "(R1) is read"},
               {"E -> E + n    (addition)\n   | n", "(addition) is read"}});
  CheckSilent({"E -> f ( 1 )", "E -> f(1)", "E -> (0) | (1)", "S -> S (a) | S (b) | c", "E -> x[0]",
               "E -> f (id)", "E -> f   (E) | n", "E -> f (E1)\nE1 -> n", "E ->   (id)\n  |   n"});
}

TEST_CASE("a comment in another language's style") {
  CHECK_EQ(BnfFaults("E -> E + n | n   (* sums *)"),
           R"(1:18: warning: "(*" and the words after it are read as terminals; for a comment )"
           "write /* ... */, or else put it in quotes");
  CHECK_EQ(BnfFaults("E -> E + n\n-- a number\n  | n"),
           R"(2:1: warning: "--" and the words after it are read as terminals; for a comment )"
           "write //, or else put it in quotes");
  for (const std::string remark :
       {"(*sums*)", "(** a (long)\n  one. *)", "{- sums -}", "<!-- sums -->", "-- a sum", "--sums",
        "(* *)", "% base case", "-- e.g. sums", "  -- E", "# a sum", "  ; a sum", "  % sums",
        "; the sum with one number", "\n  -- sums"}) {
    INFO(remark);
    CHECK_HAS(BnfFaults("E -> E + n " + remark + "\n  | n"), "for a comment write");
  }
  CHECK_HAS(BnfFaults("S -> a S\n  | -- empty"), "for a comment write");
  CheckSilent({"E -> E -- | -- E | id", "E -> id -- id", "E -> E -- num | num",
               "D -> (* D) | (D *) | id", "D -> (*) | ( * id * )",
               "S -> for init ; cond ; step do S | s", "E -> E % num | n",
               "S -> # define name body", "P -> id ; const P var P begin P end | n",
               "S -> E   ; S | E\nE -> n"});
}

TEST_CASE("EBNF refuses such comments and full stops, and says what to write") {
  for (const std::string remark : {"(* sums *)", "-- sums", "# sums"}) {
    CHECK_HAS(Faults("E -> 'n' " + remark), "a comment is written // ... or /* ... */");
  }
  CHECK_HAS(Faults("E = 'n' ."), R"(a rule ends with ";" or with nothing)");
}

TEST_CASE("a look-alike of a name, or of ε") {
  CHECK_EQ(BnfFaults("S -> a 𝑆 b | c"),
           "1:8: warning: 𝑆 has U+1D446, so it is read as another symbol than S; spell the two "
           "alike, or rename one");
  CheckWarned({{"S -> A \u0410\nA -> a", "has U+0410"},
               {"S -> B\n\u0392 -> b", "has U+0392"},
               {"E -> n E'\nE' -> + n E´ | ε", "for a prime write '"},
               {"S -> A₁ A1\nA1 -> a", "another symbol than A1"},
               {"S -> caf\u00E9 cafe\u0301\ncaf\u00E9 -> a", "so it is read as another symbol"},
               {"S -> \u0456d", "is not the id of a keyboard"},
               {"S -> if c \uFB01", "is not the fi of a keyboard"},
               {"𝑆 -> 𝑎 𝑆 | ε", "is not the a of a keyboard"}});
  CheckWarned({{"S -> 'a' \u0405 | 'b'", "another symbol than S"},
               {"S -> 'a' ('b' | Є)", "write ε or %empty"}},
              "test.ebnf");
  for (const std::string epsilon : {"Є", "Ɛ", "∊", "𝛆", "𝜆", "Ø", "ℇ", "\\varepsilon", "EPSILON"}) {
    INFO(epsilon);
    CHECK_HAS(BnfFaults("S -> a S | " + epsilon), "write ε or %empty for the empty string");
  }
  CheckSilent({"S -> α a β | γ", "Сумма -> Сумма + число | а | рос", "S -> A₁ x₂\nA₁ -> é",
               "S -> x ∈ set", "S -> '𝑆' S | c"});
}

TEST_CASE("terminals run together") {
  CHECK_EQ(BnfFaults("S -> a S b | ab"),
           R"(1:14: warning: ab is read as one terminal; write a b for separate symbols, or "ab" )"
           "in quotes for the terminal");
  CheckWarned({{"Bits -> 0 Bits 1 | 01", "write 0 1 for"},
               {"S -> xSy | xy", "write x y for"},
               {"S -> A B | xxy\nA -> x\nB -> y", "write x x y for"},
               {"S -> ab S | ba", "write b a for"},
               {"s -> a s b | asb", "write a s b for"}});
  CheckWarned({{"S -> A S B | AB", "write A B for"}}, "test.ebnf");
  CheckSilent({"S -> if e then S | id", "S -> a S b | 'ab'", "%token ab\nS -> a S b | ab",
               "S -> if L\nL -> a | b | c | d | e | f | g | h | i", "S -> else if | elseif"});
}

TEST_CASE("a Markdown fence is read past") {
  const auto meaning = [](const std::string& text) {
    const Parser parser = MakeParser(text);
    return RulesOf(parser.grammar()) + Brief(parser.grammar().warnings());
  };
  for (const char* text :
       {"```bnf\nS -> a S | b\n```\n", "~~~\r\nS -> a S | b\r\n~~~", "S -> a S | b\n```",
        "\uFEFF``` bnf\nS -> a S | b\n```",
        "\n  ```` {.bnf title=\"S\"}\n  S -> a S\n  | b\n  ````", "```ebnf\nS = 'a' S | 'b';\n```",
        "```\nS -> a S\n```\n```bnf\nS -> b\n```", "```yacc\n%%\nS: 'a' S | 'b';\n```\n"}) {
    CHECK_EQ(meaning(text), "S -> a S; S -> b");
  }
  CHECK_EQ(meaning("S -> ``` x\n  ```"), "S -> ``` x ```");
  CHECK_HAS(BnfFaults("```\nS -> a```"), "for a Markdown fence, start a new line");
  CHECK_HAS(BnfFaults("```bnf S -> a\nS -> b\n```"), "1:1: error: expected a rule");
}

}  // namespace
}  // namespace coppice::test

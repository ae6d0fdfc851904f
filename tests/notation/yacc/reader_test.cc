// How Bison's notation is read.

#include "harness/harness.h"

namespace coppice::test {
namespace {

Parser Yacc(std::string_view text) { return MakeParser(text, {.file_name = "test.y"}); }

// The rules as they were read. The text must give no warning.
std::string YaccRules(std::string_view text) {
  CHECK(Faults(text, {.file_name = "test.y"}) == "");
  return RulesOf(Yacc(text).grammar());
}

TEST_CASE("code is skipped, whatever it holds") {
  for (const std::string code : {
           R"(if (x) { y("}"); } else { z('}'); })",
           R"(puts("%%\"{"); c = '\''; d = '"';)",
           "/* } ' \n%%\n */ // } \"\n",
           "// A comment goes on after \\\n } a backslash.\n",
           R"-(s = R"x(}" )" {{)x"; t = u8R"(\)";)-",
           "n = 1'000; m = 0xA'B'C'D; w = L'}';",
           "$$ = $<n>1 + @2.first_line + $[a.b] % 2;",
           "/* \xE9\xFF */ s = \"\x80\";",
       }) {
    INFO(code);
    CHECK(YaccRules("%%\ns: 'a' {" + code + "} | 'b';") == "s -> a; s -> b");
    CHECK(YaccRules("%code {" + code + "}\n%%\ns: 'a';") == "s -> a");
  }
  CHECK(YaccRules("%{\nconst char* s = \"%}\"; /* %} */ {\n%}\n%%\ns: 'a';\n%%\n{ ' \"") ==
        "s -> a");
}

TEST_CASE("a mid-rule action is an empty rule before its host") {
  CHECK(YaccRules("%%\ns: 'a' {} 'b' {};") == "$@1 ->; s -> a $@1 b");
  CHECK(YaccRules("%%\ns: <int>{ $$ = 1; }[one] 'a';") == "$@1 ->; s -> $@1 a");
  CHECK(YaccRules("%%\ns: {} {} 'a' {} {};") == "$@1 ->; $@2 ->; $@3 ->; s -> $@1 $@2 a $@3");
}

TEST_CASE("named references") {
  CHECK(YaccRules("%%\ns[out]: t[left] '+'[op] t [ right ]\nt [x] : 'n'") == "s -> t + t; t -> n");
}

TEST_CASE("a token matches its name, its alias or its character") {
  const Parser parser = Yacc(R"(
    %token LE "<=" NUM 300 _("number")
    %%
    s: NUM "<=" "number" LE '\x41' '\102' '\\' "raw";)");
  CHECK(RulesOf(parser.grammar()) == R"(s -> NUM LE NUM LE A B \ raw)");
  CHECK(parser.Parse(R"(number LE NUM <= A B \ raw)").ok());
  CHECK(YaccRules("%%\ns: '{' \"{\";") == R"(s -> '{' "{")");
}

TEST_CASE("an alias may be used before it is declared") {
  const Parser parser = Yacc("%left \"+\"\n%token PLUS \"+\"\n%%\ne: e PLUS e | 'n';");
  CHECK(Check(parser).passed);
}

TEST_CASE("token 0 is the end of input") {
  for (const std::string zero : {"0", "0x0"}) {
    const Parser parser = Yacc("%token END " + zero + " \"end\"\n%%\ns: 'a' END | 'b' \"end\";");
    CHECK(RulesOf(parser.grammar()) == "s -> a $end; s -> b $end");
    CHECK(parser.Parse("a").ok());
    CHECK(Outcome(parser, "a a") == "error at 2, expected $end");
  }
}

TEST_CASE("a rule that takes the end of input again and again still ends") {
  const Parser parser = Yacc("%token END 0\n%%\ns: 'a' t;\nt: END t | 'b';");
  CHECK(parser.Parse("a b").ok());
  CHECK_FALSE(parser.Parse("a").ok());
}

TEST_CASE("tags nest") {
  CHECK(YaccRules("%token <std::map<int, std::vector<T*>>> A <a->b> B\n"
                  "%type <decltype(p->q)> s\n%%\ns: A B;") == "s -> A B");
}

TEST_CASE("%prec may stand anywhere in a rule") {
  for (const std::string rule :
       {"%prec NEG '-' e", "'-' %prec NEG e", "'-' e %prec NEG {}", "'-' e {} %prec NEG"}) {
    const Parser parser = Yacc("%left '-'\n%right NEG\n%%\ne: e '-' e | 'n' | " + rule + ";");
    CHECK(Outcome(parser, "-n-n") == "e(e(- e(n)) - e(n))");
  }
}

TEST_CASE("semicolons may be missing, repeated, or followed by a bar") {
  CHECK(YaccRules("%%\ns: t u\nt: 'a';;;\nu: 'b'; | %empty ; | 'c'") ==
        "s -> t u; t -> a; u -> b; u ->; u -> c");
}

TEST_CASE("declarations among the rules") {
  const Parser parser = Yacc("%%\nt: N;\n%token N;\n%left '+';\n%start e;\ne: e '+' e | t;");
  CHECK(Outcome(parser, "N+N+N") == "e(e(e(t(N)) + e(t(N))) + e(t(N)))");
}

TEST_CASE("directives that only shape generated code pass in silence") {
  CHECK(YaccRules(R"(
    %require "3.2" %language "c++" %skeleton "lalr1.cc" %header "p.h" %defines %locations
    %define api.value.type {std::variant<int>} %define parse.error verbose %define api.pure
    %code requires { struct A; } %union value { int n; } %initial-action { init(); }
    %destructor { free($$); } <*> <> s %printer { print($$); } 'a'
    %param {int a} {int b} %lex-param {int c} %parse-param {int d}
    %debug %verbose %token-table %no-lines %yacc %nterm <n> s
    %%
    s: 'a' %merge <pick>;)") == "s -> a");
}

TEST_CASE("old spellings") {
  const Parser parser = Yacc(R"(
    %name-prefix="x" %file-prefix = "y" %output="z" %pure_parser %error_verbose %token_table
    %expect_rr 0
    %term N
    %binary '<'
    %%
    e: e '<' e | N;)");
  CHECK(Brief(parser.grammar().warnings()) == "");
  CHECK(Outcome(parser, "N<N<N") == "error at 3, expected $end");
}

TEST_CASE("CRLF, names with dots and dashes, and the error token") {
  CHECK(YaccRules("%token A.b\r\n%%\r\nmy-list\r\n : A.b // \xE9\r\n | error ';'\r\n ;\r\n") ==
        "my-list -> A.b; my-list -> error ;");
  CHECK_FALSE(Yacc("%%\ns: 'a' | error;").Parse("error").ok());
}

TEST_CASE("conflicts are settled as yacc does, unless the file asks for GLR") {
  const std::string rules = "%%\ne: e '+' e | 'n';";
  CHECK(Outcome(Yacc(rules), "n+n+n") == "e(e(n) + e(e(n) + e(n)))");
  CHECK(Yacc("%glr-parser\n" + rules).Parse("n+n+n").forest().ambiguous());
  CHECK(Outcome(Yacc("%glr-parser\n%%\ns: a %dprec 1 | b %dprec 2; a: 'x'; b: 'x';"), "x") ==
        "s(b(x))");
}

TEST_CASE("%no-default-prec leaves a rule only its %prec") {
  const std::string head = "%no-default-prec\n%left '+'\n%%\ne: 'n' | e '+' e";
  CHECK(Check(Yacc(head)).counts.shift_reduce == 1);
  CHECK(Check(Yacc(head + " %prec '+'")).counts.shift_reduce == 0);
}

TEST_CASE("lr.type sets the default method") {
  CHECK(Yacc("%%\ns:").table().method() == Method::kLalr);
  CHECK(Yacc("%define lr.type ielr\n%%\ns:").table().method() == Method::kIelr);
  const std::string canonical = "%define lr.type canonical-lr\n%%\ns:";
  CHECK(Yacc(canonical).table().method() == Method::kLr1);
  CHECK(MakeParser(canonical, {.method = Method::kSlr}).table().method() == Method::kSlr);
}

TEST_CASE("a lexicon gives the tokens patterns") {
  const std::string grammar = "%token NUM\n%%\nsum: NUM | sum '+' NUM;";
  const Parser parser = MakeParser(grammar, {.lexicon = Lexicon{"%token NUM /\\d+/\n%skip /_/"}});
  CHECK(Outcome(parser, "1_+23") == "sum(sum(1) + 23)");
  CHECK(Outcome(parser, "NUM") == "error at 0, expected NUM");
  CHECK(Faults(grammar, {.lexicon = Lexicon{"x -> 'y'"}}) ==
        "1:1: error: a lexicon holds only what concerns tokens, such as %token and %skip lines");
}

TEST_CASE("ties go by the order of the lexicon, or of the pragma comments") {
  const std::string rules = "%%\ns: ID opt FROM ID;\nopt: %empty | ID;";
  const std::string from = "%token FROM /(?i)from/\n";
  const std::string id = "%token ID /[a-z]+/\n";
  const std::string with_pragmas =
      "%token ID FROM\n//coppice: " + from + "//coppice: " + id + rules;
  const std::string without = "%token ID FROM\n" + rules;
  for (const Parser& parser :
       {MakeParser(without, {.lexicon = Lexicon{from + id}}), MakeParser(with_pragmas)}) {
    CHECK(TokenNames(parser, "a from b") == "ID FROM ID");
    CHECK(TokenNames(Reloaded(parser), "a from b") == "ID FROM ID");
    const std::string written = PrintGrammar(parser.grammar(), Notation::kYacc).value().text;
    CHECK(TokenNames(MakeParser(written), "a from b") == "ID FROM ID");
  }
  CHECK_FALSE(MakeParser("%token FROM ID\n" + rules, {.lexicon = Lexicon{id + from}})
                  .Parse("a from b")
                  .ok());
  // A token that the lexicon leaves alone keeps its place.
  const Parser mixed =
      MakeParser("%token FROM\n" + id + "S -> ID | FROM", {.lexicon = Lexicon{from}});
  CHECK(TokenNames(mixed, "from") == "FROM");
}

TEST_CASE("%expect belongs to the next mid-rule action, if there is one") {
  const auto passes = [](const std::string& first) {
    return Check(Yacc("%expect 1\n%%\ns: " + first + " | 'a' 'b' 'c';")).passed;
  };
  CHECK(passes("%expect 1 'a' {} 'b'"));
  CHECK(passes("'a' %expect 1 {} 'b' %expect 0"));
  CHECK(passes("'a' {} %expect 1 'b'"));
  CHECK_FALSE(passes("'a' {} 'b' %expect 1"));
  CHECK_FALSE(passes("'a' %expect 0 {} 'b'"));
}

TEST_CASE("an escape is a byte") {
  CHECK(YaccRules(R"(%% s: "\xc3\xa9" "\342\206\222" "\u00e8" "\u20ac";)") == "s -> é → è €");
  CHECK(Faults(R"(%% s: '\xe9';)") ==
        R"(1:7: warning: the byte \xE9 is not UTF-8, so it is read as the character "é"; to )"
        "match the byte itself, declare //coppice: %bytes");
  const std::string rules = R"(%% s: "\xc3\xa9" '\377' "é!";)";
  for (const Parser& parser :
       {Yacc("//coppice: %bytes\n" + rules), MakeParser(rules, {.lexicon = Lexicon{"%bytes"}})}) {
    CHECK(Brief(parser.grammar().warnings()) == "");
    CHECK(parser.Parse("\xC3\xA9\xFF\xC3\xA9!").ok());
  }
}

TEST_CASE("two spellings of a string are two tokens, and of a character one") {
  CHECK(Check(Yacc(R"(%% s: 'a' | '\141';)")).counts.reduce_reduce == 1);
  CHECK(YaccRules(R"(%% s: "a" | "\141" "\141";)") == R"(s -> a; s -> "\141" "\141")");
  CHECK(Yacc(R"(%% s: "a" "\141";)").Parse("a a").ok());
  const std::string aliases =
      R"(%left "\141" %token A "a" B "\141" %% s: "a" "\141" %prec "\141";)";
  CHECK(YaccRules(aliases) == "s -> A B");
  CHECK(Yacc(aliases).Parse("a a").ok());
}

TEST_CASE("what Bison refuses gets a warning") {
  const auto faults = [](const std::string& head) { return Faults(head + "\n%%\ns: A B 'a';"); };
  const auto defining = [&](const std::string& lines) { return faults(lines + "\n%token A B"); };
  CHECK(defining("%define lr.typ ielr") ==
        "1:9: warning: this %define is ignored, and Bison refuses it: it has no variable lr.typ; "
        "did you mean lr.type?");
  CHECK_HAS(defining("%define parse.lac ful"), "parse.lac must be none or full");
  CHECK_HAS(defining("%define lr.type IELR"), "warning: IELR is read as ielr");
  CHECK_HAS(defining("%define lr.type ielr\n%define lr.type lalr"), "2:9: warning: this takes");
  CHECK_HAS(defining("%defines lr.type ielr"), "did you mean %define?");
  CHECK_HAS(defining("%define lr.type ilr"), "1:17: error: expected lalr, ielr or canonical-lr");
  CHECK(defining("%define api.pure\n%define parser_class_name {P}\n%define parse.lac {full}") ==
        "");
  CHECK(faults("%token A 300 B 0x12c") ==
        "1:16: warning: B and A are read as two tokens, but Bison refuses that both have the "
        "number 300; give one of them another, or none");
  CHECK_HAS(faults("%token A 97 B"), "'a' and A are read as two tokens");
  CHECK_HAS(faults("%token A 300 B\n%left A 301"), "A has the number 300 already");
  CHECK(faults("%token A 300 B 301\n%left A 300") == "");
  CHECK_HAS(faults(R"(%token A "x" B "x")"), R"("x" is the alias of A already)");
  CHECK_HAS(faults(R"(%token A "x" B A "y")"), R"("y" is read as another token)");
  CHECK_HAS(Faults("%glr-parser\n%%\ns: 'a' %dprec 0;"), "3:15: warning: %dprec 0 is read as");
}

}  // namespace
}  // namespace coppice::test

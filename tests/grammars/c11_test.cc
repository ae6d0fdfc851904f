// grammars/c11.ebnf, at the edges of the language.

#include "harness/harness.h"

namespace coppice::test {
namespace {

const Parser& C11() {
  static const Parser parser = ParserOfFile("grammars/c11.ebnf");
  return parser;
}

std::string TreesOfC(const std::string& text) {
  return C11().Parse(text).forest().Count().ToString();
}

TEST_CASE("C that has one tree") {
  for (const std::string text :
       {"# 1 \"a.c\"\nint a;\n  #pragma once\nint b; /* c */ // d", "int a<:2:> = <% 1, %>;",
        R"(char *s = u8"a" L"\x1\777\u00e9", c = U'\'', \u00e9t\u00e9;)",
        "double d = 0x1.8p-1f + 1.e3L + .5 + 08.0 + 1ull + 0XFLu + 0;",
        "int a = _Generic(1, int: 2, default: 3);", "_Static_assert(1, \"s\");",
        "_Atomic(int) a; _Atomic int b; _Alignas(8) _Thread_local int c;", "int f(int a[const]);",
        "int (f)(int a, char *b) { return 0; }", "int f(int a[static 1], int[*], ...);",
        "struct s { int a : 1, : 2; union { int b; }; } v = {.a = 1, [0].b = 2};",
        "void (*f(int, void (*)(int)))(int);", "long T;", "int *p = &(int){1};",
        "void f(void) { if (1) if (2) ; else ; l: for (int i;;) switch (1) case 1: goto l; }"}) {
    CHECK_MESSAGE(TreesOfC(text) == "1", text);
  }
}

TEST_CASE("C that is wrong") {
  for (const std::string text : {"",
                                 ";",
                                 "int a = 08;",
                                 "int a = 0xE+1;",
                                 "int a = 1lL;",
                                 "int a = 0x1.0;",
                                 "int a = '';",
                                 R"(char *s = "\q";)",
                                 "#include <a.h>\nint a;",
                                 "int a; # 1",
                                 "int a[] = {};",
                                 "struct s {};",
                                 "int _Imaginary;",
                                 "int f(...);",
                                 "int a = 1 + 2 = 3;",
                                 "int a; /* b",
                                 "void f() { l: }",
                                 "void f() { l: int a; }",
                                 "void f() { 1 ++ 2; }",
                                 "T U v;"}) {
    CHECK_MESSAGE(TreesOfC(text) == "0", text);
  }
}

TEST_CASE("C that depends on what is a type") {
  for (const std::string statement : {"T * x;", "T (x);", "1, (T) - 1;", "1, sizeof (T);"})
    CHECK_MESSAGE(TreesOfC("void f(void) { " + statement + " }") == "2", statement);
  // The names in an old-style definition could be types too.
  CHECK(TreesOfC("int f(a, b) int a; char *b; { return 0; }") == "2");
}

TEST_CASE("C's else belongs to the nearest if") {
  CHECK_HAS(AstText(C11(), "void f(void) { if (1) if (2) ; else break; }"),
            "then: Empty, else: Break), else: _)");
}

}  // namespace
}  // namespace coppice::test

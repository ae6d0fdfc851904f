// The programs of docs/examples/.

#include <filesystem>

#include "harness/harness.h"
#include "harness/sandbox.h"

namespace coppice::test {
namespace {

Finished RunExample(const std::string& command, std::string_view input) {
  return Sandbox().Run("'" EXAMPLES_FOLDER "'/" + command, input);
}

Finished RunTypedefs(const std::string& text) {
  const std::string grammar = std::filesystem::absolute("grammars/c11.ebnf");
  return RunExample("c_typedefs '" + grammar + "' /dev/stdin --ast", text);
}

TEST_CASE("the calculator example") {
  const Finished run = RunExample("calculator", "1 - 2 - 3 * -(4 + 1) / 2\n1 +\n");
  CHECK(run.out.starts_with("6.5\n1:4: error: unexpected end of input"));
}

TEST_CASE("the indentation example") {
  CHECK(RunExample("indentation", "while a:\n  while b:\n\n    f(x,\n y) # c\ng()").out ==
        "[While(\"a\", [While(\"b\", [Call(\"f\", [\"x\", \"y\"])])]), Call(\"g\", [])]\n");
  CHECK_HAS(RunExample("indentation", "while a:\n    f()\n  g()").err,
            "3:3: error: unexpected INDENT");
}

TEST_CASE("the typedef example follows C's scopes") {
  // Each has one `T * x`, and says whether T is a type there.
  const std::vector<std::pair<std::string, bool>> cases = {
      {"void f(void) { T * x; }", true},
      {"void f(void) { int T; T * x; }", false},
      {"void f(void) { T T; T * x; }", false},
      {"void f(void) { { int T; } T * x; }", true},
      {"void f(void) { int T; { typedef long U, (*T)(U); T * x; } }", true},
      {"void f(int T) { T * x; }", false},
      {"void f(int (T)) { T * x; }", true},
      {"void f(int (*T)) { T * x; }", false},
      {"void f(int T); void g(void) { T * x; }", true},
      {"void f(int T) {} void g(T) ; void h(a) T a; { T * x; }", true},
      {"void f(void g(int T)) { T * x; }", true},
      {"int (*f(int a))(int T) { T * x; }", true},
      {"int (*f(int T))(int a) { T * x; }", false},
      {"void f(void) { enum { T }; T * x; }", false},
      {"void f(void) { struct { enum { T } e; } s; T * x; }", false},
      {"void f(void) { (void)sizeof(enum { T }); T * x; }", false},
      {"void f(void) { struct T { int T; } s; T: s.T; T * x; }", true},
      {"void f(void) { for (int T;;) T * x; }", false},
      {"void f(void) { for (int T;;) ; T * x; }", true},
      {"void f(void) { if (1) (enum { T })0; else { T * x; } }", true},
      {"void f(void) { if (sizeof(enum { T })) ; T * x; }", true},
      {"void f(void) { int T = sizeof(T[0] + 1), y = (T) * x; }", false},
  };
  for (const auto& [text, is_type] : cases) {
    INFO(text);
    const Finished run = RunTypedefs("typedef int T;\n" + text);
    CHECK_HAS(run.out, "trees after filtering: 1\n");
    CHECK((run.out.find("Multiply") == std::string::npos) == is_type);
  }
}

TEST_CASE("the typedef example takes many ambiguities at once, and reports an unknown type") {
  CHECK_HAS(RunTypedefs("int a, b = 0" + Repeat(" + (a) - (a)", 20) + ";").out,
            "trees after filtering: 1\n");
  CHECK_HAS(RunTypedefs("void f(int x) {" + Repeat("f(x);", 100) + "}").out,
            "trees after filtering: 1\n");
  const Finished unknown = RunTypedefs("int a;\nU b;");
  CHECK(unknown.status == 1);
  CHECK_HAS(unknown.err, "2:1: error: no tree is left: the filter rejects this TypedefName");
}

}  // namespace
}  // namespace coppice::test

// grammars/lua.ebnf, at the edges of the language.

#include "harness/harness.h"

namespace coppice::test {
namespace {

const Parser& Lua() {
  static const Parser parser = ParserOfFile("grammars/lua.ebnf");
  return parser;
}

TEST_CASE("Lua has no open conflict") { CHECK(Check(Lua()).passed); }

TEST_CASE("Lua that is right") {
  for (const std::string text :
       {"", "#!/usr/bin/lua\nreturn", "\xEF\xBB\xBF# x\nf()", "\xEF\xBB\xBF;", "x = '\xFF' -- \xFE",
        "x = 3. + .5e-3 + 0xA.8p+1 + 0x.1 + 0xe+1 + 1 .. 2", "x = 'a\\\r\nb\\z \n c'",
        R"(x = '\255\0011\25x\x7f\u{7FFFFFFF}\u{000000001}\'"\1\2')", "x = [==[ ]] ]=] ]==]",
        "--[==[ \n ]] ]==] f() --[= x", "goto a; ::a::", "local x <const>, y <close> = 1",
        "f{1, 2; a = 3, [4] = 5,}'s'[[t]]:m()", "(f)()", "(f).x, t[1] = ...", "return 1;",
        "function a.b:c(d, ...) end", "x = 2 ^ -~#not y", "repeat break until x"}) {
    const ParseResult result = Lua().Parse(text);
    REQUIRE_MESSAGE(result.ok(), text);
    CHECK(Rebuilt(result.tree()) == text);
  }
}

TEST_CASE("Lua that is wrong") {
  for (const std::string text : {"f()\n#!x",
                                 "x = 1..2",
                                 "x = 1y = 2",
                                 "x = 0x",
                                 "x = 1e+",
                                 "x = 0x1p",
                                 "x = 'a\nb'",
                                 R"(x = '\256')",
                                 R"(x = '\q')",
                                 R"(x = '\xF')",
                                 R"(x = '\u{80000000}')",
                                 R"(x = '\u{}')",
                                 "x = [=[ ]]",
                                 "--[[ x",
                                 "x = a[[1]",
                                 "local x <const>= 1",
                                 "x",
                                 "(x) = 1",
                                 "f() = 1",
                                 "return 1 f()",
                                 "x = {,}",
                                 "function f(a,) end",
                                 "function f(..., a) end",
                                 "goto = 1",
                                 "x = a != b",
                                 "é = 1",
                                 "a:b",
                                 "x = 's':len()",
                                 "for a, b = 1, 2 do end"}) {
    CHECK_MESSAGE(!Lua().Parse(text).ok(), text);
  }
}

TEST_CASE("Lua's precedence, and its parenthesis on a new line") {
  CHECK_HAS(
      AstText(Lua(), "return -a ^ b .. c .. d or e"),
      R"(Or(Concat(Negate(Power(Name "a", Name "b")), Concat(Name "c", Name "d")), Name "e"))");
  CHECK_HAS(AstText(Lua(), "a = b\n(c)()"), R"(values: [Call(function: Call(function: Name "b")");
  CHECK_HAS(AstText(Lua(), "a()\n(b)()"), "Call(function: Call(function: Call(");
}

TEST_CASE("Lua with a token left out has one error") {
  std::istringstream program(
      "local function f ( a , b ) if a < b then return { a , x = b } else for i = 1 , 9 do "
      "t [ i ] = g ( i ) end end end repeat n = n - 1 until f ( n , 2 ) print ( n )");
  Strings tokens;
  for (std::string token; program >> token;) tokens.push_back(token);
  for (size_t i = 0; i < tokens.size(); ++i) {
    Strings rest = tokens;
    rest.erase(rest.begin() + i);
    INFO(Join(rest));
    const ParseResult result = Lua().Parse(Join(rest), {.recover = true});
    CHECK(result.errors().size() <= 1);
    CHECK(std::ranges::none_of(result.errors(), &SyntaxError::fell_back));
  }
}

}  // namespace
}  // namespace coppice::test

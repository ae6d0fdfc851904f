#include "harness/harness.h"

namespace coppice::test {
namespace {

TEST_CASE("the builder gives the same table as the text") {
  const Parser from_text = MakeParser(R"-(
    %token NUM /[0-9]+/
    %token NIL
    %skip / +/
    %nonassoc "<"
    %left "+"
    %right "^"
    %precedence NEG
    %start L E
    E -> E ("<" | "+" | "^") E | "-" E %prec NEG | NUM %priority 2 | NIL %dprec 3
    L -> E ("," E)* ";"? "!"+)-");
  const auto literal = Expr::Literal;
  const absl::StatusOr<Grammar> built =
      GrammarBuilder()
          .Token("NUM", "[0-9]+")
          .Token("NIL")
          .Skip(" +")
          .Nonassoc({literal("<")})
          .Left({literal("+")})
          .Right({literal("^")})
          .Precedence({"NEG"})
          .Start("L")
          .Start("E")
          .Rule("E", {"E", Expr::Choice({literal("<"), literal("+"), literal("^")}), "E"})
          .Rule("E", {literal("-"), "E"}, {.prec = "NEG"})
          .Rule("E", {"NUM"}, {.priority = 2})
          .Rule("E", {"NIL"}, {.dprec = 3})
          .Rule("L", {"E", Expr::ZeroOrMore({literal(","), "E"}), Expr::Optional({literal(";")}),
                      Expr::OneOrMore({literal("!")})})
          .Build();
  REQUIRE(built.ok());
  CHECK(JsonOf(Table::Build(*built).value()) == JsonOf(from_text.table()));
}

TEST_CASE("the builder reports every fault at once") {
  const auto built = GrammarBuilder().Token("T", "a(").Rule("S", {"T", "missing"}).Build();
  CHECK(Brief(DiagnosticsOf(built.status())) ==
        "0:0: error: in the pattern of T, at byte 1: this \"(\" is never closed\n"
        "0:0: error: missing is not defined: it has no rule and no %token");
  CHECK_FALSE(GrammarBuilder().Build().ok());
  CHECK_FALSE(GrammarBuilder().Rule("S", {Expr::Choice({})}).Build().ok());
  CHECK_FALSE(GrammarBuilder().Rule("S", {Expr::Literal("")}).Build().ok());
}

TEST_CASE("a copy of a builder goes its own way") {
  GrammarBuilder first;
  first.Rule("S", {"A"});
  GrammarBuilder second = first;
  second.Rule("S", {});
  CHECK(RulesOf(first.Build().value()) == "S -> A");
  CHECK(RulesOf(second.Build().value()) == "S -> A; S ->");
}

TEST_CASE("slashes around a pattern get a warning") {
  const auto warnings = [](std::string_view pattern) {
    return Brief(GrammarBuilder().Token("N", pattern).Rule("S", {"N"}).Build().value().warnings());
  };
  CHECK_HAS(warnings("/[0-9]+/"), "are read as part of the pattern");
  CHECK_EQ(warnings(R"(\/[0-9]+/)"), "");
  CHECK_EQ(warnings(R"(/\*[^*]*\*/)"), "");
}

}  // namespace
}  // namespace coppice::test

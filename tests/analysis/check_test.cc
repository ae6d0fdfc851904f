#include "harness/harness.h"

namespace coppice::test {
namespace {

bool Passes(const std::string& grammar) { return Check(MakeParser(grammar)).passed; }

TEST_CASE("a check passes when the open conflicts are the expected ones") {
  const std::string sum = "E -> E + E | n";
  CHECK_FALSE(Passes(sum));
  CHECK(Passes("%left +\n" + sum));
  CHECK(Passes("%expect 1\n" + sum));
  CHECK_FALSE(Passes("%expect 2\n" + sum));
  CHECK_FALSE(Passes("%expect 1\n%left +\n" + sum));
  CHECK(Passes("%expect 1\nE -> E '+' E | 'n'"));

  const std::string three_ways = "%%\ns: a | b | c; a: 'x'; b: 'x'; c: 'x';";
  CHECK(Passes("%glr-parser\n%expect-rr 2\n" + three_ways));
  CHECK_FALSE(Passes("%glr-parser\n%expect-rr 1\n" + three_ways));
  CHECK_FALSE(Passes("%expect 2\n" + three_ways));
  CHECK(Passes("%%\ne: e '+' e %expect 1 | 'n';"));
}

TEST_CASE("%expect bears on nothing but the check") {
  const std::string grammar = "%expect 1\nE -> E + E | n";
  CHECK(MakeParser(grammar).Parse("n+n+n").forest().ambiguous());
  CHECK_FALSE(Parser::FromText(grammar, {.conflicts = ConflictPolicy::kError}).ok());
}

TEST_CASE("tokens that tie get a warning only where both can come") {
  const std::string tokens = "%token DEC /[0-9]+/\n%token HEX /[0-9a-f]+/\n";
  CHECK(Brief(Check(MakeParser(tokens + "S -> 'x' (DEC | HEX)")).diagnostics) ==
        R"(2:8: warning: DEC and HEX both match "0", and both can come after 'x'; there it is )"
        "always taken for DEC, which is declared first");
  CHECK(Brief(Check(MakeParser(tokens + "S -> 'h' X HEX | 'i' X DEC\nX -> 'x'")).diagnostics) ==
        "");
  CHECK(Brief(Check(MakeParser("%token IF /if/\nS -> IF 'if'")).diagnostics) ==
        "1:8: warning: IF never matches: a literal or an opener wins all that its pattern takes");
}

TEST_CASE("a token that a skip takes in gets a warning") {
  const auto warnings = [](const std::string& grammar) {
    return Brief(Check(MakeParser(grammar)).diagnostics);
  };
  CHECK_EQ(warnings("%token NL /\\r?\\n/\n%skip /\\s+/\nS -> 'a' NL"),
           R"(1:8: warning: NL is lost in " \n": a %skip matches all of that, and the longest )"
           "match wins; make the skip leave the token's text out");
  CHECK_HAS(warnings("%skip /#.*/\nS -> '#include'"), R"(is lost in "#include ")");
  CHECK_HAS(warnings("%token RGB /#[0-9]{3}/\n%skip /#.*/\nS -> RGB"), R"(is lost in "#000 ")");
  CHECK_HAS(warnings("%skip /#/ %until '#'\nS -> '#if'"), "never matches");
  for (const std::string skip :
       {"", R"(%skip /[ \t]+/)", R"(%skip /\n[ \t]+/)", "%skip /--.*/", R"(%skip /\\\n/)"}) {
    CHECK_EQ(warnings(skip + "\nS -> '-' '\\n'"), "");
  }
}

TEST_CASE("a %dprec that chooses the tree is reported as doing so") {
  const CheckReport report = Check(MakeParser("S -> A %dprec 1 | B %dprec 2\nA -> x\nB -> x"));
  REQUIRE(report.groups.size() == 1);
  CHECK(report.groups[0].cause == Cause::kDprec);
  CHECK_HAS(report.groups[0].explanation, "%dprec 2 keeps the tree of S -> B");
  CHECK(report.edits.empty());
  CHECK(report.diagnostics.empty());
}

TEST_CASE("a %dprec that can decide nothing gets a warning") {
  const auto warnings = [](const std::string& grammar, const Options& options = {}) {
    return Brief(Check(MakeParser(grammar, options)).diagnostics);
  };
  CHECK_HAS(warnings("S -> A | B\nA -> x %dprec 1\nB -> x %dprec 2"), "no other of A can match");
  CHECK_HAS(warnings("S -> x %dprec 1 | x %dprec 1"), "no other of S can match");
  CHECK_HAS(warnings("S -> x %dprec 1 | x | y %dprec 2"), "no other of S can match");
  CHECK_HAS(warnings("%left + *\nE -> E + E %dprec 2 | E * E %dprec 1 | n"), "no conflict in E");
  CHECK_HAS(warnings("S -> x %dprec 1 | x %dprec 2", {.conflicts = ConflictPolicy::kYacc}),
            "only GLR applies it");
}

TEST_CASE("a conflict that comes from merging names IELR") {
  const CheckReport merged =
      Check(MakeParser("S -> a X a | b X b | a Y b | b Y a\nX -> c\nY -> c"));
  REQUIRE(merged.conflicts.size() == 2);
  CHECK(merged.conflicts[0].from_merging);
  CHECK_HAS(TextOf(merged), "--method ielr");

  const CheckReport ambiguous = Check(MakeParser("E -> E + E | n"));
  REQUIRE(ambiguous.conflicts.size() == 1);
  CHECK_FALSE(ambiguous.conflicts[0].from_merging);
}

TEST_CASE("so does a decision that comes from merging") {
  const std::string grammar = "%left x\nS -> p T x | q T y\nT -> x | x x";
  const Parser lalr = MakeParser(grammar);
  CHECK_FALSE(lalr.Parse("q x x y").ok());
  CHECK_HAS(Brief(Check(lalr).diagnostics),
            "after q x it should shift, and does not; --method ielr");
  const Parser ielr = MakeParser(grammar, {.method = Method::kIelr});
  CHECK(ielr.Parse("q x x y").ok());
  CHECK(Brief(Check(ielr).diagnostics) ==
        "1:7: warning: %left x removes a sentence, not only a tree: the rules derive p x x x, and "
        "the parser rejects it");
}

}  // namespace
}  // namespace coppice::test

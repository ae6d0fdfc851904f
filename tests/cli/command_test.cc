// The coppice command, run as a user runs it.

#include "cli/command.h"

namespace coppice::test {
namespace {

TEST_CASE_FIXTURE(Command, "the exit status is 0 for yes and 1 for no") {
  CHECK(Coppice("check list.bnf").status == 0);
  CHECK(Coppice("check sum.bnf").status == 1);
  CHECK(Coppice("table sum.bnf").status == 0);
  CHECK(Coppice("parse list.bnf good.txt").status == 0);
  CHECK(Coppice("parse list.bnf bad.txt good.txt").status == 1);
}

TEST_CASE_FIXTURE(Command, "check --fix gives the fixed text, and the status that it would get") {
  CHECK(Coppice("check - --fix", "E -> E + E | n").out == "%left +\nE -> E + E | n");
  CHECK(Coppice("check sum.bnf --fix -o sum.bnf").status == 0);
  CHECK(Coppice("check sum.bnf").status == 0);

  const std::string unfixable = "S -> A x y | B x z\nA -> a\nB -> a";
  const Finished left = Coppice("check - --fix", unfixable);
  CHECK(left.status == 1);
  CHECK(left.out == unfixable);
  CHECK_HAS(left.err, "--fix leaves conflicts");

  CHECK(Coppice("table list.bnf --format json -o list.json").status == 0);
  CHECK(Coppice("check list.json --fix").status == 2);
  CHECK(Coppice("check list.bnf --fix --format json").status == 2);
}

TEST_CASE_FIXTURE(Command, "an undecided search is a result, and only a difference is a no") {
  Write("right.bnf", "E -> n + E | n");
  CHECK(Coppice("compare sum.bnf").status == 0);
  CHECK(Coppice("compare list.bnf bad.txt").status == 1);
  CHECK(Coppice("equiv sum.bnf right.bnf --max-length 5").status == 0);
  const Finished differing = Coppice("equiv sum.bnf list.bnf");
  CHECK(differing.status == 1);
  CHECK_HAS(differing.out, "Only list.bnf has this sentence");
  CHECK(Coppice("check right.bnf --method ll").status == 1);
  CHECK(Coppice("parse right.bnf --method ll --k 2 --derivation leftmost", "n + n").out ==
        "   E\n=> n + E\n=> n + n\n");
  CHECK(Coppice("parse right.bnf --k 2").status == 2);
}

TEST_CASE_FIXTURE(Command, "a job that cannot be done gives 2, and says why on standard error") {
  Write("cut.json", R"({"format": "coppice-table")");
  for (const std::string arguments :
       {"", "frobnicate", "parse", "table list.bnf --method lalr9", "table list.bnf --bogus",
        "check missing.bnf", "check .", "check faulty.ebnf", "parse list.bnf missing.txt",
        "parse cut.json", "parse list.bnf --start Nope", "parse list.bnf --max-trees -1",
        "table sum.bnf --conflicts error", "table list.bnf --max-parser-states 2",
        "table list.bnf -o missing/out", "table list.bnf --lexicon missing.ebnf"}) {
    INFO(arguments);
    const Finished finished = Coppice(arguments);
    CHECK(finished.status == 2);
    CHECK(finished.out == "");
    CHECK(finished.err != "");
  }
}

TEST_CASE_FIXTURE(Command, "standard input is read if no file is named") {
  const Finished finished = Coppice("parse --start I list.bnf", "x\n");
  CHECK(finished.out == "I\n└─ \"x\"\n");
  CHECK(finished.err == "");
}

TEST_CASE_FIXTURE(Command, "diagnostics go to standard error, with no colour off a terminal") {
  const Finished finished = Coppice("parse list.bnf bad.txt");
  CHECK(finished.out == "");
  CHECK(finished.err ==
        R"(bad.txt:1:3: error: unexpected character "y"; expected "x" or end of input
  x y
    ^
)");
}

TEST_CASE_FIXTURE(Command, "--lines takes each line, even an empty one, as an input") {
  const Finished finished = Coppice("parse list.bnf --lines --format json", "x\r\n\nx y\nx");
  CHECK(finished.status == 1);
  Strings lines;
  std::istringstream stream(finished.out);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  REQUIRE(lines.size() == 4);
  for (size_t i : {0, 1, 3}) CHECK(lines[i].starts_with(R"({"ok": true)"));
  CHECK_HAS(lines[2], R"("offset": 2,)");
  CHECK_HAS(Coppice("parse list.bnf --lines", "x\ny\n").err, ":2:1: error");
}

TEST_CASE_FIXTURE(Command, "--format none does the work and prints nothing") {
  CHECK(Coppice("table list.bnf --format none").out == "");
  CHECK(Coppice("parse list.bnf good.txt --format none").out == "");
  CHECK(Coppice("parse list.bnf bad.txt --format none").status == 1);
}

TEST_CASE_FIXTURE(Command, "options reach the library") {
  CHECK_HAS(Coppice("table sum.bnf --method lr1 --format json").out, R"("method": "lr1")");
  CHECK_HAS(Coppice("parse sum.bnf --conflicts yacc --format json", "n+n+n").out,
            R"("count": "1")");
  CHECK_HAS(Coppice("parse sum.bnf --max-trees 0 --format json", "n+n+n").out,
            R"("count": "2", "trees": [])");
  CHECK(Coppice("parse sum.bnf --format dot", "n").out.starts_with("digraph"));
  CHECK(Coppice("parse faulty.ebnf --notation bnf", "(").status == 0);
  Write("sum.y", "%token NUM\n%%\nsum: NUM | sum '+' NUM;");
  Write("tokens.ebnf", "%token NUM /[0-9]+/");
  CHECK(Coppice("parse sum.y", "1 + 2").status == 1);
  CHECK(Coppice("parse sum.y --lexicon tokens.ebnf", "1 + 2").status == 0);
}

TEST_CASE_FIXTURE(Command, "a saved table parses as its grammar does") {
  REQUIRE(Coppice("table sum.bnf --format json -o sum.json").status == 0);
  CHECK(Read("sum.json") == Coppice("table sum.bnf --format json").out);
  const Finished loaded = Coppice("parse sum.json", "n+n+n");
  CHECK(loaded.status == 0);
  CHECK(loaded.out == Coppice("parse sum.bnf", "n+n+n").out);
}

TEST_CASE_FIXTURE(Command, "--help shows examples, and --version the version") {
  for (const std::string command : {"", "check", "table", "parse"}) {
    const Finished help = Coppice(command + " --help");
    CHECK(help.status == 0);
    CHECK_HAS(help.out, "Examples:");
  }
  CHECK(Coppice("--version").out == "coppice " COPPICE_VERSION "\n");
}

}  // namespace
}  // namespace coppice::test

// Inputs as people save them, and their limits.

#include "cli/command.h"
#include "harness/encodings.h"

namespace coppice::test {
namespace {

TEST_CASE_FIXTURE(Command, "an input gives one tree in every encoding, and with any line ends") {
  Write("words.ebnf", "%token W /\\S+/\nS -> W*");
  const std::string plain = "one é\n𝄞 two\n";
  for (const std::string options : {"", " --lines"}) {
    const std::string tree = Coppice("parse words.ebnf" + options, plain).out;
    CHECK_HAS(tree, "\"𝄞\"");
    for (const std::string& saved : SavedForms(plain)) {
      CHECK(Coppice("parse words.ebnf" + options, saved).out == tree);
    }
  }
}

TEST_CASE_FIXTURE(Command, "a saved table is known without its extension in any encoding") {
  for (const std::string& saved : SavedForms(Coppice("table list.bnf --format json").out)) {
    Write("saved", saved);
    CHECK(Coppice("parse saved good.txt").status == 0);
  }
}

TEST_CASE_FIXTURE(Command, "a guess or a misfit in how an input was saved is named") {
  CHECK_HAS(Coppice("parse list.bnf", Widened("x x", 2, false)).err, "is read as UTF-16");
  CHECK_HAS(Coppice("parse list.bnf", Widened("\uFEFFx", 2, false) + "x").err, "only up to here");
  CHECK_HAS(Coppice("parse list.bnf", "x\uFEFFx").err, "this is a byte-order mark");

  Write("lines.ebnf", "%skip / /\nS -> (\"x\" \"\\n\")*");
  CHECK_HAS(Coppice("parse lines.ebnf", "x\r\n").err, "line ends have a CR");
  Write("notes.ebnf", "%skip /\\s+|#.*/\nS -> \"x\"*");
  CHECK_HAS(Coppice("parse notes.ebnf", "x # a\rx\r").err, "end in CR alone");
  CHECK(Coppice("parse notes.ebnf", "x # a\r\nx\r\n").err == "");

  Write("bytes.ebnf", "%bytes\nS -> \"x\"");
  CHECK_HAS(Coppice("parse bytes.ebnf", Widened("\uFEFFx", 2, true)).err, "looks like UTF-16");

  Write("zeros.ebnf", "S -> (\"x\" \"\\0\")*");
  CHECK(Coppice("parse zeros.ebnf", Widened("xx", 2, false)).status == 0);
}

TEST_CASE_FIXTURE(Command, "the end of input is shown where its line and column say") {
  CHECK(Coppice("parse sum.bnf", "n +\n").err ==
        R"(<stdin>:2:1: error: unexpected end of input; expected "n"
  n +\n
       ^
)");
}

TEST_CASE_FIXTURE(Command, "passing a limit gives 2, and names the option that raises it") {
  Write("group.ebnf", "S -> (('x'))");
  Write("sums.txt", Repeat("n+", 500) + "n");
  Coppice("table list.bnf --format json -o list.json");
  for (const auto& [arguments, option] : std::map<std::string, std::string>{
           {"check list.bnf", "--max-grammar-size"},
           {"check group.ebnf", "--max-grammar-nesting"},
           {"check list.json", "--max-table-size"},
           {"table list.bnf", "--max-parser-states"},
           {"check sum.bnf", "--max-lexer-states"},
           {"table list.bnf --method ll", "--max-search-steps"},
           {"parse list.bnf /dev/zero", "--max-input-size"},
           {"parse list.bnf good.txt --lines", "--max-input-size"},
           {"parse sum.bnf sums.txt --format none", "--max-glr-steps"},
           {"parse list.bnf good.txt", "--max-forest-nodes"}}) {
    const Finished finished = Coppice(Join({arguments, option, "1"}));
    CHECK(finished.status == 2);
    CHECK_HAS(finished.err, option.c_str());
  }
}

}  // namespace
}  // namespace coppice::test

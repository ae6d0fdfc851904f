// Results are written whole, or their loss is told.

#include "absl/strings/str_cat.h"
#include "cli/command.h"

namespace coppice::test {
namespace {

TEST_CASE_FIXTURE(Command, "-o writes the whole result or nothing") {
  Write("out", "old");
  Write("long.txt", Repeat("x ", 2000));
  const std::string files = Run("ls -A").out;
  CHECK(Coppice("table faulty.ebnf -o out").status == 2);
  CHECK(Coppice("table faulty.ebnf -o new").status == 2);
  CHECK(Coppice("parse list.bnf good.txt missing.txt -o out").status == 2);
  // A limit on the size of files makes the write fail part of the way through.
  CHECK(Run("ulimit -f 1; " + kCoppice + "parse list.bnf long.txt -o out").status == 2);
  CHECK(Read("out") == "old");
  CHECK(Run("ls -A").out == files);
}

TEST_CASE_FIXTURE(Command, "a full disk or a closed output is an error that names its cause") {
  if (Run("test -w /dev/full").status != 0) return;
  Write("long.txt", Repeat("x ", 20'000));
  for (const std::string arguments : {"table sum.bnf >/dev/full", "table sum.bnf -o /dev/full",
                                      "parse list.bnf long.txt missing.txt >/dev/full",
                                      "parse list.bnf long.txt long.txt --jobs 2 >/dev/full"}) {
    INFO(arguments);
    const Finished finished = Coppice(arguments);
    CHECK(finished.status == 2);
    CHECK_HAS(finished.err, "No space left on device");
  }
  CHECK(Coppice("--help >/dev/full").status == 2);
  CHECK(Coppice("table sum.bnf >&-").status == 2);
}

TEST_CASE_FIXTURE(Command, "a closed pipe is no success, even where its signal is ignored") {
  Write("long.txt", Repeat("x ", 50'000));
  const std::string job =
      "{ " + kCoppice + "parse list.bnf long.txt; echo $? >status; } | head -c1";
  Run(job);
  CHECK(Read("status") != "0\n");
  CHECK_HAS(Run("trap '' PIPE; " + job).err, "Broken pipe");
  CHECK(Read("status") == "2\n");
}

TEST_CASE_FIXTURE(Command, "a signal leaves the old file, and no other") {
  Write("out", "old");
  Run("mkfifo waits");
  const std::string files = Run("ls -A").out;
  // The pipe opens only when the command comes to read it, with its first result behind it.
  const Finished finished = Run(kCoppice + "parse list.bnf good.txt waits -o out & " +
                                "exec 3>waits; kill -TERM $!; wait $!");
  CHECK(finished.status == 128 + 15);
  CHECK(Read("out") == "old");
  CHECK(Run("ls -A").out == files);
}

TEST_CASE_FIXTURE(Command, "diagnostics stay out of the file when standard error is closed") {
  CHECK(Coppice("parse list.bnf bad.txt -o out 2>&-").status == 1);
  CHECK(Read("out") == "");
}

TEST_CASE("-o does not replace what the job reads") {
  const Command command;
  for (const char* job :
       {"parse list.bnf good.txt -o list.bnf", "parse list.bnf good.txt -o ./good.txt",
        "equiv sum.bnf list.bnf -o list.bnf", "table list.bnf -o list.bnf"}) {
    const Finished run = command.Coppice(job);
    CHECK_EQ(run.status, 2);
    CHECK_HAS(run.err, "which this job reads");
  }
  for (const char* job :
       {"rewrite list.bnf left-recursion -o list.bnf", "table list.bnf --format json -o t.json",
        "table t.json --format json -o t.json", "parse t.json good.txt"}) {
    const Finished run = command.Coppice(job);
    CHECK_EQ(run.status, 0);
    CHECK_EQ(run.err, "");
  }
}

TEST_CASE("-o warns of an extension that names another format") {
  const Command command;
  CHECK_HAS(command.Coppice("table list.bnf -o t.json").err, "add --format json");
  CHECK_HAS(command.Coppice("rewrite list.bnf -o list.y").err, "add --format yacc");
  CHECK_EQ(command.Coppice("rewrite list.bnf loops -o list.ebnf").err, "");
  CHECK_EQ(command.Coppice("table list.bnf -o t.txt").err, "");
}

TEST_CASE_FIXTURE(Command, "-o writes through links, even to a file that is not there yet") {
  const std::string table = Coppice("table list.bnf").out;
  Run("mkdir d; ln -s d/next first; ln -s new d/next; ln -s loop loop; ln -s no/such lost");
  CHECK(Coppice("table faulty.ebnf -o first").status == 2);
  CHECK(Run("ls -A d").out == "next\n");
  CHECK(Coppice("table list.bnf -o first").status == 0);
  CHECK(Read("d/new") == table);
  CHECK_HAS(Coppice("table list.bnf -o loop").err, "symbolic links");
  CHECK(Coppice("table list.bnf -o lost").status == 2);
  CHECK(Run("test -L first -a -L d/next -a -L loop -a -L lost").status == 0);
}

TEST_CASE_FIXTURE(Command, "-o adds to a file that is open, and leaves it in its place") {
  const std::string table = Coppice("table list.bnf").out;
  Run("ln -s /dev/fd/3 three");
  for (const std::string name : {"/dev/stdout", "/dev/stderr", "/dev/fd/3", "three", "log"}) {
    INFO(name);
    const std::string stream = name == "/dev/stdout"                    ? "1"
                               : name == "/dev/stderr" || name == "log" ? "2"
                                                                        : "3";
    Run(absl::StrCat("{ echo before >&", stream, "; ", kCoppice, "table list.bnf -o ", name,
                     "; echo after >&", stream, "; } ", stream, ">log"));
    CHECK(Read("log") == "before\n" + table + "after\n");
  }
  CHECK(Coppice("table list.bnf -o /dev/fd/3 3<good.txt").status == 2);
  CHECK(Coppice("table list.bnf -o /dev/fd/3 3>&-").status == 2);
  CHECK(Read("good.txt") == "x x");
}

TEST_CASE_FIXTURE(Command, "-o refuses the file that is standard input") {
  for (const char* job : {"parse list.bnf -o good.txt <good.txt", "table - -o list.bnf <list.bnf",
                          "parse list.bnf - -o /dev/stdin <good.txt"}) {
    CHECK_HAS(Coppice(job).err, "which this job reads as standard input");
  }
  CHECK(Read("good.txt") == "x x");
  CHECK(Coppice("rewrite - -o list.bnf <list.bnf").status == 0);
}

}  // namespace
}  // namespace coppice::test

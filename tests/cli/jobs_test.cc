// parse --jobs.

#include "cli/command.h"

namespace coppice::test {
namespace {

TEST_CASE_FIXTURE(Command, "--jobs changes nothing that is printed") {
  std::string files;
  for (size_t i = 0; i < 60; ++i) {
    const std::string name = "in" + std::to_string(i);
    // The early ones are the slow ones.
    Write(name, Repeat("x\n", i < 2 ? 2000 : i) + (i % 7 == 3 ? "y" : ""));
    files += " " + name + (i == 30 ? " missing -" : "");
  }
  for (const std::string options : {"", "--format json --recover", "--format html", "--via ll"}) {
    INFO(options);
    const Finished one = Coppice(Join({"parse list.bnf", files, options}), "x");
    for (const std::string jobs : {"--jobs 0", "--jobs 3"}) {
      const Finished many = Coppice(Join({"parse list.bnf", files, options, jobs}), "x");
      CHECK(many.status == one.status);
      CHECK((many.out == one.out));
      CHECK(many.err == one.err);
    }
  }
}

TEST_CASE_FIXTURE(Command, "--jobs has files open at once") {
  // The first pipe is written only after the second has been read.
  const Finished finished = Run("mkfifo a b; (echo y >b; echo x >a) & " + kCoppice +
                                "parse list.bnf a b --jobs 2 --format json");
  CHECK(finished.out.starts_with(R"({"ok": true)"));
  CHECK(finished.status == 1);
}

TEST_CASE_FIXTURE(Command, "--jobs shows progress on a terminal, and clears it") {
  if (Run("script -qec true /dev/null").status != 0) return;  // That of util-linux.
  const Finished finished = Run("TERM=xterm script -qec \"" + kCoppice +
                                "parse list.bnf good.txt good.txt --jobs 2 -o out\" /dev/null");
  CHECK_HAS(finished.out, "0 of 2 files");
  CHECK(finished.out.ends_with("\r\x1B[K"));
}

}  // namespace
}  // namespace coppice::test

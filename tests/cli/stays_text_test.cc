// No name, token or path can become markup, or reach a terminal as a control character.

#include "cli/command.h"
#include "support/unicode.h"

namespace coppice::test {
namespace {

TEST_CASE_FIXTURE(Command, "text from a grammar, an input or a path stays text in every format") {
  const std::string grammar = "'\x1B<u>.ebnf'";
  const std::string input = "'\x1B<u>\xFF.txt'";
  Write("\x1B<u>.ebnf",
        "%token T /[^\\e ]+\x1B?/\n<s\x1B\"&\u202E> -> <s\x1B\"&\u202E> <s\x1B\"&\u202E>\n"
        R"( | T | "<u>\e\"&lt;\\" | "\e" | "\u{9B}\u{202E}")");
  Write("\x1B<u>\xFF.txt", "<u>\x1B\"&lt;\\ \x07\u202E\xC2\x9B \x1B \xFF</script>");
  const std::string parse = "parse " + grammar + " " + input + " good.txt --recover";
  for (const std::string& job :
       {"check " + grammar, "table " + grammar, "table --sets " + grammar, parse, parse + " --ast",
        parse + " --forest", parse + " --trace", parse + " --derivation leftmost",
        Join({"compare", grammar, input}), "equiv " + grammar + " sum.bnf",
        "rewrite " + grammar + " ll --explain", "rewrite " + grammar, grammar,
        "parse list.bnf --start " + input, "table list.bnf --k " + input}) {
    for (const std::string format : {"text", "json", "dot", "html", "bnf", "yacc"}) {
      INFO(job, " as ", format);
      const Finished finished = Coppice(Join({job, "--max-search-steps 9000 --format", format}));
      const std::string all = finished.out + finished.err;
      CHECK(internal::IsUtf8(all));
      for (const char* raw : {"\x1B", "\x07", "\xC2\x9B"})
        CHECK(all.find(raw) == std::string::npos);
      if (format != "json") CHECK(all.find("\u202E") == std::string::npos);
      if (format == "html") CHECK(finished.out.find("<u>") == std::string::npos);
      if (format == "dot") CHECK(finished.out.find("&lt;") == std::string::npos);
    }
  }
}

}  // namespace
}  // namespace coppice::test

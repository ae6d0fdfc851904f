#include <sstream>

#include "harness/harness.h"

namespace coppice::test {
namespace {

template <typename... Arguments>
std::string HtmlOf(const Arguments&... arguments) {
  std::ostringstream out;
  WriteHtml(out, arguments...);
  return out.str();
}

TEST_CASE("a grammar's text stays text in every page") {
  const std::string grammar = "S -> S '<img&>' S | 'x'";
  const std::string input = "x<img&>x<img&>x";
  const Parser parser = MakeParser(grammar);
  const RunComparison runs =
      CompareRuns(parser.grammar(), input, {.limits = {.search_steps = 10'000}}).value();
  const std::vector<ParseResult> results = {parser.Parse(input, {.file_name = "<img>"}),
                                            parser.Parse("<img&>")};
  for (const std::string& page :
       {HtmlOf(parser.table()),
        HtmlOf(Table::Build(parser.grammar(), {.method = Method::kLl}).value()),
        HtmlOf(Compare(parser.grammar()).value(), &runs), HtmlOf(std::span(results))}) {
    CHECK_HAS(page, "&lt;img&amp;&gt;");
    CHECK(page.find("<img") == std::string::npos);
  }
}

TEST_CASE("a table's links all lead somewhere, and its conflicts are marked") {
  const std::string page = HtmlOf(MakeParser("%left +\nE -> E + E | E * E | n").table());
  size_t links = 0;
  for (size_t at = 0; (at = page.find("href=\"#", at + 1)) != std::string::npos;) {
    const std::string target = page.substr(at + 7, page.find('"', at + 7) - at - 7);
    if (target == "s$1") continue;  // The script's.
    ++links;
    CHECK_MESSAGE(page.find("id=\"" + target + "\"") != std::string::npos, target);
  }
  CHECK(links > 20);
  CHECK_HAS(page, "<td class=\"open\"><a");
  CHECK_HAS(page, "<td class=\"settled\"><a");
}

TEST_CASE("a forest with a cycle is drawn, and a large tree is outlined") {
  const std::vector<ParseResult> cyclic = {MakeParser("S -> S | S S | a | ε").Parse("a a")};
  CHECK_HAS(HtmlOf(std::span(cyclic)), "<circle");
  const std::vector<ParseResult> large = {MakeParser("S -> 'a'*").Parse(Repeat("a ", 3000))};
  CHECK(HtmlOf(std::span(large)).find("<svg") == std::string::npos);
}

}  // namespace
}  // namespace coppice::test

#include <nlohmann/json.hpp>

#include "harness/harness.h"

namespace coppice::test {
namespace {

using nlohmann::json;

TEST_CASE("a result is one line of JSON") {
  const Parser parser = MakeParser("E -> E + E | id");
  CHECK(JsonOf(parser.Parse("id")) ==
        R"({"ok": true, "count": "1", "trees": [{"symbol": "E", "start": 0, "end": 2, )"
        R"("children": [{"symbol": "id", "text": "id", "start": 0, "end": 2}]}]})"
        "\n");
  json many = json::parse(JsonOf(parser.Parse("id+id+id+id"), TreeOptions{2}));
  CHECK(many["count"] == "5");
  CHECK(many["trees"].size() == 2);

  json failure = json::parse(JsonOf(parser.Parse("id id")));
  CHECK(failure["ok"] == false);
  CHECK(failure["errors"][0]["offset"] == 3);
  CHECK(failure["errors"][0]["line"] == 1);
  CHECK(failure["errors"][0]["column"] == 4);
  CHECK(failure["errors"][0]["expected"].dump() == R"(["+","$end"])");
}

TEST_CASE("any text is written as valid JSON") {
  const Parser parser = MakeParser("%token T /[^x]+/\nS -> T");
  const std::string text = std::string("\"\\\n\t\x01\x7Fé😀") + '\0';
  CHECK(json::parse(JsonOf(parser.Parse(text)))["trees"][0]["children"][0]["text"] == text);
  CHECK(json::accept(JsonOf(parser.Parse("a\xFF", {.file_name = "\xC3"}))));
}

TEST_CASE("a forest lists each node once") {
  json forest = json::parse(JsonOf(MakeParser("S -> S | a").Parse("a").forest()));
  CHECK(forest["count"] == "infinite");
  CHECK(forest["nodes"].size() == 2);
  CHECK(forest["nodes"][0]["alternatives"].dump() ==
        R"([{"children":[1],"rule":2},{"children":[0],"rule":1}])");
}

TEST_CASE("a check lists what declarations left open") {
  json report = json::parse(JsonOf(Check(MakeParser("%left +\nE -> E + E | E ! | n\nU -> u"))));
  CHECK(report["diagnostics"].size() == 1);
  REQUIRE(report["conflicts"].size() == 1);
  CHECK(report["conflicts"][0]["on"] == "!");
  CHECK(report["conflicts"][0]["state"].is_number());
  CHECK(report["conflicts"][0]["grouping"] == "n + (n !)");
  CHECK(report["edits"].dump() ==
        R"([{"column":1,"length":0,"line":2,"offset":8,"text":"%precedence !\n"}])");
}

}  // namespace
}  // namespace coppice::test

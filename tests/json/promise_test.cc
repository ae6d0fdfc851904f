// Tables that a release has saved must load for ever, and give the same results. Never write the
// files of released/ again: a new format version adds a folder beside the old ones.
//
// NAME.json is a table, NAME.txt has one input a line, and NAME.jsonl has the JSON of their
// results, as NAME.ast.jsonl has with abstract syntax trees.

#include <filesystem>
#include <fstream>

#include <nlohmann/json.hpp>

#include "harness/harness.h"

namespace coppice::test {
namespace {

Strings LinesOf(const std::filesystem::path& path) {
  Strings lines;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  REQUIRE_MESSAGE(!lines.empty(), path.string());
  return lines;
}

// A later release may add fields, and may reword a message.
bool Includes(const nlohmann::json& now, const nlohmann::json& then) {
  if (!then.is_structured() || now.type() != then.type()) return now == then;
  if (then.is_array()) return std::ranges::equal(now, then, Includes);
  for (auto field = then.begin(); field != then.end(); ++field) {
    if (field.key() == "message") continue;
    if (!now.contains(field.key()) || !Includes(now[field.key()], *field)) return false;
  }
  return true;
}

void CheckReleased(const std::string& stem) {
  INFO(stem);
  const std::string saved = Join(LinesOf(stem + ".json"), "\n");
  const absl::StatusOr<Table> table = Table::FromJson(saved);
  REQUIRE_EQ(table.status().message(), "");
  const Parser parser = Parser::FromTable(*table).value();
  const Strings inputs = LinesOf(stem + ".txt");
  for (const bool ast : {false, true}) {
    const Strings results = LinesOf(stem + (ast ? ".ast.jsonl" : ".jsonl"));
    REQUIRE_EQ(results.size(), inputs.size());
    for (size_t i = 0; i < inputs.size(); ++i) {
      const std::string now = JsonOf(parser.Parse(inputs[i]), TreeOptions{.ast = ast});
      CHECK_MESSAGE(Includes(nlohmann::json::parse(now), nlohmann::json::parse(results[i])), now);
    }
  }
  // Nothing of the table is lost on the way in.
  nlohmann::json then = nlohmann::json::parse(saved);
  then.erase("version");
  CHECK(Includes(nlohmann::json::parse(JsonOf(*table)), then));
}

TEST_CASE("released tables load whole, and give the results that they gave") {
  size_t count = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator("tests/json/released")) {
    if (file.path().extension() != ".json") continue;
    CheckReleased(file.path().parent_path() / file.path().stem());
    ++count;
  }
  CHECK_GE(count, 4);
}

}  // namespace
}  // namespace coppice::test

#include <nlohmann/json.hpp>

#include "harness/harness.h"
#include "harness/random.h"

namespace coppice::test {
namespace {

using nlohmann::json;

constexpr std::string_view kRichGrammar = R"-(
  %token NUM /[0-9]+/
  %skip / +/
  %left "+"
  %start L E
  L -> E {"," E} | ε
  E -> E "+" E %dprec 1 | E "*" E %dprec 2 | T
  T -> "(" L ")" | NUM %priority 1)-";

TEST_CASE("a table's JSON has the fixed fields, and one state a line") {
  const std::string text = JsonOf(MakeParser("%left +\nE -> E + E | id").table());
  json table = json::parse(text);
  CHECK(table["format"] == "coppice-table");
  CHECK(table["version"] == 1);
  CHECK(table["method"] == "lalr");
  CHECK(table["rules"][0].dump() == R"({"lhs":"$accept","rhs":["E","$end"]})");
  CHECK(table["states"].size() == 6);
  CHECK_HAS(text,
            "\n"
            R"(  {"kernel": [[0, 0]], "shift": {"id": 1}, "goto": {"E": 2}, "reduce": []},)"
            "\n");
  CHECK(table["states"][1]["reduce"].dump() == R"([{"on":["$end","+"],"rule":2}])");
  CHECK(
      table["conflicts"].dump() ==
      R"([{"kind":"shift/reduce","on":"+","resolved_by":"associativity","rules":[1],"state":5}])");
}

TEST_CASE("a loaded table is written as the same bytes, and parses alike") {
  for (Method method : kMethods) {
    const Parser parser = MakeParser(kRichGrammar, {.method = method});
    const Parser loaded = Reloaded(parser);
    CHECK(JsonOf(loaded.table()) == JsonOf(parser.table()));
    CHECK(TextOf(loaded.table()) == TextOf(parser.table()));
    for (const char* input : {"", "1 + 2 * 3, (4)", "1 * 2 * 3", "1 +", "?"}) {
      CHECK(JsonOf(loaded.Parse(input)) == JsonOf(parser.Parse(input)));
    }
  }
}

TEST_CASE("every truncation of a table is refused") {
  const std::string text = JsonOf(MakeParser("S -> a S | b").table());
  for (size_t size = 0; size <= text.rfind('}'); ++size) {
    CHECK_FALSE(Table::FromJson(text.substr(0, size)).ok());
  }
  CHECK_FALSE(Table::FromJson(Repeat("[", 100'000) + Repeat("]", 100'000)).ok());
}

TEST_CASE("shifts that are sound in one state are checked again in the next") {
  json table = json::parse(JsonOf(MakeParser("S -> a S | b | c | d | e | f | g | h | i").table()));
  table["states"].back()["shift"] = table["states"][0]["shift"];
  CHECK_HAS(Table::FromJson(table.dump()).status().ToString(),
            "shift.a is for a symbol that no item of the state has next");
}

void CollectValues(json& value, std::vector<json*>& values) {
  if (!value.is_structured()) return;
  for (json& part : value) {
    values.push_back(&part);
    CollectValues(part, values);
  }
}

// Mostly an edit that keeps the value's type, since such a one gets past the first checks.
void Damage(json& table, Random& random) {
  std::vector<json*> values;
  CollectValues(random.OneIn(2) ? table : table["states"], values);
  if (values.empty()) return;
  json& victim = *random.Pick(values);
  if (random.OneIn(10)) {
    victim = random.Pick(std::vector<json>{nullptr, -1, 1.5, UINT32_MAX, UINT64_MAX, "", true});
  } else if (victim.is_structured() && !victim.empty() && random.OneIn(2)) {
    victim.erase(std::next(victim.begin(), static_cast<int>(random.Below(victim.size()))));
  } else {
    const json* other = random.Pick(values);
    while (other->type() != victim.type()) other = random.Pick(values);
    victim = json(*other);
  }
}

TEST_CASE("an edited table is refused, or is safe to use") {
  const json original = json::parse(JsonOf(MakeParser(kRichGrammar).table()));
  size_t loaded = 0;
  for (size_t seed = 0; seed < Seeds(400); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    json edited = original;
    for (size_t edits = 1 + random.Below(2); edits > 0; --edits) Damage(edited, random);
    const absl::StatusOr<Table> table = Table::FromJson(edited.dump());
    const absl::StatusOr<Parser> parser = table.ok() ? Parser::FromTable(*table) : table.status();
    if (!parser.ok()) {
      CHECK_FALSE(DiagnosticsOf(parser.status()).empty());
      continue;
    }
    ++loaded;
    CHECK_HAS(TextOf(*table), "State 0");
    CHECK_HAS(TextOf(Check(*parser)), "states");
    for (const char* input : {"", "1", "1 + 2 * 3 * 4, (5, ())", "(1 +", "1 1"}) {
      CHECK(json::accept(JsonOf(parser->Parse(input))));
    }
  }
  CHECK(loaded > 20);
  CHECK(loaded < Seeds(400));
}

}  // namespace
}  // namespace coppice::test

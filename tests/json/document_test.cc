// The reader of saved tables' JSON, against nlohmann/json.

#include "json/document.h"

#include <nlohmann/json.hpp>

#include "harness/harness.h"
#include "harness/random.h"
#include "json/field.h"
#include "support/unicode.h"

namespace coppice::test {
namespace {

void CheckSameValue(const internal::Field& field, const nlohmann::json& value) {
  CHECK(nlohmann::json::parse(field.text()) == value);
  CHECK(field.is_null() == value.is_null());
  if (value.is_boolean()) CHECK(field.Bool() == value.get<bool>());
  if (value.is_string()) CHECK(field.String() == value.get<std::string>());
  if (value.is_number_integer() && value < INT32_MAX) {
    CHECK(field.Integer(INT64_MIN, INT64_MAX) == value.get<int64_t>());
  }
  if (value.is_number_float()) {
    CHECK_THROWS_AS(field.Integer(INT64_MIN, INT64_MAX), internal::BadField);
  }
  if (value.is_array()) {
    const std::vector<internal::Field> elements = field.Elements();
    REQUIRE(elements.size() == value.size());
    for (size_t i = 0; i < value.size(); ++i) CheckSameValue(elements[i], value[i]);
  }
  if (!value.is_object()) return;
  for (const auto& [key, member] : value.items()) CheckSameValue(field[key], member);
}

TEST_CASE("an edited text is JSON just when nlohmann/json says so, and has the same values") {
  const std::string original =
      R"( {"a": [1, -0, 2.5e+3, true, false, null, [], {}], "a longer key, é": "\"\\\/\b\f\n\r\t",)"
      R"("\u0061": {"b\n":["x\u00e9y\ud83d\uDE00z",-120]} ,"c" : 1e30,)"
      R"("d": [[1,2,3,4,5,6,7,8,"]",9], [1,2,3,4,5,6,7,8,"]",9], [1,2,3,4,5,6,7,8,"]",9], [0]]})";
  const Strings pieces = {"",  "\"", "\\", ",", ":",  "[",    "]", "{", "}", " ",   "0",
                          "9", "-",  "e",  ".", "\n", "\x1F", "u", "d", "é", "\x7F"};
  size_t accepted = 0;
  for (size_t seed = 0; seed < Seeds(3000); ++seed) {
    Random random(seed);
    std::string text = original;
    for (size_t edits = seed % 3; edits > 0; --edits) {
      const size_t at = random.Below(text.size());
      const size_t size = random.Below(2);
      text.replace(at, size, random.Pick(pieces));
    }
    if (seed % 3 == 0) text = text.substr(seed / 3 % text.size(), 1 + random.Below(12));
    if (!internal::IsUtf8(text)) continue;
    CAPTURE(text);
    const internal::Source source("", internal::Source::Borrowed{text});
    const auto document = internal::JsonDocument::Parse(source, {});
    REQUIRE(document.ok() == nlohmann::json::accept(text));
    if (!document.ok()) continue;
    ++accepted;
    CheckSameValue(internal::Field(*document), nlohmann::json::parse(text));
  }
  CHECK(accepted > 200);
}

TEST_CASE("a fault in a table's JSON is shown where it is") {
  const auto fault = [](std::string_view text) {
    return Brief(DiagnosticsOf(Table::FromJson(text).status()));
  };
  CHECK_HAS(fault("{\"a\": [1,\n ]}"), "2:2: error: this is not a saved table: the text stops");
  CHECK_HAS(fault("{\"a\": \"b"), "1:9: error: this is not a saved table: the JSON ends too soon");
  CHECK_HAS(fault("[1, 1e999]"), "1:5: error: this is not a saved table: the JSON has a number");
}

}  // namespace
}  // namespace coppice::test

// Writes JSON as it goes, on one line unless told otherwise, and puts in the commas.

#ifndef COPPICE_JSON_WRITER_H_
#define COPPICE_JSON_WRITER_H_

#include <functional>
#include <ostream>
#include <string>
#include <string_view>
#include <type_traits>

#include "support/ids.h"

namespace coppice::internal {

// A string in JSON. A byte that is not UTF-8 becomes U+FFFD.
std::string JsonString(std::string_view text);

class JsonWriter {
 public:
  explicit JsonWriter(std::ostream& out) : out_(out) {}

  // `bracket` is one of `{ [` and one of `} ]`.
  JsonWriter& Open(char bracket);
  JsonWriter& Close(char bracket);

  JsonWriter& Key(std::string_view key) { return EncodedKey(JsonString(key)); }

  // An array of `element(x)` for each x of the range.
  template <typename Range, typename Element = std::identity>
  JsonWriter& Array(const Range& range, Element element = {}) {
    Open('[');
    for (const auto& each : range) Value(element(each));
    return Close(']');
  }

  // A string, a bool, a number, an id as its number, or an optional one of these.
  template <typename T>
  JsonWriter& Value(const T& value) {
    if constexpr (std::is_same_v<T, bool>) {
      return Encoded(value ? "true" : "false");
    } else if constexpr (std::is_integral_v<T>) {
      return Encoded(std::to_string(value));
    } else if constexpr (std::is_enum_v<T>) {
      return Value(Raw(value));
    } else if constexpr (requires { value.has_value(); }) {
      return value ? Value(*value) : Encoded("null");
    } else {
      return Encoded(JsonString(value));
    }
  }

  template <typename T>
  JsonWriter& Member(std::string_view key, const T& value) {
    return Key(key).Value(value);
  }

  // A member that is null if the text is empty.
  JsonWriter& TextOrNull(std::string_view key, std::string_view text) {
    return Key(key).Encoded(text.empty() ? "null" : JsonString(text));
  }

  // For text that is JSON already.
  JsonWriter& EncodedKey(std::string_view key);
  JsonWriter& Encoded(std::string_view value);

  // Puts the next key or value on a new line.
  JsonWriter& Break(size_t indent);

  // Ends the last line, and writes what is still held.
  void Finish();

 private:
  std::ostream& out_;
  std::string held_;
  bool needs_comma_ = false;
};

}  // namespace coppice::internal

#endif  // COPPICE_JSON_WRITER_H_

// Writes JSON as it goes, on one line unless told otherwise, and puts in the commas.

#ifndef COPPICE_JSON_WRITER_H_
#define COPPICE_JSON_WRITER_H_

#include <concepts>
#include <optional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>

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
  JsonWriter& String(std::string_view text) { return Encoded(JsonString(text)); }
  JsonWriter& Bool(bool value) { return Encoded(value ? "true" : "false"); }
  JsonWriter& Number(std::integral auto value) { return Encoded(std::to_string(value)); }

  JsonWriter& Strings(std::span<const std::string> texts);

  // These write null for nothing.
  JsonWriter& Maybe(std::optional<bool> value) { return value ? Bool(*value) : Encoded("null"); }
  JsonWriter& Maybe(std::optional<size_t> value) {
    return value ? Number(*value) : Encoded("null");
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

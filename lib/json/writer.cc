#include "json/writer.h"

#include "absl/strings/str_format.h"
#include "support/unicode.h"

namespace coppice::internal {

std::string JsonString(std::string_view text) {
  constexpr std::string_view kEscaped = "\"\\\n\r\t";
  constexpr std::string_view kLetters = "\"\\nrt";
  std::string out = "\"";
  for (size_t at = 0; at < text.size();) {
    const Character character = CharacterAt(text, at);
    // DEL and the C1 controls too, so that JSON is safe on a terminal.
    const bool is_control =
        character.code < ' ' || (character.code >= 0x7F && character.code < 0xA0);
    if (const size_t i = kEscaped.find(text[at]); i != std::string_view::npos) {
      out += {'\\', kLetters[i]};
    } else if (!character.valid || is_control) {
      absl::StrAppendFormat(&out, "\\u%04x",
                            character.valid ? static_cast<unsigned>(character.code) : 0xFFFD);
    } else {
      out += text.substr(at, character.size);
    }
    at += character.size;
  }
  return out += '"';
}

JsonWriter& JsonWriter::Encoded(std::string_view value) {
  constexpr size_t kMostHeld = size_t{1} << 16;
  if (held_.size() > kMostHeld) {
    out_ << held_;
    held_.clear();
  }
  if (needs_comma_) held_ += ", ";
  held_ += value;
  needs_comma_ = true;
  return *this;
}

JsonWriter& JsonWriter::EncodedKey(std::string_view key) {
  Encoded(key).held_ += ": ";
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::Open(char bracket) {
  Encoded({&bracket, 1}).needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::Close(char bracket) {
  held_ += bracket;
  needs_comma_ = true;
  return *this;
}

JsonWriter& JsonWriter::Break(size_t indent) {
  held_ += needs_comma_ ? ",\n" : "\n";
  held_.append(indent, ' ');
  needs_comma_ = false;
  return *this;
}

void JsonWriter::Finish() {
  out_ << held_ << '\n';
  held_.clear();
}

}  // namespace coppice::internal

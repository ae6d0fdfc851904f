#include "harness/encodings.h"

#include <bit>

namespace coppice::test {

std::string Replaced(std::string_view text, std::string_view old, std::string_view fresh) {
  std::string replaced(text);
  for (size_t at = 0; (at = replaced.find(old, at)) != std::string::npos; at += fresh.size()) {
    replaced.replace(at, old.size(), fresh);
  }
  return replaced;
}

std::string Widened(std::string_view text, size_t width, bool big_endian) {
  std::string wide;
  const auto add = [&](char32_t unit) {
    for (size_t i = 0; i < width; ++i) {
      wide += static_cast<char>(unit >> 8 * (big_endian ? width - 1 - i : i));
    }
  };
  for (size_t at = 0; at < text.size();) {
    const auto lead = static_cast<unsigned char>(text[at++]);
    const int ones = std::countl_one(lead);
    char32_t code = lead & 0x7F >> ones;
    for (int i = 1; i < ones; ++i) code = code << 6 | (text[at++] & 0x3F);
    const bool is_pair = width == 2 && code > 0xFFFF;
    if (is_pair) add(0xD800 + ((code - 0x10000) >> 10));
    add(is_pair ? 0xDC00 + (code & 0x3FF) : code);
  }
  return wide;
}

std::vector<std::string> SavedForms(std::string_view text) {
  const std::string marked = "\uFEFF" + Replaced(text, "\n", "\r\n");
  std::vector<std::string> forms = {marked, Replaced(text, "\n", "\r"),
                                    std::string(text.substr(0, text.find_last_not_of('\n') + 1))};
  for (const size_t width : {2, 4}) {
    for (const bool big_endian : {false, true}) {
      forms.push_back(Widened(marked, width, big_endian));
      forms.push_back(Widened(text, width, big_endian));
    }
  }
  return forms;
}

}  // namespace coppice::test

#include "pattern/escapes.h"

#include <charconv>
#include <cstdint>

#include "absl/strings/ascii.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// `digits` lies inside `text`, and `size` is that of the whole escape.
Escape FromHex(std::string_view digits, size_t size, bool well_formed, std::string_view form) {
  uint32_t code = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  if (!well_formed || error != std::errc() || end != digits.data() + digits.size()) {
    return {.size = 2, .fault = Cat("this escape is written ", form, ", with hexadecimal digits")};
  }
  if (code > kLastCodePoint || IsSurrogate(code)) {
    return {.size = size, .fault = "this escape is not a Unicode character"};
  }
  return {.code = code, .size = size};
}

Escape ReadFixedHex(std::string_view text, size_t count, std::string_view form) {
  return FromHex(text.substr(2, count), 2 + count, text.size() >= 2 + count, form);
}

}  // namespace

Escape ReadEscape(std::string_view text) {
  constexpr std::string_view kLetters = "nrtfvae0";
  constexpr std::string_view kCodes("\n\r\t\f\v\a\x1B\0", 8);
  const Character next = CharacterAt(text, 1);
  if (next.size == 0) return {.size = 1, .fault = R"(a backslash ends the text; write \\ for one)"};
  if (!next.valid) return {.size = 2, .fault = "this byte is not UTF-8"};
  if (const size_t i = kLetters.find(text[1]); i != std::string_view::npos) {
    if (text[1] == '0' && text.size() > 2 && absl::ascii_isdigit(text[2])) {
      return {.size = 3, .fault = R"(there are no octal escapes; write \xHH)"};
    }
    return {.code = static_cast<char32_t>(kCodes[i]), .size = 2};
  }
  if (text.substr(1).starts_with("u{") || text.substr(1).starts_with("x{")) {
    constexpr size_t kLongestEscape = 20;
    const size_t close = text.substr(0, kLongestEscape).find('}');
    return FromHex(text.substr(3, close - 3), close + 1, close != std::string_view::npos,
                   R"(\u{H...})");
  }
  if (text[1] == 'x') return ReadFixedHex(text, 2, R"(\xHH)");
  if (text[1] == 'u') return ReadFixedHex(text, 4, R"(\uHHHH or \u{H...})");
  if (IsWordCharacter(next.code)) {
    return {.size = 1 + next.size,
            .fault = Cat("unknown escape ", text.substr(0, 1 + next.size),
                         R"(; write \\ for a backslash)")};
  }
  return {.code = next.code, .size = 1 + next.size};
}

}  // namespace coppice::internal

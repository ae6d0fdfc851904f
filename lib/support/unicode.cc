#include "support/unicode.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include <utf8proc.h>

namespace coppice::internal {
namespace {

utf8proc_category_t CategoryOf(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

}  // namespace

std::string ToUtf8(char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const utf8proc_ssize_t size =
      utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  return {bytes.begin(), bytes.begin() + size};
}

std::u32string CodePoints(std::string_view text) {
  std::u32string codes;
  for (size_t at = 0; at < text.size(); at += CharacterAt(text, at).size)
    codes += CharacterAt(text, at).code;
  return codes;
}

bool IsUtf8(std::string_view text) {
  constexpr size_t kChunk = 128;
  for (size_t at = 0; at < text.size();) {
    const size_t end = std::min(at + kChunk, text.size());
    if (IsAscii(text.substr(at, kChunk))) at = end;
    while (at < end) {
      const Character character = CharacterAt(text, at);
      if (!character.valid) return false;
      at += character.size;
    }
  }
  return true;
}

bool IsAscii(std::string_view text) {
  uint8_t bits = 0;  // With no early exit, compilers use vector instructions.
  for (const char byte : text) bits |= static_cast<uint8_t>(byte);
  return bits < 0x80;
}

bool IsLetter(char32_t code) {
  const utf8proc_category_t category = CategoryOf(code);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

bool IsUpperCase(char32_t code) { return CategoryOf(code) == UTF8PROC_CATEGORY_LU; }
bool IsLowerCase(char32_t code) { return CategoryOf(code) == UTF8PROC_CATEGORY_LL; }

bool IsWordCharacter(char32_t code) {
  const utf8proc_category_t category = CategoryOf(code);
  return code == '_' || (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO);
}

bool IsSpace(char32_t code) {
  constexpr char32_t kZeroWidthSpace = 0x200B;
  constexpr char32_t kZeroWidthNoBreakSpace = 0xFEFF;
  if (code < 0x80) return IsAsciiSpace(code);
  const utf8proc_category_t category = CategoryOf(code);
  return code == kZeroWidthSpace || code == kZeroWidthNoBreakSpace ||
         (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP);
}

std::string_view CategoryName(char32_t code) {
  return {utf8proc_category_string(static_cast<utf8proc_int32_t>(code)), 2};
}

char32_t FoldCase(char32_t code) {
  const auto fold = static_cast<char32_t>(
      utf8proc_tolower(utf8proc_toupper(static_cast<utf8proc_int32_t>(code))));
  return code >= 0x80 && fold < 0x80 ? code : fold;
}

std::string CompatibilityForm(std::string_view text) {
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPAT |
                                                      UTF8PROC_COMPOSE | UTF8PROC_IGNORE);
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                   static_cast<utf8proc_ssize_t>(text.size()), &mapped, options);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(mapped, std::free);
  return size < 0 ? std::string(text) : std::string(mapped, mapped + size);
}

size_t DisplayWidth(std::string_view text) {
  size_t width = 0;
  for (size_t at = 0; at < text.size();) {
    const Character character = CharacterAt(text, at);
    width += std::max(0, utf8proc_charwidth(static_cast<utf8proc_int32_t>(character.code)));
    at += character.size;
  }
  return width;
}

}  // namespace coppice::internal

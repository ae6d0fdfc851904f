#include "support/unicode.h"

#include <algorithm>
#include <array>

#include <utf8proc.h>

#include "absl/strings/str_format.h"

namespace coppice::internal {
namespace {

utf8proc_category_t CategoryOf(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

bool IsInvisible(char32_t code) {
  if (code < 0x80) return code < ' ' || code == 0x7F;
  const utf8proc_category_t category = CategoryOf(code);
  return category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_CS;
}

std::string Escape(const Character& character) {
  const auto code = static_cast<unsigned>(character.code);
  if (code == '\n') return "\\n";
  if (code == '\r') return "\\r";
  if (code == '\t') return "\\t";
  if (!character.valid || code < 0x80) return absl::StrFormat("\\x%02X", code);
  return absl::StrFormat("\\u{%X}", code);
}

void AppendPrintable(std::string& out, std::string_view text, std::string_view also_escaped) {
  for (size_t at = 0; at < text.size();) {
    const Character character = CharacterAt(text, at);
    if (!character.valid || IsInvisible(character.code)) {
      out += Escape(character);
    } else {
      if (also_escaped.find(text[at]) != std::string_view::npos) out += '\\';
      out += text.substr(at, character.size);
    }
    at += character.size;
  }
}

}  // namespace

Character CharacterAt(std::string_view text, size_t offset) {
  if (offset >= text.size()) return {};
  const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data() + offset);
  if (bytes[0] < 0x80) return {bytes[0], 1, true};
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t size =
      utf8proc_iterate(bytes, static_cast<utf8proc_ssize_t>(text.size() - offset), &code);
  if (size < 0) return {bytes[0], 1, false};
  return {static_cast<char32_t>(code), static_cast<size_t>(size), true};
}

std::string ToUtf8(char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const utf8proc_ssize_t size =
      utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  return {bytes.begin(), bytes.begin() + size};
}

bool IsUtf8(std::string_view text) {
  for (size_t at = 0; at < text.size();) {
    const Character character = CharacterAt(text, at);
    if (!character.valid) return false;
    at += character.size;
  }
  return true;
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
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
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

size_t DisplayWidth(std::string_view text) {
  size_t width = 0;
  for (size_t at = 0; at < text.size();) {
    const Character character = CharacterAt(text, at);
    width += std::max(0, utf8proc_charwidth(static_cast<utf8proc_int32_t>(character.code)));
    at += character.size;
  }
  return width;
}

std::string Printable(std::string_view text) {
  std::string out;
  AppendPrintable(out, text, "");
  return out;
}

std::string Quoted(std::string_view text, char quote) {
  const std::array<char, 2> escaped = {'\\', quote};
  std::string out(1, quote);
  AppendPrintable(out, text, {escaped.data(), escaped.size()});
  return out += quote;
}

}  // namespace coppice::internal

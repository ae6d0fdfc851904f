// Text made safe, and short enough, to show in a message.

#ifndef COPPICE_RUNTIME_QUOTING_H_
#define COPPICE_RUNTIME_QUOTING_H_

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "coppice/internal/runtime/portable.h"
#include "runtime/utf8.h"

namespace coppice::internal {

// Unicode's separators, controls and format characters, but for the space.
inline constexpr CodeRange kInvisible[] = {
    {0, 0x1F},          {0x7F, 0xA0},       {0xAD, 0xAD},       {0x600, 0x605},
    {0x61C, 0x61C},     {0x6DD, 0x6DD},     {0x70F, 0x70F},     {0x890, 0x891},
    {0x8E2, 0x8E2},     {0x1680, 0x1680},   {0x180E, 0x180E},   {0x2000, 0x200F},
    {0x2028, 0x202F},   {0x205F, 0x2064},   {0x2066, 0x206F},   {0x3000, 0x3000},
    {0xFEFF, 0xFEFF},   {0xFFF9, 0xFFFB},   {0x110BD, 0x110BD}, {0x110CD, 0x110CD},
    {0x13430, 0x1343F}, {0x1BCA0, 0x1BCA3}, {0x1D173, 0x1D17A}, {0xE0001, 0xE0001},
    {0xE0020, 0xE007F}};

inline std::string EscapeFor(const Character& character) {
  if (character.code == '\n') return "\\n";
  if (character.code == '\r') return "\\r";
  if (character.code == '\t') return "\\t";
  std::string digits;
  for (char32_t rest = character.code; rest != 0 || digits.size() < 2; rest /= 16) {
    digits.insert(digits.begin(), "0123456789ABCDEF"[rest % 16]);
  }
  return !character.valid || character.code < 0x80 ? "\\x" + digits : "\\u{" + digits + "}";
}

// Writes control characters, invisible ones and bytes that are not UTF-8 as escapes, and puts a
// backslash before each of `also_escaped`.
inline std::string Printable(std::string_view text, std::string_view also_escaped = {}) {
  std::string out;
  for (size_t at = 0; at < text.size();) {
    const Character character = CharacterAt(text, at);
    const bool is_plain_ascii = character.code >= ' ' && character.code <= '~';
    if (!is_plain_ascii && (!character.valid || Contains(kInvisible, character.code))) {
      out += EscapeFor(character);
    } else {
      if (also_escaped.find(text[at]) != std::string_view::npos) out += '\\';
      out += text.substr(at, character.size);
    }
    at += character.size;
  }
  return out;
}

// Printable text between quotes, with backslashes and those quotes escaped.
inline std::string Quoted(std::string_view text, char quote = '"') {
  const std::array<char, 2> escaped = {'\\', quote};
  return std::string(1, quote).append(Printable(text, {escaped.data(), escaped.size()})) + quote;
}

// The text, or if it is long, its two ends with "..." between.
inline std::string Abridged(std::string_view text, size_t kept_at_each_end = 20) {
  if (text.size() <= 2 * kept_at_each_end + 3) return std::string(text);
  size_t head = kept_at_each_end;
  size_t tail = text.size() - kept_at_each_end;
  while (head > 0 && IsContinuationByte(text[head])) --head;
  while (tail < text.size() && IsContinuationByte(text[tail])) ++tail;
  return std::string(text.substr(0, head)).append("...").append(text.substr(tail));
}

// "a", "a or b", "a, b or c".
inline std::string Listed(Slice<std::string> items, std::string_view conjunction) {
  std::string text;
  for (size_t i = 0; i < items.size(); ++i) {
    if (i > 0 && i + 1 < items.size()) text += ", ";
    if (i > 0 && i + 1 == items.size()) text.append(" ").append(conjunction).append(" ");
    text += items[i];
  }
  return text;
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_QUOTING_H_

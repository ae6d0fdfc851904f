// Characters, lines and columns in UTF-8 text.

#ifndef COPPICE_RUNTIME_UTF8_H_
#define COPPICE_RUNTIME_UTF8_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "coppice/internal/runtime/portable.h"

namespace coppice::internal {

inline constexpr char32_t kLastCodePoint = 0x10FFFF;
inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

constexpr bool IsSurrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }
constexpr bool IsContinuationByte(char byte) { return (byte & 0xC0) == 0x80; }
constexpr bool IsLineEnd(char32_t code) { return code == '\n' || code == '\r'; }
constexpr bool IsAsciiSpace(char32_t code) { return code == ' ' || (code >= '\t' && code <= '\r'); }

struct CodeRange {
  char32_t first;
  char32_t last;
};

// The ranges must be sorted.
inline bool Contains(Slice<CodeRange> ranges, char32_t code) {
  const auto is_below = [code](const CodeRange& range) { return range.last < code; };
  const CodeRange* found = std::partition_point(ranges.begin(), ranges.end(), is_below);
  return found != ranges.end() && found->first <= code;
}

struct Character {
  char32_t code = 0;  // For a byte that is not UTF-8, the byte.
  size_t size = 0;    // 0 at the end of the text.
  bool valid = false;
};

inline Character CharacterAt(std::string_view text, size_t offset) {
  if (offset >= text.size()) return {};
  const char32_t lead = static_cast<uint8_t>(text[offset]);
  if (lead < 0x80) return {lead, 1, true};
  const Character stray = {lead, 1, false};
  const size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC0 || lead >= 0xF8 || text.size() - offset < size) return stray;
  char32_t code = lead & 0x7FU >> size;
  for (const char byte : text.substr(offset + 1, size - 1)) {
    if (!IsContinuationByte(byte)) return stray;
    code = code << 6 | (static_cast<uint8_t>(byte) & 0x3FU);
  }
  const char32_t least = size == 2 ? 0x80 : size == 3 ? 0x800 : 0x10000;
  if (code < least || code > kLastCodePoint || IsSurrogate(code)) return stray;
  return {code, size, true};
}

// Moves an offset, line and column on to the first character at or after `offset`. A line ends in
// LF, CRLF or CR.
template <typename Place>
Place MovedTo(std::string_view text, Place place, size_t offset) {
  while (place.offset < offset) {
    const Character character = CharacterAt(text, place.offset);
    if (IsLineEnd(character.code) && !StartsWith(text.substr(place.offset), "\r\n")) {
      ++place.line;
      place.column = 1;
    } else if (place.offset > 0 || !StartsWith(text, kByteOrderMark)) {
      ++place.column;
    }
    place.offset += character.size;
  }
  return place;
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_UTF8_H_

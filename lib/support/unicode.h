// Characters: UTF-8, the classes that names are made of, and text made safe to show.

#ifndef COPPICE_SUPPORT_UNICODE_H_
#define COPPICE_SUPPORT_UNICODE_H_

#include <cstddef>
#include <string>
#include <string_view>

namespace coppice::internal {

inline constexpr char32_t kLastCodePoint = 0x10FFFF;
inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

struct Character {
  char32_t code = 0;  // For a byte that is not UTF-8, the byte.
  size_t size = 0;    // 0 at the end of the text.
  bool valid = false;
};

Character CharacterAt(std::string_view text, size_t offset);
std::string ToUtf8(char32_t code);
bool IsUtf8(std::string_view text);

constexpr bool IsSurrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }
constexpr bool IsContinuationByte(char byte) { return (byte & 0xC0) == 0x80; }
constexpr bool IsDigit(char32_t code) { return code >= '0' && code <= '9'; }
constexpr bool IsLineEnd(char32_t code) { return code == '\n' || code == '\r'; }

bool IsLetter(char32_t code);
bool IsUpperCase(char32_t code);
bool IsLowerCase(char32_t code);
bool IsWordCharacter(char32_t code);  // Letters, digits, combining marks and `_`.
bool IsSpace(char32_t code);          // Those of no width too.

// The two letters of its general category, in static storage.
std::string_view CategoryName(char32_t code);

// One form for all the cases of a letter. Nothing beyond ASCII folds into it.
char32_t FoldCase(char32_t code);

// The number of terminal columns that printable text takes.
size_t DisplayWidth(std::string_view text);

// Writes control characters, invisible ones and bytes that are not UTF-8 as escapes.
std::string Printable(std::string_view text);

// Printable text between quotes, with backslashes and those quotes escaped.
std::string Quoted(std::string_view text, char quote = '"');

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_UNICODE_H_

// What takes Unicode's tables to know about a character: its class, its cases and its width.

#ifndef COPPICE_SUPPORT_UNICODE_H_
#define COPPICE_SUPPORT_UNICODE_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "runtime/quoting.h"
#include "runtime/utf8.h"

namespace coppice::internal {

std::string ToUtf8(char32_t code);
std::u32string CodePoints(std::string_view text);
bool IsUtf8(std::string_view text);
bool IsAscii(std::string_view text);

constexpr bool IsDigit(char32_t code) { return code >= '0' && code <= '9'; }

bool IsLetter(char32_t code);
bool IsUpperCase(char32_t code);
bool IsLowerCase(char32_t code);
bool IsWordCharacter(char32_t code);  // Letters, digits, combining marks and `_`.
bool IsSpace(char32_t code);          // Those of no width too.

// The two letters of its general category, in static storage.
std::string_view CategoryName(char32_t code);

// One form for all the cases of a letter. Nothing beyond ASCII folds into it.
char32_t FoldCase(char32_t code);

// NFKC, without the characters that have no glyph: `𝑆` gives `S`, and the ligature `ﬁ` gives `fi`.
std::string CompatibilityForm(std::string_view text);

// The number of terminal columns that printable text takes.
size_t DisplayWidth(std::string_view text);

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_UNICODE_H_

// The backslash escapes that literals and patterns share.

#ifndef COPPICE_PATTERN_ESCAPES_H_
#define COPPICE_PATTERN_ESCAPES_H_

#include <cstddef>
#include <string>
#include <string_view>

namespace coppice::internal {

struct Escape {
  char32_t code = 0;
  size_t size = 0;      // With the backslash.
  std::string fault{};  // Empty if it is sound.
};

// Reads the escape that `text` starts with: `\n \r \t \f \v \a \e \0`, `\xHH`, `\uHHHH`,
// `\u{H...}`, or a backslash before punctuation.
Escape ReadEscape(std::string_view text);

}  // namespace coppice::internal

#endif  // COPPICE_PATTERN_ESCAPES_H_

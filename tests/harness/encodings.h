// A text in the other forms that it may be saved in.

#ifndef COPPICE_TESTS_HARNESS_ENCODINGS_H_
#define COPPICE_TESTS_HARNESS_ENCODINGS_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace coppice::test {

std::string Replaced(std::string_view text, std::string_view old, std::string_view fresh);

// From UTF-8 to UTF-16 or UTF-32, whose units have `width` bytes.
std::string Widened(std::string_view text, size_t width, bool big_endian);

// With each kind of line end, with no last one, and in each Unicode encoding with and without a
// byte-order mark.
std::vector<std::string> SavedForms(std::string_view text);

}  // namespace coppice::test

#endif  // COPPICE_TESTS_HARNESS_ENCODINGS_H_

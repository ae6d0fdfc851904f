// Putting messages together.

#ifndef COPPICE_SUPPORT_TEXT_H_
#define COPPICE_SUPPORT_TEXT_H_

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "runtime/quoting.h"

namespace coppice::internal {

// Older Abseil has a string_view of its own, which the standard one does not convert to.
inline absl::string_view ForAbseil(std::string_view text) { return {text.data(), text.size()}; }
template <typename T>
const T& ForAbseil(const T& value) {
  return value;
}

// absl::StrCat for any Abseil.
template <typename... Pieces>
std::string Cat(const Pieces&... pieces) {
  return absl::StrCat(ForAbseil(pieces)...);
}

// "1 state", "2 states".
std::string Counted(size_t count, std::string_view noun);

// Insertions, deletions, replacements and swaps of neighbours each cost 1. Case is free.
size_t EditDistance(std::string_view a, std::string_view b);

// The candidate that `word` is most likely a slip for, or "" if none is near.
std::string_view NearestWord(std::string_view word, std::span<const std::string_view> candidates);

// "; did you mean X?", or "" if no candidate is near.
std::string DidYouMean(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_TEXT_H_

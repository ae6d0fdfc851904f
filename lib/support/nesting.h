// The limit on nested groups, which rules and patterns share.

#ifndef COPPICE_SUPPORT_NESTING_H_
#define COPPICE_SUPPORT_NESTING_H_

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "coppice/options.h"
#include "support/source.h"

namespace coppice::internal {

// How deep groups may nest in a rule or a pattern. It bounds every recursion over them, so no
// caller can raise it past what a stack holds.
inline constexpr size_t kDeepestNesting = 1000;

inline size_t MaxNesting(const Limits& limits) {
  return std::min(limits.grammar_nesting, kDeepestNesting);
}

inline absl::Status TooDeep(std::string_view subject, const Limits& limits) {
  return LimitError(subject, MaxNesting(limits), "levels of nesting", "grammar_nesting");
}

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_NESTING_H_

// Sets of Unicode characters, as ranges.

#ifndef COPPICE_PATTERN_CODE_SET_H_
#define COPPICE_PATTERN_CODE_SET_H_

#include <optional>
#include <string_view>
#include <vector>

#include "runtime/utf8.h"

namespace coppice::internal {

using CodeSet = std::vector<CodeRange>;

// Sorted, with no ranges that touch and no surrogates.
CodeSet Normalized(CodeSet set);

CodeSet Complement(const CodeSet& set);

bool IsAscii(const CodeSet& set);

// An ASCII class by its POSIX name, such as "alpha".
std::optional<CodeSet> NamedClass(std::string_view name);

// A Unicode general category, such as "Lu", or all those that start with one letter.
std::optional<CodeSet> CategoryClass(std::string_view name);

// The set with the other cases of its letters, by simple case mappings; with `ascii_only`, of A to
// Z.
CodeSet WithOtherCases(CodeSet set, bool ascii_only);

}  // namespace coppice::internal

#endif  // COPPICE_PATTERN_CODE_SET_H_

// Sets of Unicode characters, as ranges.

#ifndef COPPICE_GRAMMAR_CODE_SET_H_
#define COPPICE_GRAMMAR_CODE_SET_H_

#include <optional>
#include <string_view>
#include <vector>

namespace coppice::internal {

struct CodeRange {
  char32_t first;
  char32_t last;
};

using CodeSet = std::vector<CodeRange>;

// Sorted, with no ranges that touch and no surrogates.
CodeSet Normalized(CodeSet set);

CodeSet Complement(const CodeSet& set);

// An ASCII class by its POSIX name, such as "alpha".
std::optional<CodeSet> NamedClass(std::string_view name);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_CODE_SET_H_

#include "grammar/code_set.h"

#include <algorithm>
#include <array>
#include <utility>

#include "support/unicode.h"

namespace coppice::internal {
namespace {

// The characters in no range of the set, which may be in any order.
CodeSet Gaps(CodeSet set) {
  std::ranges::sort(set, {}, &CodeRange::first);
  CodeSet gaps;
  char32_t next = 0;
  for (const CodeRange& range : set) {
    if (range.first > next) gaps.push_back({next, range.first - 1});
    next = std::max<char32_t>(next, range.last + 1);
  }
  if (next <= kLastCodePoint) gaps.push_back({next, kLastCodePoint});
  return gaps;
}

}  // namespace

CodeSet Complement(const CodeSet& set) {
  CodeSet excluded = set;
  excluded.push_back({0xD800, 0xDFFF});
  return Gaps(std::move(excluded));
}

CodeSet Normalized(CodeSet set) { return Complement(Gaps(std::move(set))); }

std::optional<CodeSet> NamedClass(std::string_view name) {
  // Each pair of characters is a range.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 14> kClasses = {{
      {"alnum", "09AZaz"},
      {"alpha", "AZaz"},
      {"ascii", {"\0\x7F", 2}},
      {"blank", "\t\t  "},
      {"cntrl", {"\0\x1F\x7F\x7F", 4}},
      {"digit", "09"},
      {"graph", "!~"},
      {"lower", "az"},
      {"print", " ~"},
      {"punct", "!/:@[`{~"},
      {"space", "\t\r  "},
      {"upper", "AZ"},
      {"word", "09AZ__az"},
      {"xdigit", "09AFaf"},
  }};
  for (const auto& [known, ranges] : kClasses) {
    if (known != name) continue;
    CodeSet set;
    for (size_t i = 0; i < ranges.size(); i += 2) {
      set.push_back({static_cast<char32_t>(ranges[i]), static_cast<char32_t>(ranges[i + 1])});
    }
    return set;
  }
  return std::nullopt;
}

}  // namespace coppice::internal

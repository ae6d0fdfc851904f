#include "pattern/code_set.h"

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

// Scanning all of Unicode takes a few milliseconds, so it is done once, and only if asked for.
const std::vector<std::pair<std::string_view, CodeRange>>& CategoryRuns() {
  static const auto runs = [] {
    std::vector<std::pair<std::string_view, CodeRange>> found;
    for (char32_t code = 0; code <= kLastCodePoint; ++code) {
      const std::string_view category = CategoryName(code);
      if (found.empty() || found.back().first.data() != category.data()) {
        found.push_back({category, {code, code}});
      }
      found.back().second.last = code;
    }
    return found;
  }();
  return runs;
}

// Each letter that is not its own fold, with that fold.
const std::vector<std::pair<char32_t, char32_t>>& CaseFolds() {
  static const auto folds = [] {
    constexpr char32_t kPastCasedLetters = 0x20000;
    std::vector<std::pair<char32_t, char32_t>> found;
    for (char32_t code = 0; code < kPastCasedLetters; ++code) {
      if (FoldCase(code) != code) found.emplace_back(code, FoldCase(code));
    }
    return found;
  }();
  return folds;
}

}  // namespace

CodeSet Complement(const CodeSet& set) {
  CodeSet excluded = set;
  excluded.push_back({0xD800, 0xDFFF});
  return Gaps(std::move(excluded));
}

CodeSet Normalized(CodeSet set) { return Complement(Gaps(std::move(set))); }

std::optional<CodeSet> CategoryClass(std::string_view name) {
  CodeSet set;
  for (const auto& [category, range] : CategoryRuns()) {
    if (category.starts_with(name)) set.push_back(range);
  }
  return set.empty() || name.empty() ? std::nullopt : std::optional(set);
}

bool IsAscii(const CodeSet& set) {
  return std::ranges::all_of(set, [](const CodeRange& range) { return range.last < 0x80; });
}

CodeSet WithOtherCases(CodeSet set, bool ascii_only) {
  ascii_only = ascii_only || IsAscii(set);
  // The first pass adds the folds of the members, and the second all that fold to a member.
  for (const bool adds_folds : {true, false}) {
    const CodeSet members = Normalized(set);
    for (const auto& [letter, fold] : CaseFolds()) {
      if (ascii_only && letter > 'Z') break;
      const char32_t added = adds_folds ? fold : letter;
      if (Contains(members, adds_folds ? letter : fold)) set.push_back({added, added});
    }
  }
  return Normalized(std::move(set));
}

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

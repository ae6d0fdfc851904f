// The regular expression of a token, read into a tree over sets of code points:
//
//   /a[0-9]+/    sequence( set(a), repeat(set(0-9), 1, unbounded) )

#ifndef COPPICE_PATTERN_PATTERN_H_
#define COPPICE_PATTERN_PATTERN_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pattern/code_set.h"
#include "support/budget.h"
#include "support/source.h"

namespace coppice::internal {

struct PatternDraft {
  std::string text{};
  Span span{};  // Of the text between the slashes.
};

struct Regex {
  enum class Kind { kSet, kSequence, kChoice, kRepeat };
  static constexpr uint32_t kUnbounded = UINT32_MAX;

  Kind kind = Kind::kSequence;
  CodeSet set{};  // Normalized and never empty, so every regex matches something.
  std::vector<Regex> parts{};
  uint32_t min = 0;
  uint32_t max = 0;
  bool captures = false;  // A group written `(...)`, and not `(?:...)`.
};

struct Pattern {
  std::string text;
  Regex regex;            // Never matches the empty string.
  bool at_start = false;  // It begins with `\A`, and so matches only at the start of the input.
};

// Reads the patterns of one grammar. A short class can stand for many ranges of characters, so they
// share a budget.
class PatternReader {
 public:
  PatternReader(bool takes_bytes, const Limits& limits, Diagnostics& diagnostics);

  // `owner` is what messages call the pattern's token. What ReadRegex gives may match the empty
  // string.
  std::optional<Pattern> ReadToken(const PatternDraft& draft, std::string_view owner);
  std::optional<Pattern> ReadRegex(const PatternDraft& draft, std::string_view owner);

 private:
  bool takes_bytes_;
  Limits limits_;
  Budget budget_;
  Diagnostics& diagnostics_;
};

// The regex that matches a literal.
Regex RegexFor(std::string_view spelling, bool ignores_case, bool takes_bytes);

}  // namespace coppice::internal

#endif  // COPPICE_PATTERN_PATTERN_H_

#include "pattern/pattern.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "pattern/escapes.h"
#include "support/nesting.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

constexpr uint32_t kMaxRepeat = 1000;

// A step is one range of characters. Finding a class's other cases goes through all cased letters.
constexpr size_t kRangesPerByte = 4;
constexpr size_t kStepsToFindCases = 1000;

struct PatternFault {
  size_t start;
  size_t end;
  std::string message;
  bool passes_limit = false;
};

// Recursive descent. The first fault moves to the end of the text, which unwinds every loop.
class RegexReader {
 public:
  RegexReader(std::string_view text, bool takes_bytes, const Limits& limits, Budget& budget)
      : text_(text), takes_bytes_(takes_bytes), limits_(limits), budget_(budget) {}

  Regex Read() {
    ignores_case_ = Take("(?i)");
    at_start_ = Take("\\A");
    Regex regex = ReadChoice(0);
    if (Take(")")) Fail(at_ - 1, R"m(this ")" closes nothing; write \) to match one)m");
    return regex;
  }

  const std::optional<PatternFault>& fault() const { return fault_; }
  bool at_start() const { return at_start_; }

 private:
  Regex ReadChoice(size_t depth) {
    Regex choice = {.kind = Regex::Kind::kChoice};
    do {
      Regex& sequence = choice.parts.emplace_back();
      while (!AtEnd() && !Sees("|") && !Sees(")")) sequence.parts.push_back(ReadRepeat(depth));
    } while (Take("|"));
    return choice;
  }

  Regex ReadRepeat(size_t depth) {
    Regex part = ReadPrimary(depth);
    Regex repeat = {.kind = Regex::Kind::kRepeat};
    if (!ReadQuantifier(repeat)) return part;
    if (Take("?")) {
      Fail(at_ - 1,
           "there is no lazy repetition, since a token is the longest match; leave out what ends "
           R"(it, as in "[^"]*")");
    } else if (const size_t start = at_; ReadQuantifier(repeat)) {
      Fail(start, "a repetition cannot follow another; put the first in parentheses");
    }
    repeat.parts.push_back(std::move(part));
    return repeat;
  }

  bool ReadQuantifier(Regex& repeat) {
    const size_t start = at_;
    if (Take("*") || Take("+") || Take("?")) {
      repeat.min = text_[start] == '+' ? 1 : 0;
      repeat.max = text_[start] == '?' ? 1 : Regex::kUnbounded;
      return true;
    }
    if (!Take("{")) return false;
    const std::optional<uint32_t> min = ReadCount();
    const std::optional<uint32_t> max = Take(",") ? ReadCount() : min;
    repeat.min = min.value_or(0);
    repeat.max = max.value_or(Regex::kUnbounded);
    if ((!min && !max) || !Take("}")) {
      Fail(start, R"(a count is written {n}, {n,} or {n,m}; write \{ to match a brace)");
    } else if (std::max(repeat.min, max.value_or(0)) > kMaxRepeat) {
      Fail(start, Cat("a count may be at most ", kMaxRepeat));
    } else if (repeat.min > repeat.max) {
      Fail(start, "this count's least is more than its most");
    }
    return true;
  }

  std::optional<uint32_t> ReadCount() {
    uint32_t count = kMaxRepeat + 1;  // Stays if the number overflows.
    const char* first = text_.data() + at_;
    const char* end = std::from_chars(first, text_.data() + text_.size(), count).ptr;
    at_ += end - first;
    return end == first ? std::nullopt : std::optional(count);
  }

  Regex ReadPrimary(size_t depth) {
    const size_t start = at_;
    if (Take("(")) return ReadGroup(start, depth + 1);
    CodeSet set;
    if (Take("[")) {
      set = ReadClass(start);
    } else if (Take(".")) {
      set = Complement({{'\n', '\n'}});
    } else if (Take("^") || Take("$")) {
      Fail(start,
           Cat("patterns have no anchors; write \\", Since(start), " to match this character"));
    } else if (Take("*") || Take("+") || Take("?") || Take("{")) {
      Fail(start,
           Cat("there is nothing to repeat; write \\", Since(start), " to match this character"));
    } else {
      set = Cased(ReadCharacterOrShorthand());
    }
    if (takes_bytes_) {
      set = Complement(set);
      set.push_back({0x100, kLastCodePoint});
      set = Complement(set);
    }
    set = Normalized(std::move(set));
    if (set.empty()) Fail(start, "this class matches no character, so the token can match nothing");
    return {.kind = Regex::Kind::kSet, .set = std::move(set)};
  }

  Regex ReadGroup(size_t start, size_t depth) {
    if (depth > MaxNesting(limits_)) Refuse(start, TooDeep("this pattern", limits_));
    const bool captures = !Take("?:");
    if (captures && Take("?")) {
      Fail(start, "patterns have no look-around or named groups, and (?i) must come first");
    }
    Regex group = ReadChoice(depth);
    group.captures = captures;
    if (!Take(")")) Fail(start, R"(this "(" is never closed)", start + 1);
    return group;
  }

  CodeSet ReadClass(size_t start) {
    const bool negated = Take("^");
    CodeSet set;
    // As in POSIX, a `]` that comes first is a member.
    for (bool first = true; first || !Take("]"); first = false) {
      if (AtEnd()) {
        Fail(start, R"(this "[" is never closed)", start + 1);
        break;
      }
      const CodeSet member = ReadClassMember();
      set.insert(set.end(), member.begin(), member.end());
    }
    return negated ? Complement(Cased(set)) : Cased(set);
  }

  CodeSet ReadClassMember() {
    const size_t start = at_;
    const size_t close = Sees("[:") ? text_.find(']', at_) : std::string_view::npos;
    if (close != std::string_view::npos && close > at_ + 2 && text_[close - 1] == ':') {
      at_ = close + 1;
      const std::optional<CodeSet> set = NamedClass(text_.substr(start + 2, close - start - 3));
      if (!set) Fail(start, Cat("unknown class ", Printable(Since(start))));
      return set.value_or(CodeSet());
    }
    const auto is_single = [](const CodeSet& set) {
      return set.size() == 1 && set[0].first == set[0].last;
    };
    CodeSet low = ReadCharacterOrShorthand();
    if (!is_single(low) || Sees("-]") || !Take("-") || AtEnd()) return low;
    const CodeSet high = ReadCharacterOrShorthand();
    if (!is_single(high) || high[0].first < low[0].first) {
      Fail(start, R"(a range runs from a character to a later one; write \- to match a hyphen)");
      return {};
    }
    return {{low[0].first, high[0].first}};
  }

  CodeSet ReadCharacterOrShorthand() {
    const size_t start = at_;
    if (!Sees("\\")) {
      const Character character = CharacterAt(text_, at_);
      at_ += character.size;
      if (!character.valid) Fail(start, "this byte is not UTF-8");
      if (takes_bytes_ && character.code >= 0x80) {
        Fail(start, R"(under %bytes, write each byte beyond ASCII as \xHH)");
      }
      return {{character.code, character.code}};
    }
    for (const auto& [lower, upper, name] :
         {std::tuple{"\\d", "\\D", "digit"}, {"\\s", "\\S", "space"}, {"\\w", "\\W", "word"}}) {
      if (Take(lower)) return NamedClass(name).value_or(CodeSet());
      if (Take(upper)) return Complement(NamedClass(name).value_or(CodeSet()));
    }
    if (Take("\\p") || Take("\\P")) return ReadCategory(start);
    const Escape escape = ReadEscape(text_.substr(at_));
    at_ += escape.size;
    if (!escape.fault.empty()) Fail(start, escape.fault);
    return {{escape.code, escape.code}};
  }

  CodeSet ReadCategory(size_t start) {
    const bool braced = Take("{");
    const size_t end = std::min(braced ? text_.find('}', at_) : at_ + 1, text_.size());
    const std::optional<CodeSet> set = CategoryClass(text_.substr(at_, end - at_));
    at_ = end;
    if (!set || (braced && !Take("}"))) {
      Fail(start, R"(expected a Unicode general category, such as \p{L}, \p{Lu} or \p{Nd})");
      return {};
    }
    Charge(set->size());
    if (takes_bytes_) Fail(start, "under %bytes there are no characters to have a category");
    // The other cases of the complement would bring nearly all of the category back.
    return text_[start + 1] == 'P' ? Complement(Cased(*set)) : *set;
  }

  CodeSet Cased(const CodeSet& set) {
    if (!ignores_case_) return set;
    if (!IsAscii(set)) Charge(kStepsToFindCases);
    return WithOtherCases(set, takes_bytes_);
  }

  void Charge(size_t steps) {
    if (budget_.Spend(steps)) return;
    Refuse(at_, LimitError("spelling out the patterns' classes", limits_.grammar_size,
                           "bytes' worth of room", "grammar_size"));
  }

  bool AtEnd() const { return at_ >= text_.size(); }
  bool Sees(std::string_view prefix) const { return text_.substr(at_).starts_with(prefix); }
  std::string_view Since(size_t start) const { return text_.substr(start, at_ - start); }

  bool Take(std::string_view prefix) {
    if (!Sees(prefix)) return false;
    at_ += prefix.size();
    return true;
  }

  void Fail(size_t start, std::string message, std::optional<size_t> end = std::nullopt) {
    if (!fault_) fault_ = {start, end.value_or(at_), std::move(message)};
    at_ = text_.size();
  }

  void Refuse(size_t start, const absl::Status& limit) {
    if (!fault_) fault_ = {start, at_, std::string(limit.message()), true};
    at_ = text_.size();
  }

  std::string_view text_;
  bool takes_bytes_;
  const Limits& limits_;
  Budget& budget_;
  bool ignores_case_ = false;
  bool at_start_ = false;
  size_t at_ = 0;
  std::optional<PatternFault> fault_;
};

bool MatchesEmpty(const Regex& regex) {
  switch (regex.kind) {
    case Regex::Kind::kSequence:
      return std::ranges::all_of(regex.parts, MatchesEmpty);
    case Regex::Kind::kChoice:
      return std::ranges::any_of(regex.parts, MatchesEmpty);
    case Regex::Kind::kRepeat:
      return regex.min == 0 || MatchesEmpty(regex.parts[0]);
    case Regex::Kind::kSet:
      break;
  }
  return false;
}

}  // namespace

PatternReader::PatternReader(bool takes_bytes, const Limits& limits, Diagnostics& diagnostics)
    : takes_bytes_(takes_bytes),
      limits_(limits),
      budget_(std::min(limits.grammar_size, SIZE_MAX / kRangesPerByte) * kRangesPerByte),
      diagnostics_(diagnostics) {}

std::optional<Pattern> PatternReader::ReadRegex(const PatternDraft& draft, std::string_view owner) {
  RegexReader reader(draft.text, takes_bytes_, limits_, budget_);
  Regex regex = reader.Read();
  const std::optional<PatternFault>& fault = reader.fault();
  if (!fault) return Pattern{draft.text, std::move(regex), reader.at_start()};
  const Span span = {draft.span.source, draft.span.start + fault->start,
                     draft.span.start + fault->end};
  const std::string message =
      span.source != nullptr
          ? fault->message
          : Cat("in the pattern of ", owner, ", at byte ", fault->start, ": ", fault->message);
  if (fault->passes_limit) {
    diagnostics_.Refuse(span, absl::ResourceExhaustedError(message));
  } else {
    diagnostics_.Error(span, message);
  }
  return std::nullopt;
}

std::optional<Pattern> PatternReader::ReadToken(const PatternDraft& draft, std::string_view owner) {
  std::optional<Pattern> pattern = ReadRegex(draft, owner);
  if (!pattern || !MatchesEmpty(pattern->regex)) return pattern;
  diagnostics_.Error(draft.span,
                     Cat("the pattern of ", owner,
                         " can match the empty string, and a token must "
                         "take at least one character; use + in place of *, or leave out a ?"));
  return std::nullopt;
}

Regex RegexFor(std::string_view spelling, bool ignores_case, bool takes_bytes) {
  Regex sequence;
  for (const char32_t code : CodePoints(spelling)) {
    const CodeSet set = {{code, code}};
    sequence.parts.push_back(
        {.kind = Regex::Kind::kSet, .set = ignores_case ? WithOtherCases(set, takes_bytes) : set});
  }
  return sequence;
}

}  // namespace coppice::internal

#include "json/document.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "support/nesting.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

constexpr std::string_view kEscapeLetters = R"("\/bfnrt)";
constexpr std::string_view kEscapedBytes = "\"\\/\b\f\n\r\t";
constexpr size_t kUnitEscapeSize = 6;  // As in \u00e9.

bool IsJsonSpace(char byte) { return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t'; }
bool IsHighSurrogate(char32_t unit) { return unit >> 10 == 0xD800 >> 10; }

// The next quote, backslash or control character, or the end of the text.
size_t SkipPlainBytes(std::string_view text, size_t at) {
  constexpr uint64_t kOnes = 0x0101010101010101;
  for (uint64_t word = 0; std::endian::native == std::endian::little && at + 8 <= text.size();
       at += 8) {
    std::memcpy(&word, text.data() + at, 8);
    // A difference borrows at the first such byte. What that does to later bytes does not matter.
    const uint64_t stops =
        ((word ^ '"' * kOnes) - kOnes) | ((word ^ '\\' * kOnes) - kOnes) | (word - ' ' * kOnes);
    if (const uint64_t found = stops & ~word & 0x80 * kOnes)
      return at + std::countr_zero(found) / 8;
  }
  while (at < text.size() && text[at] != '"' && text[at] != '\\' &&
         static_cast<uint8_t>(text[at]) >= ' ') {
    ++at;
  }
  return at;
}

// The UTF-16 unit of the sound escape at this place.
char32_t EscapedUnit(std::string_view text, size_t at) {
  uint32_t unit = 0;
  std::from_chars(text.data() + at + 2, text.data() + at + kUnitEscapeSize, unit, 16);
  return unit;
}

// Appends what the sound escape at this place stands for, and returns where it ends.
size_t Unescape(std::string_view text, size_t at, std::string& out) {
  if (text[at + 1] != 'u') {
    out += kEscapedBytes[kEscapeLetters.find(text[at + 1])];
    return at + 2;
  }
  char32_t code = EscapedUnit(text, at);
  if (IsHighSurrogate(code)) {
    at += kUnitEscapeSize;
    code = 0x10000 + ((code & 0x3FF) << 10 | (EscapedUnit(text, at) & 0x3FF));
  }
  out += ToUtf8(code);
  return at + kUnitEscapeSize;
}

// How deep a table can nest. A rule's EBNF takes two levels for each of its parts, a group of the
// grammar may be four parts, and an argument adds groups of its own.
size_t DeepestTable(const Limits& limits) {
  constexpr size_t kPartsOfArguments = 1200;
  return 2 * (4 * MaxNesting(limits) + kPartsOfArguments);
}

struct JsonFault {
  enum class Kind { kSyntax, kRange, kDepth };

  Kind kind;
  size_t offset;
};

absl::Status StatusOfFault(const JsonFault& fault, const Source& source, const Limits& limits) {
  const size_t at = fault.offset;
  if (fault.kind == JsonFault::Kind::kDepth) {
    Diagnostics diagnostics;
    diagnostics.Refuse({&source, at, at + 1}, TooDeep("the grammar of this table", limits));
    return diagnostics.TakeStatus();
  }
  std::string cause = "the JSON has a number out of range";
  if (at == source.text().size()) {
    cause = "the JSON ends too soon; is the file cut short?";
  } else if (fault.kind == JsonFault::Kind::kSyntax) {
    const std::string_view found = source.text().substr(at, CharacterAt(source.text(), at).size);
    cause = Cat("the text stops being JSON at ", Quoted(found),
                IsAscii(found) ? "" : "; has a word processor changed it?");
  }
  return StatusOf({MakeDiagnostic(Severity::kError, {&source, at, at},
                                  Cat("this is not a saved table: ", cause))});
}

}  // namespace

// Each step takes an offset and returns where it stops, or throws a JsonFault.
class JsonDocument::Checker {
 public:
  Checker(JsonDocument& document, size_t deepest)
      : text_(document.text_), containers_(document.containers_), deepest_(deepest) {}

  Place Run() {
    const size_t root = SkipSpace(text_.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    size_t at = SkipSpace(StartValue(root));
    while (!open_.empty()) {
      Open& open = open_.back();
      if (ByteAt(at) == open.closer) {
        at = Close(at + 1);
      } else if (const size_t end = FindRepeat(open)) {
        at = Close(end);
      } else {
        if (open.size++ > 0) at = SkipSpace(Expect(at, ','));
        if (open.closer == '}') at = SkipSpace(Expect(SkipSpace(SkipString(at)), ':'));
        at = StartValue(at);
      }
      at = SkipSpace(at);
    }
    if (at != text_.size()) Fail(at);
    return {root, 0};
  }

 private:
  struct Open {
    size_t index;
    size_t start;
    size_t size;
    char closer;
  };

  static constexpr size_t kLong = 8;  // Elements or members.

  // Whether no container has started since this one did.
  bool IsFlat(const Open& open) const { return open.index + 1 == containers_.size(); }

  absl::string_view TextOf(const Open& open, size_t end) const {
    return ForAbseil(text_.substr(open.start, end - open.start));
  }

  size_t Close(size_t end) {
    const Open& open = open_.back();
    Container& container = containers_[open.index];
    container.end = {end, containers_.size()};
    container.size = open.size;
    if (!container.text_id && open.size > kLong && IsFlat(open)) {
      container.text_id = checked_.try_emplace(TextOf(open, end), open.index).first->second;
    }
    open_.pop_back();
    return end;
  }

  // Most of a large table is the same long lists over and over. If the container is one that has
  // been checked, sets its size and id and returns its end. Else returns 0.
  size_t FindRepeat(Open& open) {
    if (open.size != kLong || !IsFlat(open) || open.start < searched_) return 0;
    // A guess at the end will do. A bracket before a quote is in a string.
    searched_ = open.start;
    do {
      searched_ = std::min(text_.find(open.closer, searched_), text_.size() - 1) + 1;
    } while (ByteAt(searched_) == '"');
    const auto found = checked_.find(TextOf(open, searched_));
    if (found == checked_.end()) return 0;
    containers_[open.index].text_id = found->second;
    open.size = containers_[found->second].size;
    return searched_;
  }

  [[noreturn]] static void Fail(size_t at, JsonFault::Kind kind = JsonFault::Kind::kSyntax) {
    throw JsonFault{kind, at};
  }

  char ByteAt(size_t at) const { return at < text_.size() ? text_[at] : '\0'; }

  size_t Expect(size_t at, char byte) const {
    if (ByteAt(at) != byte) Fail(at);
    return at + 1;
  }

  size_t SkipSpace(size_t at) const {
    while (IsJsonSpace(ByteAt(at))) ++at;
    return at;
  }

  // Skips a scalar, or opens a container.
  size_t StartValue(size_t at) {
    const char first = ByteAt(at);
    if (first == '"') return SkipString(at);
    if (first == '-' || IsDigit(first)) return SkipNumber(at);
    if (first == '[' || first == '{') {
      if (open_.size() == deepest_) Fail(at, JsonFault::Kind::kDepth);
      open_.push_back({containers_.size(), at, 0, first == '[' ? ']' : '}'});
      containers_.emplace_back();
      return at + 1;
    }
    const std::string_view word = first == 't' ? "true" : first == 'f' ? "false" : "null";
    for (const char letter : word) at = Expect(at, letter);
    return at;
  }

  size_t SkipString(size_t at) const {
    at = SkipPlainBytes(text_, Expect(at, '"'));
    while (ByteAt(at) != '"') at = SkipPlainBytes(text_, SkipEscape(at));
    return at + 1;
  }

  [[gnu::noinline]] size_t SkipEscape(size_t at) const {
    if (kEscapeLetters.find(ByteAt(Expect(at, '\\'))) != std::string_view::npos) return at + 2;
    const size_t next = SkipUnit(at);
    if (!IsSurrogate(EscapedUnit(text_, at))) return next;
    if (!IsHighSurrogate(EscapedUnit(text_, at))) Fail(at);
    const size_t end = SkipUnit(next);
    const char32_t low = EscapedUnit(text_, next);
    if (!IsSurrogate(low) || IsHighSurrogate(low)) Fail(next);
    return end;
  }

  size_t SkipUnit(size_t start) const {
    size_t at = Expect(Expect(start, '\\'), 'u');
    for (; at < start + kUnitEscapeSize; ++at) {
      if (!absl::ascii_isxdigit(ByteAt(at))) Fail(at);
    }
    return at;
  }

  size_t SkipNumber(size_t start) const {
    constexpr size_t kSurelyFinite = 300;  // Digits.
    size_t at = start + (ByteAt(start) == '-' ? 1 : 0);
    at = ByteAt(at) == '0' ? at + 1 : SkipDigits(at);
    if (ByteAt(at) == '.') at = SkipDigits(at + 1);
    if (ByteAt(at) == 'e' || ByteAt(at) == 'E') {
      at = SkipDigits(at + (ByteAt(at + 1) == '+' || ByteAt(at + 1) == '-' ? 2 : 1));
    } else if (at - start < kSurelyFinite) {
      return at;
    }
    double value = 0;
    if (!absl::SimpleAtod(ForAbseil(text_.substr(start, at - start)), &value) ||
        std::isinf(value)) {
      Fail(start, JsonFault::Kind::kRange);
    }
    return at;
  }

  size_t SkipDigits(size_t at) const {
    if (!IsDigit(ByteAt(at))) Fail(at);
    while (IsDigit(ByteAt(at))) ++at;
    return at;
  }

  const std::string_view text_;
  std::vector<Container>& containers_;
  const size_t deepest_;
  std::vector<Open> open_;
  absl::flat_hash_map<absl::string_view, size_t> checked_;  // The first container of each text.
  size_t searched_ = 0;  // No text is searched twice, which keeps the work linear.
};

absl::StatusOr<JsonDocument> JsonDocument::Parse(const Source& source, const Limits& limits) {
  JsonDocument document(source.text());
  try {
    document.root_ = Checker(document, DeepestTable(limits)).Run();
  } catch (const JsonFault& fault) {
    return StatusOfFault(fault, source, limits);
  }
  return document;
}

JsonDocument::Place JsonDocument::FirstIn(Place container) const {
  return NextFrom({container.offset + 1, container.containers + 1});
}

JsonDocument::Place JsonDocument::After(Place place) const { return NextFrom(EndOf(place)); }

std::string_view JsonDocument::TakeString(Place& place, std::string& buffer) const {
  size_t start = place.offset + 1;
  size_t stop = SkipPlainBytes(text_, start);
  std::string_view string(text_.data() + start, stop - start);
  if (text_[stop] != '"') {
    for (buffer = string; text_[stop] != '"'; buffer += text_.substr(start, stop - start)) {
      start = Unescape(text_, stop, buffer);
      stop = SkipPlainBytes(text_, start);
    }
    string = buffer;
  }
  place = NextFrom({stop + 1, place.containers});
  return string;
}

JsonDocument::Place JsonDocument::EndOf(Place place) const {
  size_t at = place.offset;
  if (text_[at] == '[' || text_[at] == '{') return containers_[place.containers].end;
  if (text_[at] == '"') {
    at = SkipPlainBytes(text_, at + 1);
    while (text_[at] != '"') at = SkipPlainBytes(text_, at + 2);
    return {at + 1, place.containers};
  }
  while (at < text_.size() && text_[at] > ' ' && text_[at] != ',' && text_[at] != ']' &&
         text_[at] != '}') {
    ++at;
  }
  return {at, place.containers};
}

JsonDocument::Place JsonDocument::NextFrom(Place place) const {
  size_t& at = place.offset;
  while (at < text_.size() && (text_[at] <= ' ' || text_[at] == ',' || text_[at] == ':')) ++at;
  return place;
}

}  // namespace coppice::internal

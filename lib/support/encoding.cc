#include "support/encoding.h"

#include <utility>

#include "support/source.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

constexpr char32_t kNoUnit = kLastCodePoint + 1;

char32_t UnitAt(std::string_view bytes, size_t at, WideEncoding encoding) {
  if (at + encoding.width > bytes.size()) return kNoUnit;
  char32_t unit = 0;
  for (size_t i = 0; i < encoding.width; ++i) {
    const size_t byte = at + (encoding.big_endian ? i : encoding.width - 1 - i);
    unit = unit << 8 | static_cast<unsigned char>(bytes[byte]);
  }
  return unit;
}

// Text in any script has spaces, line ends and punctuation, and has no control characters.
bool ReadsAsText(std::string_view bytes, WideEncoding encoding) {
  constexpr size_t kSample = 4096;
  if (bytes.size() % encoding.width != 0) return false;
  size_t units = 0;
  size_t ascii = 0;
  for (size_t at = 0; at < bytes.size() && at < kSample; at += encoding.width, ++units) {
    const char32_t unit = UnitAt(bytes, at, encoding);
    if (unit > kLastCodePoint || (unit < ' ' && !IsSpace(unit))) return false;
    ascii += unit < 0x80 ? 1 : 0;
  }
  return ascii >= 2 && 3 * ascii > units;
}

char32_t FromWindows1252(char32_t byte) {
  constexpr std::u32string_view kFrom0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte - 0x80 < kFrom0x80.size() ? kFrom0x80[byte - 0x80] : byte;
}

}  // namespace

std::optional<WideEncoding> DetectWide(std::string_view bytes) {
  constexpr char32_t kMark = 0xFEFF;
  for (const bool marked : {true, false}) {
    for (const size_t width : {4, 2}) {
      for (const bool big_endian : {false, true}) {
        const WideEncoding encoding = {width, big_endian, marked};
        if (marked ? UnitAt(bytes, 0, encoding) == kMark : ReadsAsText(bytes, encoding)) {
          return encoding;
        }
      }
    }
    if (bytes.substr(0, 256).find('\0') == std::string_view::npos) break;
  }
  return std::nullopt;
}

absl::StatusOr<std::string> DecodeWide(std::string_view bytes, WideEncoding encoding,
                                       std::string_view name) {
  std::string text;
  for (size_t at = 0; at < bytes.size(); at += encoding.width) {
    char32_t code = UnitAt(bytes, at, encoding);
    if (encoding.width == 2 && code >> 10 == 0xD800 >> 10 &&
        UnitAt(bytes, at + 2, encoding) >> 10 == 0xDC00 >> 10) {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (UnitAt(bytes, at, encoding) & 0x3FF));
    }
    if (IsSurrogate(code) || code > kLastCodePoint) {
      const Source source(name, Source::Borrowed{text});
      return StatusOf(
          {MakeDiagnostic(Severity::kError, {&source, text.size(), text.size()},
                          Cat("this text is ", encoding.name(), " only up to here, its byte ", at,
                              "; is it cut short, or was text in another encoding added to it?"))});
    }
    text += ToUtf8(code);
  }
  return text;
}

absl::StatusOr<DecodedText> DecodeText(std::string_view bytes, std::string_view name) {
  if (const std::optional<WideEncoding> wide = DetectWide(bytes)) {
    absl::StatusOr<std::string> text = DecodeWide(bytes, *wide, name);
    if (!text.ok()) return text.status();
    return DecodedText{*std::move(text), {}};
  }
  if (IsUtf8(bytes)) return DecodedText{std::string(bytes), {}};
  DecodedText decoded;
  for (size_t at = 0; at < bytes.size();) {
    const Character character = CharacterAt(bytes, at);
    if (!character.valid && !decoded.first_guess) decoded.first_guess = decoded.text.size();
    decoded.text += ToUtf8(character.valid ? character.code : FromWindows1252(character.code));
    at += character.size;
  }
  return decoded;
}

}  // namespace coppice::internal

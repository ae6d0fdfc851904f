#include "support/file.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <memory>

#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

using std::string_view_literals::operator""sv;  // NOLINT(misc-unused-using-decls)

constexpr char32_t kReplacement = 0xFFFD;

absl::Status CannotRead(std::string_view name) {
  return {errno == ENOENT ? absl::StatusCode::kNotFound : absl::StatusCode::kUnavailable,
          Cat("cannot read ", Printable(name), ": ", std::strerror(errno))};
}

absl::StatusOr<Bytes> ReadAll(std::FILE* stream, std::string_view name, size_t likely_size) {
  Arena<char> bytes;

  do {
    // One byte more lets the first read find the end.
    bytes.Reserve(std::max<size_t>(likely_size, bytes.size()) + 1);
    bytes.SetSize(bytes.size() +
                  std::fread(bytes.end(), 1, bytes.capacity() - bytes.size(), stream));
  } while (bytes.size() == bytes.capacity());
  if (std::ferror(stream) != 0) return CannotRead(name);
  return Bytes{std::move(bytes)};
}

std::string DecodeWide(std::string_view bytes, size_t width, bool big_endian) {
  const auto unit_at = [&](size_t at) {
    if (at + width > bytes.size()) return kReplacement;
    char32_t unit = 0;
    for (size_t i = 0; i < width; ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
    }
    return unit;
  };
  std::string text;
  for (size_t at = 0; at < bytes.size(); at += width) {
    char32_t code = unit_at(at);
    if (code >> 10 == 0xD800 >> 10 && unit_at(at + width) >> 10 == 0xDC00 >> 10) {
      at += width;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(at) & 0x3FF));
    }
    text += ToUtf8(IsSurrogate(code) || code > kLastCodePoint ? kReplacement : code);
  }
  return text;
}

char32_t FromWindows1252(char32_t byte) {
  constexpr std::u32string_view kFrom0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte - 0x80 < kFrom0x80.size() ? kFrom0x80[byte - 0x80] : byte;
}

}  // namespace

absl::StatusOr<Bytes> ReadFile(const std::string& path) {
  const auto close = [](std::FILE* file) { static_cast<void>(std::fclose(file)); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
  if (file == nullptr) return CannotRead(path);
  std::error_code unknown;
  const size_t size = std::filesystem::file_size(path, unknown);
  return ReadAll(file.get(), path, unknown ? 0 : size);
}

absl::StatusOr<Bytes> ReadStream(std::FILE* stream, std::string_view name) {
  return ReadAll(stream, name, 0);
}

std::optional<std::string> DecodeMarked(std::string_view bytes) {
  for (std::string_view mark : {"\xFF\xFE\0\0"sv, "\0\0\xFE\xFF"sv, "\xFF\xFE"sv, "\xFE\xFF"sv}) {
    if (bytes.starts_with(mark)) return DecodeWide(bytes, mark.size(), mark.back() == '\xFF');
  }
  return std::nullopt;
}

DecodedText DecodeText(std::string_view bytes) {
  if (std::optional<std::string> text = DecodeMarked(bytes)) return {*std::move(text), {}};
  // Text in other encodings has no zero bytes, so one in the first character means UTF-16.
  if (bytes.size() >= 2 && bytes.size() % 2 == 0 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
    return {DecodeWide(bytes, 2, bytes[0] == '\0'), {}};
  }
  if (IsUtf8(bytes)) return {std::string(bytes), {}};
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

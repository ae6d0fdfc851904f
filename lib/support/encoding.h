// Turns the encodings that people save files in into UTF-8.

#ifndef COPPICE_SUPPORT_ENCODING_H_
#define COPPICE_SUPPORT_ENCODING_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace coppice::internal {

// UTF-16 or UTF-32.
struct WideEncoding {
  size_t width;
  bool big_endian;
  bool marked;  // If not, it is told by where the zero bytes are.

  std::string_view name() const { return width == 2 ? "UTF-16" : "UTF-32"; }
};

std::optional<WideEncoding> DetectWide(std::string_view bytes);

// Keeps the byte-order mark. Fails at the first unit that is no character; `name` is for that.
absl::StatusOr<std::string> DecodeWide(std::string_view bytes, WideEncoding encoding,
                                       std::string_view name);

struct DecodedText {
  std::string text;
  std::optional<size_t> first_guess;  // Where in it the first byte was taken for Windows-1252.
};

// Valid UTF-8 from UTF-8, UTF-16 or UTF-32, and from Windows-1252 for any other byte.
absl::StatusOr<DecodedText> DecodeText(std::string_view bytes, std::string_view name);

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_ENCODING_H_

// Reads files, in the encodings that people save them in.

#ifndef COPPICE_SUPPORT_FILE_H_
#define COPPICE_SUPPORT_FILE_H_

#include <cstddef>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "runtime/arena.h"

namespace coppice::internal {

// In an arena, since filling a large std::string takes longer than parsing it.
struct Bytes {
  Arena<char> arena;

  std::string_view view() const { return {arena.data(), arena.size()}; }
};

absl::StatusOr<Bytes> ReadFile(const std::string& path);
absl::StatusOr<Bytes> ReadStream(std::FILE* stream, std::string_view name);

// The text in UTF-8 if it starts with the byte-order mark of UTF-16 or UTF-32, which it keeps.
std::optional<std::string> DecodeMarked(std::string_view bytes);

struct DecodedText {
  std::string text;
  std::optional<size_t> first_guess;  // Where in it the first byte was taken for Windows-1252.
};

// Valid UTF-8 from anything: UTF-8, UTF-16 or UTF-32, and Windows-1252 for any other byte.
DecodedText DecodeText(std::string_view bytes);

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_FILE_H_

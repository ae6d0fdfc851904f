#include "support/file.h"

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <memory>
#include <system_error>

#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

absl::Status CannotRead(std::string_view name) {
  const std::error_code error(errno, std::generic_category());
  return {error.value() == ENOENT ? absl::StatusCode::kNotFound : absl::StatusCode::kUnavailable,
          Cat("cannot read ", Printable(name), ": ", error.message())};
}

}  // namespace

absl::StatusOr<Bytes> ReadStream(std::FILE* stream, std::string_view name, SizeLimit limit,
                                 size_t likely_size) {
  Arena<char> bytes;
  do {
    const size_t size = std::max(likely_size, bytes.size());
    if (absl::Status fits = limit.Check(name, size); !fits.ok()) return fits;
    // One byte more lets the first read find the end.
    bytes.Reserve(size + 1);
    bytes.SetSize(bytes.size() +
                  std::fread(bytes.end(), 1, bytes.capacity() - bytes.size(), stream));
  } while (bytes.size() == bytes.capacity() || bytes.size() > limit.bytes);
  if (std::ferror(stream) != 0) return CannotRead(name);
  return Bytes{std::move(bytes)};
}

absl::StatusOr<Bytes> ReadFile(const std::string& path, SizeLimit limit) {
  const auto close = [](std::FILE* file) { static_cast<void>(std::fclose(file)); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
  if (file == nullptr) return CannotRead(path);
  std::error_code unknown;
  const size_t size = std::filesystem::file_size(path, unknown);
  return ReadStream(file.get(), path, limit, unknown ? 0 : size);
}

}  // namespace coppice::internal

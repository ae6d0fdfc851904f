// Reads whole files.

#ifndef COPPICE_SUPPORT_FILE_H_
#define COPPICE_SUPPORT_FILE_H_

#include <cstdio>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "runtime/arena.h"
#include "support/source.h"

namespace coppice::internal {

// In an arena, since filling a large std::string takes longer than parsing it.
struct Bytes {
  Arena<char> arena;

  std::string_view view() const { return {arena.data(), arena.size()}; }
};

// These stop at the limit, so even a stream with no end is refused.
absl::StatusOr<Bytes> ReadFile(const std::string& path, SizeLimit limit);
absl::StatusOr<Bytes> ReadStream(std::FILE* stream, std::string_view name, SizeLimit limit,
                                 size_t likely_size = 0);

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_FILE_H_

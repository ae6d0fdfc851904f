// Takes one tree out of a packed forest, as a flat forest of its own.

#ifndef COPPICE_FOREST_UNPACK_H_
#define COPPICE_FOREST_UNPACK_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "coppice/tree.h"
#include "forest/forest_data.h"

namespace coppice::internal {

// `n` must be less than the census's total.
absl::StatusOr<Tree> UnpackTree(const ForestData& forest, uint64_t n);

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_UNPACK_H_

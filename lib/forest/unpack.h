// Takes one tree out of a packed forest, as a flat forest of its own.

#ifndef COPPICE_FOREST_UNPACK_H_
#define COPPICE_FOREST_UNPACK_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "coppice/tree.h"
#include "forest/forest_data.h"

namespace coppice::internal {

// `n` must be less than the tree counts's total, unless that is kMany.
absl::StatusOr<Tree> UnpackTree(const ForestData& forest, uint64_t n);

inline bool IsFlatTree(const ForestData& forest) {
  return forest.nodes.empty() && Raw(forest.root) + 1 == forest.entries.size();
}

// The same tree with no shared nodes in it.
absl::StatusOr<Tree> Flattened(const Tree& tree);

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_UNPACK_H_

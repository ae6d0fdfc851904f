// Counts a forest's trees: a node has the sum over its packed nodes of the product of their
// children.

#ifndef COPPICE_FOREST_COUNT_H_
#define COPPICE_FOREST_COUNT_H_

#include <cstdint>
#include <span>

#include "absl/functional/function_ref.h"
#include "forest/forest_data.h"
#include "support/natural.h"

namespace coppice::internal {

// Calls `emit(members, cyclic)` for each strongly connected part of the forest, children first.
void ForEachForestComponent(const ForestData& forest,
                            absl::FunctionRef<void(std::span<const SharedId>, bool)> emit);

const TreeCounts& TreeCountsOf(const ForestData& forest);

// The trees under a packed node or a NodeRef, up to kMany.
template <typename Parent>
uint64_t CountUnder(const ForestData& forest, const TreeCounts& counts, const Parent& parent) {
  uint64_t product = 1;
  forest.ForEachSharedBackwards(parent, [&](SharedId child) {
    if (__builtin_mul_overflow(product, counts.by_node[Raw(child)], &product)) product = kMany;
  });
  return product;
}

// The forest must not be infinite.
Natural CountExactly(const ForestData& forest);

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_COUNT_H_

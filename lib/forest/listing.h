// Goes through a forest for the dumps, in whichever format.

#ifndef COPPICE_FOREST_LISTING_H_
#define COPPICE_FOREST_LISTING_H_

#include <cstddef>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "coppice/forest.h"

namespace coppice::internal {

struct ListedAlternative {
  RuleId rule;
  std::vector<std::pair<size_t, Node>> children;  // With their numbers.
};

struct ListedNode {
  size_t number;
  Node node;
  std::vector<ListedAlternative> alternatives;
  bool has_more;
};

// Visits each node once, breadth first, in the order of their numbers. The root is 0.
void ListNodes(const Forest& forest, size_t max_alternatives,
               absl::FunctionRef<void(const ListedNode&)> visit);

// Builds no tree past the last that it visits.
void ForFirstTrees(const Forest& forest, size_t max_trees,
                   absl::FunctionRef<void(const Tree&, size_t n)> visit);

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_LISTING_H_

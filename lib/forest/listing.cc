#include "forest/listing.h"

#include <algorithm>
#include <cstdint>

#include "absl/container/flat_hash_map.h"

namespace coppice::internal {

void ListNodes(const Forest& forest, size_t max_alternatives,
               absl::FunctionRef<void(const ListedNode&)> visit) {
  if (forest.empty()) return;
  std::vector<Node> nodes = {forest.root()};
  absl::flat_hash_map<uint64_t, size_t> numbers = {{nodes[0].id(), 0}};
  for (size_t number = 0; number < nodes.size(); ++number) {
    std::vector<Alternative> alternatives =
        nodes[number].Alternatives(std::max(max_alternatives + 1, max_alternatives));
    ListedNode listed = {number, nodes[number], {}, alternatives.size() > max_alternatives};
    if (listed.has_more) alternatives.pop_back();
    for (const Alternative& alternative : alternatives) {
      listed.alternatives.push_back({alternative.rule, {}});
      for (const Node& child : alternative.children) {
        const auto [found, is_new] = numbers.try_emplace(child.id(), nodes.size());
        if (is_new) nodes.push_back(child);
        listed.alternatives.back().children.emplace_back(found->second, child);
      }
    }
    visit(listed);
  }
}

void ForFirstTrees(const Forest& forest, size_t max_trees,
                   absl::FunctionRef<void(const Tree&, size_t n)> visit) {
  for (size_t n = 0; n < max_trees; ++n) {
    const absl::StatusOr<Tree> tree = forest.TreeAt(n);
    if (!tree.ok()) break;
    visit(*tree, n);
  }
}

}  // namespace coppice::internal

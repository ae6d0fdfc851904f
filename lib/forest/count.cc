#include "forest/count.h"

#include <deque>
#include <utility>
#include <vector>

#include "support/graph.h"

namespace coppice::internal {
namespace {

void CountTrees(const ForestData& forest, TreeCounts& counts) {
  counts.by_node.Resize(forest.nodes.size(), kMany);
  ForEachForestComponent(forest, [&](std::span<const SharedId> members, bool cyclic) {
    counts.reachable.insert(counts.reachable.end(), members.begin(), members.end());
    counts.infinite |= cyclic;
    if (cyclic) return;
    uint64_t sum = 0;
    forest.ForEachPackedNode(members[0], [&](const PackedNode& packed) {
      if (__builtin_add_overflow(sum, CountUnder(forest, counts, packed), &sum)) sum = kMany;
    });
    counts.by_node[Raw(members[0])] = sum;
  });
  counts.total = CountUnder(forest, counts, forest.root);
}

// Long inputs have long counts at many nodes, so each is dropped after its last use.
class ExactCounter {
 public:
  explicit ExactCounter(const ForestData& forest)
      : forest_(forest),
        counts_(TreeCountsOf(forest)),
        exact_(forest.nodes.size()),
        uses_(forest.nodes.size()) {}

  Natural Run() {
    const auto use = [&](SharedId child) { ++uses_[child]; };
    forest_.ForEachSharedBackwards(forest_.root, use);
    for (SharedId node : counts_.reachable) {
      if (counts_.by_node[Raw(node)] != kMany) continue;
      forest_.ForEachPackedNode(
          node, [&](const PackedNode& packed) { forest_.ForEachSharedBackwards(packed, use); });
    }
    for (SharedId node : counts_.reachable) {
      if (const uint64_t count = counts_.by_node[Raw(node)]; count == kMany) {
        forest_.ForEachPackedNode(
            node, [&](const PackedNode& packed) { AddProductUnder(packed, exact_[node]); });
      } else if (uses_[node] > 0) {
        exact_[node] = Natural(count);
      }
    }
    Natural total;
    AddProductUnder(forest_.root, total);
    return total;
  }

 private:
  template <typename Parent>
  void AddProductUnder(const Parent& parent, Natural& sum) {
    factors_.clear();
    forest_.ForEachSharedBackwards(parent,
                                   [&](SharedId child) { factors_.push_back(&exact_[child]); });
    while (factors_.size() < 2) factors_.push_back(&one_);
    // Multiplying in pairs keeps the factors of like size.
    size_t next = 0;
    for (; next + 2 < factors_.size(); next += 2) {
      partial_.emplace_back().AddProduct(*factors_[next], *factors_[next + 1]);
      factors_.push_back(&partial_.back());
    }
    sum.AddProduct(*factors_[next], *factors_[next + 1]);
    partial_.clear();
    forest_.ForEachSharedBackwards(parent, [&](SharedId child) {
      if (--uses_[child] == 0) exact_[child] = Natural();
    });
  }

  const ForestData& forest_;
  const TreeCounts& counts_;
  const Natural one_{1};
  IdVector<SharedId, Natural> exact_;
  IdVector<SharedId, uint32_t> uses_;
  std::vector<const Natural*> factors_;
  std::deque<Natural> partial_;
};

}  // namespace

void ForEachForestComponent(const ForestData& forest,
                            absl::FunctionRef<void(std::span<const SharedId>, bool)> emit) {
  ComponentFinder<SharedId> finder(forest.nodes.size());
  const auto children = [&](SharedId node, auto add) {
    forest.ForEachPackedNode(
        node, [&](const PackedNode& packed) { forest.ForEachSharedBackwards(packed, add); });
  };
  forest.ForEachSharedBackwards(forest.root,
                                [&](SharedId top) { finder.Visit(top, children, emit); });
}

const TreeCounts& TreeCountsOf(const ForestData& forest) {
  std::call_once(forest.trees_counted, [&] {
    if (forest.may_be_ambiguous) CountTrees(forest, forest.counts);
  });
  return forest.counts;
}

Natural CountExactly(const ForestData& forest) {
  const uint64_t total = TreeCountsOf(forest).total;
  return total < kMany ? Natural(total) : ExactCounter(forest).Run();
}

}  // namespace coppice::internal

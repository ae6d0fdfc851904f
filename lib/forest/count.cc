#include "forest/count.h"

#include <deque>
#include <utility>
#include <vector>

#include "support/graph.h"

namespace coppice::internal {
namespace {

template <typename Parent>
uint64_t ProductUnder(const ForestData& forest, const Census& census, const Parent& parent) {
  uint64_t product = 1;
  forest.ForEachSharedBackwards(parent, [&](SharedId child) {
    if (__builtin_mul_overflow(product, census.counts[Raw(child)], &product)) product = kMany;
  });
  return product;
}

void TakeCensus(const ForestData& forest, Census& census) {
  census.counts.Resize(forest.nodes.size(), kMany);
  ForEachForestComponent(forest, [&](std::span<const SharedId> members, bool cyclic) {
    census.reachable.insert(census.reachable.end(), members.begin(), members.end());
    census.infinite |= cyclic;
    if (cyclic) return;
    uint64_t sum = 0;
    forest.ForEachPacking(members[0], [&](const Packing& packing) {
      if (__builtin_add_overflow(sum, ProductUnder(forest, census, packing), &sum)) sum = kMany;
    });
    census.counts[Raw(members[0])] = sum;
  });
  census.total = ProductUnder(forest, census, forest.root);
}

// Long inputs have long counts at many nodes, so each is dropped after its last use.
class ExactCounter {
 public:
  explicit ExactCounter(const ForestData& forest)
      : forest_(forest),
        census_(CensusOf(forest)),
        counts_(forest.nodes.size()),
        uses_(forest.nodes.size()) {}

  Natural Run() {
    const auto use = [&](SharedId child) { ++uses_[child]; };
    forest_.ForEachSharedBackwards(forest_.root, use);
    for (SharedId node : census_.reachable) {
      if (census_.counts[Raw(node)] != kMany) continue;
      forest_.ForEachPacking(
          node, [&](const Packing& packing) { forest_.ForEachSharedBackwards(packing, use); });
    }
    for (SharedId node : census_.reachable) {
      if (const uint64_t count = census_.counts[Raw(node)]; count == kMany) {
        forest_.ForEachPacking(
            node, [&](const Packing& packing) { AddProductUnder(packing, counts_[node]); });
      } else if (uses_[node] > 0) {
        counts_[node] = Natural(count);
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
                                   [&](SharedId child) { factors_.push_back(&counts_[child]); });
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
      if (--uses_[child] == 0) counts_[child] = Natural();
    });
  }

  const ForestData& forest_;
  const Census& census_;
  const Natural one_{1};
  IdVector<SharedId, Natural> counts_;
  IdVector<SharedId, uint32_t> uses_;
  std::vector<const Natural*> factors_;
  std::deque<Natural> partial_;
};

}  // namespace

void ForEachForestComponent(const ForestData& forest,
                            absl::FunctionRef<void(std::span<const SharedId>, bool)> emit) {
  ComponentFinder<SharedId> finder(forest.nodes.size());
  const auto children = [&](SharedId node, auto add) {
    forest.ForEachPacking(
        node, [&](const Packing& packing) { forest.ForEachSharedBackwards(packing, add); });
  };
  forest.ForEachSharedBackwards(forest.root,
                                [&](SharedId top) { finder.Visit(top, children, emit); });
}

const Census& CensusOf(const ForestData& forest) {
  std::call_once(forest.census_taken, [&] {
    if (forest.packed) TakeCensus(forest, forest.census);
  });
  return forest.census;
}

uint64_t CountUnder(const ForestData& forest, const Census& census, const Packing& packing) {
  return ProductUnder(forest, census, packing);
}

Natural CountExactly(const ForestData& forest) {
  const uint64_t total = CensusOf(forest).total;
  return total < kMany ? Natural(total) : ExactCounter(forest).Run();
}

}  // namespace coppice::internal

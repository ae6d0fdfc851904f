// Each shared node is given the number of the tree that is wanted of it. The number picks a
// packed node, and what is left of it is dealt out among that packed node's children. Different
// numbers give different trees, and a number shrinks at every packed node but a first, so the
// descent ends even in a forest with cycles.

#include "forest/unpack.h"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "forest/count.h"

namespace coppice::internal {
namespace {

class Unpacker {
 public:
  Unpacker(const ForestData& forest, uint64_t n)
      : forest_(forest), counts_(n > 0 ? &TreeCountsOf(forest) : nullptr), tree_(forest.Sibling()) {
    Deal(forest.root, n);
  }

  absl::StatusOr<Tree> Run() {
    steps_.Add({.ref = forest_.root});
    while (!steps_.empty()) {
      if (tree_->entries.size() + steps_.size() > forest_.max_nodes) return forest_.TooLarge();
      const Step step = steps_.Pop();
      if (step.first != kUnopened) {
        Close(step);
      } else if (IsShared(step.ref)) {
        OpenShared(SharedOf(step.ref), step.rule_and_chain);
      } else {
        OpenFlat(Raw(step.ref), step.rule_and_chain);
      }
    }
    tree_->root = ToId<NodeRef>(tree_->entries.size() - 1);
    tree_->Seal();
    return Access::Wrap<Tree>(tree_);
  }

 private:
  static constexpr uint32_t kUnopened = UINT32_MAX;

  // A node to open, or one to close because its children have been written from `first` on.
  struct Step {
    NodeRef ref;
    uint32_t first = kUnopened;
    uint32_t rule_and_chain = 0;  // Until it is opened, only the chain that its parent gives it.
  };

  uint32_t written() const { return static_cast<uint32_t>(tree_->entries.size()); }

  void Close(const Step& step) {
    tree_->entries.Add(Entry::OfRule(step.rule_and_chain, step.first, written(),
                                     forest_.StartOf(step.ref), forest_.EndOf(step.ref)));
  }

  void OpenFlat(uint32_t index, uint32_t chain_bits) {
    Entry entry = forest_.entries[index];
    entry.tag |= chain_bits;
    if (entry.is_leaf()) {
      tree_->entries.Add(entry);
      return;
    }
    steps_.Add({NodeRef{index}, written(), entry.tag & Entry::kLinkMask});
    forest_.ForEachRootBackwards(entry.first_or_start, index, [&](uint32_t child) {
      steps_.Add({.ref = forest_.Resolve(child)});
    });
  }

  void OpenShared(SharedId node, uint32_t chain_bits) {
    const auto [packed, rest] = Choose(node, numbers_.Pop());
    Deal(*packed, rest);
    if (!forest_[node].intermediate())
      steps_.Add({RefTo(node), written(), Raw(packed->rule()) | chain_bits});
    for (size_t i = packed->size(); i-- > 0;) {
      const auto [ref, chain] = (*packed)[i];
      steps_.Add({ref, kUnopened, Raw(chain) << Entry::kChainShift});
    }
  }

  // After tree 0 come the packed nodes with few trees, one by one, and then those with many, in
  // turn.
  std::pair<const PackedNode*, uint64_t> Choose(SharedId node, uint64_t n) const {
    const PackedNode* first = &forest_[node].first;
    if (n-- == 0) return {first, 0};
    std::pair<const PackedNode*, uint64_t> chosen = {nullptr, 0};
    std::vector<const PackedNode*> many;
    forest_.ForEachPackedNode(node, [&](const PackedNode& packed) {
      if (chosen.first != nullptr) return;
      const uint64_t count = CountUnder(forest_, *counts_, packed);
      const uint64_t unused = count - (&packed == first ? 1 : 0);
      if (count == kMany) {
        many.push_back(&packed);
      } else if (n < unused) {
        chosen = {&packed, n};
      } else {
        n -= unused;
      }
    });
    if (chosen.first == nullptr) chosen = {many[n % many.size()], n / many.size()};
    if (chosen.first == first) ++chosen.second;
    return chosen;
  }

  // Children with few trees take digits of the number, and those with many share the rest's bits.
  template <typename Parent>
  void Deal(const Parent& parent, uint64_t n) {
    std::vector<size_t> many;
    forest_.ForEachSharedBackwards(parent, [&](SharedId child) {
      const uint64_t count = n == 0 ? 1 : counts_->by_node[Raw(child)];
      if (count == kMany) {
        many.push_back(numbers_.Add(0));
      } else {
        numbers_.Add(n % count);
        n /= count;
      }
    });
    for (size_t bit = 0; n > 0 && !many.empty(); ++bit, n >>= 1) {
      numbers_[many[bit % many.size()]] |= (n & 1) << (bit / many.size());
    }
  }

  const ForestData& forest_;
  const TreeCounts* counts_;  // Tree 0 needs none.
  std::shared_ptr<ForestData> tree_;
  Arena<Step> steps_;
  Arena<uint64_t> numbers_;  // For the shared nodes yet to be opened, the next one last.
};

}  // namespace

absl::StatusOr<Tree> UnpackTree(const ForestData& forest, uint64_t n) {
  return Unpacker(forest, n).Run();
}

absl::StatusOr<Tree> Flattened(const Tree& tree) {
  const ForestData& data = DataOf(tree);
  return IsFlatTree(data) ? tree : UnpackTree(data, 0);
}

}  // namespace coppice::internal

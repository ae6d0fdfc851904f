// Drops the alternatives that rank below others of their node, unless the node would be left with
// no finite tree. `%dprec` and a caller's filter both come down to this.

#ifndef COPPICE_FOREST_PRUNE_H_
#define COPPICE_FOREST_PRUNE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "forest/forest_data.h"

namespace coppice::internal {

class Pruner {
 public:
  // For a node's packed node, with its place among them. One with no rank neither wins nor loses.
  using RankOf = absl::FunctionRef<std::optional<int>(SharedId, const PackedNode&, size_t)>;

  explicit Pruner(ForestData& forest) : forest_(forest) {}

  // Prunes one strongly connected part of the forest, after any below it that are to be pruned. A
  // node that has no tree left ends with its packed nodes removed, and no packed node is left that
  // needs it.
  void PruneComponent(std::span<const SharedId> members, RankOf rank_of);

  // Gives the node these packed nodes in the place of its own.
  void Replace(SharedId node, std::span<const PackedNode> packed_nodes);

 private:
  struct Waiting {
    SharedId node;
    int64_t bar;  // A packed node of a lower rank loses.
  };

  template <typename Visit>
  void ForEachPackedNode(SharedId node, Visit visit) const;

  bool IsReady(const PackedNode& packed) const;
  int64_t HighestRank(SharedId node, RankOf rank_of, bool only_ready) const;
  bool TryToPrune(const Waiting& waiting, RankOf rank_of);
  void DropTreeless(std::span<const SharedId> members);

  ForestData& forest_;
  std::vector<bool> lacks_tree_;  // By shared node.
  std::vector<Waiting> waiting_;
  std::vector<PackedNode> kept_;
};

void ApplyDprec(ForestData& forest);

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_PRUNE_H_

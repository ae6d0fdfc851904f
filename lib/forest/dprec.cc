#include "forest/dprec.h"

#include <algorithm>
#include <climits>
#include <optional>
#include <span>
#include <vector>

#include "forest/count.h"

namespace coppice::internal {
namespace {

// Settles one strongly connected part of the forest at a time, so all that lies below has a tree.
class DprecFilter {
 public:
  explicit DprecFilter(ForestData& forest) : forest_(forest), has_tree_(forest.nodes.size()) {}

  void Settle(std::span<const SharedId> members) {
    waiting_.clear();
    for (SharedId node : members)
      waiting_.push_back({node, HighestDprec(node, /*only_ready=*/false)});
    while (!waiting_.empty()) {
      if (std::erase_if(waiting_, [&](const Waiting& waiting) { return TryToPrune(waiting); }) > 0)
        continue;
      // Every winner needs another waiting node. Let in the best loser that does not.
      const auto best = std::ranges::max_element(waiting_, {}, [&](const Waiting& waiting) {
        return HighestDprec(waiting.node, /*only_ready=*/true);
      });
      best->bar = HighestDprec(best->node, /*only_ready=*/true);
    }
  }

 private:
  struct Waiting {
    SharedId node;
    int64_t bar;  // A packing with a lower %dprec loses.
  };

  std::optional<int> DprecOf(SharedId node, const Packing& packing) const {
    return forest_[node].hidden() ? std::nullopt : forest_.grammar().rules[packing.rule].dprec;
  }

  bool IsReady(const Packing& packing) const {
    bool ready = true;
    forest_.ForEachSharedBackwards(packing,
                                   [&](SharedId child) { ready = ready && has_tree_[child]; });
    return ready;
  }

  int64_t HighestDprec(SharedId node, bool only_ready) const {
    int64_t highest = INT64_MIN;
    forest_.ForEachPacking(node, [&](const Packing& packing) {
      const std::optional<int> dprec = DprecOf(node, packing);
      if (dprec && (!only_ready || IsReady(packing))) highest = std::max<int64_t>(highest, *dprec);
    });
    return highest;
  }

  // If a winner is ready, drops the losers and puts that winner first.
  bool TryToPrune(const Waiting& waiting) {
    winners_.clear();
    for (PackingId id = forest_[waiting.node].first; id != kNone<PackingId>;
         id = forest_[id].next) {
      if (DprecOf(waiting.node, forest_[id]).value_or(INT_MAX) >= waiting.bar)
        winners_.push_back(id);
    }
    const auto ready =
        std::ranges::find_if(winners_, [&](PackingId id) { return IsReady(forest_[id]); });
    if (ready == winners_.end()) return false;
    std::rotate(winners_.begin(), ready, ready + 1);
    PackingId* link = &forest_.nodes[Raw(waiting.node)].first;
    for (PackingId id : winners_) {
      *link = id;
      link = &forest_.packings[Raw(id)].next;
    }
    *link = kNone<PackingId>;
    has_tree_[waiting.node] = true;
    return true;
  }

  ForestData& forest_;
  IdVector<SharedId, bool> has_tree_;
  std::vector<Waiting> waiting_;
  std::vector<PackingId> winners_;
};

}  // namespace

void ApplyDprec(ForestData& forest) {
  const auto has_dprec = [](const Rule& rule) { return rule.dprec.has_value(); };
  if (!forest.packed || std::ranges::none_of(forest.grammar().rules, has_dprec)) return;
  DprecFilter filter(forest);
  ForEachForestComponent(
      forest, [&](std::span<const SharedId> members, bool /*cyclic*/) { filter.Settle(members); });
}

}  // namespace coppice::internal

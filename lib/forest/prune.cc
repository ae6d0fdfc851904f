#include "forest/prune.h"

#include <algorithm>
#include <climits>
#include <utility>

#include "forest/count.h"

namespace coppice::internal {

void Pruner::PruneComponent(std::span<const SharedId> members, RankOf rank_of) {
  lacks_tree_.resize(forest_.nodes.size());
  waiting_.clear();
  for (SharedId node : members) {
    lacks_tree_[Raw(node)] = true;
    waiting_.push_back({node, HighestRank(node, rank_of, /*only_ready=*/false)});
  }
  const auto best_ready = [&](const Waiting& waiting) {
    return HighestRank(waiting.node, rank_of, /*only_ready=*/true);
  };
  while (!waiting_.empty()) {
    if (std::erase_if(waiting_,
                      [&](const Waiting& waiting) { return TryToPrune(waiting, rank_of); }) > 0) {
      continue;
    }
    // Every winner needs another waiting node. Let in the best loser that does not.
    const auto best = std::ranges::max_element(waiting_, {}, best_ready);
    best->bar = best_ready(*best);
    if (best->bar == INT64_MIN) return DropTreeless(members);
  }
}

void Pruner::Replace(SharedId node, std::span<const PackedNode> packed_nodes) {
  PackedNode* last = &forest_.nodes[Raw(node)].first;
  if (packed_nodes.empty()) return last->Remove();
  PackedId spare = std::exchange(*last, packed_nodes[0]).next();
  for (const PackedNode& packed : packed_nodes.subspan(1)) {
    const PackedId id =
        spare != kNone<PackedId> ? spare : ToId<PackedId>(forest_.packed_nodes.size());
    last->set_next(id);
    if (spare != kNone<PackedId>) {
      spare = std::exchange(forest_.packed_nodes[Raw(id)], packed).next();
    } else {
      forest_.packed_nodes.Add(packed);
    }
    last = &forest_.packed_nodes[Raw(id)];
  }
  last->set_next(kNone<PackedId>);
}

template <typename Visit>
void Pruner::ForEachPackedNode(SharedId node, Visit visit) const {
  if (forest_[node].first.removed()) return;
  size_t place = 0;
  forest_.ForEachPackedNode(node, [&](const PackedNode& packed) { visit(packed, place++); });
}

bool Pruner::IsReady(const PackedNode& packed) const {
  bool ready = true;
  forest_.ForEachSharedBackwards(
      packed, [&](SharedId child) { ready = ready && !lacks_tree_[Raw(child)]; });
  return ready;
}

int64_t Pruner::HighestRank(SharedId node, RankOf rank_of, bool only_ready) const {
  int64_t highest = INT64_MIN;
  ForEachPackedNode(node, [&](const PackedNode& packed, size_t place) {
    const std::optional<int> rank = rank_of(node, packed, place);
    if (rank && (!only_ready || IsReady(packed))) highest = std::max<int64_t>(highest, *rank);
  });
  return highest;
}

// If a winner is ready, drops the losers and puts that winner first.
bool Pruner::TryToPrune(const Waiting& waiting, RankOf rank_of) {
  kept_.clear();
  ForEachPackedNode(waiting.node, [&](const PackedNode& packed, size_t place) {
    if (rank_of(waiting.node, packed, place).value_or(INT_MAX) >= waiting.bar) {
      kept_.push_back(packed);
    }
  });
  const auto ready =
      std::ranges::find_if(kept_, [&](const PackedNode& packed) { return IsReady(packed); });
  if (ready == kept_.end()) return false;
  std::rotate(kept_.begin(), ready, ready + 1);
  Replace(waiting.node, kept_);
  lacks_tree_[Raw(waiting.node)] = false;
  return true;
}

void Pruner::DropTreeless(std::span<const SharedId> members) {
  for (SharedId node : members) {
    kept_.clear();
    ForEachPackedNode(node, [&](const PackedNode& packed, size_t /*place*/) {
      if (IsReady(packed)) kept_.push_back(packed);
    });
    Replace(node, kept_);
  }
}

void ApplyDprec(ForestData& forest) {
  const auto has_dprec = [](const Rule& rule) { return rule.dprec.has_value(); };
  if (!forest.may_be_ambiguous || std::ranges::none_of(forest.grammar().rules, has_dprec)) return;
  Pruner pruner(forest);
  const auto dprec_of = [&](SharedId /*node*/, const PackedNode& packed, size_t /*place*/) {
    return packed.intermediate() ? std::nullopt : forest.grammar().rules[packed.rule()].dprec;
  };
  ForEachForestComponent(forest, [&](std::span<const SharedId> members, bool /*cyclic*/) {
    pruner.PruneComponent(members, dprec_of);
  });
}

}  // namespace coppice::internal

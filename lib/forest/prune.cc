#include "forest/prune.h"

#include <algorithm>
#include <climits>

#include "forest/count.h"

namespace coppice::internal {

void Pruner::Settle(std::span<const SharedId> members, RankOf rank_of) {
  has_tree_.resize(forest_.nodes.size());
  waiting_.clear();
  for (SharedId node : members) {
    has_tree_[Raw(node)] = false;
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

void Pruner::Relink(SharedId node, std::span<const PackingId> packings) {
  PackingId* link = &forest_.nodes[Raw(node)].first;
  for (PackingId id : packings) {
    *link = id;
    link = &forest_.packings[Raw(id)].next;
  }
  *link = kNone<PackingId>;
}

bool Pruner::IsReady(PackingId packing) const {
  bool ready = true;
  forest_.ForEachSharedBackwards(forest_[packing],
                                 [&](SharedId child) { ready = ready && has_tree_[Raw(child)]; });
  return ready;
}

int64_t Pruner::HighestRank(SharedId node, RankOf rank_of, bool only_ready) const {
  int64_t highest = INT64_MIN;
  for (PackingId id = forest_[node].first; id != kNone<PackingId>; id = forest_[id].next) {
    const std::optional<int> rank = rank_of(node, id);
    if (rank && (!only_ready || IsReady(id))) highest = std::max<int64_t>(highest, *rank);
  }
  return highest;
}

// If a winner is ready, drops the losers and puts that winner first.
bool Pruner::TryToPrune(const Waiting& waiting, RankOf rank_of) {
  kept_.clear();
  for (PackingId id = forest_[waiting.node].first; id != kNone<PackingId>; id = forest_[id].next) {
    if (rank_of(waiting.node, id).value_or(INT_MAX) >= waiting.bar) kept_.push_back(id);
  }
  const auto ready = std::ranges::find_if(kept_, [&](PackingId id) { return IsReady(id); });
  if (ready == kept_.end()) return false;
  std::rotate(kept_.begin(), ready, ready + 1);
  Relink(waiting.node, kept_);
  has_tree_[Raw(waiting.node)] = true;
  return true;
}

void Pruner::DropTreeless(std::span<const SharedId> members) {
  for (SharedId node : members) {
    kept_.clear();
    for (PackingId id = forest_[node].first; id != kNone<PackingId>; id = forest_[id].next) {
      if (IsReady(id)) kept_.push_back(id);
    }
    Relink(node, kept_);
  }
}

void ApplyDprec(ForestData& forest) {
  const auto has_dprec = [](const Rule& rule) { return rule.dprec.has_value(); };
  if (!forest.packed || std::ranges::none_of(forest.grammar().rules, has_dprec)) return;
  Pruner pruner(forest);
  const auto dprec_of = [&](SharedId node, PackingId packing) {
    return forest[node].hidden() ? std::nullopt
                                 : forest.grammar().rules[forest[packing].rule].dprec;
  };
  ForEachForestComponent(forest, [&](std::span<const SharedId> members, bool /*cyclic*/) {
    pruner.Settle(members, dprec_of);
  });
}

}  // namespace coppice::internal

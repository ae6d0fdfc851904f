#include "forest/prune.h"

#include <algorithm>
#include <climits>
#include <utility>

#include "forest/count.h"

namespace coppice::internal {

void Pruner::Settle(std::span<const SharedId> members, RankOf rank_of) {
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

void Pruner::Replace(SharedId node, std::span<const Packing> packings) {
  Packing* last = &forest_.nodes[Raw(node)].first;
  if (packings.empty()) return last->Remove();
  PackingId spare = std::exchange(*last, packings[0]).next();
  for (const Packing& packing : packings.subspan(1)) {
    const PackingId id =
        spare != kNone<PackingId> ? spare : ToId<PackingId>(forest_.packings.size());
    last->set_next(id);
    if (spare != kNone<PackingId>) {
      spare = std::exchange(forest_.packings[Raw(id)], packing).next();
    } else {
      forest_.packings.Add(packing);
    }
    last = &forest_.packings[Raw(id)];
  }
  last->set_next(kNone<PackingId>);
}

template <typename Visit>
void Pruner::ForEachPacking(SharedId node, Visit visit) const {
  if (forest_[node].first.removed()) return;
  size_t place = 0;
  forest_.ForEachPacking(node, [&](const Packing& packing) { visit(packing, place++); });
}

bool Pruner::IsReady(const Packing& packing) const {
  bool ready = true;
  forest_.ForEachSharedBackwards(
      packing, [&](SharedId child) { ready = ready && !lacks_tree_[Raw(child)]; });
  return ready;
}

int64_t Pruner::HighestRank(SharedId node, RankOf rank_of, bool only_ready) const {
  int64_t highest = INT64_MIN;
  ForEachPacking(node, [&](const Packing& packing, size_t place) {
    const std::optional<int> rank = rank_of(node, packing, place);
    if (rank && (!only_ready || IsReady(packing))) highest = std::max<int64_t>(highest, *rank);
  });
  return highest;
}

// If a winner is ready, drops the losers and puts that winner first.
bool Pruner::TryToPrune(const Waiting& waiting, RankOf rank_of) {
  kept_.clear();
  ForEachPacking(waiting.node, [&](const Packing& packing, size_t place) {
    if (rank_of(waiting.node, packing, place).value_or(INT_MAX) >= waiting.bar) {
      kept_.push_back(packing);
    }
  });
  const auto ready =
      std::ranges::find_if(kept_, [&](const Packing& packing) { return IsReady(packing); });
  if (ready == kept_.end()) return false;
  std::rotate(kept_.begin(), ready, ready + 1);
  Replace(waiting.node, kept_);
  lacks_tree_[Raw(waiting.node)] = false;
  return true;
}

void Pruner::DropTreeless(std::span<const SharedId> members) {
  for (SharedId node : members) {
    kept_.clear();
    ForEachPacking(node, [&](const Packing& packing, size_t /*place*/) {
      if (IsReady(packing)) kept_.push_back(packing);
    });
    Replace(node, kept_);
  }
}

void ApplyDprec(ForestData& forest) {
  const auto has_dprec = [](const Rule& rule) { return rule.dprec.has_value(); };
  if (!forest.packed || std::ranges::none_of(forest.grammar().rules, has_dprec)) return;
  Pruner pruner(forest);
  const auto dprec_of = [&](SharedId /*node*/, const Packing& packing, size_t /*place*/) {
    return packing.hidden() ? std::nullopt : forest.grammar().rules[packing.rule()].dprec;
  };
  ForEachForestComponent(forest, [&](std::span<const SharedId> members, bool /*cyclic*/) {
    pruner.Settle(members, dprec_of);
  });
}

}  // namespace coppice::internal

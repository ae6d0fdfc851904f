// Applies a caller's filter to a copy of the forest, from the leaves up. The filter speaks of whole
// alternatives, which share their hidden nodes, so a node that loses some gets new packings for the
// rest.

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "coppice/forest.h"
#include "forest/forest_data.h"
#include "forest/prune.h"
#include "support/graph.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

class FilterPass {
 public:
  FilterPass(ForestData& forest, Forest::Filter filter)
      : forest_(forest),
        filter_(filter),
        pruner_(forest),
        flat_count_(forest.entries.size()),
        flat_dead_(flat_count_) {}

  absl::Status Run() {
    const auto children = [&](Place place, auto add) {
      ForEachChild(RefAt(place), [&](NodeRef child) { add(PlaceOf(child)); });
    };
    ComponentFinder<Place>(flat_count_ + forest_.nodes.size())
        .Visit(PlaceOf(forest_.root), children,
               [&](std::span<const Place> places, bool /*cyclic*/) {
                 if (!status_.ok()) return;
                 if (!IsShared(RefAt(places[0]))) return JudgeFlat(RefAt(places[0]));
                 std::vector<SharedId> members;
                 for (Place place : places) members.push_back(SharedOf(RefAt(place)));
                 JudgeShared(std::move(members));
               });
    if (status_.ok() && IsDead(forest_.root)) {
      const Node& cause = causes_.at(forest_.root);
      Fail(cause, Cat("no tree is left: the filter rejects this ", Printable(cause.name())),
           absl::StatusCode::kNotFound);
    }
    return status_;
  }

 private:
  // Flat entries and shared nodes in one numbering.
  enum class Place : uint32_t {};

  static constexpr size_t kMostAlternatives = 100'000;

  Place PlaceOf(NodeRef ref) const {
    return ToId<Place>(IsShared(ref) ? flat_count_ + Raw(SharedOf(ref)) : Raw(ref));
  }
  NodeRef RefAt(Place place) const {
    return Raw(place) < flat_count_ ? NodeRef{Raw(place)}
                                    : RefTo(ToId<SharedId>(Raw(place) - flat_count_));
  }

  // Last first, so that the first is visited first.
  template <typename Visit>
  void ForEachChild(NodeRef ref, Visit visit) const {
    if (!IsShared(ref)) {
      forest_.ForEachRootBackwards(forest_.FirstOf(Raw(ref)), Raw(ref),
                                   [&](uint32_t child) { visit(forest_.Resolve(child)); });
      return;
    }
    forest_.ForEachPacking(SharedOf(ref), [&](const Packing& packing) {
      for (size_t i = packing.size(); i-- > 0;) visit(packing[i].ref);
    });
  }

  bool IsDead(NodeRef ref) const {
    return IsShared(ref) ? forest_[SharedOf(ref)].first.removed() : flat_dead_[Raw(ref)];
  }

  void Fail(const Node& node, std::string message, absl::StatusCode code) {
    status_ =
        StatusOf({MakeDiagnostic(Severity::kError, {forest_.source.get(), node.start(), node.end()},
                                 std::move(message))},
                 code);
  }

  void InheritCause(NodeRef parent, NodeRef child) {
    if (const auto cause = causes_.find(child); cause != causes_.end()) {
      causes_.emplace(parent, Node(cause->second));
    }
  }

  void JudgeFlat(NodeRef ref) {
    ForEachChild(ref, [&](NodeRef child) {
      if (!IsDead(child)) return;
      flat_dead_[Raw(ref)] = true;
      InheritCause(ref, child);
    });
    if (IsDead(ref)) return;
    if (const std::optional<Node> cause = RejectedIn(Access::Nodes::Make(forest_, {ref}))) {
      flat_dead_[Raw(ref)] = true;
      causes_.emplace(ref, *cause);
    }
  }

  // Judges the nodes of a chain, innermost first, and the flat node that it may stand on. Those
  // that a packing names are shared, so their verdicts are kept.
  std::optional<Node> RejectedIn(Node node, bool is_shared = false) {
    std::vector<std::pair<Node, Alternative>> chain;
    while (!node.is_token() && (!is_shared || ChildOf(node).chain != kNoChain)) {
      const std::vector<Node>& children =
          chain.emplace_back(node, Alternative{*node.rule(), node.children()}).second.children;
      if (children.size() != 1 || ChildOf(children[0]).ref != ChildOf(node).ref) break;
      node = children[0];
    }
    for (size_t i = chain.size(); i-- > 0;) {
      const auto& [link, alternative] = chain[i];
      const auto known = chain_verdicts_.find(link.id());
      const bool is_kept =
          known != chain_verdicts_.end() ? known->second : filter_(link, alternative).has_value();
      if (is_shared) chain_verdicts_[link.id()] = is_kept;
      if (!is_kept) return link;
    }
    return std::nullopt;
  }

  void JudgeShared(std::vector<SharedId> members) {
    for (SharedId node : members) DropDeadPackings(node);
    pruner_.Settle(members, [](SharedId, const Packing&, size_t) { return std::nullopt; });
    ShareCause(members);

    // In a cycle the filter may look at any member, so none changes until all have been judged.
    std::vector<std::pair<SharedId, std::vector<Packing>>> changes;
    ranks_.clear();
    const size_t first_new = forest_.nodes.size();
    for (SharedId node : members) {
      if (forest_[node].hidden() || IsDead(RefTo(node))) continue;
      if (std::optional<std::vector<Packing>> packings = Judge(node)) {
        changes.emplace_back(node, *std::move(packings));
      }
    }
    if (changes.empty()) return;
    for (const auto& [node, packings] : changes) pruner_.Replace(node, packings);
    std::vector<SharedId> all;
    for (SharedId added : IdRange<SharedId>(first_new, forest_.nodes.size())) all.push_back(added);
    all.insert(all.end(), members.begin(), members.end());
    pruner_.Settle(all, [&](SharedId node, const Packing& /*packing*/, size_t place) {
      const auto rank = ranks_.find({node, place});
      return rank == ranks_.end() ? std::nullopt : std::optional(rank->second);
    });
    ShareCause(members);
  }

  // In a cycle, one member's loss can be the end of any other.
  void ShareCause(std::span<const SharedId> members) {
    const auto loser =
        std::ranges::find_if(members, [&](SharedId node) { return causes_.contains(RefTo(node)); });
    if (loser == members.end()) return;
    for (SharedId node : members) InheritCause(RefTo(node), RefTo(*loser));
  }

  void DropDeadPackings(SharedId node) {
    std::vector<Packing> alive;
    forest_.ForEachPacking(node, [&](const Packing& packing) {
      for (size_t i = 0; i < packing.size(); ++i) {
        if (!Survives(node, packing[i])) return;
      }
      alive.push_back(packing);
    });
    pruner_.Replace(node, alive);
  }

  bool Survives(SharedId parent, Child child) {
    if (IsDead(child.ref)) {
      InheritCause(RefTo(parent), child.ref);
      return false;
    }
    if (child.chain == kNoChain) return true;
    const std::optional<Node> cause =
        RejectedIn(Access::Nodes::Make(forest_, child), /*is_shared=*/true);
    if (cause) causes_.emplace(RefTo(parent), *cause);
    return !cause;
  }

  // The node's new packings, or nothing if it keeps them all.
  std::optional<std::vector<Packing>> Judge(SharedId id) {
    const Node node = Access::Nodes::Make(forest_, {RefTo(id)});
    const std::vector<Alternative> alternatives = node.Alternatives(kMostAlternatives + 1);
    if (alternatives.size() > kMostAlternatives) {
      Fail(node,
           Cat("this ", Printable(node.name()), " has more than ", kMostAlternatives,
               " alternatives, too many to filter"),
           absl::StatusCode::kResourceExhausted);
      return std::nullopt;
    }
    std::vector<std::optional<int>> ranks;
    ranks.reserve(alternatives.size());
    for (const Alternative& alternative : alternatives) ranks.push_back(filter_(node, alternative));
    if (ranks[0] && std::ranges::count(ranks, ranks[0]) == std::ssize(ranks)) return std::nullopt;
    causes_.insert_or_assign(RefTo(id), node);
    std::vector<Packing> packings;
    for (size_t i = 0; i < alternatives.size(); ++i) {
      if (!ranks[i]) continue;
      ranks_[{id, packings.size()}] = *ranks[i];
      packings.push_back(PackingOf(alternatives[i]));
    }
    return packings;
  }

  static Child ChildOf(const Node& node) { return Access::Nodes::ChildOf(node); }

  Packing PackingOf(const Alternative& alternative) {
    Packing packing(alternative.rule, /*hidden=*/false);
    for (size_t i = alternative.children.size(); i-- > 0;) {
      const Node& child = alternative.children[i];
      if (child.is_skipped()) continue;
      if (packing.full()) packing.ReplaceChildren(RefTo(forest_.AddNode(packing.AsHidden(), 0, 0)));
      packing.Prepend(ChildOf(child));
    }
    return packing;
  }

  ForestData& forest_;
  Forest::Filter filter_;
  Pruner pruner_;
  size_t flat_count_;
  std::vector<bool> flat_dead_;
  absl::flat_hash_map<NodeRef, Node> causes_;  // For a node that has lost something, a rejection.
  absl::flat_hash_map<std::pair<SharedId, size_t>, int> ranks_;
  absl::flat_hash_map<uint64_t, bool> chain_verdicts_;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<Forest> Forest::Filtered(Filter filter) const {
  if (empty()) return absl::FailedPreconditionError("the forest is empty");
  const std::shared_ptr<ForestData> copy = data_->Sibling();
  copy->entries = data_->entries.Copy();
  copy->links = data_->links.Copy();
  copy->nodes = data_->nodes.Copy();
  copy->packings = data_->packings.Copy();
  copy->root = data_->root;
  copy->packed = data_->packed;
  copy->Seal();
  if (absl::Status status = FilterPass(*copy, filter).Run(); !status.ok()) return status;
  return Forest(copy);
}

}  // namespace coppice

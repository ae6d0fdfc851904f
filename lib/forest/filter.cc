// Applies a caller's filter to a copy of the forest, from the leaves up. The filter speaks of whole
// alternatives, which share their intermediate nodes, so a node that loses some gets new packed
// nodes for the rest.
//
// Invariant: each flat entry under the root lies in just one flat subtree, however many packed
// nodes name that subtree. No cycle goes through one, since its links are older than it is.

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "coppice/forest.h"
#include "forest/forest_data.h"
#include "forest/prune.h"
#include "forest/symbol_selection.h"
#include "support/graph.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

class FilterPass {
 public:
  FilterPass(ForestData& forest, const SymbolSelection& selection, Forest::Filter filter)
      : forest_(forest),
        selection_(selection),
        filter_(filter),
        pruner_(forest),
        flat_count_(forest.entries.size()),
        notes_(flat_count_ + forest.nodes.size(), {}) {}

  absl::Status Run() {
    const auto successors = [&](Place place, auto add) { ForEachSuccessor(RefAt(place), add); };
    const auto judge = [&](std::span<const Place> places, bool cyclic) {
      if (!status_.ok()) return;
      const NodeRef ref = RefAt(places[0]);
      if (cyclic) return JudgeCycle(places);
      return IsShared(ref) ? JudgeShared(SharedOf(ref)) : JudgeFlat(Raw(ref));
    };
    NoteOf(forest_.root).is_root = true;
    ComponentFinder<Place>(notes_.size()).Visit(PlaceOf(forest_.root), successors, judge);
    if (status_.ok() && IsDead(forest_.root)) FailAtRoot();
    // A forest with one tree serves as that tree, with no unpacking.
    forest_.may_be_ambiguous = NoteOf(forest_.root).has_many_trees;
    return status_;
  }

 private:
  // Flat entries and shared nodes in one numbering.
  enum class Place : uint32_t {};

  struct Note {
    uint16_t is_root : 1;         // Of a flat subtree: no entry has it as a child.
    uint16_t is_dead : 1;         // Kept only for such a root.
    uint16_t has_many_trees : 1;  // For such a root or a shared node. True in any cycle.
    uint16_t has_judged_chain : 1;
    uint16_t kept_chain : 12;  // As much of the first chain above it as the filter kept.
  };
  static_assert(Entry::kMaxChains <= 1 << 12);

  // A flat entry that has no tree left, and the node whose cause it shares.
  struct DeadEntry {
    uint32_t index;
    NodeRef cause;
  };

  static constexpr size_t kMostAlternatives = 100'000;

  Place PlaceOf(NodeRef ref) const {
    return ToId<Place>(IsShared(ref) ? flat_count_ + Raw(SharedOf(ref)) : Raw(ref));
  }
  NodeRef RefAt(Place place) const {
    return Raw(place) < flat_count_ ? NodeRef{Raw(place)}
                                    : RefTo(ToId<SharedId>(Raw(place) - flat_count_));
  }
  Note& NoteOf(NodeRef ref) { return notes_[Raw(PlaceOf(ref))]; }

  // Last first, so that the first is visited first. A flat root stands for its whole subtree, and
  // leads straight to each entry there that is a link or is for the filter to see.
  template <typename Add>
  void ForEachSuccessor(NodeRef ref, Add add) {
    if (IsShared(ref)) {
      return forest_.ForEachPackedNode(SharedOf(ref), [&](const PackedNode& packed) {
        for (size_t i = packed.size(); i-- > 0;) {
          const NodeRef child = packed[i].ref;
          if (!IsShared(child) && IsPlainLeaf(forest_.entries[Raw(child)])) continue;
          NoteOf(child).is_root = true;
          add(PlaceOf(child));
        }
      });
    }
    if (IsLink(Raw(ref))) return add(PlaceOf(forest_.Resolve(Raw(ref))));
    if (!NoteOf(ref).is_root) return;
    forest_.ForEachEntryBackwards(Raw(ref), [&](uint32_t index) {
      if (IsLink(index) || Shows(forest_.entries[index])) add(Place{index});
      return true;
    });
  }

  bool IsLink(uint32_t index) const { return forest_.entries[index].kind() == Entry::Kind::kLink; }
  bool ShowsBase(const Entry& entry) const {
    return entry.kind() != Entry::Kind::kToken && selection_.Has(entry.rule());
  }
  bool Shows(const Entry& entry) const {
    return selection_.TopOf(entry.chain()) != kNoChain || ShowsBase(entry);
  }
  bool IsPlainLeaf(const Entry& entry) const { return entry.is_leaf() && !Shows(entry); }

  bool IsDead(NodeRef ref) const {
    return IsShared(ref) ? forest_[SharedOf(ref)].first.removed() : notes_[Raw(ref)].is_dead != 0;
  }

  void FailAtRoot() {
    const Node& cause = causes_.at(forest_.root);
    Fail(cause, Cat("no tree is left: the filter rejects this ", Printable(cause.name())),
         absl::StatusCode::kNotFound);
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

  void SetCause(NodeRef ref, const Node& cause) { causes_.emplace(ref, cause); }

  // Entries come in post-order, so one is dead if the last dead one lies in its subtree.
  void JudgeFlat(uint32_t index) {
    const NodeRef ref{index};
    if (IsLink(index)) {
      const NodeRef target = forest_.Resolve(index);
      if (IsDead(target)) dead_entries_.Add({index, target});
      if (NoteOf(target).has_many_trees) ambiguous_links_.Add(index);
      return;
    }
    const auto is_under = [&, first = forest_.FirstOf(index)](uint32_t other) {
      return other >= first && other <= index;
    };
    const auto has_dead_entry = [&] {
      return !dead_entries_.empty() && is_under(dead_entries_.back().index);
    };
    if (!has_dead_entry() && Shows(forest_.entries[index]) && !KeepsEntry(index)) {
      dead_entries_.Add({index, ref});
    }
    if (!NoteOf(ref).is_root) return;
    for (; !ambiguous_links_.empty() && is_under(ambiguous_links_.back()); ambiguous_links_.Pop()) {
      NoteOf(ref).has_many_trees = true;
    }
    if (!has_dead_entry()) return;
    NoteOf(ref).is_dead = true;
    InheritCause(ref, dead_entries_.back().cause);
    while (has_dead_entry()) dead_entries_.Pop();
  }

  bool KeepsEntry(uint32_t index) {
    const Entry& entry = forest_.entries[index];
    const Node top = Access::Nodes::Make(forest_, {NodeRef{index}});
    const Node base = Access::Nodes::InChain(top, kNoChain);
    if (ShowsBase(entry) && !KeepsSole(base, entry.rule())) {
      SetCause(NodeRef{index}, base);
      return false;
    }
    const ChainId rejected =
        FirstRejected(entry.chain(), kNoChain, [&](ChainId link) { return KeepsLink(top, link); });
    if (rejected != kNoChain) SetCause(NodeRef{index}, Access::Nodes::InChain(top, rejected));
    return rejected == kNoChain;
  }

  // For a node with one alternative.
  bool KeepsSole(const Node& node, RuleId rule) {
    sole_.rule = rule;
    sole_.children.clear();
    for (const Node& child : node.child_range()) sole_.children.push_back(child);
    return filter_(node, sole_).has_value();
  }

  bool KeepsLink(const Node& top, ChainId link) {
    unit_.rule = forest_[link].rule;
    unit_.children[0] = Access::Nodes::InChain(top, forest_[link].inner);
    return filter_(Access::Nodes::InChain(top, link), unit_).has_value();
  }

  // Tries the chain's selected links, innermost first, but for those that `kept` has too.
  template <typename Keeps>
  ChainId FirstRejected(ChainId chain, ChainId kept, Keeps keeps) {
    const std::span<const ChainId> links = selection_.LinksOf(chain);
    const auto first = std::ranges::mismatch(links, selection_.LinksOf(kept)).in1;
    const auto rejected = std::find_if_not(first, links.end(), keeps);
    return rejected == links.end() ? kNoChain : *rejected;
  }

  // Packed nodes may name one chain, or parts of it, and the filter sees each node only once. Most
  // nodes have just one chain above them, which needs no entries in a hash table.
  bool KeepsChain(SharedId parent, Child child) {
    const Node top = Access::Nodes::Make(forest_, child);
    Note& note = NoteOf(child.ref);
    const bool is_first = !note.has_judged_chain;
    note.has_judged_chain = true;
    const ChainId rejected = FirstRejected(
        child.chain, ChainId{note.kept_chain},
        [&](ChainId link) { return is_first ? KeepsLink(top, link) : KeepsLinkOnce(top, link); });
    if (is_first) {
      const ChainId kept = rejected == kNoChain ? child.chain : forest_[rejected].inner;
      note.kept_chain = Raw(kept) & (Entry::kMaxChains - 1);
    }
    if (rejected != kNoChain) NoteRejection(parent, Access::Nodes::InChain(top, rejected));
    return rejected == kNoChain;
  }

  bool KeepsLinkOnce(const Node& top, ChainId link) {
    const auto [verdict, is_new] =
        link_verdicts_.try_emplace(Access::Nodes::InChain(top, link).id());
    if (is_new) verdict->second = KeepsLink(top, link);
    return verdict->second;
  }

  void NoteRejection(SharedId parent, const Node& link) {
    link_verdicts_[link.id()] = false;
    SetCause(RefTo(parent), link);
  }

  bool Survives(SharedId parent, const PackedNode& packed) {
    for (size_t i = 0; i < packed.size(); ++i) {
      const Child child = packed[i];
      if (IsDead(child.ref)) {
        InheritCause(RefTo(parent), child.ref);
        return false;
      }
      if (selection_.TopOf(child.chain) != kNoChain && !KeepsChain(parent, child)) return false;
    }
    return true;
  }

  void DropDeadPackedNodes(SharedId node) {
    alive_.clear();
    forest_.ForEachPackedNode(node, [&](const PackedNode& packed) {
      if (Survives(node, packed)) alive_.push_back(packed);
    });
    pruner_.Replace(node, alive_);
  }

  // For a node in no cycle.
  void JudgeShared(SharedId id) {
    if (forest_.After(forest_[id].first) != nullptr) {
      DropDeadPackedNodes(id);
    } else if (!Survives(id, forest_[id].first)) {
      pruner_.Replace(id, {});
    }
    const NodeRef ref = RefTo(id);
    if (IsDead(ref)) return;
    if (const PackedNode& first = forest_[id].first;
        !first.intermediate() && selection_.Has(first.rule())) {
      if (const Node node = Access::Nodes::Make(forest_, {ref}); node.is_ambiguous()) {
        Rank({&id, 1});
      } else if (!KeepsSole(node, first.rule())) {
        pruner_.Replace(id, {});
        causes_.insert_or_assign(ref, node);
      }
    }
    NoteOf(ref).has_many_trees = HasManyTrees(id);
  }

  // Ranking may have put the `rest` of a long packed node in a new intermediate node, which has no
  // note.
  bool HasManyTrees(SharedId id) {
    for (const PackedNode* packed = &forest_[id].first; forest_.After(*packed) == nullptr;) {
      const PackedNode* rest = nullptr;
      for (size_t i = 0; i < packed->size(); ++i) {
        const NodeRef child = (*packed)[i].ref;
        if (Raw(PlaceOf(child)) >= notes_.size()) {
          rest = &forest_[SharedOf(child)].first;
        } else if (NoteOf(child).has_many_trees) {
          return true;
        }
      }
      if (rest == nullptr) return false;
      packed = rest;
    }
    return true;
  }

  void JudgeCycle(std::span<const Place> places) {
    std::vector<SharedId> members;
    for (Place place : places) members.push_back(SharedOf(RefAt(place)));
    for (SharedId node : members) {
      NoteOf(RefTo(node)).has_many_trees = true;
      DropDeadPackedNodes(node);
    }
    pruner_.PruneComponent(members,
                           [](SharedId, const PackedNode&, size_t) { return std::nullopt; });
    ShareCause(members);
    Rank(members);
  }

  // In a cycle the filter may look at any member, so none changes until all have been judged.
  void Rank(std::span<const SharedId> members) {
    std::vector<std::pair<SharedId, std::vector<PackedNode>>> changes;
    ranks_.clear();
    const size_t first_new = forest_.nodes.size();
    for (SharedId node : members) {
      const PackedNode& first = forest_[node].first;
      if (first.intermediate() || first.removed() || !selection_.Has(first.rule())) continue;
      if (std::optional<std::vector<PackedNode>> packed_nodes = Judge(node)) {
        changes.emplace_back(node, *std::move(packed_nodes));
      }
    }
    if (changes.empty()) return;
    for (const auto& [node, packed_nodes] : changes) pruner_.Replace(node, packed_nodes);
    std::vector<SharedId> all;
    for (SharedId added : IdRange<SharedId>(first_new, forest_.nodes.size())) all.push_back(added);
    all.insert(all.end(), members.begin(), members.end());
    pruner_.PruneComponent(all, [&](SharedId node, const PackedNode& /*packed*/, size_t place) {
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

  // The node's new packed nodes, or nothing if it keeps them all.
  std::optional<std::vector<PackedNode>> Judge(SharedId id) {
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
    std::vector<PackedNode> packed_nodes;
    for (size_t i = 0; i < alternatives.size(); ++i) {
      if (!ranks[i]) continue;
      ranks_[{id, packed_nodes.size()}] = *ranks[i];
      packed_nodes.push_back(PackedNodeOf(alternatives[i]));
    }
    return packed_nodes;
  }

  PackedNode PackedNodeOf(const Alternative& alternative) {
    PackedNode packed(alternative.rule, /*intermediate=*/false);
    for (size_t i = alternative.children.size(); i-- > 0;) {
      const Node& child = alternative.children[i];
      if (child.is_skipped()) continue;
      if (packed.full())
        packed.ReplaceChildren(RefTo(forest_.AddNode(packed.AsIntermediate(), 0, 0)));
      packed.Prepend(Access::Nodes::ChildOf(child));
    }
    return packed;
  }

  ForestData& forest_;
  const SymbolSelection& selection_;
  Forest::Filter filter_;
  Pruner pruner_;
  size_t flat_count_;
  Arena<Note> notes_;  // By place.

  // Under the flat roots that are yet to be judged.
  Arena<DeadEntry> dead_entries_;
  Arena<uint32_t> ambiguous_links_;

  absl::flat_hash_map<NodeRef, Node> causes_;  // For a node that has lost something, a rejection.
  absl::flat_hash_map<std::pair<SharedId, size_t>, int> ranks_;
  absl::flat_hash_map<uint64_t, bool> link_verdicts_;
  absl::Status status_;

  // Kept for their memory.
  Alternative sole_;
  Alternative unit_ = {RuleId{}, {Access::Nodes::Root(forest_)}};
  std::vector<PackedNode> alive_;
};

}  // namespace

absl::StatusOr<Forest> Forest::Filtered(Filter filter) const {
  return Filtered(empty() ? std::span<const SymbolId>() : data_->tables->left_sides, filter);
}

absl::StatusOr<Forest> Forest::Filtered(std::span<const SymbolId> symbols, Filter filter) const {
  if (empty()) return absl::FailedPreconditionError("the forest is empty");
  const ForestData& forest = *data_;
  const SymbolSelection selection(*forest.tables, symbols);
  const std::shared_ptr<ForestData> copy = forest.Sibling();
  copy->entries = forest.entries.Copy();
  copy->links = forest.links.Copy();
  copy->nodes = forest.nodes.Copy();
  copy->packed_nodes = forest.packed_nodes.Copy();
  copy->root = forest.root;
  copy->may_be_ambiguous = forest.may_be_ambiguous;
  copy->Seal();
  if (absl::Status status = FilterPass(*copy, selection, filter).Run(); !status.ok()) return status;
  return Access::Wrap<Forest>(copy);
}

}  // namespace coppice

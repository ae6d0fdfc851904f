// What a parse builds. It has a flat part, written by plain LR, and a shared part, written by GLR.
//
// The flat part lists tokens and nodes in post-order, as runtime/flat_node.h draws it.
//
// The shared part is a shared packed parse forest (SPPF). Each of its nodes has a list of packed
// nodes, one for each way to derive it, and the first of them lies in the node itself. A packed
// node has at most three children. Intermediate nodes hold the rest of a longer rule, an EBNF
// helper, or the start of a list, and a walk never shows them:
//
//   S -> if ( E ) S     S ── packed ─┬─ if
//                                    ├─ (
//                                    └─ intermediate ── packed ─┬─ E
//                                                               ├─ )
//                                                               └─ S
//
// A packed node's children may be flat entries, and each may lie under a chain of unit reductions.
// A flat entry of kind kLink stands for a shared node. It passes over the entries from its `first`
// on, which belong to that node.

#ifndef COPPICE_FOREST_FOREST_DATA_H_
#define COPPICE_FOREST_FOREST_DATA_H_

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "absl/status/statusor.h"
#include "coppice/internal/runtime/entry.h"
#include "coppice/tree.h"
#include "forest/tree_tables.h"
#include "grammar/grammar_data.h"
#include "runtime/arena.h"
#include "support/access.h"
#include "support/ids.h"
#include "support/source.h"

namespace coppice::internal {

enum class PackedId : uint32_t {};

// A flat entry's index or, with the top bit set, a shared node's.
enum class NodeRef : uint32_t {};
inline constexpr uint32_t kSharedBit = uint32_t{1} << 31;

constexpr NodeRef RefTo(SharedId id) { return NodeRef{Raw(id) | kSharedBit}; }
constexpr bool IsShared(NodeRef ref) { return (Raw(ref) & kSharedBit) != 0; }
constexpr SharedId SharedOf(NodeRef ref) { return SharedId{Raw(ref) & ~kSharedBit}; }

// The most entries, nodes and packed nodes that the layout has room for.
inline constexpr size_t kMaxForestNodes = (size_t{1} << 30) - 1;

// A node under a chain of unit reductions. If `chain` is kNoChain, an entry's own chain applies.
struct Child {
  NodeRef ref = kNone<NodeRef>;
  ChainId chain = kNoChain;
};

//   bits   55      | 54           | 53 ... 36 | 35 ... 24 | 23 ... 12 | 11 ... 0
//          removed | intermediate | rule      | chains of the third, second and first child
class PackedNode {
 public:
  static constexpr size_t kMaxChildren = 3;

  // With no children yet. `intermediate` is that of the node that it derives.
  PackedNode(RuleId rule, bool intermediate)
      : bits_(uint64_t{Raw(rule)} << kRuleShift | (intermediate ? kIntermediate : 0)) {}

  RuleId rule() const { return ToId<RuleId>(bits_ >> kRuleShift & Entry::kIdMask); }
  bool intermediate() const { return (bits_ & kIntermediate) != 0; }

  // Only pruning removes a node's last packed node, and then nothing that is left leads to the
  // node.
  bool removed() const { return (bits_ & kRemoved) != 0; }
  void Remove() { bits_ |= kRemoved; }

  bool empty() const { return refs_[0] == kNone<NodeRef>; }
  bool full() const { return refs_[2] != kNone<NodeRef>; }
  size_t size() const { return full() ? 3 : refs_[1] != kNone<NodeRef> ? 2 : empty() ? 0 : 1; }
  Child operator[](size_t index) const {
    return {refs_[index], ToId<ChainId>(bits_ >> index * kChainBits & (Entry::kMaxChains - 1))};
  }

  void Prepend(Child child) {
    assert(!full());
    refs_[2] = refs_[1];
    refs_[1] = refs_[0];
    refs_[0] = child.ref;
    bits_ = (bits_ & ~kChains) | (bits_ & kChains) << kChainBits | Raw(child.chain);
  }

  // The same children, for an intermediate node.
  PackedNode AsIntermediate() const {
    PackedNode packed = *this;
    packed.bits_ |= kIntermediate;
    return packed;
  }

  // Puts one node, which derives them, in the place of all the children.
  void ReplaceChildren(NodeRef node) {
    refs_ = {node, kNone<NodeRef>, kNone<NodeRef>};
    bits_ &= ~kChains;
  }

  PackedId next() const { return next_; }
  void set_next(PackedId next) { next_ = next; }

 private:
  static constexpr int kChainBits = Entry::kKindShift - Entry::kChainShift;
  static constexpr int kRuleShift = kMaxChildren * kChainBits;
  static constexpr uint64_t kChains = (uint64_t{1} << kRuleShift) - 1;
  static constexpr uint64_t kIntermediate = uint64_t{1} << (kRuleShift + Entry::kChainShift);
  static constexpr uint64_t kRemoved = kIntermediate << 1;

  uint64_t bits_;
  std::array<NodeRef, kMaxChildren> refs_ = {kNone<NodeRef>, kNone<NodeRef>, kNone<NodeRef>};
  PackedId next_ = kNone<PackedId>;
};

// A node over no tokens has the start of the next token and the end of the last, here as in Entry.
// Nothing reads the span of an intermediate node.
struct SharedNode {
  PackedNode first;  // Following first packed nodes never leads round a cycle.
  uint32_t start;
  uint32_t end;

  bool intermediate() const { return first.intermediate(); }
};
static_assert(sizeof(SharedNode) == 32);

// Stands for this many trees or more.
inline constexpr uint64_t kMany = UINT64_MAX;

// What is known about the trees of a forest, without their exact number.
struct TreeCounts {
  std::vector<SharedId> reachable;  // Children first, but for cycles.
  Arena<uint64_t> by_node;          // By shared node.
  uint64_t total = 1;
  bool infinite = false;
};

// What error repair did to the input. Both lists are in its order.
struct Damage {
  struct Skipped {
    uint32_t after;  // Where the token before it ends.
    uint32_t start;
    uint32_t end;
  };

  std::vector<std::pair<uint32_t, SymbolId>> missing;
  std::vector<Skipped> skipped;
};

struct ForestData : private LinkedTree {
  ForestData(std::shared_ptr<const TreeTables> tree_tables, std::shared_ptr<const Source> input,
             size_t limit)
      : tables(std::move(tree_tables)), source(std::move(input)), max_nodes(limit) {}

  std::shared_ptr<const TreeTables> tables;
  std::shared_ptr<const Source> source;
  size_t max_nodes;
  std::shared_ptr<const Damage> damage;  // Null if there was no repair.

  Arena<Entry> entries;
  Arena<uint32_t> links;  // The indices of the kLink entries, ascending.
  Arena<SharedNode> nodes;
  Arena<PackedNode> packed_nodes;  // All but the first of each node.
  NodeRef root = kNone<NodeRef>;
  bool may_be_ambiguous = false;  // False only if no node under the root has a second packed node.

  // The fewest entries that Truncate has left, since GLR last set this. Whatever else rewrites the
  // entries under a parser's stack must lower it too.
  size_t unchanged_entries = 0;

  // Made when first asked for.
  mutable std::once_flag trees_counted;
  mutable TreeCounts counts;
  mutable std::once_flag first_tree_built;
  mutable absl::StatusOr<Tree> first_tree;

  // An empty forest over the same input.
  std::shared_ptr<ForestData> Sibling() const;

  // Lets Nodes be made, once the entries, links, source and damage are final.
  void Seal();
  const FlatTree& flat() const {
    assert(FlatTree::entries == entries.data());
    return *this;
  }
  static const ForestData& Of(const FlatTree& flat) { return static_cast<const ForestData&>(flat); }

  const GrammarData& grammar() const { return tables->grammar(); }
  const ChainLink& operator[](ChainId id) const { return tables->chains[id]; }
  const SharedNode& operator[](SharedId id) const { return nodes[Raw(id)]; }
  const PackedNode& operator[](PackedId id) const { return packed_nodes[Raw(id)]; }
  size_t size() const { return entries.size() + 2 * nodes.size() + packed_nodes.size(); }
  absl::Status TooLarge() const {
    return LimitError("the parse", max_nodes, "nodes", "forest_nodes");
  }

  void Truncate(size_t entry_count) {
    entries.SetSize(entry_count);
    unchanged_entries = std::min(unchanged_entries, entry_count);
    while (!links.empty() && links.back() >= entry_count) links.Pop();
  }

  // Where the last token ends.
  uint32_t end() const { return entries.empty() ? 0 : entries.back().end; }

  // The index at which an entry's subtree starts.
  uint32_t FirstOf(uint32_t index) const { return SubtreeStart(entries.data(), index); }

  // The entry, or the shared node if it is a link.
  NodeRef Resolve(uint32_t index) const {
    return entries[index].kind() == Entry::Kind::kLink ? RefTo(entries[index].link())
                                                       : NodeRef{index};
  }

  // These take a resolved reference. The symbol is that of the top of its chain.
  SymbolId SymbolOf(NodeRef ref) const;
  SymbolId SymbolOf(ChainId chain) const { return tables->left_sides[Raw((*this)[chain].rule)]; }
  uint32_t StartOf(NodeRef ref) const;
  bool IsMissing(const Entry& entry) const;
  uint32_t EndOf(NodeRef ref) const {
    return IsShared(ref) ? (*this)[SharedOf(ref)].end : entries[Raw(ref)].end;
  }

  SharedId AddNode(const PackedNode& first, uint32_t start, uint32_t end) {
    return ToId<SharedId>(nodes.Emplace(first, start, end));
  }

  // The first packed node stays first: its children were all there before the node was.
  void AddPackedNode(SharedId node, PackedNode packed) {
    PackedNode& first = nodes[Raw(node)].first;
    packed.set_next(first.next());
    first.set_next(ToId<PackedId>(packed_nodes.Add(packed)));
    may_be_ambiguous = true;
  }

  // The node's next packed node, or null.
  const PackedNode* After(const PackedNode& packed) const {
    return packed.next() == kNone<PackedId> ? nullptr : &(*this)[packed.next()];
  }

  bool IsIntermediate(NodeRef ref) const {
    return IsShared(ref) && (*this)[SharedOf(ref)].intermediate();
  }

  // The child as a reference alone, for which the top of its chain may be made a shared node.
  NodeRef Unchained(Child child);

  // Calls `visit(index)` for the root of each subtree that lies from `first` up to `limit`, last
  // first.
  template <typename Visit>
  void ForEachRootBackwards(uint32_t first, uint32_t limit, Visit visit) const {
    internal::ForEachRootBackwards(entries.data(), first, limit, visit);
  }

  // Calls `visit(index)` for the entries below a flat node, parents first and last child first, and
  // passes over what lies under those for which it gives false.
  template <typename Visit>
  void ForEachEntryBackwards(uint32_t top, Visit visit) const {
    const uint32_t first = FirstOf(top);
    for (uint32_t index = top; index-- > first;) {
      if (!visit(index) || entries[index].kind() == Entry::Kind::kLink) index = FirstOf(index);
    }
  }

  // Calls `visit(id)` for the topmost shared nodes at or under `ref`, last first. To all that
  // concerns ambiguity the forest is a graph of shared nodes, and these are its edges.
  template <typename Visit>
  void ForEachSharedBackwards(NodeRef ref, Visit visit) const {
    if (IsShared(ref)) return visit(SharedOf(ref));
    if (entries[Raw(ref)].is_leaf()) return;
    const uint32_t first = FirstOf(Raw(ref));
    const uint32_t* link = std::lower_bound(links.begin(), links.end(), Raw(ref));
    while (link != links.begin() && link[-1] >= first) {
      visit(entries[*--link].link());
      link = std::lower_bound(links.begin(), link, FirstOf(*link));
    }
  }

  template <typename Visit>
  void ForEachSharedBackwards(const PackedNode& packed, Visit visit) const {
    for (size_t i = packed.size(); i-- > 0;) ForEachSharedBackwards(packed[i].ref, visit);
  }

  template <typename Visit>
  void ForEachPackedNode(SharedId node, Visit visit) const {
    for (const PackedNode* next = &(*this)[node].first; next != nullptr; next = After(*next)) {
      visit(*next);
    }
  }

  // Calls `visit(child)` for the children of the node's one alternative, last first. Stops and
  // gives false on finding that it has another.
  template <typename Visit>
  bool ForEachSoleChildBackwards(SharedId node, Visit visit) const {
    absl::InlinedVector<Child, 16> pending;
    for (Child child = {RefTo(node)};; pending.pop_back()) {
      if (node == kNone<SharedId> && !IsIntermediate(child.ref)) {
        visit(child);
      } else {
        const PackedNode& packed = (*this)[SharedOf(child.ref)].first;
        if (packed.next() != kNone<PackedId>) return false;
        for (size_t i = 0; i < packed.size(); ++i) pending.push_back(packed[i]);
        node = kNone<SharedId>;
      }
      if (pending.empty()) return true;
      child = pending.back();
    }
  }
};

struct Access::Nodes {
  using List = Node::List;

  static Node Make(const ForestData& forest, Child child, const Node* parent = nullptr);
  static Child ChildOf(const Node& node) { return {NodeRef{node.flat_.index}, node.flat_.chain}; }

  static const ForestData& ForestOf(const Node& node) { return ForestData::Of(node.tree()); }

  // Another node of the same chain, or with no chain the one that it stands on.
  static Node InChain(Node node, ChainId chain) {
    node.flat_.chain = chain;
    return node;
  }

  // For a node over no tokens, moves it to where its parent starts if it is before there.
  static void MoveUpTo(Node& node, uint32_t start) {
    node.flat_.start = node.flat_.end = std::max(node.flat_.end, start);
  }

  // The root takes in what was skipped before and after it.
  static Node Root(const ForestData& forest);

  // Puts in what was skipped between the parent's children, which are those from `first` on.
  static void AddSkipped(const Node& parent, List& list, size_t first);
};

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_FOREST_DATA_H_

// What a parse builds. It has a flat part, written by plain LR, and a shared part, written by GLR.
//
// The flat part lists tokens and nodes in post-order, as runtime/flat_node.h draws it.
//
// In the shared part a node has a list of packings, each one way to derive it, and each with at
// most two children. Hidden nodes hold the rest of a longer rule, and stand for EBNF helpers:
//
//   E -> E + E    is    packing( E, hidden: packing( +, E ) )
//
// A packing's children may be flat entries, and may each name a chain too. A flat entry of kind
// kLink stands for a shared node, and passes over the entries from its `first` on, which that node
// has taken for its own.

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

enum class PackingId : uint32_t {};

// A flat entry's index or, with the top bit set, a shared node's.
enum class NodeRef : uint32_t {};
inline constexpr uint32_t kSharedBit = uint32_t{1} << 31;

constexpr NodeRef RefTo(SharedId id) { return NodeRef{Raw(id) | kSharedBit}; }
constexpr bool IsShared(NodeRef ref) { return (Raw(ref) & kSharedBit) != 0; }
constexpr SharedId SharedOf(NodeRef ref) { return SharedId{Raw(ref) & ~kSharedBit}; }

// The most entries, nodes and packings that the layout has room for.
inline constexpr size_t kMaxForestNodes = (size_t{1} << 30) - 1;

// A node over no tokens has the start of the next token and the end of the last, here as in Entry.
struct SharedNode {
  SymbolId symbol;  // kNone for a hidden node.
  uint32_t start;
  uint32_t end;
  PackingId first;  // Following first packings never leads round a cycle.

  bool hidden() const { return symbol == kNone<SymbolId>; }
};

// A node under a chain of unit reductions. With no chain, an entry has its own.
struct Child {
  NodeRef ref = kNone<NodeRef>;
  ChainId chain = kNoChain;
};

struct Packing {
  Packing(RuleId reduced, Child first, Child second)
      : rule(reduced),
        left(first.ref),
        right(second.ref),
        left_chain(static_cast<uint16_t>(first.chain)),
        right_chain(static_cast<uint16_t>(second.chain)) {}

  std::array<Child, 2> children() const {
    return {{{left, ChainId{left_chain}}, {right, ChainId{right_chain}}}};
  }

  RuleId rule;
  NodeRef left;   // kNone for an empty rule.
  NodeRef right;  // kNone if the rule has no more.
  uint16_t left_chain;
  uint16_t right_chain;
  PackingId next = kNone<PackingId>;
};

// Stands for this many trees or more.
inline constexpr uint64_t kMany = UINT64_MAX;

// What is known about the trees of a forest, without their exact number.
struct Census {
  std::vector<SharedId> reachable;  // Children first, but for cycles.
  Arena<uint64_t> counts;           // By shared node.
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
  Arena<Packing> packings;
  NodeRef root = kNone<NodeRef>;
  bool packed = false;  // False only if no node has a second packing.

  // Made when first asked for.
  mutable std::once_flag census_taken;
  mutable Census census;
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
  const Packing& operator[](PackingId id) const { return packings[Raw(id)]; }
  size_t size() const { return entries.size() + nodes.size() + packings.size(); }
  absl::Status TooLarge() const {
    return LimitError("the parse", max_nodes, "nodes", "forest_nodes");
  }

  void Truncate(size_t entry_count) {
    entries.SetSize(entry_count);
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

  // The child as a reference alone, for which the top of its chain may be made a shared node.
  NodeRef Unchained(Child child);

  // Calls `visit(index)` for the root of each subtree that lies from `first` up to `limit`, last
  // first.
  template <typename Visit>
  void ForEachRootBackwards(uint32_t first, uint32_t limit, Visit visit) const {
    for (; limit > first; limit = FirstOf(limit - 1)) visit(limit - 1);
  }

  // Calls `visit(id)` for the topmost shared nodes at or under `ref`, last first. To all that
  // concerns ambiguity the forest is a graph of shared nodes, and these are its edges.
  template <typename Visit>
  void ForEachSharedBackwards(NodeRef ref, Visit visit) const {
    if (ref == kNone<NodeRef>) return;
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
  void ForEachSharedBackwards(const Packing& packing, Visit visit) const {
    ForEachSharedBackwards(packing.right, visit);
    ForEachSharedBackwards(packing.left, visit);
  }

  template <typename Visit>
  void ForEachPacking(SharedId node, Visit visit) const {
    for (PackingId id = (*this)[node].first; id != kNone<PackingId>; id = (*this)[id].next) {
      visit((*this)[id]);
    }
  }
};

struct Access::Nodes {
  using List = Node::List;

  static Node Make(const ForestData& forest, Child child, const Node* parent = nullptr);
  static Child ChildOf(const Node& node) { return {NodeRef{node.flat_.index}, node.flat_.chain}; }

  // The root takes in what was skipped before and after it.
  static Node Root(const ForestData& forest);

  // Puts in what was skipped between the parent's children, which are those from `first` on.
  static void AddSkipped(const Node& parent, List& list, size_t first);
};

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_FOREST_DATA_H_

// Tomita's graph-structured stack (GSS): all the stacks that a table allows, merged into a graph. A
// node is a state at a place in the input. An edge leads down to the node below, and is labelled
// with a forest node:
//
//   (0) ◄─E── (2) ◄─+── (4) ◄─E── (5) ◄─+      after `n + n +` under E -> E + E | n:
//    ▲                                         one stack shifted the second `+`,
//    └────────────E────────────── (2) ◄─+      and the other reduced first
//
// It departs from the usual one in two ways. The tops of the stacks are heads, such as the two `+`
// above: symbols that have no node of their own yet. And the plain driver's stack lies under the
// graph. A slot of it gets a node only when a reduction reaches it, and that node stores no edge,
// since the stack has it.
//
// Invariants:
//
// - A node's oldest edge leads to a node that was there before it. So following oldest edges always
//   reaches the plain stack, though other edges may form cycles.
// - Only nodes of the present level get more edges, so two sizes say how to undo a level.
// - Once a level is closed, a node is `linear` only if there is one path down from it. This is
//   Elkhound's deterministic depth, cut down to one bit.

#ifndef COPPICE_ENGINE_GLR_GSS_H_
#define COPPICE_ENGINE_GLR_GSS_H_

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "engine/lr/lr_driver.h"
#include "forest/forest_data.h"
#include "runtime/arena.h"

namespace coppice::internal {

class Gss {
 public:
  using Index = uint32_t;
  static constexpr Index kNil = UINT32_MAX;

  struct Edge {
    Index below = kNil;
    Child label{};
    Index next = kNil;  // A further edge of the same GSS node.
  };

  // A forest node that starts at a GSS node and ends at the present place. The driver sets its key.
  struct Memo {
    uint32_t key;
    SharedId node;
    Index next;
  };

  struct Node {
    uint32_t row;        // In the packed table.
    uint32_t start;      // Of the token after it.
    Edge edge{};         // The oldest. Following these never leads round a cycle.
    Index slot = kNil;   // In the plain driver's stack, if it is from there.
    bool linear = true;  // There is one path from here to the bottom.

    uint32_t level = 0;  // That of the memos.
    Memo memo{};
  };

  // A symbol that stands on a GSS node, and has no GSS node of its own yet.
  struct Head {
    Index below;
    SymbolId symbol;
    NodeRef node;
  };

  // How large the GSS was, for going back.
  struct Mark {
    size_t nodes, edges;
  };

  Gss(const PackedTable& packed, const TableData& table, LrDriver& base, ForestData& forest)
      : packed_(packed), table_(table), base_(base), forest_(forest) {}

  // Starts anew from the plain driver's stack, whose last token becomes a head. Before the first
  // token there is only GSS node 0, and the head's symbol is kNone.
  Head Enter();

  // Gives the plain driver the head, and the oldest path down from it.
  void Leave(const Head& head);

  Index Add(uint32_t row, uint32_t start, Index below, Child label) {
    assert(below < nodes_.size());
    return static_cast<Index>(
        nodes_.Emplace(row, start, Edge{below, label}, kNil, nodes_[below].linear));
  }
  void AddEdge(Index above, Index below, Child label) {
    assert(nodes_[above].slot == kNil);
    Index& next = nodes_[above].edge.next;
    next = static_cast<Index>(edges_.Add({below, label, next}));
    nodes_[above].linear = false;
  }

  // The one GSS node for a slot of the plain driver's stack, below its top.
  Index NodeOfSlot(Index slot) {
    const Index known = slot_nodes_[slot];
    return known < nodes_.size() && nodes_[known].slot == slot ? known : AddSlot(slot);
  }

  // The GSS node must not be the bottom of the stack.
  Edge OldestEdge(Index node) {
    const Index slot = nodes_[node].slot;
    if (slot == kNil) return nodes_[node].edge;
    assert(slot > 0);
    return {NodeOfSlot(slot - 1), {forest_.Resolve(base_.FirstAt(slot + 1) - 1)}};
  }

  // Visits a GSS node's edges from this one on. `visit` may add GSS nodes and edges, and is not
  // given those.
  template <typename Visit>
  void ForEachEdge(Edge edge, Visit visit) const {
    for (visit(edge); edge.next != kNil; visit(edge)) edge = edges_[edge.next];
  }

  // Reductions add no edge to an older GSS node, so the sizes say it all.
  Mark mark() const { return {nodes_.size(), edges_.size()}; }
  void Undo(const Mark& mark) {
    nodes_.SetSize(mark.nodes);
    edges_.SetSize(mark.edges);
  }

  // Puts `linear` right for the GSS nodes since the mark, which are to get no more edges.
  void CloseLevel(const Mark& mark) {
    if (edges_.size() > mark.edges) SpreadForks(mark.nodes);
  }

  bool is_worth_compacting() const { return nodes_.size() + edges_.size() >= reclaim_at_; }

  // Drops all that the heads do not stand on, and renumbers the rest. Gives each old GSS node's new
  // number, or kNil.
  std::span<const Index> Compact(std::span<Head> heads);

  Node& operator[](Index node) { return nodes_[node]; }
  const Node& operator[](Index node) const { return nodes_[node]; }
  StateId StateOf(Index node) const { return packed_.StateOf(nodes_[node].row); }
  StateId StateOf(const Head& head) const {
    return table_.automaton.Next(table_.grammar(), StateOf(head.below), head.symbol);
  }
  size_t size() const { return nodes_.size(); }

  // What `linear` promises, found the slow way.
  bool HasOnePath(Index node) const;

  // A line for each head and for each node under them, which are numbered as they are met:
  //
  //   + on #0
  //   #0 state 2, E to #1
  //   #1 state 0, slot 0
  std::string Dump(std::span<const Head> heads) const;

 private:
  // A GSS of this size stays in the cache, and is not worth a collection.
  static constexpr size_t kSmallGss = 4096;

  Index AddSlot(Index slot);
  void SpreadForks(size_t first);
  void HandBack(StateId state, Child label, uint32_t& first);

  const PackedTable& packed_;
  const TableData& table_;
  LrDriver& base_;
  ForestData& forest_;

  Arena<Node> nodes_;
  Arena<Edge> edges_;        // All but the oldest of each GSS node.
  Arena<Index> slot_nodes_;  // Never cleared: an entry holds if its GSS node names the slot.
  size_t reclaim_at_ = kSmallGss;
  std::vector<Index> scratch_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_GLR_GSS_H_

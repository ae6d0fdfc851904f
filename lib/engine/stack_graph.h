// All the stacks that a table allows, merged into a graph. A vertex is a state at a place in the
// input, and an edge leads down to the vertex below it and is labelled with a forest node:
//
//   (0) ◄─E── (2) ◄─+── (4) ◄─E── (5) ◄─+─┐       after `n + n +` under E -> E + E | n:
//    ▲                                    (4)     one stack shifted the second `+`,
//    └────────────E────────────── (2) ◄─+─┘       and the other reduced first
//
// The plain driver's stack lies under the graph. A slot of it gets a vertex only when it is
// reached, and that vertex stores no edge, since the stack has it.

#ifndef COPPICE_ENGINE_STACK_GRAPH_H_
#define COPPICE_ENGINE_STACK_GRAPH_H_

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/lr_driver.h"
#include "forest/forest_data.h"
#include "runtime/arena.h"

namespace coppice::internal {

class StackGraph {
 public:
  using Index = uint32_t;
  static constexpr Index kNil = UINT32_MAX;

  struct Edge {
    Index below = kNil;
    Child label{};
    Index next = kNil;  // A further edge of the same vertex.
  };

  // A node that starts at a vertex and ends at the present place. The driver gives it its key.
  struct Memo {
    uint32_t key;
    SharedId node;
    Index next;
  };

  struct Vertex {
    uint32_t row;        // In the packed table.
    uint32_t start;      // Of the token after it.
    Edge edge{};         // The oldest. Following these never leads round a cycle.
    Index slot = kNil;   // In the plain driver's stack, if it is from there.
    bool linear = true;  // There is one path from here to the bottom.

    uint32_t round = 0;  // That of the memos.
    Memo memo{};
  };

  // A symbol that stands on a vertex, and has no vertex of its own yet.
  struct Head {
    Index below;
    SymbolId symbol;
    NodeRef node;
  };

  // How large the graph was, for going back.
  struct Mark {
    size_t vertices, edges;
  };

  StackGraph(const PackedTable& packed, const TableData& table, LrDriver& base, ForestData& forest)
      : packed_(packed), table_(table), base_(base), forest_(forest) {}

  // Starts anew from the plain driver's stack, whose last token becomes a head. Before the first
  // token there is only vertex 0, and the head's symbol is kNone.
  Head Enter();

  // Gives the plain driver the head, and the oldest path down from it.
  void Leave(const Head& head);

  Index Add(uint32_t row, uint32_t start, Index below, Child label) {
    return static_cast<Index>(
        vertices_.Emplace(row, start, Edge{below, label}, kNil, vertices_[below].linear));
  }
  void AddEdge(Index above, Index below, Child label) {
    Index& next = vertices_[above].edge.next;
    next = static_cast<Index>(edges_.Add({below, label, next}));
    vertices_[above].linear = false;
  }

  // The one vertex for a slot of the plain driver's stack, below its top.
  Index VertexOfSlot(Index slot) {
    const Index known = slot_vertices_[slot];
    return known < vertices_.size() && vertices_[known].slot == slot ? known : AddSlot(slot);
  }

  // The vertex must not be the bottom of the stack.
  Edge OldestEdge(Index vertex) {
    const Index slot = vertices_[vertex].slot;
    if (slot == kNil) return vertices_[vertex].edge;
    assert(slot > 0);
    return {VertexOfSlot(slot - 1), {forest_.Resolve(base_.FirstAt(slot + 1) - 1)}};
  }

  // Visits a vertex's edges from this one on. `visit` may add vertices and edges, and is not given
  // those.
  template <typename Visit>
  void ForEachEdge(Edge edge, Visit visit) const {
    for (visit(edge); edge.next != kNil; visit(edge)) edge = edges_[edge.next];
  }

  // Reductions add no edge to an older vertex, so the sizes say it all.
  Mark mark() const { return {vertices_.size(), edges_.size()}; }
  void Undo(const Mark& mark) {
    vertices_.SetSize(mark.vertices);
    edges_.SetSize(mark.edges);
  }

  // Puts `linear` right for the vertices since the mark, which are to get no more edges.
  void Settle(const Mark& mark) {
    if (edges_.size() > mark.edges) SpreadForks(mark.vertices);
  }

  // Drops all that the heads do not stand on, and renumbers the rest. Gives each old vertex's new
  // number, or kNil.
  bool is_worth_compacting() const { return vertices_.size() + edges_.size() >= reclaim_at_; }
  std::span<const Index> Compact(std::span<Head> heads);

  Vertex& operator[](Index vertex) { return vertices_[vertex]; }
  const Vertex& operator[](Index vertex) const { return vertices_[vertex]; }
  StateId StateOf(Index vertex) const { return packed_.StateOf(vertices_[vertex].row); }
  StateId StateOf(const Head& head) const {
    return table_.automaton.Next(table_.grammar(), StateOf(head.below), head.symbol);
  }
  size_t size() const { return vertices_.size(); }

 private:
  // A graph of this size stays in the cache, and is not worth a collection.
  static constexpr size_t kSmallGraph = 4096;

  Index AddSlot(Index slot);
  void SpreadForks(size_t first);
  void HandBack(StateId state, Child label, uint32_t& first);

  const PackedTable& packed_;
  const TableData& table_;
  LrDriver& base_;
  ForestData& forest_;

  Arena<Vertex> vertices_;
  Arena<Edge> edges_;           // All but the oldest of each vertex.
  Arena<Index> slot_vertices_;  // Never cleared: an entry holds if its vertex names the slot.
  size_t reclaim_at_ = kSmallGraph;
  std::vector<Index> scratch_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_STACK_GRAPH_H_

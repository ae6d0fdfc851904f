// GLR: all the stacks that the table allows, merged into a graph. A vertex is a state at a place in
// the input, and an edge leads down to the vertex below it and is labelled with a forest node:
//
//   (0) ◄─E── (2) ◄─+── (4) ◄─E── (5) ◄─+─┐       after `n + n +` under E -> E + E | n:
//    ▲                                    (4)     one stack shifted the second `+`,
//    └────────────E────────────── (2) ◄─+─┘       and the other reduced first
//
// The plain driver's stack lies under the graph, and becomes vertices only as it is reached.
//
// A reduction walks down one edge at a time, and what it has walked so far is a Walk. Two walks
// that reach one vertex with as much left to do become one, so the work is at most cubic whatever
// the length of the rules. Empty rules give new edges to vertices that walks have already passed;
// these keep their walks, and each walk meets each edge exactly once, whichever came first. That
// makes hidden recursion and cycles ordinary cases.
//
// A forest node belongs to its edge, not just to its symbol and span, because precedence can allow
// a derivation after one state and forbid it after another.

#ifndef COPPICE_ENGINE_GLR_DRIVER_H_
#define COPPICE_ENGINE_GLR_DRIVER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/lr_driver.h"
#include "forest/forest_data.h"
#include "runtime/arena.h"
#include "table/table_data.h"

namespace coppice::internal {

class GlrDriver {
 public:
  GlrDriver(const TableData& table, LrDriver& base, ForestData& forest)
      : table_(table), grammar_(table.grammar()), base_(base), forest_(forest) {}

  // Whether the stacks are here, and not with the plain driver.
  bool active() const { return !tops_.empty(); }

  // Takes the text as each of the terminals that can stand here. Takes over from the plain driver
  // if need be, and hands back to it if one stack is left. After kRejected nothing has changed.
  Outcome Take(std::span<const SymbolId> terminals, uint32_t start, uint32_t end);

  // Whether Take would shift the terminal. Changes nothing.
  bool CanTake(SymbolId terminal);

  // Hands back one of the stacks, or forgets them all.
  void Leave();
  void Abandon() { tops_.clear(); }

  // The number of edges that reductions have crossed so far.
  size_t work() const { return work_; }

  // The graph, for looking ahead without changing it.
  using Index = uint32_t;
  static constexpr Index kNil = UINT32_MAX;
  std::span<const Index> tops() const { return tops_; }
  size_t vertex_count() const { return vertices_.size(); }
  StateId StateOf(Index vertex) const { return vertices_[vertex].state; }
  Index SlotOf(Index vertex) const { return vertices_[vertex].slot; }

  // The oldest edge comes last, and following such edges never leads round a cycle.
  template <typename Visit>
  void ForEachBelow(Index vertex, Visit visit) const {
    for (Index edge = vertices_[vertex].edges; edge != kNil; edge = edges_[edge].next) {
      visit(edges_[edge].below);
    }
  }

 private:
  struct Vertex {
    StateId state;
    Index slot = kNil;  // In the plain driver's stack, if it is from there.
    Index edges = kNil;
    Index walks = kNil;  // Those that have arrived, while it can still get edges.
    Index memos = kNil;
    uint32_t memo_round = 0;
    bool linear = true;  // There is one path from here to the bottom.
  };

  struct Edge {
    Index above;
    Index below;
    NodeRef label;
    Index next = kNil;
  };

  // The symbols after the item's dot have been walked, down to the vertex, and are `rest`.
  struct Walk {
    ItemId item;
    Index vertex;
    NodeRef rest;
    Index next = kNil;
  };

  // A node made this round that starts at a vertex: for a nonterminal, or for an item's rest.
  struct Memo {
    uint32_t key;
    SharedId node;
    Index next;
  };

  struct Occupant {
    uint32_t round = 0;
    Index vertex = kNil;
  };

  // How large things were before a round, for undoing it.
  struct Mark {
    size_t vertices, edges, nodes, packings;
    Index floor;
  };

  struct Shift {
    Index below;
    StateId state;
    SymbolId terminal;
  };

  void Enter();

  Mark BeginRound(const ScannedToken& token);
  void Undo(const Mark& mark);

  // Makes every reduction on the lookahead. False if the forest passes its limit.
  bool ReduceAll();
  void StartWalks(Index vertex);
  void Arrive(Index walk);
  void Attach(Index edge);
  void Cross(Walk walk, Edge edge);
  void Complete(RuleId rule, Index below, NodeRef left, NodeRef right);

  // Adds the packing to the vertex's node for `key`. Returns the node if it is new, else kNone.
  SharedId Pack(Index vertex, uint32_t key, SymbolId symbol, const Packing& packing);

  // Notes the shifts that the round has made possible, and returns whether there are any.
  bool FindShifts();
  Outcome ShiftAll();
  void SettleLinear(Index vertex);
  const Edge& OldestEdge(Index vertex) const;

  Index VertexFor(StateId state, std::vector<Index>& level);
  Index EdgesOf(Index vertex);

  const TableData& table_;
  const GrammarData& grammar_;
  LrDriver& base_;
  ForestData& forest_;

  Arena<Vertex> vertices_;
  Arena<Edge> edges_;
  Index floor_ = kNil;  // The lowest vertex that has been made from the plain driver's stack.
  uint32_t entries_at_entry_ = 0;
  std::vector<Index> tops_;  // The vertices after the last shift.

  // A round is the work on one lookahead.
  uint32_t round_ = 0;
  ScannedToken lookahead_{};
  uint32_t end_ = 0;  // Of the last token.
  Index first_new_vertex_ = 0;
  std::vector<Index> level_;  // The tops, and the vertices that reductions have added beside them.
  IdVector<StateId, Occupant> occupants_;
  Arena<Walk> walks_;
  Arena<Memo> memos_;
  Arena<Index> loose_edges_;  // Made, and yet to be attached.
  std::vector<Shift> shifts_;
  size_t work_ = 0;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_GLR_DRIVER_H_

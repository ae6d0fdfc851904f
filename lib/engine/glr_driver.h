// GLR: makes every reduction that the table allows, on a graph of stacks.
//
// A reduction walks down one edge at a time, and what it has walked so far is a Walk. Two walks
// that reach one vertex with as much left to do become one, so the work is at most cubic whatever
// the length of the rules. Empty rules give new edges to vertices that walks have already passed;
// these keep their walks, and each walk meets each edge exactly once, whichever came first. That
// makes hidden recursion and cycles ordinary cases.
//
// Most steps, even between conflicts, are a state's sole action. Those come from the packed table,
// and a symbol that is at once reduced gets no vertex. Chains of unit reductions are folded as the
// plain driver folds them, unless another derivation runs into one. Its nodes must then be real, to
// hold both, so the round is done again with no folding.
//
// An EBNF repetition is right recursion, which list_prefixes.h keeps from being quadratic.
//
// A forest node belongs to its edge, not just to its symbol and span, because precedence can allow
// a derivation after one state and forbid it after another.

#ifndef COPPICE_ENGINE_GLR_DRIVER_H_
#define COPPICE_ENGINE_GLR_DRIVER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/list_prefixes.h"
#include "engine/lr_driver.h"
#include "engine/stack_graph.h"
#include "forest/forest_data.h"
#include "runtime/arena.h"
#include "table/table_data.h"

namespace coppice::internal {

class GlrDriver {
 public:
  using Head = StackGraph::Head;

  GlrDriver(const TableData& table, const PackedTable& packed, LrDriver& base, ForestData& forest,
            size_t max_work)
      : table_(table),
        grammar_(table.grammar()),
        packed_(packed),
        forest_(forest),
        graph_(packed, table, base, forest),
        prefixes_(table, base, graph_, forest),
        max_work_(max_work) {}

  // Whether the stacks are here, and not with the plain driver.
  bool active() const { return !tops_.empty(); }

  // Takes the text as each of the terminals that can stand here. Takes over from the plain driver
  // if need be, and hands back to it if one stack is left. After kRejected nothing has changed.
  Outcome Take(std::span<const SymbolId> terminals, uint32_t start, uint32_t end);

  // Whether Take would shift the terminal. Changes nothing.
  bool CanTake(SymbolId terminal);

  // Hands back one of the stacks, or forgets them all.
  void Leave();
  void Abandon() { tops_.SetSize(0); }

  // The number of edges that reductions have crossed so far.
  size_t work() const { return work_; }

  // Work in step with the input's length is never too much.
  bool is_overworked() const {
    constexpr size_t kAllowancePerToken = 64;
    return work_ > max_work_ && work_ - max_work_ > kAllowancePerToken * forest_.entries.size();
  }
  size_t max_work() const { return max_work_; }

  // Makes unit reductions count as work.
  void NeverFold() { first_mode_ = Mode::kPlain; }

  // For looking ahead without changing anything: the last token, on each vertex that shifted it.
  std::span<const Head> tops() const { return tops_; }
  const StackGraph& graph() const { return graph_; }

 private:
  using Index = StackGraph::Index;
  using Edge = StackGraph::Edge;
  using Vertex = StackGraph::Vertex;
  static constexpr Index kNil = StackGraph::kNil;
  static constexpr Head kNoHead = {kNil, kNone<SymbolId>, kNone<NodeRef>};

  using Memo = StackGraph::Memo;

  // A reduction on its way down. `rest` is what it has crossed, and `left` symbols are yet to come.
  struct Walk {
    Packing rest;  // Never full.
    SymbolId lhs;
    uint32_t left;
  };

  struct Waiting {
    Walk walk;
    Index vertex;
    Index next = kNil;
  };

  // The vertex of a state in this round, and the walks that have arrived there.
  struct Occupant {
    uint32_t round = 0;
    Index vertex = kNil;
    Index walks = kNil;
  };

  // How large things were before a round, for undoing it.
  struct Mark {
    StackGraph::Mark graph;
    size_t nodes, packings, tops;
  };

  enum class Mode {
    kFolding,
    kPlain,
    kJoint,     // On several lookaheads at once.
    kCollided,  // This attempt cannot stand.
  };

  void Enter();

  // Makes every reduction from the first `count` tops, and adds the shifts that they lead to. If
  // there are none, it has changed nothing.
  void RunRound(size_t count, SymbolId lookahead, uint32_t start);
  void RunJointRound(size_t count, std::span<const SymbolId> lookaheads, uint32_t start);

  // False, and undone, if it collided.
  bool Attempt(size_t count, Mode mode, uint32_t start);
  void ReduceAll(size_t count);
  void FinishWalks();
  Mark MakeMark() const;
  void Undo(const Mark& mark);

  // Whether the vertex is of this round, and so may get more edges.
  bool IsOpen(Index vertex) const {
    return vertex >= first_new_vertex_ && graph_[vertex].slot == kNil;
  }

  void Advance(Head head);
  void Attach(uint32_t row, const Cell* action, Index below, Child label);
  void AskTable(Index vertex);
  bool Allows(StateId state, ReductionId reduction);
  void Arrive(Index waiting);
  void Fork(const Walk& walk, const Edge& edge);

  // Takes the walk over the edge, and on for as long as there is one way. Gives the head that it
  // makes, or one with no node if it has to wait or has joined another.
  Head Cross(Walk walk, Edge edge, bool may_join);
  Head Complete(const Walk& walk, Index below);

  // Goes from a helper's head straight to the starts of its list. Gives the head back if it is at
  // one already.
  Head SkipList(Head helper);
  bool NeedsPrefixes();

  // The vertex's memo for `key`. If it had none, it now has one for `node`, and this gives null.
  const Memo* Recall(Index vertex, uint32_t key, SharedId node);

  // Adds the packing to the vertex's node for `key`. Returns the node if it is new, else kNone.
  NodeRef Pack(Index vertex, uint32_t key, const Packing& packing);
  NodeRef AddNode(Index vertex, const Packing& packing);

  Outcome ShiftAll(size_t count, uint32_t start, uint32_t end);

  const TableData& table_;
  const GrammarData& grammar_;
  const PackedTable& packed_;
  ForestData& forest_;
  StackGraph graph_;
  ListPrefixes prefixes_;
  Arena<Head> tops_;  // During a round, the next ones follow, as yet with no node.
  size_t max_work_;
  size_t work_ = 0;
  size_t helper_reductions_ = 0;
  Mode first_mode_ = Mode::kFolding;

  // A round is the work on one lookahead.
  uint32_t round_ = 0;
  Mode mode_ = Mode::kFolding;
  SymbolId lookahead_{};
  std::span<const SymbolId> lookaheads_;  // That one, or those of a joint round.
  uint32_t next_start_ = 0;
  uint32_t end_ = 0;  // Of the last token.
  Index first_new_vertex_ = 0;
  IdVector<StateId, Occupant> occupants_;
  Arena<Head> heads_;  // Yet to advance.
  Arena<Waiting> walks_;
  Arena<Memo> memos_;  // All but the first of each vertex.
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_GLR_DRIVER_H_

// GLR: makes every reduction that the table allows, on a graph-structured stack (gss.h).
//
// The algorithm is Tomita's, with reductions taken one edge at a time as in BRNGLR (Scott,
// Johnstone and Economopoulos, 2007). As in Elkhound (McPeak and Necula, 2004), plain LR runs
// wherever there is one stack.
//
// A level is the work on one lookahead. It starts from heads: the last token, on each GSS node
// that shifted it. Under E -> E + E | n, take `n + n` with the lookahead `+`:
//
// 1. Advance. The sole action after the head `n` is to reduce, which makes the head `E`.
//
//      (0) ◄─E── (2) ◄─+── (4) ◄─n       becomes       (0) ◄─E── (2) ◄─+── (4) ◄─E
//
// 2. Attach. The state after that head has a conflict, so it gets a GSS node. ConsultFullTable
//    notes that it can shift, and queues the reduction by E -> E + E.
//
//      (0) ◄─E── (2) ◄─+── (4) ◄─E── (5)
//
// 3. Cross. The pending reduction goes down three edges, one at a time, and gathers their labels as
//    a packed node. Where a node has several edges, a copy of it takes each.
//
// 4. Complete. The packed node derives an `E` that stands on (0). If this level has made that
//    forest node already, the packed node is added to it, and the reduction ends: that is an
//    ambiguity. Otherwise it is a new head, and goes to step 1.
//
//      (0) ◄─E── (2) ◄─+── (4) ◄─E── (5)
//       ▲
//       └──E
//
// When nothing is pending, ShiftAll puts the lookahead on the nodes that can shift it, as the next
// level's heads.
//
// A reduction is queued at a GSS node that has several edges, or that is of this level and so may
// get more. Arrive then sends it down each edge. If two reductions reach one GSS node with the same
// item, and each has crossed at least two edges, an intermediate forest node merges them. That
// keeps the work cubic, whatever the length of the rules.
//
// It departs from the papers in these ways:
//
// - It needs no right-nulled table. A node of this level, the frontier, can get an edge after
//   reductions have left it or, by way of an empty rule, passed through it. So it keeps those
//   reductions, and Attach sends each down the new edge.
// - A state's sole action comes from the packed table, and a head that is at once reduced gets no
//   GSS node. Chains of unit reductions are folded, as in plain LR: they get no forest nodes. If
//   another derivation runs into a chain, its nodes must be real to hold both, and the level is
//   redone without folding.
// - Derivations share a forest node if they have the same symbol and stand on the same GSS node.
//   The same span is not enough, because precedence can allow a derivation after one state and
//   forbid it after another.
// - A text that can be several terminals has one joint level, with all of them as lookaheads. If a
//   declaration tells them apart, each has a level of its own.
// - An EBNF repetition is right recursion, which list_prefixes.h keeps from being quadratic.
//
// Invariants:
//
// - A level has at most one GSS node for each state, and only those nodes get new edges.
// - Each pending reduction meets each edge of its node exactly once, whichever came first. So
//   hidden left recursion and cycles end, and no derivation is counted twice.
// - A level makes at most one forest node for each GSS node and key, where a key is a nonterminal
//   or an item. The GSS node's memos list them.
// - Between levels nothing is pending. A level that shifts nothing is undone, except for the list
//   prefixes that it found and their forest nodes.

#ifndef COPPICE_ENGINE_GLR_GLR_DRIVER_H_
#define COPPICE_ENGINE_GLR_GLR_DRIVER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/glr/gss.h"
#include "engine/glr/list_prefixes.h"
#include "engine/lr/lr_driver.h"
#include "forest/forest_data.h"
#include "runtime/arena.h"
#include "table/table_data.h"

namespace coppice::internal {

class GlrDriver {
 public:
  using Head = Gss::Head;

  GlrDriver(const TableData& table, const PackedTable& packed, LrDriver& base, ForestData& forest,
            size_t max_work)
      : table_(table),
        grammar_(table.grammar()),
        packed_(packed),
        forest_(forest),
        gss_(packed, table, base, forest),
        prefixes_(table, base, gss_, forest),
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

  // For looking ahead without changing anything: the last token, on each GSS node that shifted it.
  std::span<const Head> tops() const { return tops_; }
  const Gss& gss() const { return gss_; }

 private:
  using Index = Gss::Index;
  using Edge = Gss::Edge;
  using Memo = Gss::Memo;
  static constexpr Index kNil = Gss::kNil;
  static constexpr Head kNoHead = {kNil, kNone<SymbolId>, kNone<NodeRef>};

  // A reduction on its way down. `rest` is what it has crossed, and `left` symbols are yet to come.
  struct PendingReduction {
    PackedNode rest;  // Never full.
    SymbolId lhs;
    uint32_t left;
  };

  // A pending reduction at a GSS node, in the queue and then in that node's list.
  struct Waiting {
    PendingReduction reduction;
    Index gss_node;
    Index next = kNil;
  };

  // The GSS node of a state in this level, and the reductions that have arrived there.
  struct FrontierNode {
    uint32_t level = 0;
    Index gss_node = kNil;
    Index reductions = kNil;
  };

  // How large things were before a level, for undoing it.
  struct Mark {
    Gss::Mark gss;
    size_t nodes, packed_nodes, tops;
  };

  enum class Mode {
    kFolding,
    kPlain,
    kJoint,     // On several lookaheads at once.
    kMustRedo,  // Folding, or a joint level, would give the wrong forest.
  };

  void Enter();

  // Makes every reduction from the first `count` tops, and adds the shifts that they lead to. If
  // there are none, it has changed nothing.
  void RunLevel(size_t count, SymbolId lookahead, uint32_t start);
  void RunJointLevel(size_t count, std::span<const SymbolId> lookaheads, uint32_t start);

  // False, and undone, if it must be redone in another mode.
  bool Attempt(size_t count, Mode mode, uint32_t start);
  void ReduceAll(size_t count);
  void FinishReductions();
  Mark MakeMark() const;
  void Undo(const Mark& mark);

  // Whether the GSS node is of this level, and so may get more edges.
  bool IsOpen(Index gss_node) const {
    return gss_node >= first_open_ && gss_[gss_node].slot == kNil;
  }

  // Makes the sole reductions from a head, until one needs a GSS node.
  void Advance(Head head);

  // Gives the label an edge from the frontier's node for the row, which it adds if need be.
  void Attach(uint32_t row, const Cell* action, Index below, Child label);
  void ConsultFullTable(Index gss_node);
  bool Allows(StateId state, ReductionId reduction);

  // Sends a queued reduction down each edge of its node.
  void Arrive(Index waiting);
  void Fork(const PendingReduction& reduction, const Edge& edge);

  // Takes the reduction over the edge, and on for as long as there is one way. Gives the head that
  // it makes, or one with no node if it has to wait or has joined another.
  Head Cross(PendingReduction reduction, Edge edge, bool may_join);
  Head Complete(const PendingReduction& reduction, Index below);

  // Goes from a helper's head straight to the starts of its list. Gives the head back if it is at
  // one already.
  Head SkipList(Head helper);
  bool NeedsPrefixes();

  // The GSS node's memo for `key`. If it had none, it now has one for `node`, and this gives null.
  const Memo* FindOrAddMemo(Index gss_node, uint32_t key, SharedId node);

  // Adds the packed node to the forest node of this GSS node and key. Returns that forest node if
  // it is new, else kNone.
  NodeRef Pack(Index gss_node, uint32_t key, const PackedNode& packed);
  NodeRef AddNode(Index gss_node, const PackedNode& packed);

  Outcome ShiftAll(size_t count, uint32_t start, uint32_t end);

  const TableData& table_;
  const GrammarData& grammar_;
  const PackedTable& packed_;
  ForestData& forest_;
  Gss gss_;
  ListPrefixes prefixes_;
  Arena<Head> tops_;  // During a level, the next ones follow, as yet with no node.
  size_t max_work_;
  size_t work_ = 0;
  size_t helper_reductions_ = 0;
  Mode first_mode_ = Mode::kFolding;

  // Of the present level.
  uint32_t level_ = 0;
  Mode mode_ = Mode::kFolding;
  SymbolId lookahead_{};
  std::span<const SymbolId> lookaheads_;  // That one, or those of a joint level.
  uint32_t next_start_ = 0;
  uint32_t end_ = 0;  // Of the last token.
  Index first_open_ = 0;
  IdVector<StateId, FrontierNode> frontier_;
  Arena<Head> heads_;  // Yet to advance.
  Arena<Waiting> waiting_;
  Arena<Memo> memos_;  // All but the first of each GSS node.
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_GLR_GLR_DRIVER_H_

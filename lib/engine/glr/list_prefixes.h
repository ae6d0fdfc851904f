// Lets GLR end an EBNF repetition in constant time, however long it is.
//
// A repetition is right recursion through helpers, so each attempt to end one reduces all of it.
// As Leo (1991) does for Earley's parser, this remembers where those reductions lead. Unlike his
// items it follows forks too, and it keeps what lies on the way, as an intermediate node that all
// attempts share. These prefixes are the forest that left recursion would have built:
//
//   L -> a H    H -> b H | ε         (0) ◄─a── (1) ◄─b── (2) ◄─b── (2)
//                                              P0 = ε    P1 = P0 b  P2 = P1 b
//
// An H on the last GSS node gives the H on (1) at once, as the packed node (P2, H). That is where
// the list starts: the next reduction is of a written rule, which the driver must make itself.
//
// Lookaheads are ignored on the way. They only cut short what would fail later, unless a conflict
// was resolved, and a state with such a conflict counts as a start.
//
// Invariants: only GSS nodes that can get no more edges have prefixes, and a prefix derives each
// path between its GSS node and its start exactly once.

#ifndef COPPICE_ENGINE_GLR_LIST_PREFIXES_H_
#define COPPICE_ENGINE_GLR_LIST_PREFIXES_H_

#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/glr/gss.h"
#include "engine/lr/lr_driver.h"
#include "forest/forest_data.h"
#include "runtime/arena.h"
#include "table/table_data.h"

namespace coppice::internal {

class ListPrefixes {
 public:
  using Index = Gss::Index;

  ListPrefixes(const TableData& table, const LrDriver& base, Gss& gss, ForestData& forest)
      : table_(table), base_(base), gss_(gss), forest_(forest) {}

  bool empty() const { return goals_.empty(); }

  // The forest must keep this many shared nodes.
  size_t nodes_in_use() const { return nodes_in_use_; }

  // These follow Gss's Enter and Compact. What is known of the plain driver's stack lasts
  // for as long as that part of the stack does.
  void Enter() {
    if (!empty()) ForgetChanged();
  }
  void Renumber(std::span<const Index> moved_to);

  // Calls `visit(gss_node, key, prefix)` for each start that a helper on `gss_node` leads to, or
  // gives false if it is at a start itself. The key is a helper, or the number of symbols plus an
  // item of a helper's rule, as in the driver's memos. Adds the edges that it crosses to `work`.
  template <typename Visit>
  bool ForEachStart(Index gss_node, SymbolId helper, size_t& work, Visit visit) {
    const Index goal = Solve(gss_node, helper, work);
    if (prefixes_[goals_[goal].prefixes].start == goal) return false;
    for (Index next = goals_[goal].prefixes; next != kNil; next = prefixes_[next].next) {
      const Goal& start = goals_[prefixes_[next].start];
      visit(GssNodeOf(start), start.key, RefTo(prefixes_[next].node));
    }
    return true;
  }

 private:
  static constexpr Index kNil = Gss::kNil;

  // A list with more starts than this is left as it is. Its attempts to end share the suffixes,
  // which is the cheaper way round when it can start anywhere.
  static constexpr size_t kMostStarts = 16;

  // A helper on a GSS node, or a helper's rule that has been reduced down to the GSS node.
  struct Goal {
    uint32_t key;
    Index place;  // The GSS node, or its slot if it has one.
    bool is_slot;
    Index next;  // Of the same GSS node.
    Index prefixes = kNil;
    Index arcs = kNil;  // Those that lead here, during Solve.
  };

  struct Prefix {
    Index start;  // A goal.
    SharedId node;
    Index next;  // Of the same goal.
  };

  // One step of a reduction, from the goal `above`. It may cross no edge, and have no label.
  struct Arc {
    Index above;
    Child label;
    Index next;
  };

  // A prefix that is yet to be extended along the arcs to its goal.
  struct Pending {
    Index goal;
    Index prefix;
  };

  struct Slot {
    uint32_t end;  // Of its subtree among the entries, which tells it from later slots there.
    Index goals;
  };

  void ForgetChanged();
  Index GssNodeOf(const Goal& goal) {
    return goal.is_slot ? gss_.NodeOfSlot(goal.place) : goal.place;
  }
  Index GoalAt(Index gss_node, uint32_t key);

  // Gives the goal, with its prefixes.
  Index Solve(Index gss_node, SymbolId helper, size_t& work);
  void Expand(Index goal);
  void AddArcs(Index above, Index gss_node, RuleId rule, size_t left);
  bool IsStart(StateId state) const;
  bool HasTooManyStarts() const;
  void MakeStart(Index goal);
  void Extend(Prefix prefix, const Arc& arc);

  const TableData& table_;
  const LrDriver& base_;
  Gss& gss_;
  ForestData& forest_;

  Arena<Goal> goals_;
  Arena<Prefix> prefixes_;
  Arena<Index> node_goals_;
  Arena<Slot> slots_;
  size_t nodes_in_use_ = 0;

  // During Solve.
  Arena<Arc> arcs_;
  Arena<Index> reached_;  // The goals that have arcs.
  Arena<Pending> pending_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_GLR_LIST_PREFIXES_H_

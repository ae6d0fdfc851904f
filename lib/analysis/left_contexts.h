// What may lie to the left of a search that works outwards from a conflict. The search never picks
// a stack; it keeps the set of all states that fit the items it has chosen, so contexts that differ
// in nothing it has looked at are searched once.

#ifndef COPPICE_ANALYSIS_LEFT_CONTEXTS_H_
#define COPPICE_ANALYSIS_LEFT_CONTEXTS_H_

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/node_hash_map.h"
#include "support/budget.h"
#include "table/automaton.h"

namespace coppice::internal {

enum class StateSetId : uint32_t {};

class LeftContexts {
 public:
  struct Parent {
    ItemId item;        // Has the nonterminal after its dot.
    StateSetId states;  // Those of the set that have the item.
  };

  explicit LeftContexts(const Automaton& automaton)
      : automaton_(automaton), predecessors_(Predecessors(automaton)) {}

  StateSetId Of(StateId state) { return Intern({state}); }
  std::span<const StateId> operator[](StateSetId set) const { return sets_[set]; }

  // The states one symbol to the left.
  StateSetId Before(StateSetId set, Budget& budget);
  const std::vector<Parent>& ParentsOf(StateSetId set, SymbolId nonterminal, Budget& budget);

 private:
  StateSetId Intern(std::vector<StateId> states);

  const Automaton& automaton_;
  Jagged<StateId, StateId> predecessors_;
  Jagged<StateSetId, StateId> sets_;
  absl::flat_hash_map<std::vector<StateId>, StateSetId> ids_;
  absl::flat_hash_map<StateSetId, StateSetId> before_;
  absl::node_hash_map<std::pair<StateSetId, SymbolId>, std::vector<Parent>> parents_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_LEFT_CONTEXTS_H_

// Shortest strings of symbols that lead from a start state to each state.

#ifndef COPPICE_ANALYSIS_PATHS_H_
#define COPPICE_ANALYSIS_PATHS_H_

#include <vector>

#include "grammar/grammar_data.h"
#include "table/automaton.h"

namespace coppice::internal {

class ShortestPaths {
 public:
  ShortestPaths(const GrammarData& grammar, const Automaton& automaton);

  std::vector<SymbolId> To(StateId state) const;
  size_t DistanceTo(StateId state) const {
    return distances_[state];
  }  // SIZE_MAX if there is no way.

  // The states that can be reached.
  const std::vector<StateId>& nearest_first() const { return reached_; }

 private:
  IdVector<StateId, Transition> back_;  // The last symbol, and the state before it.
  IdVector<StateId, size_t> distances_;
  std::vector<StateId> reached_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_PATHS_H_

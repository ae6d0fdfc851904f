#include "analysis/paths.h"

#include <algorithm>

namespace coppice::internal {

ShortestPaths::ShortestPaths(const GrammarData& grammar, const Automaton& automaton)
    : back_(automaton.size(), {kEnd, kNone<StateId>}), distances_(automaton.size(), SIZE_MAX) {
  for (StateId start : IdRange<StateId>(0, grammar.entry_points.size())) reached_.push_back(start);
  for (StateId start : reached_) distances_[start] = 0;
  for (size_t i = 0; i < reached_.size(); ++i) {
    automaton.ForEachTransition(reached_[i], [&](const Transition& move) {
      if (back_[move.target].target != kNone<StateId>) return;
      back_[move.target] = {move.symbol, reached_[i]};
      distances_[move.target] = distances_[reached_[i]] + 1;
      reached_.push_back(move.target);
    });
  }
}

std::vector<SymbolId> ShortestPaths::To(StateId state) const {
  std::vector<SymbolId> symbols;
  for (; back_[state].target != kNone<StateId>; state = back_[state].target) {
    symbols.push_back(back_[state].symbol);
  }
  std::ranges::reverse(symbols);
  return symbols;
}

}  // namespace coppice::internal

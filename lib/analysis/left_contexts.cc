#include "analysis/left_contexts.h"

#include <map>

namespace coppice::internal {

StateSetId LeftContexts::Intern(std::vector<StateId> states) {
  const auto [found, is_new] = ids_.try_emplace(std::move(states));
  if (is_new) found->second = sets_.AddRow(found->first);
  return found->second;
}

StateSetId LeftContexts::Before(StateSetId set, Budget& budget) {
  if (const auto known = before_.find(set); known != before_.end()) return known->second;
  std::vector<StateId> states;
  for (StateId state : sets_[set]) {
    states.insert(states.end(), predecessors_[state].begin(), predecessors_[state].end());
  }
  budget.Spend(states.size() / 8);
  SortUnique(states);
  const StateSetId before = Intern(std::move(states));
  return before_[set] = before;
}

const std::vector<LeftContexts::Parent>& LeftContexts::ParentsOf(StateSetId set,
                                                                 SymbolId nonterminal,
                                                                 Budget& budget) {
  const auto [found, is_new] = parents_.try_emplace({set, nonterminal});
  if (!is_new) return found->second;
  std::map<ItemId, std::vector<StateId>> having;
  for (StateId state : sets_[set]) {
    const std::span<const ItemId> kernel = automaton_.kernels[automaton_.Goto(state, nonterminal)];
    for (ItemId after : kernel) having[Retreated(after)].push_back(state);
    budget.Spend(kernel.size() / 8);
  }
  for (auto& [item, states] : having) found->second.push_back({item, Intern(std::move(states))});
  return found->second;
}

}  // namespace coppice::internal

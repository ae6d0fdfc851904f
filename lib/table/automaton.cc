#include "table/automaton.h"

#include <algorithm>

namespace coppice::internal {

ReductionId Automaton::FindReduction(StateId state, RuleId rule) const {
  const std::span<const RuleId> row = reductions[state];
  return ToId<ReductionId>(reductions.start(state) +
                           (std::ranges::lower_bound(row, rule) - row.begin()));
}

size_t Automaton::FindInKernel(StateId state, ItemId item) const {
  const std::span<const ItemId> row = kernels[state];
  return std::ranges::lower_bound(row, item) - row.begin();
}

Expander::Expander(const GrammarData& grammar)
    : grammar_(grammar), symbols_(grammar.symbols.size()), kernels_(grammar.symbols.size()) {}

void Expander::Add(ItemId item) {
  const SymbolId next = grammar_.after_dot[item];
  if (next == kNone<SymbolId>) {
    if (grammar_.LhsOf(item) != grammar_.accept()) complete_.push_back(grammar_.rule_of[item]);
    return;
  }
  if (!symbols_.Has(next)) {
    symbols_.Add(next);
    kernels_[next].clear();
    if (!grammar_.IsTerminal(next)) unexpanded_.push_back(next);
  }
  kernels_[next].push_back(Advanced(item));
}

size_t Expander::Expand(std::span<const ItemId> kernel) {
  symbols_.Clear();
  complete_.clear();
  size_t size = kernel.size();
  for (ItemId item : kernel) Add(item);
  while (!unexpanded_.empty()) {
    const SymbolId symbol = unexpanded_.back();
    unexpanded_.pop_back();
    for (RuleId rule : grammar_.rules_of[symbol]) Add(grammar_.first_item[rule]);
    size += grammar_.rules_of[symbol].size();
  }
  std::ranges::sort(complete_);
  return size;
}

std::span<const ItemId> Expander::KernelAfter(SymbolId symbol) {
  std::vector<ItemId>& kernel = kernels_[symbol];
  if (kernel.size() > 1) std::ranges::sort(kernel);
  return kernel;
}

std::vector<ItemId> Expander::ItemsBefore(SymbolId symbol) {
  std::vector<ItemId> items;
  if (!symbols_.Has(symbol)) return items;
  for (ItemId after : KernelAfter(symbol)) items.push_back(Retreated(after));
  return items;
}

StateBudget TableBudget(const Options& options) {
  constexpr size_t kStepsPerState = 500;
  return {options.limits.parser_states, kStepsPerState, options.cancel};
}

absl::Status TableTooLarge(const StateBudget& budget) {
  return budget.Refusal("the table", "parser_states");
}

IdVector<StateId, StateId> DropUnreachable(const GrammarData& grammar, Automaton& automaton,
                                           Lookaheads* lookaheads) {
  IdVector<StateId, StateId> renamed(automaton.size(), kNone<StateId>);
  std::vector<StateId> reached;
  const auto reach = [&](StateId state) {
    if (renamed[state] != kNone<StateId>) return;
    renamed[state] = state;
    reached.push_back(state);
  };
  for (StateId start : IdRange<StateId>(0, grammar.entry_points.size())) reach(start);
  for (size_t i = 0; i < reached.size(); ++i) {
    automaton.ForEachTransition(reached[i], [&](const Transition& move) { reach(move.target); });
  }
  if (reached.size() == automaton.size()) return renamed;

  size_t states = 0;
  size_t reductions = 0;
  for (StateId state : automaton.states()) {
    if (renamed[state] == kNone<StateId>) continue;
    renamed[state] = ToId<StateId>(states++);
    if (lookaheads == nullptr) continue;
    for (ReductionId old : automaton.ReductionsOf(state)) {
      const auto now = ToId<ReductionId>(reductions++);
      if (now != old) (*lookaheads)[now].Assign((*lookaheads)[old]);
    }
  }
  if (lookaheads != nullptr) lookaheads->Resize(reductions);
  const auto stays = [&](StateId state) { return renamed[state] != kNone<StateId>; };
  const auto keep = [](StateId /*state*/, auto& /*value*/) { return true; };
  const auto rename = [&](StateId /*state*/, Transition& move) {
    move.target = renamed[move.target];
    return true;
  };
  automaton.kernels.Filter(stays, keep);
  automaton.reductions.Filter(stays, keep);
  automaton.shifts.Filter(stays, rename);
  automaton.gotos.Filter(stays, rename);
  return renamed;
}

Jagged<StateId, StateId> Predecessors(const Automaton& automaton) {
  return Jagged<StateId, StateId>::Collect(automaton.size(), [&](auto add) {
    for (StateId state : automaton.states()) {
      automaton.ForEachTransition(state, [&](const Transition& move) { add(move.target, state); });
    }
  });
}

}  // namespace coppice::internal

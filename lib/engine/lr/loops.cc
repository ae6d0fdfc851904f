#include "engine/lr/loops.h"

#include <algorithm>

#include "support/graph.h"

namespace coppice::internal {
namespace {

template <typename Id>
IdVector<Id, bool> OnCycles(const Jagged<Id, Id>& relation) {
  IdVector<Id, bool> on_cycle(relation.size());
  ForEachComponent(relation, [&](std::span<const Id> members, bool cyclic) {
    for (Id member : members) on_cycle[member] = cyclic;
  });
  return on_cycle;
}

// Calls `visit` for each nonterminal that the rule can derive with nothing beside it.
template <typename Visit>
void ForEachSoleSymbol(const GrammarData& grammar, const Rule& rule, Visit visit) {
  const auto solid =
      std::ranges::count_if(rule.rhs, [&](SymbolId symbol) { return !grammar.nullable[symbol]; });
  for (SymbolId symbol : rule.rhs) {
    if (!grammar.IsTerminal(symbol) && solid == (grammar.nullable[symbol] ? 0 : 1)) visit(symbol);
  }
}

}  // namespace

// An endless run of reductions either keeps the stack bounded, and then some A derives A, or lets
// it grow, and then the automaton has a cycle of gotos on empty nonterminals.
IdVector<ReductionId, bool> ReductionsThatMayLoop(const TableData& table) {
  const GrammarData& grammar = table.grammar();
  const Automaton& automaton = table.automaton;
  const IdVector<SymbolId, bool> derives_itself =
      OnCycles(Jagged<SymbolId, SymbolId>::Collect(grammar.symbols.size(), [&](auto add) {
        for (const Rule& rule : grammar.rules) {
          ForEachSoleSymbol(grammar, rule, [&](SymbolId symbol) { add(rule.lhs, symbol); });
        }
      }));
  const IdVector<StateId, bool> piles_up =
      OnCycles(Jagged<StateId, StateId>::Collect(automaton.size(), [&](auto add) {
        for (StateId state : automaton.states()) {
          for (const Transition& go_to : automaton.gotos[state]) {
            if (grammar.nullable[go_to.symbol]) add(state, go_to.target);
          }
        }
      }));

  IdVector<ReductionId, bool> may_loop(automaton.reductions.values().size());
  for (StateId state : automaton.states()) {
    for (ReductionId id : automaton.ReductionsOf(state)) {
      const Rule& rule = grammar.rules[automaton[id]];
      may_loop[id] = rule.rhs.empty() && piles_up[state];
      if (!derives_itself[rule.lhs]) continue;
      ForEachSoleSymbol(grammar, rule, [&](SymbolId symbol) {
        may_loop[id] = may_loop[id] || derives_itself[symbol];
      });
    }
  }
  return may_loop;
}

}  // namespace coppice::internal

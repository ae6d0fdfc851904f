#include "grammar/relations.h"

#include <algorithm>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "support/graph.h"

namespace coppice::internal {
namespace {

std::vector<ItemId> ShortestCycle(const GrammarData& grammar, std::span<const SymbolId> component) {
  const absl::flat_hash_set<SymbolId> members(component.begin(), component.end());
  const SymbolId first = std::ranges::min(component);
  absl::flat_hash_map<SymbolId, ItemId> reached_by;
  std::vector<SymbolId> reached = {first};
  for (size_t i = 0; !reached_by.contains(first); ++i) {
    for (RuleId rule : grammar.rules_of[reached[i]]) {
      const std::span<const SymbolId> corners = Corners(grammar, grammar.rules[rule].rhs);
      for (size_t dot = 0; dot < corners.size(); ++dot) {
        const SymbolId next = corners[dot];
        if (members.contains(next) && reached_by.emplace(next, grammar.ItemAt(rule, dot)).second) {
          reached.push_back(next);
        }
      }
    }
  }
  std::vector<ItemId> cycle = {reached_by[first]};
  while (grammar.LhsOf(cycle.back()) != first) {
    cycle.push_back(reached_by[grammar.LhsOf(cycle.back())]);
  }
  std::ranges::reverse(cycle);
  return cycle;
}

}  // namespace

Jagged<SymbolId, SymbolId> UsesOf(const GrammarData& grammar) {
  return Jagged<SymbolId, SymbolId>::Collect(grammar.symbols.size(), [&](auto add) {
    for (const Rule& rule : grammar.rules) {
      for (SymbolId symbol : rule.rhs) add(rule.lhs, symbol);
    }
  });
}

// A symbol is infinite if it uses one that is, or comes round to itself with a terminal beside it.
SymbolFlags InfiniteSymbols(const GrammarData& grammar) {
  SymbolFlags infinite(grammar.symbols.size());
  SymbolFlags has_terminal(grammar.symbols.size());
  SymbolFlags done(grammar.symbols.size());
  const Jagged<SymbolId, SymbolId> uses = UsesOf(grammar);
  ForEachComponent(uses, [&](std::span<const SymbolId> members, bool /*cyclic*/) {
    bool has_any_terminal = grammar.IsTerminal(members[0]);
    bool endless = false;
    for (SymbolId member : members) {
      has_any_terminal = has_any_terminal || std::ranges::any_of(uses[member], [&](SymbolId used) {
                           return has_terminal[used];
                         });
      endless = endless ||
                std::ranges::any_of(uses[member], [&](SymbolId used) { return infinite[used]; });
    }
    for (SymbolId member : members) has_terminal[member] = has_any_terminal;
    for (SymbolId member : members) {
      for (RuleId rule : grammar.rules_of[member]) {
        const std::vector<SymbolId>& rhs = grammar.rules[rule].rhs;
        const bool comes_round =
            std::ranges::any_of(rhs, [&](SymbolId used) { return !done[used]; });
        endless = endless || (comes_round && std::ranges::count_if(rhs, [&](SymbolId used) {
                                               return has_terminal[used];
                                             }) > 1);
      }
    }
    for (SymbolId member : members) {
      infinite[member] = endless;
      done[member] = true;
    }
  });
  return infinite;
}

std::span<const SymbolId> Corners(const GrammarData& grammar, std::span<const SymbolId> symbols) {
  size_t count = 0;
  while (count < symbols.size() && grammar.nullable[symbols[count++]]) {
  }
  return symbols.first(count);
}

Jagged<SymbolId, SymbolId> DirectLeftCorners(const GrammarData& grammar) {
  return Jagged<SymbolId, SymbolId>::Collect(grammar.symbols.size(), [&](auto add) {
    for (const Rule& rule : grammar.rules) {
      for (SymbolId corner : Corners(grammar, rule.rhs)) add(rule.lhs, corner);
    }
  });
}

BitMatrix<SymbolId, SymbolId> LeftCorners(const GrammarData& grammar) {
  const Jagged<SymbolId, SymbolId> direct = DirectLeftCorners(grammar);
  BitMatrix<SymbolId, SymbolId> corners(grammar.symbols.size(), grammar.symbols.size());
  for (SymbolId symbol : grammar.nonterminals()) {
    for (SymbolId corner : direct[symbol]) corners[symbol].Add(corner);
  }
  CloseOver(direct, corners);
  return corners;
}

std::vector<std::vector<ItemId>> LeftRecursions(const GrammarData& grammar) {
  std::vector<std::vector<ItemId>> cycles;
  ForEachComponent(DirectLeftCorners(grammar), [&](std::span<const SymbolId> members, bool cyclic) {
    if (cyclic) cycles.push_back(ShortestCycle(grammar, members));
  });
  std::ranges::sort(cycles);
  return cycles;
}

}  // namespace coppice::internal

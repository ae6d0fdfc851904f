#include "engine/repair/completion.h"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

namespace coppice::internal {
namespace {

std::span<const SymbolId> RestOf(const GrammarData& grammar, ItemId item) {
  const std::span<const SymbolId> rest =
      std::span(grammar.rules[grammar.rule_of[item]].rhs).subspan(grammar.DotOf(item));
  return grammar.LhsOf(item) == grammar.accept() && !rest.empty() ? rest.first(rest.size() - 1)
                                                                  : rest;
}

// The items to finish, in turn, for the stack to get shorter or to accept. An item with one symbol
// before its dot only replaces the top, so the cheapest way through those is searched for.
std::vector<ItemId> ItemsToFinish(const TableData& table, const ShortestSentences& shortest,
                                  Speculator& speculator, StackId stack) {
  const GrammarData& grammar = table.grammar();
  std::multimap<uint64_t, std::vector<ItemId>> ways;
  std::vector<StateId> seen;
  const auto reach = [&](StateId state, uint64_t cost, const std::vector<ItemId>& way) {
    if (std::ranges::count(seen, state) > 0) return;
    seen.push_back(state);
    for (ItemId item : table.automaton.kernels[state]) {
      ways.emplace(cost + shortest.LengthOf(RestOf(grammar, item)), way)->second.push_back(item);
    }
  };
  reach(speculator.TopOf(stack), 0, {});
  while (!ways.empty() && speculator.Spend(1)) {
    auto cheapest = ways.extract(ways.begin());
    const ItemId last = cheapest.mapped().back();
    if (grammar.DotOf(last) > 1 || grammar.LhsOf(last) == grammar.accept()) {
      return std::move(cheapest.mapped());
    }
    reach(table.automaton.Goto(speculator.TopOf(speculator.Below(stack)), grammar.LhsOf(last)),
          cheapest.key(), cheapest.mapped());
  }
  return {};
}

}  // namespace

std::vector<SymbolId> Completion(const TableData& table, const ShortestSentences& shortest,
                                 Speculator& speculator, StackId stack, size_t most) {
  const GrammarData& grammar = table.grammar();
  std::vector<SymbolId> terminals;
  while (terminals.size() < most) {
    const std::vector<ItemId> items = ItemsToFinish(table, shortest, speculator, stack);
    if (items.empty()) break;
    for (ItemId item : items) {
      shortest.Append(RestOf(grammar, item), most, terminals);
      if (grammar.LhsOf(item) == grammar.accept()) return terminals;
      stack = speculator.Reduce(stack, grammar.DotOf(item), grammar.LhsOf(item));
    }
  }
  return terminals;
}

}  // namespace coppice::internal

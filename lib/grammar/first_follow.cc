#include "grammar/first_follow.h"

#include <utility>
#include <vector>

#include "grammar/relations.h"
#include "support/graph.h"

namespace coppice::internal {

TerminalSet AllTerminals(const GrammarData& grammar) {
  TerminalSet all(grammar.terminal_count);
  for (SymbolId terminal : grammar.terminals()) all.Add(terminal);
  return all;
}

TerminalsBySymbol FirstSets(const GrammarData& grammar) {
  TerminalsBySymbol first(grammar.symbols.size(), grammar.terminal_count);
  for (SymbolId terminal : grammar.terminals()) first[terminal].Add(terminal);
  CloseOver(DirectLeftCorners(grammar), first);
  return first;
}

TerminalsBySymbol FollowSets(const GrammarData& grammar, const TerminalsBySymbol& first) {
  TerminalsBySymbol follow(grammar.symbols.size(), grammar.terminal_count);
  std::vector<std::pair<SymbolId, SymbolId>> ends;
  TerminalSet rest(grammar.terminal_count);
  for (const Rule& rule : grammar.rules) {
    rest.Clear();
    bool rest_nullable = true;
    for (size_t i = rule.rhs.size(); i-- > 0;) {
      const SymbolId symbol = rule.rhs[i];
      follow[symbol].AddAll(rest);
      if (rest_nullable) ends.emplace_back(symbol, rule.lhs);
      if (!grammar.nullable[symbol]) {
        rest.Clear();
        rest_nullable = false;
      }
      rest.AddAll(first[symbol]);
    }
  }
  CloseOver(Jagged<SymbolId, SymbolId>::FromPairs(follow.size(), ends), follow);
  return follow;
}

IdVector<ItemId, bool> NullableRests(const GrammarData& grammar) {
  IdVector<ItemId, bool> nullable(grammar.after_dot.size());
  for (size_t i = nullable.size(); i-- > 0;) {
    const auto item = ToId<ItemId>(i);
    const SymbolId next = grammar.after_dot[item];
    nullable[item] =
        next == kNone<SymbolId> || (grammar.nullable[next] && nullable[Advanced(item)]);
  }
  return nullable;
}

}  // namespace coppice::internal

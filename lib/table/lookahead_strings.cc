#include "table/lookahead_strings.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

#include "grammar/relations.h"
#include "support/graph.h"

namespace coppice::internal {

LookaheadStrings LookaheadCodec::Join(const LookaheadStrings& firsts,
                                      const LookaheadStrings& seconds, Budget& budget) const {
  LookaheadStrings joined;
  if (budget.spent()) return joined;
  // The seconds, by the room that is left for them.
  std::vector<std::optional<LookaheadStrings>> cut(k_ + 1);
  for (const LookaheadString first : seconds.empty() ? seconds : firsts) {
    if (IsFull(first)) {
      joined.push_back(first);
      continue;
    }
    const size_t room = k_ - Length(first);
    if (!cut[room]) {
      LookaheadStrings& prefixes = cut[room].emplace();
      for (const LookaheadString second : seconds) {
        if (prefixes.empty() || prefixes.back() != Prefix(second, room)) {
          prefixes.push_back(Prefix(second, room));
        }
      }
    }
    if (!budget.Spend(cut[room]->size())) break;
    for (const LookaheadString second : *cut[room]) joined.push_back(Join(first, second));
  }
  budget.Spend(firsts.size());
  if (!std::ranges::is_sorted(joined)) std::ranges::sort(joined);
  joined.erase(std::unique(joined.begin(), joined.end()), joined.end());
  return joined;
}

std::vector<SymbolId> LookaheadCodec::Terminals(LookaheadString lookahead) const {
  std::vector<SymbolId> terminals(Length(lookahead));
  for (size_t i = 0; i < terminals.size(); ++i) terminals[i] = At(lookahead, i);
  return terminals;
}

IdVector<SymbolId, LookaheadStrings> FirstKSets(const GrammarData& grammar,
                                                const LookaheadCodec& codec, Budget& budget) {
  IdVector<SymbolId, LookaheadStrings> first(grammar.symbols.size());
  for (SymbolId terminal : grammar.terminals()) first[terminal] = {codec.Of(terminal)};
  const auto grow = [&](SymbolId symbol) {
    LookaheadStrings all = first[symbol];
    for (RuleId rule : grammar.rules_of[symbol]) {
      LookaheadStrings begun = {0};
      for (SymbolId next : grammar.rules[rule].rhs) {
        if (std::ranges::all_of(begun,
                                [&](LookaheadString lookahead) { return codec.IsFull(lookahead); }))
          break;
        begun = codec.Join(begun, first[next], budget);
      }
      all.insert(all.end(), begun.begin(), begun.end());
    }
    SortUnique(all);
    const bool grew = all.size() > first[symbol].size();
    first[symbol] = std::move(all);
    return grew;
  };
  ForEachComponent(UsesOf(grammar), [&](std::span<const SymbolId> members, bool cyclic) {
    for (bool grew = true; grew && !budget.spent(); grew = grew && cyclic) {
      grew = false;
      for (size_t i = members.size(); i-- > 0;) grew |= grow(members[i]);
    }
  });
  return first;
}

}  // namespace coppice::internal

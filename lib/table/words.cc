#include "table/words.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "grammar/relations.h"
#include "support/graph.h"

namespace coppice::internal {

WordSet Words::Join(const WordSet& firsts, const WordSet& seconds, Budget& budget) const {
  WordSet joined;
  if (budget.spent()) return joined;
  // The seconds, by the room that is left for them.
  std::vector<std::optional<WordSet>> cut(k_ + 1);
  for (const Word first : seconds.empty() ? seconds : firsts) {
    if (IsFull(first)) {
      joined.push_back(first);
      continue;
    }
    const size_t room = k_ - Length(first);
    if (!cut[room]) {
      WordSet& prefixes = cut[room].emplace();
      for (const Word second : seconds) {
        if (prefixes.empty() || prefixes.back() != Prefix(second, room)) {
          prefixes.push_back(Prefix(second, room));
        }
      }
    }
    if (!budget.Spend(cut[room]->size())) break;
    for (const Word second : *cut[room]) joined.push_back(Join(first, second));
  }
  budget.Spend(firsts.size());
  if (!std::ranges::is_sorted(joined)) std::ranges::sort(joined);
  joined.erase(std::unique(joined.begin(), joined.end()), joined.end());
  return joined;
}

std::vector<SymbolId> Words::Terminals(Word word) const {
  std::vector<SymbolId> terminals(Length(word));
  for (size_t i = 0; i < terminals.size(); ++i) terminals[i] = At(word, i);
  return terminals;
}

IdVector<SymbolId, WordSet> FirstWords(const GrammarData& grammar, const Words& words,
                                       Budget& budget) {
  IdVector<SymbolId, WordSet> first(grammar.symbols.size());
  for (SymbolId terminal : grammar.terminals()) first[terminal] = {words.Of(terminal)};
  const auto grow = [&](SymbolId symbol) {
    WordSet all = first[symbol];
    for (RuleId rule : grammar.rules_of[symbol]) {
      WordSet begun = {0};
      for (SymbolId next : grammar.rules[rule].rhs) {
        if (std::ranges::all_of(begun, [&](Word word) { return words.IsFull(word); })) break;
        begun = words.Join(begun, first[next], budget);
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

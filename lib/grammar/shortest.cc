#include "grammar/shortest.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace coppice::internal {

// Knuth's generalisation of Dijkstra's algorithm: a rule is ready when all its symbols are settled.
ShortestSentences::ShortestSentences(const GrammarData& grammar)
    : grammar_(grammar),
      lengths_(grammar.symbols.size(), 1),
      rules_(grammar.symbols.size(), kNone<RuleId>) {
  for (SymbolId terminal : grammar.terminals()) {
    if (grammar.symbols[terminal].is_error_token) lengths_[terminal] = kVeryLong;
  }
  using Ready = std::pair<uint64_t, RuleId>;
  std::priority_queue<Ready, std::vector<Ready>, std::greater<>> ready;
  IdVector<RuleId, size_t> unsettled(grammar.rules.size());
  std::vector<std::pair<SymbolId, RuleId>> uses;
  for (RuleId id : grammar.rules.ids()) {
    for (SymbolId symbol : grammar.rules[id].rhs) {
      if (grammar.IsTerminal(symbol)) continue;
      ++unsettled[id];
      uses.emplace_back(symbol, id);
    }
    if (unsettled[id] == 0) ready.emplace(LengthOf(grammar.rules[id].rhs), id);
  }
  const auto users = Jagged<SymbolId, RuleId>::FromPairs(grammar.symbols.size(), uses);
  while (!ready.empty()) {
    const auto [length, rule] = ready.top();
    ready.pop();
    const SymbolId lhs = grammar.rules[rule].lhs;
    if (rules_[lhs] != kNone<RuleId>) continue;
    rules_[lhs] = rule;
    lengths_[lhs] = length;
    for (RuleId user : users[lhs]) {
      if (--unsettled[user] == 0) ready.emplace(LengthOf(grammar.rules[user].rhs), user);
    }
  }
}

uint64_t ShortestSentences::LengthOf(std::span<const SymbolId> symbols) const {
  uint64_t length = 0;
  for (SymbolId symbol : symbols) length = std::min(length + lengths_[symbol], kVeryLong);
  return length;
}

void ShortestSentences::Append(std::span<const SymbolId> symbols, size_t most,
                               std::vector<SymbolId>& sentence) const {
  for (std::vector<SymbolId> rest(symbols.rbegin(), symbols.rend());
       !rest.empty() && sentence.size() < most;) {
    const SymbolId symbol = rest.back();
    rest.pop_back();
    if (grammar_.IsTerminal(symbol)) {
      sentence.push_back(symbol);
    } else if (lengths_[symbol] > 0) {
      const std::vector<SymbolId>& rhs = grammar_.rules[rules_[symbol]].rhs;
      rest.insert(rest.end(), rhs.rbegin(), rhs.rend());
    }
  }
}

}  // namespace coppice::internal

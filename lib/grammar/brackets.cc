#include "grammar/brackets.h"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <string>

#include "grammar/shortest.h"
#include "support/budget.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

constexpr size_t kBracketSteps = 1'000'000;
constexpr size_t kBracketStepsPerCloser = 20'000;

// Of one terminal, in the rules where it is not 0.
using Surplus = std::map<RuleId, int>;

void AddSurplus(Surplus& sum, RuleId rule, int count) {
  sum[rule] += count;
  if (sum[rule] == 0) sum.erase(rule);
}

class BracketFinder {
 public:
  explicit BracketFinder(const GrammarData& grammar)
      : grammar_(grammar),
        shortest_(grammar),
        surpluses_(grammar.terminal_count),
        candidates_(grammar.terminal_count) {}

  std::vector<BracketPair> Run() {
    for (RuleId rule : grammar_.rules.ids()) Count(rule);
    std::vector<BracketPair> pairs;
    for (SymbolId closer : grammar_.terminals()) {
      const size_t steps = std::min(budget_.left(), kBracketStepsPerCloser);
      Budget budget(steps);
      // In `while E { ... }` both would do, but a person pairs `}` with `{`.
      std::vector<SymbolId> candidates(candidates_[closer].begin(), candidates_[closer].end());
      std::ranges::stable_partition(candidates, [&](SymbolId opener) {
        return IsSpelled(opener) && IsKeyword(opener) == IsKeyword(closer);
      });
      std::vector<SymbolId> openers;
      if (Balance(surpluses_[closer], candidates, openers, budget)) {
        for (SymbolId opener : openers) pairs.push_back({opener, closer});
      }
      budget_.Spend(steps - budget.left());
    }
    return pairs;
  }

 private:
  bool IsSpelled(SymbolId symbol) const { return !grammar_.symbols[symbol].spellings.empty(); }

  bool IsKeyword(SymbolId terminal) const {
    return IsSpelled(terminal) &&
           IsWordCharacter(CharacterAt(grammar_.symbols[terminal].spellings.back(), 0).code);
  }

  // A `;` may balance the `=` before it, but nobody would call it a bracket.
  bool MayClose(SymbolId terminal) const {
    if (!IsSpelled(terminal)) return false;
    const std::string& spelling = grammar_.symbols[terminal].spellings.back();
    return IsKeyword(terminal) || !IsAscii(spelling) ||
           spelling.find_first_of(")]}>") != std::string::npos;
  }

  std::vector<SymbolId> SentenceOf(SymbolId symbol) {
    std::vector<SymbolId> sentence;
    shortest_.Append(std::span(&symbol, 1), budget_.left(), sentence);
    budget_.Spend(sentence.size());
    return sentence;
  }

  void Count(RuleId id) {
    const Rule& rule = grammar_.rules[id];
    // A rule with yacc's `error` is in no sentence.
    if (shortest_.LengthOf(rule.rhs) >= ShortestSentences::kVeryLong) return;
    for (size_t i = 0; i < rule.rhs.size(); ++i) {
      // Something that varies must lie between an opener and its closer.
      const auto before = std::span(rule.rhs).first(i);
      const bool varies = !IsSpelled(rule.rhs[i]);
      for (SymbolId terminal : SentenceOf(rule.rhs[i])) {
        AddSurplus(surpluses_[terminal], id, 1);
        if (MayClose(terminal)) AddCandidates(terminal, before, varies);
      }
    }
    if (rule.lhs == grammar_.accept()) return;
    for (SymbolId terminal : SentenceOf(rule.lhs)) AddSurplus(surpluses_[terminal], id, -1);
  }

  void AddCandidates(SymbolId closer, std::span<const SymbolId> before, bool varies) {
    for (size_t i = before.size(); i-- > 0 && budget_.Spend();) {
      if (varies && grammar_.IsTerminal(before[i]) && before[i] != closer) {
        candidates_[closer].insert(before[i]);
      }
      varies = varies || !IsSpelled(before[i]);
    }
  }

  // Adds openers until they cancel the surplus, by backtracking.
  bool Balance(const Surplus& surplus, std::span<const SymbolId> candidates,
               std::vector<SymbolId>& openers, Budget& budget) const {
    if (surplus.empty()) return true;
    const auto [rule, count] = *surplus.begin();
    for (SymbolId opener : candidates) {
      const Surplus& own = surpluses_[opener];
      const auto here = own.find(rule);
      if (here == own.end() || (here->second > 0) != (count > 0)) continue;
      if (std::ranges::count(openers, opener) > 0) continue;
      if (!budget.Spend(surplus.size() + own.size() + candidates.size())) break;
      Surplus rest = surplus;
      for (const auto& [other, cancelled] : own) AddSurplus(rest, other, -cancelled);
      openers.push_back(opener);
      if (Balance(rest, candidates, openers, budget)) return true;
      openers.pop_back();
    }
    return false;
  }

  const GrammarData& grammar_;
  ShortestSentences shortest_;
  IdVector<SymbolId, Surplus> surpluses_;
  IdVector<SymbolId, std::set<SymbolId>> candidates_;  // To open for each terminal.
  Budget budget_{kBracketSteps};
};

}  // namespace

std::vector<BracketPair> BracketPairsOf(const GrammarData& grammar) {
  return BracketFinder(grammar).Run();
}

}  // namespace coppice::internal

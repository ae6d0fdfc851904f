// Expands the two right sides from the left, in step. The prefix has no bound if both come to one
// nonterminal that has none, or come back to a pair that they were at some terminals ago.

#include "analysis/common_prefix.h"

#include <algorithm>
#include <array>

#include "absl/container/flat_hash_set.h"
#include "analysis/remainders.h"
#include "grammar/relations.h"

namespace coppice::internal {

namespace {

struct RestPair {
  std::array<RemainderId, 2> rest;
  size_t matched;
  size_t parent;
  SymbolId terminal;  // The one that was matched to get here, if any.
};

std::vector<SymbolId> TerminalsTo(const std::vector<RestPair>& pairs, size_t at) {
  std::vector<SymbolId> terminals;
  for (; at != 0; at = pairs[at].parent) {
    if (pairs[at].terminal != kNone<SymbolId>) terminals.push_back(pairs[at].terminal);
  }
  std::ranges::reverse(terminals);
  return terminals;
}

bool HasComeRound(const std::vector<RestPair>& pairs, size_t at) {
  for (size_t before = at; before != 0;) {
    before = pairs[before].parent;
    if (pairs[before].rest == pairs[at].rest && pairs[before].matched < pairs[at].matched) {
      return true;
    }
  }
  return false;
}

}  // namespace

PrefixFinder::PrefixFinder(const GrammarData& grammar, const TerminalsBySymbol& first)
    : grammar_(grammar),
      first_(first),
      infinite_(InfiniteSymbols(grammar)),
      corners_(LeftCorners(grammar)) {}

CommonPrefix PrefixFinder::Find(RuleId first, RuleId second, Budget& total) const {
  constexpr size_t kStepsEach = 20'000;
  Remainders remainders(grammar_, first_);
  std::vector<RestPair> pairs;
  absl::flat_hash_set<std::tuple<RemainderId, RemainderId, size_t>> seen;
  const auto add = [&](const RestPair& pair) {
    if (seen.emplace(pair.rest[0], pair.rest[1], pair.matched).second) pairs.push_back(pair);
  };

  add({{remainders.Prepend(grammar_.first_item[first], kNothingLeft),
        remainders.Prepend(grammar_.first_item[second], kNothingLeft)},
       0,
       0,
       kNone<SymbolId>});
  size_t longest = 0;
  size_t at = 0;
  // One step is always taken, so that a direct prefix is found even with no budget left.
  for (; at < pairs.size() && pairs.size() < kStepsEach &&
         (total.Spend(pairs[at].matched + 10) || at < 2);
       ++at) {
    const RestPair pair = pairs[at];
    if (pair.matched > pairs[longest].matched) longest = at;
    if (!remainders.FirstOf(pair.rest[0]).Meets(remainders.FirstOf(pair.rest[1]))) continue;
    const std::array<Remainders::Cell, 2> cells = {remainders[pair.rest[0]],
                                                   remainders[pair.rest[1]]};
    const bool is_endless = cells[0].head == cells[1].head && infinite_[cells[0].head];
    if (is_endless || HasComeRound(pairs, at)) {
      CommonPrefix prefix = {TerminalsTo(pairs, at), true};
      if (is_endless) prefix.symbols.push_back(cells[0].head);
      return prefix;
    }
    if (grammar_.IsTerminal(cells[0].head) && grammar_.IsTerminal(cells[1].head)) {
      add({{cells[0].tail, cells[1].tail}, pair.matched + 1, at, cells[0].head});
      continue;
    }
    const size_t side =
        grammar_.IsTerminal(cells[0].head) || corners_[cells[1].head].Has(cells[0].head) ? 1 : 0;
    for (RuleId rule : grammar_.rules_of[cells[side].head]) {
      RestPair next = {pair.rest, pair.matched, at, kNone<SymbolId>};
      next.rest[side] = remainders.Prepend(grammar_.first_item[rule], cells[side].tail);
      add(next);
    }
  }
  return {TerminalsTo(pairs, longest), false, at == pairs.size()};
}

}  // namespace coppice::internal

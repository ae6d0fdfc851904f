// Where a symbol may or may not go on with a token that can also come after it, one new symbol
// stands for it and the rest of its rule. What was a choice between FIRST and FOLLOW is then a
// common prefix:
//
//   L -> x M ","?            L  -> x M'
//   M -> "," x M | ε         M' -> "," x M' | ","?

#include <algorithm>
#include <deque>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "grammar/first_follow.h"
#include "grammar/relations.h"
#include "rewrite/passes.h"
#include "support/graph.h"

namespace coppice::internal {
namespace {

// For each symbol, the tokens with which it may go on from a place where it could also end.
TerminalsBySymbol Continuations(const GrammarData& grammar, const TerminalsBySymbol& first) {
  TerminalsBySymbol tokens(grammar.symbols.size(), grammar.terminal_count);
  std::vector<std::pair<SymbolId, SymbolId>> ends_with;
  for (const Rule& rule : grammar.rules) {
    if (grammar.nullable[rule.lhs]) tokens[rule.lhs].AddAll(first[rule.lhs]);
    for (size_t i = rule.rhs.size(); i-- > 0;) {
      ends_with.emplace_back(rule.lhs, rule.rhs[i]);
      if (!grammar.nullable[rule.rhs[i]]) break;
    }
  }
  CloseOver(Jagged<SymbolId, SymbolId>::FromPairs(tokens.size(), ends_with), tokens);
  return tokens;
}

class FollowerInliner {
 public:
  explicit FollowerInliner(const RevisionPtr& revision)
      : grammar_(revision->grammar),
        pass_(revision),
        first_(FirstSets(grammar_)),
        continuations_(Continuations(grammar_, first_)) {}

  RevisionPtr Run() {
    for (RuleId rule : grammar_.rules.ids()) Add(grammar_.rules[rule].lhs, pass_.BodyOf(rule));
    Symbols absorbing;
    for (; !unwritten_.empty(); unwritten_.pop_front()) {
      const Body whole = {unwritten_.front()};
      absorbing.push_back(whole.symbols[0]);
      for (const Body& start : pass_.BodiesOf(whole.symbols[0])) {
        Add(fused_.at(whole.symbols), start.Then(whole.After(1)));
      }
    }
    return pass_.Finish("tokens that can both continue and follow ", absorbing);
  }

 private:
  // Under recursion that is not a loop, the sequences would grow for ever.
  static constexpr size_t kLongestFused = 6;
  static constexpr size_t kMostFused = 200;

  bool Clashes(std::span<const SymbolId> symbols) const {
    return std::ranges::any_of(Corners(grammar_, symbols.subspan(1)), [&](SymbolId follower) {
      return first_[follower].Meets(continuations_[symbols[0]]);
    });
  }

  // A fused symbol leaves the trees of all its parts, so marks among those come late, after it.
  void Add(SymbolId lhs, Body body) {
    const size_t size = body.symbols.size();
    for (size_t at = size - std::min(size, kLongestFused); at < size; ++at) {
      const Symbols rest(body.symbols.begin() + at, body.symbols.end());
      if (!Clashes(rest) || (fused_.size() >= kMostFused && !fused_.contains(rest))) continue;
      const auto [found, is_new] = fused_.try_emplace(rest);
      if (is_new) {
        found->second = pass_.Derive(rest[0], "'");
        unwritten_.push_back(rest);
      }
      const Body start = {Symbols(body.symbols.begin(), body.symbols.begin() + at)};
      body = start.Then(found->second).Then(body.After(size));
      break;
    }
    pass_.Add(lhs, std::move(body));
  }

  const GrammarData& grammar_;
  Pass pass_;
  TerminalsBySymbol first_;
  TerminalsBySymbol continuations_;
  absl::flat_hash_map<Symbols, SymbolId> fused_;
  std::deque<Symbols> unwritten_;
};

}  // namespace

RevisionPtr WithFollowersAbsorbed(const RevisionPtr& revision) {
  return revision ? FollowerInliner(revision).Run() : revision;
}

}  // namespace coppice::internal

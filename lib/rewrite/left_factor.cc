// Gives alternatives that start alike one rule for what they share, and a tail for the rest. Where
// they start with different symbols that can begin with one token, those are substituted first.

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "grammar/first_follow.h"
#include "grammar/relations.h"
#include "rewrite/passes.h"
#include "support/graph.h"

namespace coppice::internal {
namespace {

class Factorer {
 public:
  explicit Factorer(const RevisionPtr& revision)
      : grammar_(revision->grammar),
        pass_(revision),
        first_(FirstSets(grammar_)),
        height_(grammar_.symbols.size()) {
    size_t count = 0;
    ForEachComponent(DirectLeftCorners(grammar_),
                     [&](std::span<const SymbolId> members, bool cyclic) {
                       if (!cyclic && !grammar_.IsTerminal(members[0]))
                         height_[members[0]] = ++count;
                     });
  }

  RevisionPtr Run() {
    Symbols factored;
    for (SymbolId symbol : grammar_.nonterminals()) {
      if (!Plan(symbol, /*substitutes=*/true) || plan_.size() == 1) {
        Plan(symbol, /*substitutes=*/false);
      }
      if (plan_.size() == 1) {
        pass_.Keep(symbol);
        continue;
      }
      factored.push_back(symbol);
      Symbols lhs = {symbol};
      while (lhs.size() < plan_.size()) lhs.push_back(pass_.Derive(symbol, "'"));
      for (size_t i = 0; i < plan_.size(); ++i) {
        for (Branch& branch : plan_[i]) {
          pass_.Add(lhs[i], branch.tail == 0 ? branch.body : branch.body.Then(lhs[branch.tail]));
        }
      }
    }
    return pass_.Finish("common prefixes in ", factored);
  }

 private:
  // Substitution need not end, and where it does it may bury the grammar.
  static constexpr size_t kMostSubstitutions = 24;
  static constexpr size_t kMostAddedBranches = 100;

  struct Branch {
    Body body;
    size_t tail = 0;  // Its place in the plan; 0 for none.
  };
  using Branches = std::vector<Branch>;

  // Plans the rules of the symbol and of its tails. False if substitution passed its bounds.
  bool Plan(SymbolId symbol, bool substitutes) {
    plan_.assign(1, {});
    for (Body& body : pass_.BodiesOf(symbol)) plan_[0].push_back({std::move(body)});
    size_t substitutions = 0;
    size_t added = 0;
    for (size_t i = 0; i < plan_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows.
      Branches branches = std::move(plan_[i]);
      for (SymbolId inner; substitutes && (inner = Obscuring(branches)) != kNone<SymbolId>;) {
        added += Substitute(inner, branches);
        if (++substitutions > kMostSubstitutions || added > kMostAddedBranches) return false;
      }
      branches = Factored(branches);
      plan_[i] = std::move(branches);
    }
    return true;
  }

  // The leading nonterminal that hides a common prefix, or kNone. Of several it is the one that no
  // other starts with. Left-recursive ones have no height, since they would never go away.
  SymbolId Obscuring(const Branches& branches) const {
    IdVector<SymbolId, SymbolId> leader_of(grammar_.terminal_count, kNone<SymbolId>);
    SymbolId highest = kEnd;
    const auto consider = [&](SymbolId symbol) {
      if (height_[symbol] > height_[highest]) highest = symbol;
    };
    for (const Branch& branch : branches) {
      for (SymbolId corner : Corners(grammar_, branch.body.symbols)) {
        const SymbolId leader = branch.body.symbols[0];
        for (SymbolId token : first_[corner]) {
          const SymbolId other = std::exchange(leader_of[token], leader);
          if (other == kNone<SymbolId> || other == leader) continue;
          consider(other);
          consider(leader);
        }
      }
    }
    return highest == kEnd ? kNone<SymbolId> : highest;
  }

  // Returns how many branches it wrote.
  size_t Substitute(SymbolId inner, Branches& branches) const {
    size_t count = 0;
    for (Branch& branch : std::exchange(branches, {})) {
      if (!branch.body.StartsWith(inner)) {
        branches.push_back(std::move(branch));
        continue;
      }
      for (const Body& start : pass_.BodiesOf(inner)) {
        branches.push_back({start.Then(branch.body.After(1))});
        ++count;
      }
    }
    return count;
  }

  Branches Factored(const Branches& branches) {
    std::vector<std::vector<const Body*>> families;
    absl::flat_hash_map<SymbolId, size_t> family_of;
    for (const auto& [body, tail] : branches) {
      const SymbolId leader = body.symbols.empty() ? kNone<SymbolId> : body.symbols[0];
      const auto [found, is_new] = family_of.try_emplace(leader, families.size());
      (is_new ? families.emplace_back() : families[found->second]).push_back(&body);
    }
    Branches factored;
    for (const std::vector<const Body*>& family : families) {
      Symbols prefix = family[0]->symbols;
      for (const Body* body : family) {
        prefix.erase(std::ranges::mismatch(prefix, body->symbols).in1, prefix.end());
      }
      if (std::ranges::all_of(family, [&](const Body* body) { return body->symbols == prefix; })) {
        factored.push_back({*family[0]});
        continue;
      }
      Branches& rests = plan_.emplace_back();
      for (const Body* body : family) rests.push_back({body->After(prefix.size())});
      std::stable_partition(rests.begin(), rests.end(),
                            [](const Branch& rest) { return !rest.body.symbols.empty(); });
      factored.push_back({{std::move(prefix)}, plan_.size() - 1});
    }
    return factored;
  }

  const GrammarData& grammar_;
  Pass pass_;
  TerminalsBySymbol first_;
  IdVector<SymbolId, size_t> height_;  // Above that of each of its left corners.
  std::vector<Branches> plan_;
};

}  // namespace

RevisionPtr LeftFactored(const RevisionPtr& revision) {
  return revision ? Factorer(revision).Run() : revision;
}

}  // namespace coppice::internal

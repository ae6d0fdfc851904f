// Removes left recursion, one component of the left-corner relation at a time. Recursion that hides
// behind nullable symbols is first brought to the front of its rules, and cycles are broken.

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "grammar/relations.h"
#include "rewrite/passes.h"

namespace coppice::internal {
namespace {

// In each component with hidden recursion or a cycle, makes every rule start with a symbol that
// cannot be empty, and makes every cycle one of unit rules:
//
//   A -> B A x | y        A -> B' A x | A x | y
//   B -> b | ε            B' -> b
class HiddenRecursionExposer {
 public:
  explicit HiddenRecursionExposer(const RevisionPtr& revision)
      : grammar_(revision->grammar),
        pass_(revision),
        cycle_(CyclesOf(DirectLeftCorners(grammar_))),
        nonempty_(grammar_.symbols.size(), kNone<SymbolId>) {}

  RevisionPtr Run() {
    const SymbolFlags troubled = TroubledComponents();
    Symbols exposed;
    for (SymbolId symbol : grammar_.nonterminals()) {
      if (cycle_[symbol] == kNone<SymbolId> || !troubled[cycle_[symbol]]) {
        pass_.Keep(symbol);
        continue;
      }
      exposed.push_back(symbol);
      if (grammar_.nullable[symbol]) {
        pass_.Add(symbol, {{Nonempty(symbol)}});
        pass_.Add(symbol, Body{{symbol}}.Without(0));
      } else {
        unwritten_.emplace_back(symbol, symbol);
      }
    }
    for (; !unwritten_.empty(); unwritten_.pop_front()) {
      const auto [lhs, old] = unwritten_.front();
      for (RuleId rule : grammar_.rules_of[old]) AddExposed(lhs, rule);
    }
    return pass_.Finish("empty symbols around the recursion of ", exposed);
  }

 private:
  SymbolFlags TroubledComponents() const {
    SymbolFlags troubled(cycle_.size());
    std::vector<std::pair<SymbolId, SymbolId>> becomes;
    for (const Rule& rule : grammar_.rules) {
      const std::span<const SymbolId> corners = Corners(grammar_, rule.rhs);
      for (size_t i = 1; i < corners.size(); ++i) {
        if (OnOneCycle(cycle_, rule.lhs, corners[i])) troubled[cycle_[rule.lhs]] = true;
      }
      if (!rule.rhs.empty() && grammar_.AreNullable(std::span(rule.rhs).subspan(1))) {
        becomes.emplace_back(rule.lhs, rule.rhs[0]);
      }
    }
    const auto cycles = CyclesOf(Jagged<SymbolId, SymbolId>::FromPairs(cycle_.size(), becomes));
    for (const Rule& rule : grammar_.rules) {
      if (rule.rhs.size() > 1 && OnOneCycle(cycles, rule.lhs, rule.rhs[0])) {
        troubled[cycle_[rule.lhs]] = true;
      }
    }
    return troubled;
  }

  // Derives all that the symbol does but the empty string.
  SymbolId Nonempty(SymbolId symbol) {
    if (!grammar_.nullable[symbol]) return symbol;
    if (nonempty_[symbol] == kNone<SymbolId>) {
      nonempty_[symbol] = pass_.Derive(symbol, "_nonempty");
      pass_.symbol(nonempty_[symbol]).is_helper = grammar_.symbols[symbol].is_helper;
      unwritten_.emplace_back(nonempty_[symbol], symbol);
    }
    return nonempty_[symbol];
  }

  // Calls `visit(body, was)` for each symbol from `at` on that can be the first there to take a
  // token, with those before it left out. Returns the body with none from `at` on, if that can be.
  template <typename Visit>
  std::optional<Body> ForEachStart(Body body, size_t at, Visit visit) {
    for (; at < body.symbols.size() && !pass_.overflowed(); body = body.Without(at)) {
      const SymbolId first = body.symbols[at];
      Body started = body;
      started.symbols[at] = Nonempty(first);
      visit(std::move(started), first);
      if (!grammar_.nullable[first]) return std::nullopt;
    }
    return body;
  }

  void AddExposed(SymbolId lhs, RuleId rule) {
    const auto add = [&](Body body, SymbolId /*was*/) { pass_.Add(lhs, std::move(body)); };
    ForEachStart(pass_.BodyOf(rule), 0, [&](Body body, SymbolId first) {
      if (!OnOneCycle(cycle_, grammar_.rules[rule].lhs, first) ||
          !grammar_.AreNullable(std::span(body.symbols).subspan(1))) {
        return add(std::move(body), first);
      }
      add(*ForEachStart(std::move(body), 1, add), first);
    });
  }

  const GrammarData& grammar_;
  Pass pass_;
  IdVector<SymbolId, SymbolId> cycle_;
  IdVector<SymbolId, SymbolId> nonempty_;
  std::deque<std::pair<SymbolId, SymbolId>> unwritten_;  // Each with the old symbol that it copies.
};

// The next two functions each replace one component's left recursion by right recursion. The
// component must have no hidden left recursion, and no symbol that derives itself.

// Each member in order has those before it substituted, and then its direct recursion removed.
// That can grow exponentially, so it gives up, with nothing added, when it outgrows the original.
bool RemoveBySubstitution(Pass& pass, const Symbols& members) {
  size_t allowance = 32;
  for (SymbolId member : members) allowance += 4 * pass.old().rules_of[member].size();
  absl::flat_hash_map<SymbolId, std::vector<Body>> done;
  std::vector<std::pair<SymbolId, Body>> rules;
  for (SymbolId member : members) {
    std::vector<Body> pending = pass.BodiesOf(member);
    std::ranges::reverse(pending);
    std::vector<Body> seeds;
    std::vector<Body> recursive;
    while (!pending.empty()) {
      if (allowance-- == 0) return false;
      const Body body = std::move(pending.back());
      pending.pop_back();
      const auto inner = body.symbols.empty() ? done.end() : done.find(body.symbols[0]);
      if (inner == done.end()) {
        (body.StartsWith(member) ? recursive : seeds).push_back(body);
        continue;
      }
      std::for_each(inner->second.rbegin(), inner->second.rend(),
                    [&](const Body& start) { pending.push_back(start.Then(body.After(1))); });
    }
    if (!recursive.empty()) {
      const SymbolId tail = pass.Derive(member, "'");
      for (Body& seed : seeds) seed = seed.Then(tail);
      for (const Body& body : recursive) rules.emplace_back(tail, body.After(1).Then(tail));
      rules.emplace_back(tail, Body());
    }
    for (const Body& seed : seeds) rules.emplace_back(member, seed);
    done[member] = std::move(seeds);
  }
  for (auto& [lhs, body] : rules) pass.Add(lhs, std::move(body));
  return true;
}

// The left-corner transform (Moore, 2000). The goal's tail for a member derives what is left of
// the goal once that member has been seen. With one member this is the textbook's rule.
void RemoveByLeftCorners(Pass& pass, const Symbols& members, SymbolId goal) {
  absl::flat_hash_map<SymbolId, SymbolId> tails;
  for (SymbolId member : members) tails[member] = pass.Derive(goal, "'");
  for (SymbolId member : members) {
    for (const Body& body : pass.BodiesOf(member)) {
      const auto corner = body.symbols.empty() ? tails.end() : tails.find(body.symbols[0]);
      if (corner == tails.end()) {
        pass.Add(goal, body.Then(tails[member]));
      } else {
        pass.Add(corner->second, body.After(1).Then(tails[member]));
      }
    }
  }
  pass.Add(tails[goal], {});
}

// The symbols that are used other than at the front of a rule of their own component.
SymbolFlags Goals(const GrammarData& grammar, const IdVector<SymbolId, SymbolId>& cycle) {
  SymbolFlags goals(cycle.size());
  for (SymbolId entry : grammar.entry_points) goals[entry] = true;
  for (const Rule& rule : grammar.rules) {
    for (size_t i = 0; i < rule.rhs.size(); ++i) {
      if (i > 0 || cycle[rule.rhs[i]] != cycle[rule.lhs]) goals[rule.rhs[i]] = true;
    }
  }
  return goals;
}

}  // namespace

RevisionPtr WithoutLeftRecursion(RevisionPtr revision, RecursionRemoval method) {
  if (revision != nullptr) revision = WithoutUnitCycles(HiddenRecursionExposer(revision).Run());
  if (revision == nullptr) return revision;
  const GrammarData& grammar = revision->grammar;
  const IdVector<SymbolId, SymbolId> cycle = CyclesOf(DirectLeftCorners(grammar));
  Pass pass(revision);
  std::map<SymbolId, Symbols> components;
  Symbols recursive;
  for (SymbolId symbol : grammar.nonterminals()) {
    if (cycle[symbol] == kNone<SymbolId>) {
      pass.Keep(symbol);
    } else {
      components[cycle[symbol]].push_back(symbol);
      recursive.push_back(symbol);
    }
  }
  const SymbolFlags goals = Goals(grammar, cycle);
  for (auto& [leader, members] : components) {
    // Groups go first, and so are spelled out in the rules that have them.
    std::stable_partition(members.begin(), members.end(),
                          [&](SymbolId id) { return grammar.symbols[id].is_helper; });
    if (method == RecursionRemoval::kSubstitution && RemoveBySubstitution(pass, members)) continue;
    for (SymbolId member : members) {
      if (goals[member] && !pass.overflowed()) RemoveByLeftCorners(pass, members, member);
    }
  }
  return pass.Finish("left recursion in ", recursive);
}

}  // namespace coppice::internal

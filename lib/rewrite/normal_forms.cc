// Empty rules, unit rules and Chomsky normal form. Long rules are cut before their nullable symbols
// are left out, which keeps the growth linear.

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "absl/strings/ascii.h"
#include "rewrite/passes.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

// Cuts each rule into a chain of rules with at most `most` symbols that count. A link of the chain
// counts too, and rules that end alike share their links.
RevisionPtr CutRules(const RevisionPtr& revision, size_t most,
                     absl::FunctionRef<bool(SymbolId)> counts) {
  Pass pass(revision);
  absl::flat_hash_map<Symbols, SymbolId> links;
  bool any_cut = false;
  for (RuleId id : pass.old().rules.ids()) {
    const SymbolId lhs = pass.old().rules[id].lhs;
    Body body = pass.BodyOf(id);
    Symbols& rhs = body.symbols;
    std::vector<std::pair<SymbolId, Symbols>> made;
    for (size_t i = rhs.size(), counted = 0; i-- > 0;) {
      if (!counts(rhs[i]) || ++counted <= most) continue;
      const auto [link, is_new] = links.try_emplace(Symbols(rhs.begin() + i + 1, rhs.end()));
      if (is_new) {
        link->second = pass.Derive(lhs, "_");
        made.emplace_back(link->second, link->first);
      }
      rhs.resize(i + 1);
      rhs.push_back(link->second);
      counted = 2;
      any_cut = true;
    }
    body.marks[0].at = static_cast<uint32_t>(rhs.size());
    pass.Add(lhs, std::move(body));
    for (; !made.empty(); made.pop_back()) pass.Add(made.back().first, {made.back().second});
  }
  return any_cut ? pass.Finish() : revision;
}

SymbolFlags UsedSymbols(const GrammarData& grammar) {
  SymbolFlags used(grammar.symbols.size());
  for (const Rule& rule : grammar.rules) {
    for (SymbolId symbol : rule.rhs) used[symbol] = true;
  }
  return used;
}

// The rule with each choice of its nullable symbols left out, the longest first.
std::vector<Body> Shortenings(const Pass& pass, RuleId rule) {
  const Symbols& rhs = pass.old().rules[rule].rhs;
  std::vector<Body> bodies = {pass.BodyOf(rule)};
  for (size_t i = rhs.size(); i-- > 0;) {
    if (!pass.old().nullable[rhs[i]]) continue;
    for (size_t j = 0, count = bodies.size(); j < count; ++j) {
      bodies.push_back(bodies[j].Without(i));
    }
  }
  return bodies;
}

// Gives each nonterminal, in the place of each unit rule that `goes`, the rules that it leads to.
RevisionPtr ReplaceUnitRules(RevisionPtr revision, absl::FunctionRef<bool(const Rule&)> goes,
                             std::string_view finding) {
  const GrammarData& grammar = revision->grammar;
  const auto is_replaced = [&](const Rule& rule) {
    return rule.rhs.size() == 1 && !grammar.IsTerminal(rule.rhs[0]) && goes(rule);
  };
  Symbols having;
  Symbols needed = grammar.entry_points;  // The others are reached only by rules that go.
  for (const Rule& rule : grammar.rules) {
    if (is_replaced(rule)) {
      having.push_back(rule.lhs);
    } else {
      needed.insert(needed.end(), rule.rhs.begin(), rule.rhs.end());
    }
  }
  if (having.empty()) return revision;
  SortUnique(needed);

  Pass pass(revision);
  IdVector<SymbolId, SymbolId> seen_for(grammar.symbols.size(), kNone<SymbolId>);
  for (SymbolId lhs : needed) {
    std::vector<RuleId> chain;                       // Of unit rules, from `lhs` down.
    std::vector<std::pair<RuleId, size_t>> pending;  // Each with the length of its chain.
    const auto open = [&](SymbolId symbol) {
      if (std::exchange(seen_for[symbol], lhs) == lhs) return;
      const std::span<const RuleId> rules = grammar.rules_of[symbol];
      std::for_each(rules.rbegin(), rules.rend(),
                    [&](RuleId rule) { pending.emplace_back(rule, chain.size()); });
    };
    for (open(lhs); !pending.empty() && !pass.overflowed();) {
      const auto [rule, length] = pending.back();
      pending.pop_back();
      chain.resize(length);
      if (is_replaced(grammar.rules[rule])) {
        chain.push_back(rule);
        open(grammar.rules[rule].rhs[0]);
        continue;
      }
      Body body = pass.BodyOf(rule);
      for (size_t i = length; i-- > 0;) {
        body.marks.push_back({.at = body.marks[0].at, .rule = chain[i]});
      }
      pass.Add(lhs, std::move(body));
    }
  }
  return pass.Finish(finding, having);
}

// Also gives every group a name, since the normal form has no operators.
RevisionPtr IsolateTerminals(const RevisionPtr& revision) {
  Pass pass(revision);
  IdVector<SymbolId, SymbolId> stand_in(pass.old().terminal_count, kNone<SymbolId>);
  bool any_isolated = false;
  for (RuleId id : pass.old().rules.ids()) {
    Body body = pass.BodyOf(id);
    for (SymbolId& symbol : body.symbols) {
      if (body.symbols.size() < 2 || !pass.old().IsTerminal(symbol)) continue;
      if (stand_in[symbol] == kNone<SymbolId>) {
        const std::string& name = pass.old().symbols[symbol].name;
        const bool is_word =
            std::ranges::all_of(name, [](char c) { return c == '_' || absl::ascii_isalnum(c); });
        stand_in[symbol] = pass.Derive(symbol, Cat("T_", is_word ? name : ""));
        pass.Add(stand_in[symbol], {{symbol}});
      }
      symbol = stand_in[symbol];
      any_isolated = true;
    }
    pass.symbol(pass.old().rules[id].lhs).is_helper = false;
    pass.Add(pass.old().rules[id].lhs, std::move(body));
  }
  return pass.Finish(any_isolated ? "terminals beside other symbols" : "");
}

}  // namespace

RevisionPtr WithoutEmptyRules(RevisionPtr revision) {
  constexpr size_t kMostNullable = 4;  // A rule then gives at most 16.
  if (revision == nullptr) return revision;
  revision = CutRules(revision, kMostNullable,
                      [&](SymbolId symbol) { return revision->grammar.nullable[symbol]; });
  if (revision == nullptr) return revision;
  const GrammarData& grammar = revision->grammar;
  const SymbolFlags used = UsedSymbols(grammar);
  Symbols nullable;
  for (SymbolId symbol : grammar.nonterminals()) {
    if (grammar.nullable[symbol] && used[symbol]) nullable.push_back(symbol);
  }
  if (nullable.empty()) return revision;

  Pass pass(revision);
  for (RuleId id : grammar.rules.ids()) {
    const SymbolId lhs = grammar.rules[id].lhs;
    for (Body& body : Shortenings(pass, id)) {
      if (!body.symbols.empty() && body.symbols != Symbols{lhs}) pass.Add(lhs, std::move(body));
    }
  }
  for (SymbolId& entry : pass.entry_points()) {
    if (!grammar.nullable[entry]) continue;
    const Body whole = {{entry}};
    if (used[entry]) {
      entry = pass.Derive(entry, "'");
      pass.Add(entry, whole);
    }
    pass.Add(entry, whole.Without(0));
  }
  return pass.Finish("the empty string in ", nullable);
}

RevisionPtr WithoutUnitRules(RevisionPtr revision) {
  if (revision == nullptr) return revision;
  return ReplaceUnitRules(
      revision, [](const Rule& /*rule*/) { return true; }, "unit rules in ");
}

RevisionPtr WithoutUnitCycles(RevisionPtr revision) {
  if (revision == nullptr) return revision;
  const IdVector<SymbolId, SymbolId> cycle =
      CyclesOf(Jagged<SymbolId, SymbolId>::Collect(revision->grammar.symbols.size(), [&](auto add) {
        for (const Rule& rule : revision->grammar.rules) {
          if (rule.rhs.size() == 1) add(rule.lhs, rule.rhs[0]);
        }
      }));
  const auto is_on_cycle = [&](const Rule& rule) {
    return OnOneCycle(cycle, rule.lhs, rule.rhs[0]);
  };
  return ReplaceUnitRules(revision, is_on_cycle, "a cycle through ");
}

RevisionPtr InChomskyForm(RevisionPtr revision) {
  if (revision != nullptr) {
    revision = CutRules(revision, 2, [](SymbolId /*symbol*/) { return true; });
  }
  revision = WithoutUnitRules(WithoutEmptyRules(revision));
  return revision == nullptr ? revision : IsolateTerminals(revision);
}

}  // namespace coppice::internal

// Moves direct recursion, at either end of a rule, into groups that are printed as repetitions.

#include <algorithm>
#include <utility>

#include "rewrite/passes.h"

namespace coppice::internal {
namespace {

SymbolId AddGroup(Pass& pass, SymbolId owner) {
  const SymbolId group = pass.Derive(owner, "_");
  pass.symbol(group).is_helper = true;
  return group;
}

// A -> A x | y  becomes  A -> y x*
void FoldLeft(Pass& pass, SymbolId symbol) {
  const SymbolId loop = AddGroup(pass, symbol);
  std::vector<Body> seeds;
  for (const Body& body : pass.BodiesOf(symbol)) {
    if (!body.StartsWith(symbol)) {
      seeds.push_back(body);
    } else if (body.symbols.size() > 1) {
      pass.Add(loop, body.After(1).Then(loop));
    }
  }
  pass.Add(loop, {});
  if (seeds.size() == 1) return pass.Add(symbol, seeds[0].Then(loop));
  const SymbolId choice = AddGroup(pass, symbol);
  for (Body& seed : seeds) pass.Add(choice, std::move(seed));
  pass.Add(symbol, {{choice, loop}});
}

// A -> x A | y  becomes  A -> x* y
void FoldRight(Pass& pass, SymbolId symbol, SymbolId loop) {
  for (Body& body : pass.BodiesOf(symbol)) {
    if (!body.symbols.empty() && body.symbols.back() == symbol) body.symbols.back() = loop;
    if (body.symbols != Symbols{loop}) pass.Add(loop, std::move(body));
  }
  if (loop != symbol) pass.Add(symbol, {{loop}});
}

// The E' that removing left recursion leaves is no part of the language's own vocabulary.
bool IsMereTail(const GrammarData& grammar, SymbolId symbol) {
  return grammar.symbols[symbol].name.ends_with('\'') &&
         std::ranges::count(grammar.entry_points, symbol) == 0;
}

}  // namespace

RevisionPtr WithLoops(RevisionPtr revision) {
  if (revision == nullptr) return revision;
  const GrammarData& grammar = revision->grammar;
  IdVector<SymbolId, size_t> uses(grammar.symbols.size());
  SymbolFlags recurs_left(uses.size());
  SymbolFlags recurs_right(uses.size());
  for (const Rule& rule : grammar.rules) {
    for (SymbolId used : rule.rhs) ++uses[used];
    if (rule.rhs.empty() || grammar.symbols[rule.lhs].is_helper) continue;
    if (rule.rhs.front() == rule.lhs) recurs_left[rule.lhs] = true;
    if (rule.rhs.back() != rule.lhs) continue;
    recurs_right[rule.lhs] = true;
    --uses[rule.lhs];
  }
  Pass pass(revision);
  Symbols folded;
  for (SymbolId symbol : grammar.nonterminals()) {
    if (recurs_left[symbol] || recurs_right[symbol]) folded.push_back(symbol);
    if (recurs_left[symbol]) {
      FoldLeft(pass, symbol);
    } else if (!recurs_right[symbol]) {
      pass.Keep(symbol);
    } else if (uses[symbol] == 1 && IsMereTail(grammar, symbol)) {
      pass.symbol(symbol).is_helper = true;
      FoldRight(pass, symbol, symbol);
    } else {
      FoldRight(pass, symbol, AddGroup(pass, symbol));
    }
  }
  return pass.Finish("direct recursion in ", folded);
}

}  // namespace coppice::internal

// LALR(1) follows DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets", 1982.
// With (p, A) for the goto from state p on A:
//
//   (p, A) includes (q, B)         if B -> β A γ, β leads from q to p, and γ can be empty
//   (r, B -> ω) lookback (q, B)    if ω leads from q to r
//
//   Follow = Read, closed over `includes`;  a reduction's lookaheads = Follow over `lookback`

#include "table/lookaheads.h"

#include <utility>
#include <vector>

#include "grammar/first_follow.h"
#include "support/graph.h"

namespace coppice::internal {
namespace {

// Follows the right sides of rules from one state at a time.
class RuleWalker {
 public:
  RuleWalker(const GrammarData& grammar, const Automaton& automaton, Budget& budget)
      : grammar_(grammar),
        automaton_(automaton),
        budget_(budget),
        first_step_(grammar.symbols.size()) {}

  // Most rules are short, so a direct table for the first step saves most searches.
  void StartFrom(StateId origin) {
    origin_ = origin;
    automaton_.ForEachTransition(
        origin, [&](const Transition& move) { first_step_[move.symbol] = move.target; });
  }

  // Calls `visit(state, item)` before each symbol, and returns the state after the last.
  template <typename Visit>
  StateId Walk(RuleId rule, Visit visit) const {
    StateId state = origin_;
    const ItemId first = grammar_.first_item[rule];
    for (ItemId item = first; grammar_.after_dot[item] != kNone<SymbolId>; item = Advanced(item)) {
      const SymbolId symbol = grammar_.after_dot[item];
      visit(state, item);
      state = item == first ? first_step_[symbol] : automaton_.Next(grammar_, state, symbol);
    }
    return state;
  }

  // Calls `visit(origin's goto, rule)` for every goto and each of its nonterminal's `rules`.
  template <typename Visit>
  void ForEachStart(const Jagged<SymbolId, RuleId>& rules, Visit visit) {
    for (StateId state : automaton_.states()) {
      if (automaton_.gotos[state].empty()) continue;
      StartFrom(state);
      size_t steps = 0;
      for (GotoId jump : automaton_.GotosOf(state)) {
        for (RuleId rule : rules[automaton_[jump].symbol]) {
          visit(jump, rule);
          steps += grammar_.rules[rule].rhs.size() + WordsFor(grammar_.terminal_count) / 16;
        }
      }
      if (!budget_.Spend(steps)) return;
    }
  }

 private:
  const GrammarData& grammar_;
  const Automaton& automaton_;
  Budget& budget_;
  StateId origin_{};
  IdVector<SymbolId, StateId> first_step_;
};

Jagged<GotoId, GotoId> Includes(const GrammarData& grammar, const Automaton& automaton,
                                Budget& budget) {
  const auto ending_in_nonterminal =
      Jagged<SymbolId, RuleId>::Collect(grammar.symbols.size(), [&](auto add) {
        for (RuleId id : grammar.rules.ids()) {
          const Rule& rule = grammar.rules[id];
          if (!rule.rhs.empty() && !grammar.IsTerminal(rule.rhs.back())) add(rule.lhs, id);
        }
      });
  const IdVector<ItemId, bool> nullable_rest = NullableRests(grammar);
  std::vector<std::pair<GotoId, GotoId>> includes;
  RuleWalker walker(grammar, automaton, budget);
  walker.ForEachStart(ending_in_nonterminal, [&](GotoId outer, RuleId rule) {
    walker.Walk(rule, [&](StateId state, ItemId item) {
      const SymbolId symbol = grammar.after_dot[item];
      if (!grammar.IsTerminal(symbol) && nullable_rest[Advanced(item)]) {
        includes.emplace_back(automaton.FindGoto(state, symbol), outer);
      }
    });
  });
  return Jagged<GotoId, GotoId>::FromPairs(automaton.gotos.values().size(), includes);
}

// Pays for the reductions' sets of terminals, and for this many others.
bool PayForSets(const GrammarData& grammar, const Automaton& automaton, size_t others,
                Budget& budget) {
  return budget.Spend((automaton.reductions.values().size() + others) *
                      WordsFor(grammar.terminal_count));
}

Lookaheads NoLookaheads(const GrammarData& grammar, const Automaton& automaton) {
  return {automaton.reductions.values().size(), grammar.terminal_count};
}

}  // namespace

Lookaheads Lr0Lookaheads(const GrammarData& grammar, const Automaton& automaton, Budget& budget) {
  if (!PayForSets(grammar, automaton, 0, budget)) return {};
  const TerminalSet all = AllTerminals(grammar);
  Lookaheads lookaheads = NoLookaheads(grammar, automaton);
  for (ReductionId id : IdRange<ReductionId>(0, lookaheads.size())) lookaheads[id].Assign(all);
  return lookaheads;
}

Lookaheads SlrLookaheads(const GrammarData& grammar, const Automaton& automaton, Budget& budget) {
  if (!PayForSets(grammar, automaton, 2 * grammar.symbols.size(), budget)) return {};
  const TerminalsBySymbol follow = FollowSets(grammar, FirstSets(grammar));
  Lookaheads lookaheads = NoLookaheads(grammar, automaton);
  for (ReductionId id : IdRange<ReductionId>(0, lookaheads.size())) {
    lookaheads[id].Assign(follow[grammar.rules[automaton[id]].lhs]);
  }
  return lookaheads;
}

// Read depends only on where a goto leads, so `reads` is taken as a relation between states.
BitMatrix<GotoId, SymbolId> ReadSets(const GrammarData& grammar, const Automaton& automaton) {
  BitMatrix<StateId, SymbolId> readable(automaton.size(), grammar.terminal_count);
  Jagged<StateId, StateId> reads;
  for (StateId state : automaton.states()) {
    BitRef<SymbolId> direct = readable[state];
    for (const Transition& shift : automaton.shifts[state]) direct.Add(shift.symbol);
    for (const Transition& jump : automaton.gotos[state]) {
      if (grammar.nullable[jump.symbol]) reads.Add(jump.target);
    }
    reads.EndRow();
  }
  CloseOver(reads, readable);
  BitMatrix<GotoId, SymbolId> read(automaton.gotos.values().size(), grammar.terminal_count);
  for (GotoId id : IdRange<GotoId>(0, read.size())) read[id].Assign(readable[automaton[id].target]);
  return read;
}

Lookaheads LalrLookaheads(const GrammarData& grammar, const Automaton& automaton, Budget& budget) {
  if (!PayForSets(grammar, automaton, automaton.size() + automaton.gotos.values().size(), budget)) {
    return {};
  }
  BitMatrix<GotoId, SymbolId> follow = ReadSets(grammar, automaton);
  CloseOver(Includes(grammar, automaton, budget), follow);

  // `lookback` is the largest relation by far, so it is applied as it is found and never stored.
  Lookaheads lookaheads = NoLookaheads(grammar, automaton);
  RuleWalker walker(grammar, automaton, budget);
  walker.ForEachStart(grammar.rules_of, [&](GotoId jump, RuleId rule) {
    const StateId end = walker.Walk(rule, [](StateId /*state*/, ItemId /*item*/) {});
    lookaheads[automaton.FindReduction(end, rule)].AddAll(follow[jump]);
  });
  return lookaheads;
}

}  // namespace coppice::internal

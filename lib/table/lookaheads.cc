// LALR(1) follows DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets", 1982.
// With (p, A) for the goto from state p on A:
//
//   (p, A) includes (q, B)         if B -> β A γ, β leads from q to p, and γ can be empty
//   (r, B -> ω) lookback (q, B)    if ω leads from q to r
//
//   Follow = Read, closed over `includes`;  a reduction's lookaheads = Follow over `lookback`

#include "table/lookaheads.h"

#include <algorithm>
#include <span>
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

  // Where the rule's first symbol leads, which decides the rest of its walk.
  StateId FirstStep(RuleId rule) const {
    const SymbolId first = grammar_.after_dot[grammar_.first_item[rule]];
    return first == kNone<SymbolId> ? origin_ : first_step_[first];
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

  // Calls `visit(origin's goto, its nonterminal's row of rules)` for every goto.
  template <typename Visit>
  void ForEachGoto(const Jagged<SymbolId, RuleId>& rules, Visit visit) {
    IdVector<SymbolId, size_t> costs(grammar_.symbols.size());
    for (RuleId id : rules.values()) {
      const Rule& rule = grammar_.rules[id];
      costs[rule.lhs] += rule.rhs.size() + WordsFor(grammar_.terminal_count) / 16;
    }
    for (StateId state : automaton_.states()) {
      if (automaton_.gotos[state].empty()) continue;
      StartFrom(state);
      size_t steps = 0;
      for (GotoId id : automaton_.GotosOf(state)) {
        visit(id, rules[automaton_[id].symbol]);
        steps += costs[automaton_[id].symbol];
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
  walker.ForEachGoto(ending_in_nonterminal, [&](GotoId outer, std::span<const RuleId> rules) {
    for (RuleId rule : rules) {
      walker.Walk(rule, [&](StateId state, ItemId item) {
        const SymbolId symbol = grammar.after_dot[item];
        if (!grammar.IsTerminal(symbol) && nullable_rest[Advanced(item)]) {
          includes.emplace_back(automaton.FindGoto(state, symbol), outer);
        }
      });
    }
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

// `lookback` is the largest relation by far, so it is applied as it is found and never stored. From
// one goto on a nonterminal to the next, most of its rules lead to the same reductions again. So a
// batch of rules gathers Follow sets in one union, and hands that out only when a path changes.
class Lookback {
 public:
  Lookback(const GrammarData& grammar, const Automaton& automaton)
      : grammar_(grammar),
        automaton_(automaton),
        lookaheads_(NoLookaheads(grammar, automaton)),
        gathered_(grammar.rules.size(), grammar.terminal_count),
        paths_(grammar.rules.size()) {}

  Lookaheads Apply(const BitMatrix<GotoId, SymbolId>& follow, Budget& budget) {
    RuleWalker walker(grammar_, automaton_, budget);
    walker.ForEachGoto(grammar_.rules_of, [&](GotoId id, std::span<const RuleId> rules) {
      ForEachBatch(rules, [&](Batch batch) { Gather(walker, batch, follow[id]); });
    });
    for (SymbolId symbol : grammar_.nonterminals()) {
      ForEachBatch(grammar_.rules_of[symbol], [&](Batch batch) { HandOut(batch); });
    }
    return std::move(lookaheads_);
  }

 private:
  using Batch = std::span<const RuleId>;

  struct Path {
    StateId first_step = kNone<StateId>;
    ReductionId reduction = kNone<ReductionId>;
  };

  template <typename Visit>
  static void ForEachBatch(std::span<const RuleId> rules, Visit visit) {
    constexpr size_t kSize = 16;
    for (size_t i = 0; i < rules.size(); i += kSize) {
      visit(rules.subspan(i, std::min(kSize, rules.size() - i)));
    }
  }

  void Gather(const RuleWalker& walker, Batch batch, BitView<SymbolId> follow) {
    const auto has_changed = [&](RuleId rule) {
      return paths_[rule].first_step != walker.FirstStep(rule);
    };
    if (std::ranges::any_of(batch, has_changed)) {
      HandOut(batch);
      for (RuleId rule : batch) {
        if (!has_changed(rule)) continue;
        const StateId end = walker.Walk(rule, [](StateId /*state*/, ItemId /*item*/) {});
        paths_[rule] = {walker.FirstStep(rule), automaton_.FindReduction(end, rule)};
      }
    }
    gathered_[batch.front()].AddAll(follow);
  }

  void HandOut(Batch batch) {
    if (paths_[batch.front()].reduction == kNone<ReductionId>) return;
    BitRef<SymbolId> gathered = gathered_[batch.front()];
    for (RuleId rule : batch) lookaheads_[paths_[rule].reduction].AddAll(gathered);
    gathered.Clear();
  }

  const GrammarData& grammar_;
  const Automaton& automaton_;
  Lookaheads lookaheads_;
  BitMatrix<RuleId, SymbolId> gathered_;  // By a batch's first rule.
  IdVector<RuleId, Path> paths_;          // From the latest goto on the rule's left side.
};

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
    for (const Transition& transition : automaton.gotos[state]) {
      if (grammar.nullable[transition.symbol]) reads.Add(transition.target);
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
  return Lookback(grammar, automaton).Apply(follow, budget);
}

}  // namespace coppice::internal

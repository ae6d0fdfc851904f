// The LR automaton. A state is a set of items, known by its kernel: the items whose dot has moved.
// The rest of the set, its closure, is every rule that may begin there.
//
//   state 4   E -> E + • E     kernel      on E go to 5
//             E -> • E + E     closure     on n shift to 1
//             E -> • n
//
// BuildLr0 makes one state for each kernel. The LR(1) methods then split some into copies.

#ifndef COPPICE_TABLE_AUTOMATON_H_
#define COPPICE_TABLE_AUTOMATON_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/status/status.h"
#include "coppice/table.h"
#include "grammar/grammar_data.h"
#include "support/bits.h"
#include "support/budget.h"
#include "support/jagged.h"

namespace coppice::internal {

// Places among the values of Automaton::gotos and Automaton::reductions.
enum class GotoId : uint32_t {};
enum class ReductionId : uint32_t {};

struct Transition {
  SymbolId symbol;
  StateId target;
};

// Every row is sorted.
struct Automaton {
  Jagged<StateId, ItemId> kernels;
  Jagged<StateId, Transition> shifts;
  Jagged<StateId, Transition> gotos;
  Jagged<StateId, RuleId> reductions;  // Never a rule of `$accept`: to reach its end is to accept.

  size_t size() const { return kernels.size(); }
  IdRange<StateId> states() const { return kernels.ids(); }
  IdRange<GotoId> GotosOf(StateId state) const { return {gotos.start(state), gotos.limit(state)}; }
  IdRange<ReductionId> ReductionsOf(StateId state) const {
    return {reductions.start(state), reductions.limit(state)};
  }
  const Transition& operator[](GotoId id) const { return gotos.values()[Raw(id)]; }
  RuleId operator[](ReductionId id) const { return reductions.values()[Raw(id)]; }

  // These give kNone where there is no transition.
  StateId Shift(StateId state, SymbolId terminal) const { return Target(shifts[state], terminal); }
  StateId Goto(StateId state, SymbolId nonterminal) const {
    return Target(gotos[state], nonterminal);
  }
  StateId Next(const GrammarData& grammar, StateId state, SymbolId symbol) const {
    return grammar.IsTerminal(symbol) ? Shift(state, symbol) : Goto(state, symbol);
  }

  // What these look for must be there.
  GotoId FindGoto(StateId state, SymbolId nonterminal) const {
    return ToId<GotoId>(gotos.start(state) + Place(gotos[state], nonterminal));
  }
  ReductionId FindReduction(StateId state, RuleId rule) const;
  size_t FindInKernel(StateId state, ItemId item) const;

  template <typename Visit>
  void ForEachTransition(StateId state, Visit visit) const {
    for (const Transition& shift : shifts[state]) visit(shift);
    for (const Transition& transition : gotos[state]) visit(transition);
  }

 private:
  // A binary search with no branch to mispredict: the last place whose symbol is not greater.
  static size_t Place(std::span<const Transition> row, SymbolId symbol) {
    size_t first = 0;
    for (size_t size = row.size(); size > 1; size -= size / 2) {
      first += row[first + size / 2].symbol <= symbol ? size / 2 : 0;
    }
    return first;
  }

  static StateId Target(std::span<const Transition> row, SymbolId symbol) {
    if (row.empty()) return kNone<StateId>;
    const Transition& found = row[Place(row, symbol)];
    return found.symbol == symbol ? found.target : kNone<StateId>;
  }
};

// The terminals on which each reduction is made.
using Lookaheads = BitMatrix<ReductionId, SymbolId>;

// Expands one kernel after another, and reuses its memory.
class Expander {
 public:
  explicit Expander(const GrammarData& grammar);

  // Returns the number of items in the closure.
  size_t Expand(std::span<const ItemId> kernel);

  // The symbols after the dots, and the kernel that each leads to.
  BitView<SymbolId> symbols() const { return symbols_; }
  std::span<const ItemId> KernelAfter(SymbolId symbol);

  // The items that have the symbol next.
  std::vector<ItemId> ItemsBefore(SymbolId symbol);

  // The rules whose dot is at the end, sorted.
  std::span<const RuleId> complete() const { return complete_; }

 private:
  void Add(ItemId item);

  const GrammarData& grammar_;
  BitSet<SymbolId> symbols_;
  IdVector<SymbolId, std::vector<ItemId>> kernels_;
  std::vector<SymbolId> unexpanded_;
  std::vector<RuleId> complete_;
};

// What building or loading one table may take. Whatever spends it leaves its work unfinished.
StateBudget TableBudget(const Options& options);
absl::Status TableTooLarge(const StateBudget& budget);

Automaton BuildLr0(const GrammarData& grammar, StateBudget& budget);

// Drops the states that no start state leads to, and keeps the order of the others. Returns each
// old state's new number, or kNone. `lookaheads` may be null.
IdVector<StateId, StateId> DropUnreachable(const GrammarData& grammar, Automaton& automaton,
                                           Lookaheads* lookaheads);

Jagged<StateId, StateId> Predecessors(const Automaton& automaton);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_AUTOMATON_H_

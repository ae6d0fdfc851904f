// Builds the LR(0) automaton, breadth first, with each state's transitions in the order of symbols.

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "table/automaton.h"

namespace coppice::internal {
namespace {

// Gives each kernel its state, and adds the state when the kernel is new.
class StateFinder {
 public:
  StateFinder(const GrammarData& grammar, Jagged<StateId, ItemId>& kernels)
      : kernels_(kernels), of_one_item_(grammar.rule_of.size(), kNone<StateId>) {}

  StateId Find(std::span<const ItemId> kernel) {
    StateId& state = kernel.size() == 1 ? of_one_item_[kernel[0]] : SlotFor(kernel);
    if (state == kNone<StateId>) state = kernels_.AddRow(kernel);
    return state;
  }

 private:
  StateId& SlotFor(std::span<const ItemId> kernel) {
    key_.assign(kernel.begin(), kernel.end());
    return of_many_items_.try_emplace(key_, kNone<StateId>).first->second;
  }

  Jagged<StateId, ItemId>& kernels_;
  IdVector<ItemId, StateId> of_one_item_;  // Most transitions lead to these, so they skip the hash.
  absl::flat_hash_map<std::vector<ItemId>, StateId> of_many_items_;
  std::vector<ItemId> key_;
};

// States whose kernels have the same nonterminals next have the same closure. Only the first of
// them, their model, is expanded. The others have its transitions, but for those on a symbol that
// their kernel or the model's has next.
class Lr0Builder {
 public:
  explicit Lr0Builder(const GrammarData& grammar) : grammar_(grammar) {}

  Automaton Run(StateBudget& budget) {
    for (RuleId rule : grammar_.rules_of[grammar_.accept()]) {
      finder_.Find({&grammar_.first_item[rule], 1});
    }
    for (size_t next = 0; next < automaton_.size() && budget.Admits(automaton_.size()); ++next) {
      budget.Spend(2 * AddRows(ToId<StateId>(next)));
      automaton_.shifts.EndRow();
      automaton_.gotos.EndRow();
    }
    return std::move(automaton_);
  }

 private:
  struct Model {
    StateId state;
    size_t closure_size;  // Without the kernel.
  };

  // Returns the number of items in the state.
  size_t AddRows(StateId state) {
    const size_t kernel_size = automaton_.kernels[state].size();
    next_.clear();
    AddNextSymbols(state);
    std::erase_if(next_, [&](SymbolId symbol) { return grammar_.IsTerminal(symbol); });
    // A start state's own item would pass for one of the closure.
    if (next_.empty() || Raw(state) < grammar_.entry_points.size()) return Expand(state);
    const auto [found, is_new] = models_.try_emplace(next_, Model{state, 0});
    Model& model = found->second;
    if (is_new) {
      model.closure_size = Expand(state) - kernel_size;
    } else {
      CopyTransitions(model.state, state);
      CopyReductions(model.state, state);
    }
    return kernel_size + model.closure_size;
  }

  // Keeps `next_` a sorted set.
  void AddNextSymbols(StateId state) {
    for (ItemId item : automaton_.kernels[state]) {
      if (grammar_.after_dot[item] != kNone<SymbolId>) next_.push_back(grammar_.after_dot[item]);
    }
    SortUnique(next_);
  }

  Jagged<StateId, Transition>& TransitionsOn(SymbolId symbol) {
    return grammar_.IsTerminal(symbol) ? automaton_.shifts : automaton_.gotos;
  }

  size_t Expand(StateId state) {
    const size_t size = expander_.Expand(automaton_.kernels[state]);
    for (SymbolId symbol : expander_.symbols()) {
      TransitionsOn(symbol).Add({symbol, finder_.Find(expander_.KernelAfter(symbol))});
    }
    automaton_.reductions.AddRow(expander_.complete());
    return size;
  }

  void CopyTransitions(StateId model, StateId state) {
    AddNextSymbols(model);
    AddNextSymbols(state);
    advanced_.clear();
    for (ItemId item : automaton_.kernels[state]) {
      advanced_.emplace_back(grammar_.after_dot[item], Advanced(item));
    }
    std::ranges::sort(advanced_);
    auto own = advanced_.begin();
    auto symbol = next_.begin();
    for (Jagged<StateId, Transition>* rows : {&automaton_.shifts, &automaton_.gotos}) {
      size_t at = rows->start(model);
      const size_t limit = rows->limit(model);
      const auto copy_before = [&](SymbolId stop) {
        for (; at < limit && rows->values()[at].symbol < stop; ++at) rows->Add(rows->values()[at]);
      };
      for (; symbol != next_.end() && &TransitionsOn(*symbol) == rows; ++symbol) {
        copy_before(*symbol);
        kernel_.clear();
        if (at < limit && rows->values()[at].symbol == *symbol) {
          AddItemsFromClosure(rows->values()[at++].target);
        }
        for (; own != advanced_.end() && own->first == *symbol; ++own) {
          kernel_.push_back(own->second);
        }
        if (!std::ranges::is_sorted(kernel_)) std::ranges::sort(kernel_);
        if (!kernel_.empty()) rows->Add({*symbol, finder_.Find(kernel_)});
      }
      copy_before(kNone<SymbolId>);
    }
  }

  void AddItemsFromClosure(StateId target) {
    for (ItemId item : automaton_.kernels[target]) {
      if (grammar_.DotOf(item) == 1) kernel_.push_back(item);
    }
  }

  void CopyReductions(StateId model, StateId state) {
    complete_.clear();
    for (RuleId rule : automaton_.reductions[model]) {
      if (grammar_.rules[rule].rhs.empty()) complete_.push_back(rule);
    }
    for (ItemId item : automaton_.kernels[state]) {
      if (grammar_.after_dot[item] != kNone<SymbolId>) continue;
      if (grammar_.LhsOf(item) != grammar_.accept()) complete_.push_back(grammar_.rule_of[item]);
    }
    std::ranges::sort(complete_);
    automaton_.reductions.AddRow(complete_);
  }

  const GrammarData& grammar_;
  Automaton automaton_;
  StateFinder finder_{grammar_, automaton_.kernels};
  Expander expander_{grammar_};
  absl::flat_hash_map<std::vector<SymbolId>, Model> models_;
  std::vector<SymbolId> next_;
  std::vector<std::pair<SymbolId, ItemId>> advanced_;
  std::vector<ItemId> kernel_;
  std::vector<RuleId> complete_;
};

}  // namespace

Automaton BuildLr0(const GrammarData& grammar, StateBudget& budget) {
  return Lr0Builder(grammar).Run(budget);
}

}  // namespace coppice::internal

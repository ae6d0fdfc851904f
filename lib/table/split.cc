#include "table/split.h"

#include <algorithm>
#include <cassert>
#include <deque>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"

namespace coppice::internal {
namespace {

// Each LR(0) state serves as its own first isocore, and further ones are added after them all. So
// the automaton's first rows still describe the cores, but for the targets of their transitions.
class Splitter {
 public:
  Splitter(const GrammarData& grammar, const LookaheadFlow& flow, const SplitPlan& plan,
           StateBudget& budget, Automaton& automaton)
      : grammar_(grammar),
        flow_(flow),
        plan_(plan),
        budget_(budget),
        automaton_(automaton),
        is_tracked_(automaton.size()),
        siblings_(automaton.size()),
        contexts_(0, grammar.terminal_count),
        incoming_(0, grammar.terminal_count) {
    for (StateId state : automaton.states()) {
      isocores_.Add({.core = state});
      unvisited_.push_back(state);
      for (KernelRow row :
           IdRange<KernelRow>(automaton.kernels.start(state), automaton.kernels.limit(state))) {
        if (!plan.tracked[row].empty()) is_tracked_[state] = true;
      }
    }
  }

  bool Run() {
    for (; !unvisited_.empty(); unvisited_.pop_front()) {
      const StateId state = unvisited_.front();
      isocores_[state].queued = false;
      Redirect(state, automaton_.shifts);
      Redirect(state, automaton_.gotos);
      if (!budget_.Admits(automaton_.size())) return true;
    }
    assert(IsFixedPoint());
    if (automaton_.size() == siblings_.size()) return false;
    // A context that grew may have moved on from an isocore that it alone had entered.
    DropUnreachable(grammar_, automaton_, nullptr);
    return true;
  }

 private:
  static constexpr size_t kNoContext = SIZE_MAX;

  struct Isocore {
    StateId core{};
    size_t first_row = kNoContext;
    bool queued = true;
  };

  void Redirect(StateId state, Jagged<StateId, Transition>& transitions) {
    // Adding an isocore moves the rows, so they are looked up afresh.
    for (size_t i = 0; i < transitions[state].size(); ++i) {
      const StateId target = transitions[state][i].target;
      const StateId core = isocores_[target].core;
      if (!is_tracked_[core]) continue;
      ComputeIncoming(state, core);
      budget_.Spend(1 + incoming_.size() * words_ / 16);
      const StateId isocore = plan_.may_share ? FindSharer(target) : FindEqual(core);
      assert(std::ranges::equal(automaton_.kernels[isocore], automaton_.kernels[core]));
      transitions[state][i].target = isocore;
    }
  }

  void ComputeIncoming(StateId from, StateId core) {
    const std::span<const ItemId> kernel = automaton_.kernels[core];
    const Isocore& source = isocores_[from];
    const Context context = {&contexts_, source.first_row};
    const bool has_context = source.first_row != kNoContext;
    incoming_.Resize(0);
    incoming_.Resize(kernel.size());
    for (size_t i = 0; i < kernel.size(); ++i) {
      const BitView<SymbolId> tracked =
          plan_.tracked[ToId<KernelRow>(automaton_.kernels.start(core) + i)];
      if (tracked.empty()) continue;
      BitRef<SymbolId> lookaheads = incoming_[ToId<KernelRow>(i)];
      const ItemOrigin origin = OriginOf(grammar_, automaton_, source.core, Retreated(kernel[i]));
      if (origin.goto_id != kNone<GotoId>) {
        lookaheads.Assign(flow_.always[origin.goto_id]);
        for (KernelPlace place : flow_.inherited[origin.goto_id]) {
          if (has_context) lookaheads.AddAll(context[place]);
        }
      } else if (has_context) {
        lookaheads.Assign(context[origin.place]);
      }
      lookaheads.KeepOnly(tracked);
    }
  }

  [[maybe_unused]] bool IsFixedPoint() {
    bool is_fixed = true;
    for (StateId state : automaton_.states()) {
      automaton_.ForEachTransition(state, [&](const Transition& transition) {
        const Isocore& target = isocores_[transition.target];
        if (!is_tracked_[target.core]) return;
        ComputeIncoming(state, target.core);
        is_fixed = is_fixed && target.first_row != kNoContext && !Absorb(transition.target);
      });
    }
    return is_fixed;
  }

  StateId FindEqual(StateId core) {
    key_.assign(1, Raw(core));
    for (KernelRow row : IdRange<KernelRow>(0, incoming_.size())) {
      const std::span<const uint64_t> words = incoming_[row].words();
      key_.insert(key_.end(), words.begin(), words.end());
    }
    const auto [found, is_new] = by_context_.try_emplace(key_);
    if (is_new) found->second = AddIsocore(core);
    return found->second;
  }

  // Staying with the present target where possible leaves fewer isocores behind.
  StateId FindSharer(StateId present) {
    const StateId core = isocores_[present].core;
    if (TryToJoin(present)) return present;
    for (StateId sibling : siblings_[core]) {
      if (sibling != present && TryToJoin(sibling)) return sibling;
    }
    return AddIsocore(core);
  }

  bool TryToJoin(StateId state) {
    const Isocore& isocore = isocores_[state];
    if (!budget_.Spend(incoming_.size()) || isocore.first_row == kNoContext ||
        !plan_.may_share(isocore.core, {&contexts_, isocore.first_row}, {&incoming_, 0})) {
      return false;
    }
    Absorb(state);
    return true;
  }

  // Adds the incoming context, and returns whether any of it was new.
  bool Absorb(StateId state) {
    Isocore& isocore = isocores_[state];
    bool grew = false;
    for (KernelRow row : IdRange<KernelRow>(0, incoming_.size())) {
      grew |= contexts_[ToId<KernelRow>(isocore.first_row + Raw(row))].AddAll(incoming_[row]);
    }
    if (grew && !std::exchange(isocore.queued, true)) unvisited_.push_back(state);
    return grew;
  }

  StateId AddIsocore(StateId core) {
    StateId state = core;
    if (!siblings_[core].empty()) {
      state = isocores_.Add({.core = core});
      unvisited_.push_back(state);
      automaton_.kernels.RepeatRow(core);
      automaton_.shifts.RepeatRow(core);
      automaton_.gotos.RepeatRow(core);
      automaton_.reductions.RepeatRow(core);
    }
    budget_.Spend(automaton_.shifts[core].size() + automaton_.gotos[core].size() +
                  2 * incoming_.size() * words_);
    siblings_[core].push_back(state);
    isocores_[state].first_row = contexts_.size();
    contexts_.Resize(contexts_.size() + incoming_.size());
    Absorb(state);
    return state;
  }

  const GrammarData& grammar_;
  const LookaheadFlow& flow_;
  const SplitPlan& plan_;
  StateBudget& budget_;
  Automaton& automaton_;
  const size_t words_ = WordsFor(grammar_.terminal_count);
  IdVector<StateId, bool> is_tracked_;                // By core.
  IdVector<StateId, std::vector<StateId>> siblings_;  // By core: its isocores that have a context.
  IdVector<StateId, Isocore> isocores_;
  KernelSets contexts_;
  KernelSets incoming_;
  std::deque<StateId> unvisited_;  // LR(0) numbers a state after one that leads to it.
  absl::flat_hash_map<std::vector<uint64_t>, StateId> by_context_;
  std::vector<uint64_t> key_;
};

}  // namespace

bool SplitStates(const GrammarData& grammar, const LookaheadFlow& flow, const SplitPlan& plan,
                 StateBudget& budget, Automaton& automaton) {
  return Splitter(grammar, flow, plan, budget, automaton).Run();
}

void SplitCanonically(const GrammarData& grammar, BitView<SymbolId> terminals, StateBudget& budget,
                      Automaton& automaton) {
  if (!budget.Spend(LookaheadFlow::WordsToSplit(grammar, automaton))) return;
  SplitPlan plan = {{automaton.kernels.values().size(), grammar.terminal_count}};
  for (KernelRow row : IdRange<KernelRow>(0, plan.tracked.size())) {
    plan.tracked[row].Assign(terminals);
  }
  SplitStates(grammar, LookaheadFlow(grammar, automaton), plan, budget, automaton);
}

}  // namespace coppice::internal

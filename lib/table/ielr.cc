#include "table/ielr.h"

#include <algorithm>
#include <cassert>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"
#include "grammar/first_follow.h"
#include "table/conflict.h"
#include "table/lookahead_flow.h"
#include "table/lookaheads.h"
#include "table/split.h"

namespace coppice::internal {
namespace {

enum class AnnotationId : uint32_t {};
enum class GroupId : uint32_t {};

using Places = absl::InlinedVector<KernelPlace, 4>;
using Items = absl::InlinedVector<ItemId, 4>;

// When a reduction competes: always, or if the token follows one of these kernel
// items.
struct Contribution {
  bool always = false;
  Places places{};

  bool operator==(const Contribution&) const = default;
  template <typename H>
  friend H AbslHashValue(H hash, const Contribution& c) {
    return H::combine(std::move(hash), c.always, c.places);
  }
};

using Contributions = absl::InlinedVector<Contribution, 2>;

struct Annotation {
  StateId state;
  const ConflictSignature* signature;
  Contributions contributions;
  TerminalSet tokens;
  TerminalSet untraced;  // Those of `tokens` that the predecessors have yet to hear of.
};

// The place of the reduction that yacc would choose, or one of these.
constexpr size_t kNoAction = SIZE_MAX;
constexpr size_t kShiftWins = SIZE_MAX - 1;
constexpr size_t kErrorWins = SIZE_MAX - 2;

template <typename Competes>
size_t DominantAction(const ConflictSignature& signature, Competes competes) {
  Actions competing = {signature.shift, {}};
  for (size_t i = 0; i < signature.reductions.size(); ++i) {
    if (competes(i)) competing.reductions.push_back(i);
  }
  if (competing.size() == 0) return kNoAction;
  const Actions remaining =
      ResolveConflict(signature, competing, [](const Actions& /*actions*/, Resolution /*how*/) {});
  if (remaining.shift) return kShiftWins;
  return remaining.reductions.empty() ? kErrorWins : remaining.reductions.front();
}

// Whether every context has the same dominant action. With more than a few open contributions it
// answers no without looking, which costs only time.
bool IsSplitStable(const ConflictSignature& signature, const Contributions& contributions) {
  constexpr size_t kMostOpen = 6;
  absl::InlinedVector<size_t, 4> bit(contributions.size());
  size_t open = 0;
  for (size_t i = 0; i < contributions.size(); ++i) {
    if (contributions[i].places.empty()) continue;
    if (open == kMostOpen) return false;
    bit[i] = size_t{1} << open++;
  }
  const auto dominant = [&](size_t subset) {
    return DominantAction(
        signature, [&](size_t i) { return contributions[i].always || (subset & bit[i]) != 0; });
  };
  for (size_t subset = 1; subset < size_t{1} << open; ++subset) {
    if (dominant(subset) != dominant(0)) return false;
  }
  return true;
}

class Annotator {
 public:
  Annotator(const GrammarData& grammar, const Automaton& lr0, const LookaheadFlow& flow,
            Budget& budget)
      : grammar_(grammar), lr0_(lr0), flow_(flow), budget_(budget), of_state_(lr0.size()) {}

  void Annotate(const Lookaheads& lalr) {
    ForEachConflict(grammar_, lr0_, lalr, [&](const ConflictCell& cell) {
      if (budget_.spent()) return;
      std::vector<Items> items;
      for (ReductionId id : cell.reductions) {
        items.push_back({grammar_.LastItem(lr0_[id])});
      }
      TerminalSet token(grammar_.terminal_count);
      token.Add(cell.token);
      const ConflictSignature* signature = &*signatures_.insert(cell.signature).first;
      AnnotateState(cell.state, signature, Contributions(items.size()), items, token);
    });
    if (untraced_.empty()) return;
    const Jagged<StateId, StateId> predecessors = Predecessors(lr0_);
    for (size_t i = 0; i < untraced_.size() && !budget_.spent(); ++i) {
      Trace(untraced_[i], predecessors);
    }
    assert(budget_.spent() || std::ranges::all_of(annotations_, [](const Annotation& annotation) {
             return annotation.untraced.empty();
           }));
  }

  bool empty() const { return annotations_.size() == 0; }

  KernelSets TrackedTokens() const {
    KernelSets tracked(lr0_.kernels.values().size(), grammar_.terminal_count);
    for (const Annotation& annotation : annotations_) {
      for (const Contribution& contribution : annotation.contributions) {
        for (KernelPlace place : contribution.places) {
          tracked[ToId<KernelRow>(lr0_.kernels.start(annotation.state) + Raw(place))].AddAll(
              annotation.tokens);
        }
      }
    }
    return tracked;
  }

  bool MayShare(StateId core, Context a, Context b) const {
    const auto same = [&](KernelPlace place) { return a[place] == b[place]; };
    budget_.Spend(of_state_[core].size());
    for (AnnotationId id : of_state_[core]) {
      const Annotation& annotation = annotations_[id];
      if (std::ranges::all_of(annotation.contributions, [&](const Contribution& c) {
            return std::ranges::all_of(c.places, same);
          })) {
        continue;
      }
      for (SymbolId token : annotation.tokens) {
        const size_t first = DominantActionIn(a, annotation, token);
        const size_t second = DominantActionIn(b, annotation, token);
        if (first != second && first != kNoAction && second != kNoAction) return false;
      }
    }
    return true;
  }

 private:
  static size_t DominantActionIn(Context context, const Annotation& annotation, SymbolId token) {
    return DominantAction(*annotation.signature, [&](size_t i) {
      const Contribution& contribution = annotation.contributions[i];
      return contribution.always ||
             std::ranges::any_of(contribution.places,
                                 [&](KernelPlace place) { return context[place].Has(token); });
    });
  }

  void Trace(AnnotationId id, const Jagged<StateId, StateId>& predecessors) {
    Annotation& annotation = annotations_[id];
    const TerminalSet tokens = annotation.untraced;
    annotation.untraced.Clear();
    Contributions fixed;
    std::vector<Items> items;
    for (const Contribution& contribution : annotation.contributions) {
      fixed.push_back({.always = contribution.always});
      items.emplace_back();
      for (KernelPlace place : contribution.places) {
        items.back().push_back(Retreated(lr0_.kernels[annotation.state][Raw(place)]));
      }
    }
    const ConflictSignature* signature =
        annotation.signature;  // Adding annotations moves this one.
    for (StateId before : predecessors[annotation.state]) {
      AnnotateState(before, signature, fixed, items, tokens);
    }
  }

  // Each reduction competes if the token follows one of its `items` of the state. The tokens split
  // into groups where some always follow such an item and others do not.
  void AnnotateState(StateId state, const ConflictSignature* signature, const Contributions& fixed,
                     const std::vector<Items>& items, const TerminalSet& tokens) {
    constexpr size_t kStepsPerItem = 10;
    if (!budget_.Spend(items.size() * (kStepsPerItem + tokens.words().size()))) return;
    groups_.assign(1, fixed);
    group_tokens_.Resize(1);
    TokensOf(0).Assign(tokens);
    for (size_t i = 0; i < items.size(); ++i) {
      always_.Clear();
      const Places places = Origins(state, items[i], always_);
      for (size_t g = 0, count = groups_.size(); g < count; ++g) {
        if (TokensOf(g).Meets(always_) && !SplitGroup(g, i)) continue;
        groups_[g][i].places = places;
      }
    }
    for (size_t g = 0; g < groups_.size(); ++g) Add(state, signature, groups_[g], TokensOf(g));
  }

  BitRef<SymbolId> TokensOf(size_t group) { return group_tokens_[ToId<GroupId>(group)]; }

  // The reduction always competes for the group's tokens in `always_`. If there are others, returns
  // true, and they alone stay in the group.
  bool SplitGroup(size_t group, size_t reduction) {
    const size_t added = groups_.size();
    group_tokens_.Resize(added + 1);
    TokensOf(added).Assign(TokensOf(group));
    TokensOf(added).KeepOnly(always_);
    const bool splits = TokensOf(added) != TokensOf(group);
    if (splits) {
      groups_.push_back(groups_[group]);
      TokensOf(group).RemoveAll(always_);
    }
    groups_[splits ? added : group][reduction].always = true;
    return splits;
  }

  // Returns the kernel items whose lookaheads reach the items, and adds what always does.
  Places Origins(StateId state, const Items& items, TerminalSet& always) const {
    Places places;
    for (ItemId item : items) {
      const ItemOrigin origin = OriginOf(grammar_, lr0_, state, item);
      if (origin.goto_id == kNone<GotoId>) {
        places.push_back(origin.place);
        continue;
      }
      always.AddAll(flow_.always[origin.goto_id]);
      for (KernelPlace place : flow_.inherited[origin.goto_id]) places.push_back(place);
    }
    SortUnique(places);
    return places;
  }

  void Add(StateId state, const ConflictSignature* signature, const Contributions& contributions,
           BitRef<SymbolId> tokens) {
    assert(contributions.size() == signature->reductions.size());
    assert(std::ranges::all_of(contributions, [&](const Contribution& c) {
      return c.places.empty() || (!c.always && Raw(c.places.back()) < lr0_.kernels[state].size());
    }));
    if (IsSplitStable(*signature, contributions)) return;
    const auto [found, is_new] = index_.try_emplace({state, signature, contributions});
    if (is_new) {
      const TerminalSet none(grammar_.terminal_count);
      found->second = annotations_.Add({state, signature, contributions, none, none});
      of_state_[state].push_back(found->second);
    }
    Annotation& annotation = annotations_[found->second];
    tokens.RemoveAll(annotation.tokens);
    if (!annotation.tokens.AddAll(tokens)) return;
    if (annotation.untraced.empty()) untraced_.push_back(found->second);
    annotation.untraced.AddAll(tokens);
  }

  const GrammarData& grammar_;
  const Automaton& lr0_;
  const LookaheadFlow& flow_;
  Budget& budget_;
  std::set<ConflictSignature> signatures_;  // Each once, so that pointers to them compare.
  IdVector<AnnotationId, Annotation> annotations_;
  IdVector<StateId, std::vector<AnnotationId>> of_state_;
  absl::flat_hash_map<std::tuple<StateId, const ConflictSignature*, Contributions>, AnnotationId>
      index_;
  std::vector<AnnotationId> untraced_;

  // AnnotateState reuses these.
  std::vector<Contributions> groups_;
  BitMatrix<GroupId, SymbolId> group_tokens_{0, grammar_.terminal_count};
  TerminalSet always_{grammar_.terminal_count};
};

}  // namespace

void SplitInadequateStates(const GrammarData& grammar, StateBudget& budget, Automaton& automaton,
                           Lookaheads& lookaheads) {
  if (!budget.Spend(LookaheadFlow::WordsToSplit(grammar, automaton))) return;
  const LookaheadFlow flow(grammar, automaton);
  Annotator annotator(grammar, automaton, flow, budget);
  annotator.Annotate(lookaheads);
  if (annotator.empty() || budget.spent()) return;
  const SplitPlan plan = {annotator.TrackedTokens(), [&](StateId core, Context a, Context b) {
                            return annotator.MayShare(core, a, b);
                          }};
  if (SplitStates(grammar, flow, plan, budget, automaton)) {
    lookaheads = LalrLookaheads(grammar, automaton, budget);
  }
}

}  // namespace coppice::internal

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "lexer/dfa.h"

namespace coppice::internal {
namespace {

using Kind = NfaState::Kind;
using Subset = std::vector<NfaStateId>;

// The lexer that runs has a row of 256 cells for each state.
constexpr size_t kStepsPerRow = 100;
constexpr size_t kStepsPerEntry = 8;  // Of a hash table.

std::array<uint8_t, 256> ByteClasses(const Nfa& nfa) {
  std::array<bool, 257> starts_class{};
  for (const NfaState& state : nfa.states()) {
    if (state.kind == Kind::kByte) starts_class[state.first] = starts_class[state.last + 1] = true;
  }
  std::array<uint8_t, 256> class_of{};
  for (size_t byte = 1; byte < 256; ++byte) {
    class_of[byte] = static_cast<uint8_t>(class_of[byte - 1] + (starts_class[byte] ? 1 : 0));
  }
  return class_of;
}

class Determinizer {
 public:
  Determinizer(const Nfa& nfa, StateBudget& budget)
      : nfa_(nfa),
        budget_(budget),
        visited_in_(nfa.states().size()),
        of_one_state_(nfa.states().size(), kNone<DfaStateId>) {
    dfa_.class_of = ByteClasses(nfa);
    StateFor(nfa.starts());
  }

  std::optional<Dfa> Run(absl::FunctionRef<uint32_t(std::span<const MatchId>)> label) {
    std::vector<Subset> moves(256);
    std::vector<uint32_t> classes;
    std::vector<MatchId> matches;
    for (size_t next = 0; next < subsets_.size(); ++next) {
      if (!budget_.Admits(subsets_.size())) return std::nullopt;
      classes.clear();
      matches.clear();
      for (NfaStateId id : subsets_[ToId<DfaStateId>(next)]) {
        const NfaState& state = nfa_.states()[id];
        if (state.kind == Kind::kMatch) {
          matches.push_back(state.match);
          continue;
        }
        for (uint32_t c = dfa_.class_of[state.first]; c <= dfa_.class_of[state.last]; ++c) {
          if (moves[c].empty()) classes.push_back(c);
          moves[c].push_back(state.next);
        }
      }
      std::ranges::sort(matches);
      dfa_.labels.Add(label(matches));
      budget_.Spend(kStepsPerRow + subsets_[ToId<DfaStateId>(next)].size());
      std::ranges::sort(classes);
      for (uint32_t c : classes) {
        if (budget_.spent()) return std::nullopt;
        dfa_.edges.Add({c, StateFor(moves[c])});
        moves[c].clear();
      }
      dfa_.edges.EndRow();
    }
    return std::move(dfa_);
  }

 private:
  // Many moves reach the same states, whose closure is worked out once. Inside a keyword or a name
  // most reach a single state, and these skip the hash.
  DfaStateId StateFor(const Subset& reached) {
    if (reached.size() == 1) {
      DfaStateId& known = of_one_state_[reached[0]];
      if (known == kNone<DfaStateId>) known = Intern(reached);
      return known;
    }
    const auto [known, is_new] = of_many_states_.try_emplace(reached);
    budget_.Spend(is_new ? kStepsPerEntry : reached.size());
    if (is_new) known->second = Intern(reached);
    return known->second;
  }

  DfaStateId Intern(const Subset& reached) {
    ++round_;
    closure_.clear();
    size_t steps = 0;
    for (unvisited_ = reached; !unvisited_.empty(); ++steps) {
      const NfaStateId id = unvisited_.back();
      unvisited_.pop_back();
      if (std::exchange(visited_in_[id], round_) == round_) continue;
      const NfaState& state = nfa_.states()[id];
      if (state.kind == Kind::kFork) {
        unvisited_.push_back(state.next);
        unvisited_.push_back(state.other);
      } else {
        closure_.push_back(id);
      }
    }
    budget_.Spend(steps);
    const auto is_exclusive = [&](NfaStateId id) { return nfa_.states()[id].exclusive; };
    if (std::ranges::any_of(closure_, [&](NfaStateId id) {
          return is_exclusive(id) && nfa_.states()[id].kind == Kind::kMatch;
        })) {
      std::erase_if(closure_, std::not_fn(is_exclusive));
    }
    std::ranges::sort(closure_);
    const auto [found, is_new] = ids_.try_emplace(closure_);
    if (is_new) found->second = subsets_.AddRow(closure_);
    return found->second;
  }

  const Nfa& nfa_;
  StateBudget& budget_;
  Dfa dfa_;
  Jagged<DfaStateId, NfaStateId> subsets_;
  absl::flat_hash_map<Subset, DfaStateId> ids_;
  IdVector<NfaStateId, size_t> visited_in_;
  IdVector<NfaStateId, DfaStateId> of_one_state_;
  absl::flat_hash_map<Subset, DfaStateId> of_many_states_;
  size_t round_ = 0;
  Subset closure_;
  Subset unvisited_;
};

}  // namespace

StateBudget LexerBudget(const Options& options) {
  constexpr size_t kStepsPerState = 2000;
  return {std::min<size_t>(options.limits.lexer_states, UINT16_MAX), kStepsPerState,
          options.cancel};
}

std::optional<Dfa> Determinize(const Nfa& nfa, StateBudget& budget,
                               absl::FunctionRef<uint32_t(std::span<const MatchId>)> label) {
  if (!budget.Spend(nfa.overflowed() ? SIZE_MAX : nfa.states().size())) return std::nullopt;
  return Determinizer(nfa, budget).Run(label);
}

}  // namespace coppice::internal

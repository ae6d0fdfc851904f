// After Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts", 2015. Two
// readings start from the conflict's two items and grow outwards, over the same symbols:
//
//        shared left      conflict     still to match
//   0:   E + E               •                              item E -> E + E •
//   1:       E               •         + E                  item E -> E • + E
//
// To the right they take equal symbols together, and expand a nonterminal where they differ. One
// that runs out moves left to the start of its rule, taking the other along, and then up into a
// rule that encloses it. They unify when both have finished one nonterminal over one span.
//
// The search is best first, by the size of the example. It differs from the paper's in keeping sets
// of states (see LeftContexts), and in dropping readings that cannot begin with the same terminal.

#include "analysis/counterexample.h"

#include <algorithm>
#include <array>
#include <functional>
#include <queue>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "analysis/partial_derivation.h"
#include "analysis/remainders.h"
#include "grammar/relations.h"

namespace coppice::internal {

class ExampleFinder::Search {
 public:
  Search(ExampleFinder& finder, StateId state, SymbolId token, Budget& budget)
      : finder_(finder),
        grammar_(finder.grammar_),
        token_(token),
        budget_(budget),
        start_(finder.contexts_.Of(state)),
        remainders_(grammar_, finder.first_),
        starts_{TerminalSet(grammar_.terminal_count), TerminalSet(grammar_.terminal_count)} {}

  // With the same item twice, it looks for one reading alone.
  void Seed(ItemId first, ItemId second) {
    Add({start_,
         {first, second},
         {remainders_.Prepend(first, kNothingLeft), remainders_.Prepend(second, kNothingLeft)},
         false,
         first == second},
        kNoParent, {}, 0);
    seeds_.resize(nodes_.size(), {first, second});
  }

  std::optional<Unified> Run() {
    while (!queue_.empty() && !budget_.spent()) {
      const size_t index = queue_.top().second;
      queue_.pop();
      const Config config = nodes_[index].config;
      if (config.passed_token && (config.is_joint || SharesRoot(config))) return Replay(index);
      Extend(config, index);
    }
    return std::nullopt;
  }

 private:
  static constexpr size_t kNoParent = SIZE_MAX;
  static constexpr std::array<uint8_t, 2> kSides = {0, 1};
  static constexpr size_t kBoth = 2;
  static constexpr uint32_t kLongestRemainder = 16;

  // A symbol that is yet to be matched weighs more than one that has been, which draws the search
  // towards readings that are getting on.
  static constexpr uint32_t kStepCost = 1;
  static constexpr uint32_t kMatchedCost = 4;
  static constexpr uint32_t kUnmatchedCost = 6;
  static constexpr uint32_t kNullableCost = 1;
  static constexpr uint32_t kDetourCost = 12;

  struct Config {
    StateSetId states;            // At the left edge.
    std::array<ItemId, 2> items;  // Each reading's outermost, with its dot at the left edge.
    std::array<RemainderId, 2> rest;
    bool passed_token;
    bool is_joint;  // The readings have become one, and only the token is still to be reached.

    bool operator==(const Config&) const = default;
    template <typename H>
    friend H AbslHashValue(H hash, const Config& c) {
      return H::combine(std::move(hash), c.states, c.items[0], c.items[1], c.rest[0], c.rest[1],
                        c.passed_token);
    }
  };

  struct Move {
    enum class Kind : uint8_t { kLeft, kPass, kExpand, kErase, kEnclose };

    Kind kind = Kind::kLeft;
    uint8_t side = kBoth;
    ItemId item{};  // The first of the rule to expand by, or the one to enclose in.
  };

  struct SearchNode {
    Config config;
    size_t parent;
    Move move;
    uint32_t cost;
  };

  bool SharesRoot(const Config& config) const {
    return grammar_.DotOf(config.items[0]) == 0 && grammar_.DotOf(config.items[1]) == 0 &&
           grammar_.LhsOf(config.items[0]) == grammar_.LhsOf(config.items[1]) &&
           config.rest[0] == config.rest[1];
  }

  // Whether some terminal can come next in both readings.
  bool CanGoOn(const Config& config) {
    for (const size_t side : {0, 1}) {
      const RemainderId rest = config.rest[side];
      if (remainders_[rest].size >
          kLongestRemainder + grammar_.rules[grammar_.rule_of[config.items[side]]].rhs.size()) {
        return false;
      }
      starts_[side].Assign(remainders_.FirstOf(rest));
      if (remainders_[rest].non_nullable == 0) {
        starts_[side].AddAll(finder_.follow_[grammar_.LhsOf(config.items[side])]);
      }
    }
    starts_[0].KeepOnly(starts_[1]);
    if (!config.passed_token) return starts_[0].Has(token_);
    return !starts_[0].empty() || config.rest[0] == config.rest[1];
  }

  size_t Estimate(const Config& config) const {
    size_t estimate =
        kUnmatchedCost * std::max(grammar_.DotOf(config.items[0]), grammar_.DotOf(config.items[1]));
    std::array<RemainderId, 2> rest = config.rest;
    // Symbols that are level with their equals are as good as matched.
    for (; rest[0] != kNothingLeft && remainders_[rest[0]].head == remainders_[rest[1]].head;
         estimate += kMatchedCost) {
      rest = {remainders_[rest[0]].tail, remainders_[rest[1]].tail};
    }
    for (RemainderId id : rest) {
      estimate += kUnmatchedCost * remainders_[id].non_nullable +
                  kNullableCost * (remainders_[id].size - remainders_[id].non_nullable);
    }
    return estimate;
  }

  void Add(Config config, size_t parent, Move move, uint32_t step_cost) {
    budget_.Spend(1 + remainders_.TakeWork());
    if (!config.is_joint && !config.passed_token && SharesRoot(config)) config.is_joint = true;
    if (config.is_joint) config.items[1] = config.items[0];
    if (!CanGoOn(config) || !seen_.insert(config).second) return;
    const uint32_t cost = (parent == kNoParent ? 0 : nodes_[parent].cost) + step_cost;
    // Once the readings are one the rest is easy, so it goes before all else.
    queue_.emplace(cost + Estimate(config) + (config.is_joint ? 0 : UINT32_MAX), nodes_.size());
    nodes_.Add({config, parent, move, cost});
  }

  template <typename Change>
  void AddChanged(Config config, size_t parent, Move move, uint32_t cost, Change change) {
    for (const size_t side : {0, 1}) {
      if (move.side == side || move.side == kBoth) change(config, side);
    }
    Add(config, parent, move, cost);
  }

  void Extend(const Config& config, size_t index) {
    if (config.rest[0] != kNothingLeft && config.rest[1] != kNothingLeft) {
      return MatchHeads(config, index);
    }
    // A reading with symbols left may find them all empty.
    for (const uint8_t side : kSides) {
      if (config.rest[side] != kNothingLeft && remainders_[config.rest[side]].non_nullable == 0) {
        Erase(config, index, side);
      }
    }
    const auto at_start = [&](size_t side) { return grammar_.DotOf(config.items[side]) == 0; };
    if (!at_start(0) && !at_start(1)) {
      Config moved = config;
      moved.states = finder_.contexts_.Before(config.states, budget_);
      return AddChanged(moved, index, {}, kMatchedCost,
                        [](Config& c, size_t side) { c.items[side] = Retreated(c.items[side]); });
    }
    if (config.is_joint) return Enclose(config, index, kBoth);
    // The reading that has run out goes up if it can. If not, the other must, so that both can go
    // left.
    const bool one_can = (config.rest[0] == kNothingLeft && at_start(0)) ||
                         (config.rest[1] == kNothingLeft && at_start(1));
    for (const uint8_t side : kSides) {
      if (at_start(side) && (!one_can || config.rest[side] == kNothingLeft)) {
        Enclose(config, index, side);
      }
    }
  }

  void MatchHeads(const Config& config, size_t index) {
    const std::array<SymbolId, 2> heads = {remainders_[config.rest[0]].head,
                                           remainders_[config.rest[1]].head};
    if (heads[0] == heads[1] && (config.passed_token || heads[0] == token_)) {
      Config passed = config;
      passed.passed_token = true;
      AddChanged(passed, index, {Move::Kind::kPass}, kMatchedCost,
                 [&](Config& c, size_t side) { c.rest[side] = remainders_[c.rest[side]].tail; });
    } else if (heads[0] == heads[1]) {
      Expand(config, index, kBoth, kStepCost);
    }
    if (config.is_joint) return Erase(config, index, kBoth);
    const auto begins_with = [&](size_t side) {
      return finder_.corners_[heads[side]].Has(heads[1 - side]);
    };
    for (const uint8_t side : kSides) {
      Erase(config, index, side);
      if (heads[0] == heads[1]) {
        // Equal symbols may still have to match unequal text.
        if (config.rest[0] != config.rest[1]) Expand(config, index, side, kDetourCost);
      } else if (begins_with(side) || (side == 0 && !begins_with(1)) ||
                 grammar_.IsTerminal(heads[1 - side])) {
        Expand(config, index, side, kStepCost);
      }
    }
  }

  SymbolId HeadOf(const Config& config, uint8_t side) const {
    return remainders_[config.rest[side % 2]].head;
  }

  void Erase(const Config& config, size_t index, uint8_t side) {
    if (!grammar_.nullable[HeadOf(config, side)]) return;
    AddChanged(config, index, {Move::Kind::kErase, side}, kStepCost,
               [&](Config& c, size_t s) { c.rest[s] = remainders_[c.rest[s]].tail; });
  }

  // A look at the rule's first symbol spares making most remainders.
  bool MayBegin(const Config& config, uint8_t side, SymbolId first) const {
    if (first == kNone<SymbolId> || grammar_.nullable[first]) return true;
    if (!config.passed_token) return finder_.first_[first].Has(token_);
    const RemainderId other = config.rest[1 - side];
    return remainders_[other].non_nullable == 0 ||
           remainders_.FirstOf(other).Meets(finder_.first_[first]);
  }

  void Expand(const Config& config, size_t index, uint8_t side, uint32_t cost) {
    const std::span<const RuleId> rules = grammar_.rules_of[HeadOf(config, side)];
    budget_.Spend(rules.size() / 16);
    for (RuleId rule : rules) {
      const ItemId item = grammar_.first_item[rule];
      if (grammar_.after_dot[item] == kNone<SymbolId> ||
          !MayBegin(config, side, grammar_.after_dot[item])) {
        continue;
      }
      AddChanged(config, index, {Move::Kind::kExpand, side, item}, cost, [&](Config& c, size_t s) {
        c.rest[s] = remainders_.Prepend(item, remainders_[c.rest[s]].tail);
      });
    }
  }

  void Enclose(Config config, size_t index, uint8_t side) {
    const SymbolId lhs = grammar_.LhsOf(config.items[side % 2]);
    if (lhs == grammar_.accept()) return;
    const bool is_next = config.rest[side % 2] == kNothingLeft;
    const std::vector<LeftContexts::Parent>& parents =
        finder_.contexts_.ParentsOf(config.states, lhs, budget_);
    budget_.Spend(parents.size() / 16);
    for (const LeftContexts::Parent& parent : parents) {
      if (is_next && !MayBegin(config, side, grammar_.after_dot[Advanced(parent.item)])) continue;
      config.states = parent.states;
      AddChanged(config, index, {Move::Kind::kEnclose, side, parent.item}, kStepCost,
                 [&](Config& c, size_t s) {
                   c.items[s] = parent.item;
                   c.rest[s] = remainders_.Append(c.rest[s], Advanced(parent.item));
                 });
    }
  }

  Unified Replay(size_t last) {
    std::vector<Move> moves;
    size_t seed = last;
    for (; nodes_[seed].parent != kNoParent; seed = nodes_[seed].parent) {
      moves.push_back(nodes_[seed].move);
    }
    const Config& end = nodes_[last].config;
    const StateId state = std::ranges::min(finder_.contexts_[end.states], {},
                                           [&](StateId s) { return finder_.paths_.DistanceTo(s); });
    const std::vector<StateId> path = finder_.PathTo(state, finder_.paths_.To(state));
    Unified unified = {{}, seeds_[seed][0], seeds_[seed][1]};
    for (const size_t side : {0, 1}) {
      PartialDerivation derivation(grammar_, finder_.shortest_, seeds_[seed][side]);
      for (auto move = moves.rbegin(); move != moves.rend(); ++move) {
        if (move->side != side && move->side != kBoth) continue;
        if (move->kind == Move::Kind::kPass) derivation.Pass();
        if (move->kind == Move::Kind::kExpand) derivation.Expand(grammar_.rule_of[move->item]);
        if (move->kind == Move::Kind::kErase) derivation.Erase();
        if (move->kind == Move::Kind::kEnclose) derivation.Enclose(move->item);
      }
      unified.examples.push_back(
          std::move(derivation).Finish(finder_.automaton_, path, end.items[side]));
    }
    return unified;
  }

  ExampleFinder& finder_;
  const GrammarData& grammar_;
  SymbolId token_;
  Budget& budget_;
  StateSetId start_;
  Remainders remainders_;
  std::array<TerminalSet, 2> starts_;
  std::vector<std::array<ItemId, 2>> seeds_;  // In step with the first nodes.
  Arena<SearchNode> nodes_;
  absl::flat_hash_set<Config> seen_;
  std::priority_queue<std::pair<size_t, size_t>, std::vector<std::pair<size_t, size_t>>,
                      std::greater<>>
      queue_;
};

ExampleFinder::ExampleFinder(const TableData& table)
    : grammar_(table.grammar()),
      automaton_(table.automaton),
      shortest_(grammar_),
      paths_(grammar_, automaton_),
      first_(FirstSets(grammar_)),
      follow_(FollowSets(grammar_, first_)),
      corners_(LeftCorners(grammar_)),
      contexts_(automaton_),
      expander_(grammar_) {}

std::vector<ItemId> ExampleFinder::ShiftItems(const Conflict& conflict) {
  if (!conflict.shift) return {};
  expander_.Expand(automaton_.kernels[conflict.state]);
  return expander_.ItemsBefore(conflict.terminal);
}

std::optional<ExampleFinder::Unified> ExampleFinder::Unify(const Conflict& conflict,
                                                           Budget& budget) {
  Search search(*this, conflict.state, conflict.terminal, budget);
  std::vector<ItemId> others = ShiftItems(conflict);
  for (RuleId rule : conflict.rules) {
    // Thousands of rules can be in one conflict, and each pair is a seed.
    if (!budget.Spend(others.size())) return std::nullopt;
    const ItemId complete = grammar_.LastItem(rule);
    for (ItemId other : others) search.Seed(complete, other);
    others.push_back(complete);
  }
  return search.Run();
}

std::optional<Example> ExampleFinder::OfReduction(StateId state, RuleId rule, SymbolId token,
                                                  Budget& budget) {
  Search search(*this, state, token, budget);
  search.Seed(grammar_.LastItem(rule), grammar_.LastItem(rule));
  std::optional<Unified> found = search.Run();
  return found ? std::optional(std::move(found->examples[0])) : std::nullopt;
}

Example ExampleFinder::OfItem(StateId state, ItemId item,
                              std::optional<std::span<const SymbolId>> prefix) const {
  PartialDerivation derivation(grammar_, shortest_, item);
  if (grammar_.after_dot[item] != kNone<SymbolId>) derivation.Pass();
  const std::vector<SymbolId> symbols =
      prefix ? std::vector(prefix->begin(), prefix->end()) : paths_.To(state);
  Example example = std::move(derivation).Finish(automaton_, PathTo(state, symbols), item);
  if (grammar_.rules[grammar_.rule_of[item]].rhs.empty()) example.dot = symbols.size();
  return example;
}

std::vector<StateId> ExampleFinder::PathTo(StateId state, std::span<const SymbolId> prefix) const {
  std::vector<StateId> path;
  for (StateId start : IdRange<StateId>(0, grammar_.entry_points.size())) {
    path = {start};
    for (size_t i = 0; i < prefix.size() && path.back() != kNone<StateId>; ++i) {
      path.push_back(automaton_.Next(grammar_, path.back(), prefix[i]));
    }
    if (path.back() == state) break;
  }
  return path;
}

}  // namespace coppice::internal

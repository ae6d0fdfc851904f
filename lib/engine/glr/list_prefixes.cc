#include "engine/glr/list_prefixes.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

namespace coppice::internal {

// Entries are only appended, but for Truncate. So while a slot ends where it did, it and all below
// it are as they were.
[[gnu::noinline]] void ListPrefixes::ForgetChanged() {
  node_goals_.SetSize(0);
  const size_t unchanged = std::exchange(forest_.unchanged_entries, SIZE_MAX);
  slots_.SetSize(std::min(slots_.size(), base_.depth() - 1));
  while (!slots_.empty() &&
         (slots_.back().end >= unchanged || slots_.back().end != base_.FirstAt(slots_.size()))) {
    slots_.Pop();
  }
}

[[gnu::noinline]] void ListPrefixes::Renumber(std::span<const Index> moved_to) {
  if (node_goals_.empty()) return;
  const Arena<Index> old = std::exchange(node_goals_, {gss_.size(), kNil});
  for (size_t gss_node = 0; gss_node < old.size(); ++gss_node) {
    if (old[gss_node] == kNil || moved_to[gss_node] == kNil) continue;
    node_goals_[moved_to[gss_node]] = old[gss_node];
    for (Index goal = old[gss_node]; goal != kNil; goal = goals_[goal].next) {
      goals_[goal].place = moved_to[gss_node];
    }
  }
}

ListPrefixes::Index ListPrefixes::GoalAt(Index gss_node, uint32_t key) {
  const Index slot = gss_[gss_node].slot;
  const bool is_slot = slot != kNil;
  while (is_slot && slots_.size() <= slot) {
    slots_.Add({slots_.empty() ? 0 : base_.FirstAt(slots_.size() + 1), kNil});
  }
  if (!is_slot && node_goals_.size() <= gss_node) node_goals_.Resize(gss_node + 1, kNil);
  Index& first = is_slot ? slots_[slot].goals : node_goals_[gss_node];
  for (Index goal = first; goal != kNil; goal = goals_[goal].next) {
    if (goals_[goal].key == key) return goal;
  }
  return first = static_cast<Index>(goals_.Add({key, is_slot ? slot : gss_node, is_slot, first}));
}

// Goes down to the starts, or to goals that were solved before, and then builds the prefixes from
// there upwards. A node's first packed node so has only older children, even where the list has
// cycles.
[[gnu::noinline]] ListPrefixes::Index ListPrefixes::Solve(Index gss_node, SymbolId helper,
                                                          size_t& work) {
  const auto first_new = static_cast<Index>(goals_.size());
  const Index top = GoalAt(gss_node, Raw(helper));
  if (top < first_new) return top;
  for (Index goal = first_new; goal < goals_.size(); ++goal) Expand(goal);
  work += arcs_.size();

  if (HasTooManyStarts()) {
    for (Index goal = first_new; goal < goals_.size(); ++goal) MakeStart(goal);
  } else {
    for (Index goal : reached_) {
      for (Index next = goals_[goal].prefixes; next != kNil; next = prefixes_[next].next) {
        pending_.Add({goal, next});
      }
    }
    while (!pending_.empty()) {
      const auto [goal, prefix] = pending_.Pop();
      for (Index arc = goals_[goal].arcs; arc != kNil; arc = arcs_[arc].next, ++work) {
        Extend(prefixes_[prefix], arcs_[arc]);
      }
    }
  }
  while (!reached_.empty()) goals_[reached_.Pop()].arcs = kNil;
  arcs_.SetSize(0);
  nodes_in_use_ = forest_.nodes.size();
  assert(goals_[top].prefixes != kNil);
  return top;
}

void ListPrefixes::Expand(Index goal) {
  const GrammarData& grammar = table_.grammar();
  const Index gss_node = GssNodeOf(goals_[goal]);
  const uint32_t key = goals_[goal].key;
  if (key >= grammar.symbols.size()) {
    const auto item = ToId<ItemId>(key - grammar.symbols.size());
    return AddArcs(goal, gss_node, grammar.rule_of[item], grammar.DotOf(item));
  }
  // A helper only ever comes last, so this state can do nothing but reduce.
  const StateId state = table_.automaton.Goto(gss_.StateOf(gss_node), SymbolId{key});
  if (IsStart(state)) return MakeStart(goal);
  for (RuleId rule : table_.automaton.reductions[state]) {
    AddArcs(goal, gss_node, rule, grammar.rules[rule].rhs.size() - 1);
  }
}

// For a rule that has `left` symbols yet to cross.
void ListPrefixes::AddArcs(Index above, Index gss_node, RuleId rule, size_t left) {
  const GrammarData& grammar = table_.grammar();
  const size_t key = left > 1 ? grammar.symbols.size() + Raw(grammar.ItemAt(rule, left - 1))
                              : Raw(grammar.rules[rule].lhs);
  const auto add = [&](const Gss::Edge& edge) {
    const Index goal = GoalAt(edge.below, static_cast<uint32_t>(key));
    if (goals_[goal].arcs == kNil) reached_.Add(goal);
    goals_[goal].arcs = static_cast<Index>(arcs_.Add({above, edge.label, goals_[goal].arcs}));
  };
  if (left == 0) return add({.below = gss_node});
  gss_.ForEachEdge(gss_.OldestEdge(gss_node), add);
}

bool ListPrefixes::IsStart(StateId state) const {
  const GrammarData& grammar = table_.grammar();
  const auto is_written = [&](RuleId rule) {
    return !grammar.symbols[grammar.rules[rule].lhs].is_helper;
  };
  const auto is_resolved = [](const Conflict& conflict) {
    return conflict.resolution != Resolution::kOpen;
  };
  const std::span<const RuleId> rules = table_.automaton.reductions[state];
  return std::ranges::any_of(rules, is_written) ||
         (rules.size() > 1 && std::ranges::any_of(std::ranges::equal_range(table_.conflicts, state,
                                                                           {}, &Conflict::state),
                                                  is_resolved));
}

bool ListPrefixes::HasTooManyStarts() const {
  std::array<Index, kMostStarts> starts{};
  size_t count = 0;
  for (Index goal : reached_) {
    for (Index next = goals_[goal].prefixes; next != kNil; next = prefixes_[next].next) {
      const Index start = prefixes_[next].start;
      if (std::ranges::count(std::span(starts).first(count), start) > 0) continue;
      if (count == kMostStarts) return true;
      starts[count++] = start;
    }
  }
  return false;
}

void ListPrefixes::MakeStart(Index goal) {
  const SharedId nothing = forest_.AddNode({RuleId{}, /*intermediate=*/true}, 0, 0);
  goals_[goal].prefixes = static_cast<Index>(prefixes_.Add({goal, nothing, kNil}));
}

void ListPrefixes::Extend(Prefix prefix, const Arc& arc) {
  PackedNode packed(RuleId{}, /*intermediate=*/true);
  if (arc.label.ref != kNone<NodeRef>) packed.Prepend(arc.label);
  packed.Prepend({RefTo(prefix.node)});
  Index& first = goals_[arc.above].prefixes;
  for (Index next = first; next != kNil; next = prefixes_[next].next) {
    if (prefixes_[next].start == prefix.start) {
      return forest_.AddPackedNode(prefixes_[next].node, packed);
    }
  }
  first = static_cast<Index>(prefixes_.Add({prefix.start, forest_.AddNode(packed, 0, 0), first}));
  pending_.Add({arc.above, first});
}

}  // namespace coppice::internal

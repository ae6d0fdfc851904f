// Turns a flat tree into a value, bottom up, through the shapes of its rules. Post-order entries
// are already the order to work in, so this needs only a stack of values, and can take a tree in
// pieces while it is still being parsed.
//
// A Builder has a trivially copyable type Value, and these:
//
//   Value Token(const Entry&);
//   Value Reduce(const Reduction&, Fields<Value>);
//   Value Misfit(const Reduction&, Slice<Value> children);  // They do not fit the rule.
//
//   Value Absent(uint32_t here);
//   Value Collect(const Reduction&, Slice<Value>, bool is_list, uint32_t here);
//   Value Named(const Reduction&, Value, uint32_t name, uint32_t here);
//
// `here` is where the children so far end. The last three may be called for a match that then
// fails, and so must leave the children as they are.

#ifndef COPPICE_RUNTIME_FOLD_H_
#define COPPICE_RUNTIME_FOLD_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "coppice/internal/runtime/flat_node.h"
#include "runtime/arena.h"
#include "runtime/fold_plan.h"

namespace coppice::internal {

struct Reduction {
  RuleId rule;
  uint32_t start;
  uint32_t end;
  uint32_t depth;  // How many values lie under its children.
};

template <typename Builder>
class TreeFold {
 public:
  using Value = typename Builder::Value;

  TreeFold(const FoldPlan& plan, Builder& builder) : plan_(plan), builder_(builder) {}

  // Takes the next entries, which must have no links among them.
  void Run(const FlatTree& tree, size_t first, size_t limit) {
    constexpr size_t kMostAtOnce = 64;
    for (size_t count = 0; first < limit; first += count) {
      count = std::min(limit - first, std::max(kMostAtOnce, values_.capacity() - values_.size()));
      values_.Reserve(values_.size() + count);
      RunInRoom(tree, static_cast<uint32_t>(first), static_cast<uint32_t>(first + count));
    }
  }

  // Takes the rest of a tree. After error repair the root's children may not fit its rule.
  void Finish(const FlatTree& tree, size_t first, size_t limit, bool is_repaired) {
    const Entry& root = tree.entries[limit - 1];
    if (!is_repaired || root.kind() == Entry::Kind::kToken || root.chain() != kNoChain) {
      return Run(tree, first, limit);
    }
    Run(tree, first, limit - 1);
    values_.Reserve(values_.size() + 1);
    ReduceNodeBySteps(tree, static_cast<uint32_t>(limit - 1), values_.end());
    values_.SetSize(1);
  }

  const Value& result() const { return values_.back(); }

 private:
  struct Child {
    SymbolId symbol;
    uint32_t end;
  };

  static uint32_t StartOf(const Entry* entries, uint32_t index) {
    return std::min(entries[SubtreeStart(entries, index)].first_or_start, entries[index].end);
  }

  uint32_t DepthOf(const Value* value) const {
    return static_cast<uint32_t>(value - values_.data());
  }

  [[gnu::noinline]] void RunInRoom(const FlatTree& tree, uint32_t first, uint32_t limit);

  // These put the rule's value in the place of its children, and return that place.
  [[gnu::always_inline]] Value* ReduceInPlace(const FoldPlan::Rule& rule, Reduction reduction,
                                              Value* children) {
    reduction.depth = DepthOf(children);
    *children = builder_.Reduce(
        reduction, {children, plan_.places.data() + rule.places.first, rule.places.count});
    return children;
  }
  [[gnu::noinline]] Value* ReduceWithList(const FoldPlan::Rule& rule, const Entry* entries,
                                          uint32_t index, Value* above);
  [[gnu::noinline]] Value* ReduceNodeBySteps(const FlatTree& tree, uint32_t index, Value* above);
  [[gnu::noinline]] Value* ReduceBySteps(Reduction reduction, Value* above);

  // These fill `fields_`, or say that the children do not fit. TakeSteps never backtracks.
  bool TakeSteps(Slice<ShapeStep> steps, const Reduction& reduction, const Value* child);
  [[gnu::noinline]] bool Backtrack(Slice<ShapeStep> steps, const Reduction& reduction,
                                   const Value* children);
  void Collect(const Reduction& reduction, size_t first, bool is_list, uint32_t here);

  bool GoesOn(const ShapeStep& fork, SymbolId next) const {
    const SymbolId* guard = plan_.guards.data() + fork.guard;
    while (*guard != next && *guard != kNoMatch) ++guard;
    return *guard == next || fork.guard == 0;
  }

  const FoldPlan plan_;
  Builder& builder_;
  SmallArena<Value, 128> values_;  // One for each subtree that has no parent yet.

  // For one rule that needs its steps. The children are last first, between two that stand for
  // the rule's ends.
  SmallArena<Child, 64> children_;
  SmallArena<Value, FoldPlan::Rule::kMostPartsWithList> fields_;
  SmallArena<size_t, 8> list_starts_;
};

template <typename Builder>
void TreeFold<Builder>::RunInRoom(const FlatTree& tree, uint32_t first, uint32_t limit) {
  const Entry* const entries = tree.entries;
  const FoldPlan::Rule* const rules = plan_.rules.data();
  const FoldPlan::Range* const chains = plan_.chains.data();
  Value* above = values_.end();
  for (uint32_t index = first; index < limit; ++index) {
    const Entry& entry = entries[index];
    if (entry.kind() == Entry::Kind::kToken) {
      *above++ = builder_.Token(entry);
    } else if (const FoldPlan::Rule& rule = rules[Raw(entry.rule())];
               rule.arity < FoldPlan::Rule::kOneList) {
      const Reduction reduction = {entry.rule(), StartOf(entries, index), entry.end, 0};
      above = ReduceInPlace(rule, reduction, above - rule.arity) + 1;
    } else if (rule.arity == FoldPlan::Rule::kOneList) {
      above = ReduceWithList(rule, entries, index, above) + 1;
    } else {
      above = ReduceNodeBySteps(tree, index, above) + 1;
    }
    const FoldPlan::Range chain = chains[Raw(entry.chain())];
    for (uint32_t i = 0; i < chain.count; ++i) {
      const FoldPlan::UnitReduction& unit = plan_.units[chain.first + i];
      const Reduction reduction = {unit.rule, StartOf(entries, index), entry.end, 0};
      if (const FoldPlan::Rule& rule = rules[Raw(unit.rule)]; rule.arity == 1) {
        ReduceInPlace(rule, reduction, above - 1);
      } else {
        children_.SetSize(1);
        children_.Add({unit.child, entry.end});
        ReduceBySteps(reduction, above);
      }
    }
  }
  values_.SetSize(DepthOf(above));
}

template <typename Builder>
auto TreeFold<Builder>::ReduceWithList(const FoldPlan::Rule& rule, const Entry* entries,
                                       uint32_t index, Value* above) -> Value* {
  const FoldPlan::ListPlace list = rule.list;
  Reduction reduction = {entries[index].rule(), StartOf(entries, index), entries[index].end, 0};
  uint32_t list_end = reduction.start;
  size_t count = 0;
  ForEachRootBackwards(entries, SubtreeStart(entries, index), index, [&](uint32_t child) {
    list_end = count++ == list.after ? entries[child].end : list_end;
  });
  Value* const children = above - count;
  reduction.depth = DepthOf(children);

  Value* const items = children + list.before;
  size_t size = 0;
  for (size_t i = list.first; i + list.after < count; i += list.stride) items[size++] = children[i];
  Value* const parts = fields_.data();
  parts[list.before] = builder_.Collect(reduction, {items, size}, /*is_list=*/true, list_end);
  const Fields<Value> fields = {parts, plan_.places.data() + rule.places.first, rule.places.count};
  for (size_t field = 0; field < fields.count; ++field) {
    const size_t part = fields.places[field].child;
    if (part < list.before) parts[part] = children[part];
    if (part > list.before) parts[part] = (above - list.after)[part - list.before - 1];
  }
  *children = builder_.Reduce(reduction, fields);
  return children;
}

template <typename Builder>
auto TreeFold<Builder>::ReduceNodeBySteps(const FlatTree& tree, uint32_t index, Value* above)
    -> Value* {
  const Entry* const entries = tree.entries;
  children_.SetSize(1);
  ForEachRootBackwards(entries, SubtreeStart(entries, index), index, [&](uint32_t child) {
    children_.Emplace(tree.SymbolOf(child, entries[child].chain()), entries[child].end);
  });
  return ReduceBySteps({entries[index].rule(), StartOf(entries, index), entries[index].end, 0},
                       above);
}

template <typename Builder>
auto TreeFold<Builder>::ReduceBySteps(Reduction reduction, Value* above) -> Value* {
  const size_t count = children_.size() - 1;
  children_[0] = {kSkipped, reduction.end};
  children_.Emplace(kSkipped, reduction.start);
  Value* const children = above - count;
  reduction.depth = DepthOf(children);
  const FoldPlan::Rule& rule = plan_.rules[Raw(reduction.rule)];
  const Slice<ShapeStep> steps = plan_.steps.From(rule.steps.first).First(rule.steps.count);
  const bool fit =
      (rule.arity != FoldPlan::Rule::kNeedsBacktracking && TakeSteps(steps, reduction, children)) ||
      Backtrack(steps, reduction, children);
  *children =
      fit ? builder_.Reduce(reduction, {fields_.data(), plan_.places.data(), fields_.size()})
          : builder_.Misfit(reduction, {children, count});
  return children;
}

// A guard turns only from a way that would fail at once. So if this succeeds, it has taken the
// first path that backtracking would find.
template <typename Builder>
bool TreeFold<Builder>::TakeSteps(Slice<ShapeStep> steps, const Reduction& reduction,
                                  const Value* child) {
  fields_.SetSize(0);
  list_starts_.SetSize(0);
  const Child* next = children_.end() - 2;
  for (const ShapeStep* at = steps.begin(); at != steps.end();) {
    const ShapeStep& step = *at++;
    if (step.kind <= ShapeStep::kDrop) {
      if (Raw(next->symbol) != step.operand) return false;
      if (step.kind == ShapeStep::kKeep) fields_.Add(*child);
      ++child;
      --next;
    } else if (step.kind <= ShapeStep::kJump) {
      if (step.kind == ShapeStep::kJump || !GoesOn(step, next->symbol))
        at = &steps[0] + step.operand;
    } else if (step.kind == ShapeStep::kBeginList) {
      list_starts_.Add(fields_.size());
    } else if (step.kind == ShapeStep::kAbsent) {
      fields_.Add(builder_.Absent(next[1].end));
    } else if (step.kind == ShapeStep::kName) {
      fields_.back() = builder_.Named(reduction, fields_.back(), step.operand, next[1].end);
    } else {
      const bool is_list = step.kind == ShapeStep::kEndList;
      Collect(reduction, is_list ? list_starts_.Pop() : fields_.size() - step.operand, is_list,
              next[1].end);
    }
  }
  return next == children_.begin();
}

template <typename Builder>
bool TreeFold<Builder>::Backtrack(Slice<ShapeStep> steps, const Reduction& reduction,
                                  const Value* children) {
  std::vector<SymbolId> symbols;
  for (size_t i = children_.size() - 2; i > 0; --i) symbols.push_back(children_[i].symbol);
  std::vector<ShapeStep> path;
  return MatchSteps(steps, symbols, path) && TakeSteps(path, reduction, children);
}

template <typename Builder>
void TreeFold<Builder>::Collect(const Reduction& reduction, size_t first, bool is_list,
                                uint32_t here) {
  const Value whole =
      builder_.Collect(reduction, {fields_.data() + first, fields_.size() - first}, is_list, here);
  fields_.SetSize(first);
  fields_.Add(whole);
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_FOLD_H_

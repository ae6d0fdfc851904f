// Strongly connected components, and the closure of sets over a relation.

#ifndef COPPICE_SUPPORT_GRAPH_H_
#define COPPICE_SUPPORT_GRAPH_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/arena.h"
#include "support/bits.h"
#include "support/ids.h"
#include "support/jagged.h"

namespace coppice::internal {

// Tarjan's algorithm, with its own stack in place of recursion.
template <typename Id>
class ComponentFinder {
 public:
  explicit ComponentFinder(size_t size) : order_(size, kUnseen) {}

  // Calls `emit(members, cyclic)` for each new component that `root` reaches, after those that the
  // component itself reaches. `successors(id, add)` calls `add` on each successor of `id`.
  template <typename Successors, typename Emit>
  void Visit(Id root, Successors successors, Emit emit) {
    const auto enter = [&](Id id) {
      const auto depth = static_cast<uint32_t>(open_.Add(id) + 1);
      order_[Raw(id)] = depth;
      frames_.Add({depth, depth, unvisited_.size(), false});
      successors(id, [&](Id next) {
        if (order_[Raw(next)] != kDone) unvisited_.Add(next);
      });
    };
    if (order_[Raw(root)] == kUnseen) enter(root);
    while (!frames_.empty()) {
      if (unvisited_.size() > frames_.back().first_unvisited) {
        const Id next = unvisited_.Pop();
        if (order_[Raw(next)] == kUnseen) {
          enter(next);
        } else if (order_[Raw(next)] != kDone) {
          ReachBack(order_[Raw(next)]);
        }
        continue;
      }
      const Frame frame = frames_.Pop();
      if (frame.lowest < frame.depth) {
        ReachBack(frame.lowest);
        continue;
      }
      const std::span<const Id> members(open_.begin() + frame.depth - 1, open_.end());
      for (Id member : members) order_[Raw(member)] = kDone;
      emit(members, frame.cyclic);
      open_.SetSize(frame.depth - 1);
    }
  }

 private:
  static constexpr uint32_t kUnseen = 0;
  static constexpr uint32_t kDone = UINT32_MAX;

  struct Frame {
    uint32_t depth;   // The node's place in `open_`, from 1.
    uint32_t lowest;  // The lowest place that it is known to reach.
    size_t first_unvisited;
    bool cyclic;
  };

  void ReachBack(uint32_t depth) {
    frames_.back().lowest = std::min(frames_.back().lowest, depth);
    frames_.back().cyclic = true;
  }

  Arena<uint32_t> order_;
  Arena<Id> open_;
  Arena<Id> unvisited_;
  Arena<Frame> frames_;
};

// Calls `emit(members, cyclic)` for each component of the relation, successors first.
template <typename Id, typename Emit>
void ForEachComponent(const Jagged<Id, Id>& relation, Emit emit) {
  ComponentFinder<Id> finder(relation.size());
  const auto successors = [&](Id id, auto add) {
    for (Id next : relation[id]) add(next);
  };
  for (Id id : relation.ids()) finder.Visit(id, successors, emit);
}

// DeRemer and Pennello's `digraph`: adds to each set those of all that it is related to, directly
// or not.
template <typename Id, typename Member>
void CloseOver(const Jagged<Id, Id>& relation, BitMatrix<Id, Member>& sets) {
  ForEachComponent(relation, [&](std::span<const Id> members, bool /*cyclic*/) {
    BitRef<Member> shared = sets[members.front()];
    for (Id member : members) {
      for (Id next : relation[member]) shared.AddAll(sets[next]);
    }
    for (Id member : members.subspan(1)) sets[member].Assign(shared);
  });
}

// The roots, and all that the relation leads to from them.
template <typename Id>
IdVector<Id, bool> Reached(const Jagged<Id, Id>& relation, std::vector<Id> roots) {
  IdVector<Id, bool> reached(relation.size());
  while (!roots.empty()) {
    const Id id = roots.back();
    roots.pop_back();
    if (reached[id]) continue;
    reached[id] = true;
    roots.insert(roots.end(), relation[id].begin(), relation[id].end());
  }
  return reached;
}

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_GRAPH_H_

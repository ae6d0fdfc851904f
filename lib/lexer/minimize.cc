// Starts from blocks of states with one label, and splits a block wherever only some of its states
// lead to another block on some class. Every state can reach a match, so a missing edge differs
// from any edge that is there, and no dead state is needed.

#include <algorithm>
#include <utility>
#include <vector>

#include "lexer/dfa.h"

namespace coppice::internal {
namespace {

enum class BlockId : uint32_t {};

// Each block is a range of one array, with its marked states at the front.
class Partition {
 public:
  explicit Partition(const IdVector<DfaStateId, uint32_t>& labels)
      : places_(labels.size()), block_of_(labels.size()) {
    for (DfaStateId state : labels.ids()) states_.push_back(state);
    std::ranges::stable_sort(states_, {}, [&](DfaStateId state) { return labels[state]; });
    BlockId block{};
    for (size_t i = 0; i < states_.size(); ++i) {
      if (i == 0 || labels[states_[i]] != labels[states_[i - 1]]) block = blocks_.Add({i, i, i});
      ++blocks_[block].end;
      places_[states_[i]] = i;
      block_of_[states_[i]] = block;
    }
  }

  size_t size() const { return blocks_.size(); }
  BlockId BlockOf(DfaStateId state) const { return block_of_[state]; }
  std::span<const DfaStateId> Members(BlockId id) const {
    return std::span(states_).subspan(blocks_[id].start, blocks_[id].end - blocks_[id].start);
  }

  void Mark(DfaStateId state) {
    Range& block = blocks_[block_of_[state]];
    if (block.marked_end == block.start) touched_.push_back(block_of_[state]);
    const DfaStateId displaced = states_[block.marked_end++];
    std::swap(states_[places_[state]], states_[places_[displaced]]);
    std::swap(places_[state], places_[displaced]);
  }

  // The smaller half becomes the new block, which is what makes the whole O(n log n).
  void SplitMarked() {
    for (BlockId id : touched_) {
      Range& block = blocks_[id];
      const size_t cut = block.marked_end;
      Range half = {cut, cut, block.end};
      if (cut - block.start < block.end - cut) {
        half = {block.start, block.start, cut};
        block.start = cut;
      } else {
        block.end = cut;
      }
      block.marked_end = block.start;
      if (half.start == half.end) continue;
      const BlockId added = blocks_.Add(half);
      for (DfaStateId state : Members(added)) block_of_[state] = added;
    }
    touched_.clear();
  }

 private:
  struct Range {
    size_t start;
    size_t marked_end;
    size_t end;
  };

  std::vector<DfaStateId> states_;
  IdVector<DfaStateId, size_t> places_;
  IdVector<DfaStateId, BlockId> block_of_;
  IdVector<BlockId, Range> blocks_;
  std::vector<BlockId> touched_;
};

Partition EquivalentStates(const Dfa& dfa) {
  const auto reversed = Jagged<DfaStateId, DfaEdge>::Collect(dfa.labels.size(), [&](auto add) {
    for (DfaStateId state : dfa.labels.ids()) {
      for (const DfaEdge& edge : dfa.edges[state]) add(edge.target, {edge.byte_class, state});
    }
  });
  Partition partition(dfa.labels);
  std::vector<std::vector<DfaStateId>> sources(256);
  std::vector<uint32_t> classes;
  for (size_t splitter = 0; splitter < partition.size(); ++splitter) {
    for (DfaStateId state : partition.Members(ToId<BlockId>(splitter))) {
      for (const DfaEdge& edge : reversed[state]) {
        if (sources[edge.byte_class].empty()) classes.push_back(edge.byte_class);
        sources[edge.byte_class].push_back(edge.target);
      }
    }
    for (uint32_t byte_class : classes) {
      for (DfaStateId source : sources[byte_class]) partition.Mark(source);
      partition.SplitMarked();
      sources[byte_class].clear();
    }
    classes.clear();
  }
  return partition;
}

}  // namespace

Dfa Minimize(const Dfa& dfa) {
  const Partition partition = EquivalentStates(dfa);
  IdVector<BlockId, DfaStateId> renamed(partition.size(), kNone<DfaStateId>);
  std::vector<DfaStateId> kept;
  for (DfaStateId state : dfa.labels.ids()) {
    DfaStateId& name = renamed[partition.BlockOf(state)];
    if (name != kNone<DfaStateId>) continue;
    name = ToId<DfaStateId>(kept.size());
    kept.push_back(state);
  }
  Dfa minimal;
  minimal.class_of = dfa.class_of;
  for (DfaStateId state : kept) {
    minimal.labels.Add(dfa.labels[state]);
    for (const DfaEdge& edge : dfa.edges[state]) {
      minimal.edges.Add({edge.byte_class, renamed[partition.BlockOf(edge.target)]});
    }
    minimal.edges.EndRow();
  }
  return minimal;
}

}  // namespace coppice::internal

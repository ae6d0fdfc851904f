// A node of a flat tree, which lists tokens and nodes in post-order. A node's entry says where its
// subtree starts. So its last child is just before it, and each child's elder sibling is just
// before that child's subtree:
//
//   index    0    1    2    3
//   entry    n    +    n    E, first 0
//
// Unit reductions such as Atom -> n get no entries. An entry names a chain of them to be imagined
// above it, from a list that the parser made once.

#ifndef COPPICE_INTERNAL_RUNTIME_FLAT_NODE_H_
#define COPPICE_INTERNAL_RUNTIME_FLAT_NODE_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string_view>

#include "coppice/internal/runtime/entry.h"
#include "coppice/internal/runtime/ids.h"
#include "coppice/internal/runtime/portable.h"

namespace coppice::internal {

// A tree's entries and text, and what they need of the grammar. It owns none of them.
struct FlatTree {
  const std::string_view* names = nullptr;  // By symbol.
  const SymbolId* left_sides = nullptr;     // By rule.
  const ChainLink* chains = nullptr;
  const Entry* entries = nullptr;
  std::string_view text{};

  // That of the top of the chain, or with no chain the entry's own.
  SymbolId SymbolOf(uint32_t index, ChainId chain) const {
    if (chain != kNoChain) return left_sides[Raw(chains[Raw(chain)].rule)];
    const Entry& entry = entries[index];
    return entry.kind() == Entry::Kind::kToken ? entry.symbol() : left_sides[Raw(entry.rule())];
  }
};

struct FlatNode {
  // A node over no tokens is put where the last token ended, or else as near to there as it can be
  // while inside its parent.
  static FlatNode Over(const FlatTree& tree, uint32_t index, ChainId chain, uint32_t start,
                       uint32_t end, const FlatNode* parent) {
    if (Rarely(start >= end)) {
      start = end = parent == nullptr ? end : std::clamp(end, parent->start, parent->end);
    }
    return {&tree, index, chain, start, end};
  }

  // The top of the entry's chain.
  static FlatNode At(const FlatTree& tree, uint32_t index, const FlatNode* parent) {
    const Entry& entry = tree.entries[index];
    return Over(tree, index, entry.chain(),
                tree.entries[SubtreeStart(tree.entries, index)].first_or_start, entry.end, parent);
  }

  // The one child of a node that is in a chain.
  FlatNode Inner() const { return {tree, index, tree->chains[Raw(chain)].inner, start, end}; }

  const Entry& entry() const { return tree->entries[index]; }
  SymbolId symbol() const { return tree->SymbolOf(index, chain); }
  bool is_token() const { return chain == kNoChain && entry().kind() == Entry::Kind::kToken; }
  std::string_view text() const { return {tree->text.data() + start, end - start}; }

  std::optional<RuleId> rule() const {
    if (chain != kNoChain) return tree->chains[Raw(chain)].rule;
    return is_token() ? std::nullopt : std::optional<RuleId>(entry().rule());
  }

  // For a token, what lies between the one before and it.
  std::string_view leading_text() const {
    if (!is_token()) return {};
    // GLR may have left entries for this same text before it.
    uint32_t before = index;
    while (before > 0 && tree->entries[before - 1].end > start) --before;
    return tree->text.substr(0, start).substr(before == 0 ? 0 : tree->entries[before - 1].end);
  }

  const FlatTree* tree;
  uint32_t index;
  ChainId chain;
  uint32_t start;
  uint32_t end;
};

// Gives an entry's children from first to last, though they are linked from last to first.
//
// On the way back to the next child it keeps a checkpoint each time that the distance halves, as in
// Griewank's reversal of a computation in logarithmic space (1992). So k children take O(k log k)
// steps, and the checkpoints fit in the object.
class ChildIndices {
 public:
  void Start(const Entry* entries, uint32_t parent) {
    entries_ = entries;
    next_start_ = SubtreeStart(entries, parent);
    if (next_start_ < parent) checkpoints_[count_++] = parent - 1;
  }

  bool empty() const { return count_ == 0; }

  uint32_t Pop() {
    uint32_t child = checkpoints_[count_ - 1];
    for (uint32_t start = 0; (start = SubtreeStart(entries_, child)) > next_start_;) {
      child = start - 1;
      const uint32_t distance = child - next_start_;
      if (distance < kNear || distance <= (checkpoints_[count_ - 1] - next_start_) / 2 ||
          SubtreeStart(entries_, child) == next_start_) {
        checkpoints_[count_++] = child;
      }
    }
    --count_;
    next_start_ = child + 1;
    return child;
  }

 private:
  // Within this many entries every child gets a checkpoint.
  static constexpr uint32_t kNear = 32;

  const Entry* entries_ = nullptr;
  uint32_t next_start_ = 0;  // Of the next child's subtree.
  uint32_t count_ = 0;
  std::array<uint32_t, 32 + kNear> checkpoints_;  // Children, the nearest last.
};

// Makes an input range of whatever has front(), Pop() and empty().
struct EndOfRange {};

template <typename Range, typename Value>
class InputIterator {
 public:
  using value_type = Value;
  using difference_type = std::ptrdiff_t;

  explicit InputIterator(Range& range) : range_(&range) {}

  const Value& operator*() const { return range_->front(); }
  const Value* operator->() const { return &range_->front(); }
  InputIterator& operator++() {
    range_->Pop();
    return *this;
  }
  void operator++(int) { range_->Pop(); }
  bool operator==(EndOfRange /*end*/) const { return range_->empty(); }
  bool operator!=(EndOfRange /*end*/) const { return !range_->empty(); }
  // With an operator!= beside it, C++20 does not reverse operator== by itself.
  friend bool operator==(EndOfRange end, const InputIterator& at) { return at == end; }
  friend bool operator!=(EndOfRange end, const InputIterator& at) { return at != end; }

 private:
  Range* range_;
};

}  // namespace coppice::internal

#endif  // COPPICE_INTERNAL_RUNTIME_FLAT_NODE_H_

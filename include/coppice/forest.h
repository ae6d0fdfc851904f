// A shared packed parse forest: every tree of an input, in at most cubic space. Trees share their
// common parts, and a node that can be derived in several ways holds them as alternatives.
//
//   const coppice::Forest& forest = result.forest();
//   std::cout << forest.Count().ToString() << " trees\n";
//   for (const coppice::Tree& tree : forest.trees()) std::cout << tree;
//
// A Forest is immutable, cheap to copy, and may be shared between threads. `%dprec` has already
// been applied to it.

#ifndef COPPICE_FOREST_H_
#define COPPICE_FOREST_H_

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "coppice/tree.h"

namespace coppice {

// A number of trees, exact however large.
class TreeCount {
 public:
  // Whether a cycle in the grammar gives infinitely many trees.
  bool infinite() const { return !decimal_.has_value(); }

  // The number, if it fits.
  std::optional<uint64_t> ToUint64() const;

  // The number in decimal, or "infinite".
  std::string ToString() const { return decimal_.value_or("infinite"); }

 private:
  friend class Forest;
  explicit TreeCount(std::optional<std::string> decimal) : decimal_(std::move(decimal)) {}

  std::optional<std::string> decimal_;
};

// All the derivations of one input.
class Forest {
 public:
  class TreeRange;

  // An empty forest, as a failed parse gives.
  Forest() = default;

  bool empty() const { return data_ == nullptr; }

  // The entry point's node. The forest must not be empty.
  Node root() const;

  // Whether there is more than one tree. Quicker than counting them.
  bool ambiguous() const;

  // The time that this takes depends on the size of the forest, not on the number of trees.
  TreeCount Count() const;

  // The n-th tree, from 0, in an order that is the same on every run. Fails if there is no such
  // tree, or if it exceeds Limits::forest_nodes, as a late tree of an infinite forest may. For any
  // tree but the first, the nodes are valid only while the Tree lives.
  absl::StatusOr<Tree> TreeAt(uint64_t n) const;

  // TreeAt(0), TreeAt(1) and so on until one fails, each built when it is reached.
  TreeRange trees() const;

  // Gives a rank to one alternative of a node, or nothing to reject it.
  using Filter = absl::FunctionRef<std::optional<int>(const Node&, const Alternative&)>;

  // A forest in which each node keeps only its alternatives of the highest rank. If a node loses
  // all its alternatives, every alternative that has it as a child is removed too. The filter sees
  // each nonterminal node once, after its children have been filtered, so no trees are unpacked.
  // The nodes that it sees are valid only during the call, and have the same ids as in this forest.
  // Fails if no tree is left.
  absl::StatusOr<Forest> Filtered(Filter filter) const;

  // The same, but the filter sees only the nodes of these symbols, which is much quicker if they
  // are few. Any other node keeps all its alternatives that still have a tree.
  absl::StatusOr<Forest> Filtered(std::span<const SymbolId> symbols, Filter filter) const;

  // The nodes with more than one alternative, one for each symbol and span. They are sorted by
  // their start, and then longest first.
  std::vector<Node> Ambiguities() const;

 private:
  friend struct internal::Access;
  explicit Forest(std::shared_ptr<const internal::ForestData> data) : data_(std::move(data)) {}

  std::shared_ptr<const internal::ForestData> data_;
};

// What Forest::trees gives: an input range, and its own iterator.
class Forest::TreeRange {
 public:
  using value_type = Tree;
  using difference_type = std::ptrdiff_t;

  TreeRange begin() const { return *this; }
  static std::default_sentinel_t end() { return {}; }

  const Tree& operator*() const { return tree_; }
  TreeRange& operator++();
  void operator++(int) { ++*this; }
  bool operator==(std::default_sentinel_t /*end*/) const { return tree_.empty(); }

 private:
  friend class Forest;
  explicit TreeRange(Forest forest) : forest_(std::move(forest)) { ++*this; }

  Forest forest_;
  Tree tree_;
  uint64_t next_ = 0;
};

}  // namespace coppice

#endif  // COPPICE_FOREST_H_

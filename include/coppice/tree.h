// Parse trees and their nodes.
//
//   for (coppice::Cursor cursor(tree.root()); cursor.Next();) {
//     if (!cursor.leaving() && cursor.node().is_token()) std::cout << cursor.node().text();
//   }
//
// Nothing here recurses, so a tree may be of any depth.

#ifndef COPPICE_TREE_H_
#define COPPICE_TREE_H_

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "coppice/diagnostic.h"
#include "coppice/grammar.h"
#include "coppice/internal/plain_stack.h"
#include "coppice/internal/runtime/flat_node.h"

namespace coppice {

namespace internal {
struct ForestData;

// The flat part of a forest, and what else a walk of it may meet.
struct LinkedTree : FlatTree {
  bool has_links = false;  // To shared nodes.
  bool has_skipped_text = false;
};

}  // namespace internal

struct Alternative;
class ChildRange;

// A token, or a nonterminal over a span of the input. The helper rules of EBNF leave no nodes: the
// symbols that they matched are children of the rule as it was written.
//
// A Node is a small handle, valid while the Tree, Forest or ParseResult that it came from lives.
// A forest keeps only its first tree, so hold on to any other Tree while you use its nodes.
class Node {
 public:
  // Its terminal or nonterminal, and that symbol's name.
  SymbolId symbol() const { return is_flat() ? flat_.symbol() : SymbolUnlessFlat(flat_); }
  std::string_view name() const {
    return is_skipped() ? "$skipped" : flat_.tree->names[internal::Raw(symbol())];
  }
  bool is_token() const { return is_flat() ? flat_.is_token() : is_skipped(); }

  // Byte offsets, from the start of the first token to the end of the last; the text between them;
  // and the line and column of the start.
  size_t start() const { return flat_.start; }
  size_t end() const { return flat_.end; }
  std::string_view text() const { return flat_.text(); }
  Position position() const;

  // For a token, what the lexer skipped between the previous token and this one. Each token's
  // leading text and text, and then the tree's trailing text, make up the input byte for byte.
  std::string_view leading_text() const;

  // After error repair. A missing token was inserted, and has no text. A skipped node is input that
  // the parse left out; it counts as a token, with the name "$skipped" and the symbol of `$end`.
  bool is_missing() const;
  bool is_skipped() const { return flat_.index >= kSkipped; }

  // A token has no rule and no children. A forest's node gives those of its first alternative, and
  // following first alternatives always leads to a finite tree.
  std::optional<RuleId> rule() const { return is_flat() ? flat_.rule() : RuleUnlessFlat(flat_); }
  std::vector<Node> children() const;

  // The same children for one pass, as in a range-for loop. It allocates nothing, unless GLR or
  // error repair gave the node more than eight.
  ChildRange child_range() const;

  // The first `limit` ways to derive the node: none for a token, and one for any other node of a
  // tree. A rule with a repetition may have infinitely many.
  std::vector<Alternative> Alternatives(size_t limit) const;

  // Whether it has more than one alternative. Ambiguity in the nodes below it does not count.
  bool is_ambiguous() const { return !is_flat() && IsAmbiguousUnlessFlat(flat_); }

  // Equal for two handles of one forest if they stand for the same node.
  uint64_t id() const { return uint64_t{internal::Raw(flat_.chain)} << 32 | flat_.index; }

 private:
  friend struct internal::Access;
  friend class ChildRange;
  friend class Cursor;

  using List = absl::InlinedVector<Node, 8>;

  // An index of kShared or more does not refer to an entry: it stands for a node that GLR shares,
  // or for skipped text.
  static constexpr uint32_t kShared = uint32_t{2} << 30;
  static constexpr uint32_t kSkipped = uint32_t{3} << 30;

  explicit Node(const internal::FlatNode& flat) : flat_(flat) {}

  bool is_flat() const { return !internal::Rarely(flat_.index >= kShared); }
  const internal::LinkedTree& tree() const {
    return static_cast<const internal::LinkedTree&>(*flat_.tree);
  }

  // Whether its children are just those that the flat tree gives it.
  bool HasFlatChildren() const { return is_flat() && !internal::Rarely(tree().has_skipped_text); }
  Node FlatChild(uint32_t index) const {
    if (internal::Rarely(tree().has_links)) return LinkedChild(flat_, index);
    return Node(internal::FlatNode::At(tree(), index, &flat_));
  }

  // These take copies, which leaves the caller's node free to stay in registers.
  static SymbolId SymbolUnlessFlat(internal::FlatNode flat);
  static std::optional<RuleId> RuleUnlessFlat(internal::FlatNode flat);
  static bool IsAmbiguousUnlessFlat(internal::FlatNode flat);
  static Node LinkedChild(internal::FlatNode parent, uint32_t index);

  // These work for any node.
  void AppendChildren(List& list) const;
  static List ChildrenBackwards(internal::FlatNode parent);

  internal::FlatNode flat_;
};

// What Node::child_range gives: an input range of nodes. It is valid as long as the node is.
class ChildRange {
 public:
  using Iterator = internal::InputIterator<ChildRange, Node>;

  Iterator begin() { return Iterator(*this); }
  static internal::EndOfRange end() { return {}; }

 private:
  friend Node;
  friend Iterator;

  explicit ChildRange(const Node& parent) : parent_(parent), front_(parent) {
    if (!parent.HasFlatChildren()) {
      listed_ = Node::ChildrenBackwards(parent.flat_);
    } else if (parent.flat_.chain != internal::kNoChain) {
      front_ = Node(parent.flat_.Inner());
      return;
    } else {
      indices_.Start(parent.flat_.tree->entries, parent.flat_.index);
    }
    Pop();
  }

  bool empty() const { return is_over_; }
  const Node& front() const { return front_; }
  void Pop() {
    if (!indices_.empty()) {
      front_ = parent_.FlatChild(indices_.Pop());
    } else if (!listed_.empty()) {
      front_ = listed_.back();
      listed_.pop_back();
    } else {
      is_over_ = true;
    }
  }

  Node parent_;
  Node front_;
  bool is_over_ = false;
  internal::ChildIndices indices_;
  Node::List listed_;
};

inline ChildRange Node::child_range() const { return ChildRange(*this); }

// One way to derive a node.
struct Alternative {
  RuleId rule{};
  std::vector<Node> children;
};

// Visits a node and all below it, depth first. It stops at each node twice, tokens included: on
// the way in, and on the way out.
class Cursor {
 public:
  // The cursor starts before its first stop, so call Next first.
  explicit Cursor(const Node& root) : node_(root) {}

  // Moves to the next stop, the first time to the root. False when the walk is over.
  bool Next();

  // Makes the next stop the way out of the node that was just entered.
  void SkipChildren() {
    if (stop_ == Stop::kEntering) stop_ = Stop::kSkipping;
    if (stop_ == Stop::kNone) first_stop_ = Stop::kSkipping;
  }

  // These describe the present stop. The root has depth 0.
  const Node& node() const { return node_; }
  bool leaving() const { return stop_ == Stop::kLeaving; }
  size_t depth() const { return depth_; }
  bool is_last_child() const { return pending_.empty() || pending_.top().is_leaving(); }

 private:
  enum class Stop { kEntering, kLeaving, kSkipping, kNone };

  // A stop that is yet to come: the way out of an ancestor, or the way into one of its children.
  struct Pending {
    static constexpr uint32_t kLeaving = uint32_t{1} << 31;

    bool is_leaving() const { return chain_and_flag >= kLeaving; }

    uint32_t index;
    uint32_t chain_and_flag;
    uint32_t start;
    uint32_t end;
  };

  [[gnu::always_inline]] void Postpone(const internal::FlatNode& node, uint32_t flag = 0) {
    pending_.Push({node.index, internal::Raw(node.chain) | flag, node.start, node.end});
  }

  Node node_;
  Stop stop_ = Stop::kNone;
  Stop first_stop_ = Stop::kEntering;
  size_t depth_ = 0;
  internal::PlainStack<Pending> pending_;
};

[[gnu::always_inline]] inline bool Cursor::Next() {
  internal::FlatNode& flat = node_.flat_;
  if (stop_ == Stop::kEntering) {
    if (node_.is_token()) {
      stop_ = Stop::kLeaving;
      return true;
    }
    ++depth_;
    Postpone(flat, Pending::kLeaving);
    if (!node_.HasFlatChildren()) {
      for (const Node& child : Node::ChildrenBackwards(flat)) Postpone(child.flat_);
    } else if (flat.chain != internal::kNoChain) {
      flat.chain = flat.Inner().chain;
      return true;
    } else {
      const internal::Entry* const entries = flat.tree->entries;
      internal::ForEachRootBackwards(
          entries, internal::SubtreeStart(entries, flat.index), flat.index,
          [this](uint32_t child) { Postpone(node_.FlatChild(child).flat_); });
    }
  } else if (internal::Rarely(stop_ != Stop::kLeaving)) {
    stop_ = stop_ == Stop::kNone ? first_stop_ : Stop::kLeaving;
    return true;
  } else if (pending_.empty()) {
    return false;
  }
  const Pending next = pending_.Pop();
  flat = {flat.tree, next.index, internal::ChainId{next.chain_and_flag & ~Pending::kLeaving},
          next.start, next.end};
  stop_ = next.is_leaving() ? Stop::kLeaving : Stop::kEntering;
  depth_ -= next.is_leaving() ? 1U : 0U;
  return true;
}

// One derivation of an input. It is immutable, cheap to copy, and keeps its nodes alive.
class Tree {
 public:
  // An empty tree, as a failed parse gives.
  Tree() = default;

  bool empty() const { return data_ == nullptr; }

  // The entry point's node, and what was skipped after the last token. The tree must not be empty.
  Node root() const;
  std::string_view trailing_text() const;

 private:
  friend struct internal::Access;
  explicit Tree(std::shared_ptr<const internal::ForestData> data) : data_(std::move(data)) {}

  std::shared_ptr<const internal::ForestData> data_;
};

// Draws the tree as an outline, one node a line.
std::ostream& operator<<(std::ostream& out, const Tree& tree);

}  // namespace coppice

#endif  // COPPICE_TREE_H_

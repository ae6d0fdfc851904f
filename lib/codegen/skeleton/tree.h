// The parse tree and its nodes.

#ifndef COPPICE_CODEGEN_SKELETON_TREE_H_
#define COPPICE_CODEGEN_SKELETON_TREE_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "codegen/skeleton/language.h"
#include "coppice/internal/runtime/flat_node.h"
#include "runtime/arena.h"
#include "runtime/utf8.h"

namespace coppice::internal {

struct Position {
  size_t offset = 0;  // In bytes, from 0.
  size_t line = 1;
  size_t column = 1;  // In characters.
};

// This reads all the text before the offset.
inline Position PositionIn(std::string_view text, size_t offset) {
  Position position = MovedTo(text, Position(), offset);
  position.offset = offset;
  return position;
}

struct TreeData {
  // Well within what an entry's index can count.
  static constexpr size_t kMaxEntries = size_t{1} << 31;

  const Language* language = nullptr;
  Arena<Entry> entries;
  FlatTree flat;

  // For whenever the entries may have moved.
  const FlatTree& Refreshed() {
    flat.entries = entries.data();
    return flat;
  }
};

class ChildRange;

// A token, or a nonterminal over a span of the input. It is valid while its Result lives.
class Node {
 public:
  explicit Node(const FlatNode& flat) : flat_(flat) {}

  SymbolId symbol() const { return flat_.symbol(); }
  std::string_view name() const { return flat_.tree->names[Raw(symbol())]; }
  bool is_token() const { return flat_.is_token(); }

  // Byte offsets, from the start of the first token to the end of the last.
  size_t start() const { return flat_.start; }
  size_t end() const { return flat_.end; }
  std::string_view text() const { return flat_.text(); }
  Position position() const { return PositionIn(flat_.tree->text, start()); }

  // For a token, what the lexer skipped between the one before and it.
  std::string_view leading_text() const { return flat_.leading_text(); }

  // A token has none of these. The range is for one pass, and allocates nothing.
  std::optional<RuleId> rule() const { return flat_.rule(); }
  std::vector<Node> children() const;
  ChildRange child_range() const;

 private:
  FlatNode flat_;
};

class ChildRange {
 public:
  using Iterator = InputIterator<ChildRange, Node>;

  explicit ChildRange(const FlatNode& parent) : parent_(parent), front_(parent) {
    if (parent.chain != kNoChain) {
      front_ = Node(parent.Inner());
    } else {
      indices_.Start(parent.tree->entries, parent.index);
      Pop();
    }
  }

  Iterator begin() { return Iterator(*this); }
  static EndOfRange end() { return {}; }

 private:
  friend Iterator;

  bool empty() const { return is_over_; }
  const Node& front() const { return front_; }
  void Pop() {
    is_over_ = indices_.empty();
    if (!is_over_) front_ = Node(FlatNode::At(*parent_.tree, indices_.Pop(), &parent_));
  }

  FlatNode parent_;
  Node front_;
  bool is_over_ = false;
  ChildIndices indices_;
};

inline ChildRange Node::child_range() const { return ChildRange(flat_); }

inline std::vector<Node> Node::children() const {
  std::vector<Node> nodes;
  for (const Node& child : child_range()) nodes.push_back(child);
  return nodes;
}

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_TREE_H_

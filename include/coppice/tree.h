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

#include "coppice/diagnostic.h"
#include "coppice/grammar.h"

namespace coppice {

namespace internal {
struct ForestData;
}  // namespace internal

struct Alternative;

// A token, or a nonterminal over a span of the input. The helper rules of EBNF leave no nodes:
// what they matched are children of the rule as it was written.
//
// A Node is a small handle, valid while the Tree, Forest or ParseResult that it came from lives.
// A forest keeps only its first tree, so hold on to any other Tree while you use its nodes.
class Node {
 public:
  // Its terminal or nonterminal, and that symbol's name.
  SymbolId symbol() const;
  std::string_view name() const;
  bool is_token() const;

  // Byte offsets, from the start of the first token to the end of the last; the text between them;
  // and the line and column of the start.
  size_t start() const { return start_; }
  size_t end() const { return end_; }
  std::string_view text() const;
  Position position() const;

  // For a token, what the lexer skipped between the one before and it. Each token's leading text
  // and text, and then the tree's trailing text, make up the input byte for byte.
  std::string_view leading_text() const;

  // After error repair. A missing token was inserted, and has no text. A skipped node is input that
  // the parse left out; it counts as a token, with the name "$skipped" and the symbol of `$end`.
  bool is_missing() const;
  bool is_skipped() const;

  // A token has neither. A forest's node gives those of its first alternative, and following
  // first alternatives always leads to a finite tree.
  std::optional<RuleId> rule() const;
  std::vector<Node> children() const;

  // The first `limit` ways to derive the node: none for a token, and one for any other node of a
  // tree. Under a repetition there may be no end of them.
  std::vector<Alternative> Alternatives(size_t limit) const;

  // Equal for two handles of one forest if they stand for the same node.
  uint64_t id() const { return uint64_t{chain_} << 32 | ref_; }

 private:
  friend struct internal::Access;
  Node() = default;

  const internal::ForestData* data_ = nullptr;
  uint32_t ref_ = 0;
  uint32_t chain_ = 0;
  uint32_t start_ = 0;
  uint32_t end_ = 0;
};

// One way to derive a node.
struct Alternative {
  RuleId rule{};
  std::vector<Node> children;
};

// Visits a node and all below it, depth first. It stops at each node twice, tokens included: on
// the way in, and on the way out.
class Cursor {
 public:
  // It stands before its first stop.
  explicit Cursor(const Node& root) : pending_{root} {}

  // Moves to the next stop, the first time to the root. False when the walk is over.
  bool Next();

  // Makes the next stop the way out of the node that was just entered.
  void SkipChildren() { skip_ = true; }

  // These describe the present stop. The root has depth 0.
  const Node& node() const { return pending_.back(); }
  bool leaving() const { return leaving_; }
  size_t depth() const { return parents_.size(); }
  bool is_last_child() const { return parents_.empty() || parents_.back() + 1 == pending_.size(); }

 private:
  std::vector<Node> pending_;    // Each ancestor, then its unvisited children, last first.
  std::vector<size_t> parents_;  // The size of `pending_` before each ancestor's children.
  bool started_ = false;
  bool leaving_ = false;
  bool skip_ = false;
};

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

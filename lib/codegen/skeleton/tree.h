// The parse tree. It lists tokens and nodes in post-order, and a node says where its subtree
// starts. Unit reductions get no entries: an entry names a chain of them to be imagined above it.

#ifndef COPPICE_CODEGEN_SKELETON_TREE_H_
#define COPPICE_CODEGEN_SKELETON_TREE_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "codegen/skeleton/language.h"
#include "runtime/arena.h"
#include "runtime/entry.h"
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

struct FlatTree {
  // Well within what an entry's index can count.
  static constexpr size_t kMaxEntries = size_t{1} << 31;

  const Language* language = nullptr;
  std::string_view text;
  Arena<Entry> entries;

  SymbolId SymbolOf(const Entry& entry, ChainId chain) const {
    if (chain != kNoChain) return language->left_sides[Raw(language->chains[Raw(chain)].rule)];
    if (entry.kind() == Entry::Kind::kToken) return entry.symbol();
    return language->left_sides[Raw(entry.rule())];
  }

  uint32_t FirstOf(uint32_t index) const { return SubtreeStart(entries.data(), index); }

  // A subtree with no tokens starts where the last token ended.
  uint32_t StartOf(uint32_t index) const {
    return std::min(entries[FirstOf(index)].first_or_start, entries[index].end);
  }
};

// A token, or a nonterminal over a span of the input. It is valid while its Result lives.
class Node {
 public:
  Node(const FlatTree& tree, uint32_t index)
      : tree_(&tree),
        index_(index),
        chain_(entry().chain()),
        start_(tree.StartOf(index)),
        end_(entry().end) {}

  SymbolId symbol() const { return tree_->SymbolOf(entry(), chain_); }
  std::string_view name() const { return tree_->language->names[Raw(symbol())]; }
  bool is_token() const { return chain_ == kNoChain && entry().kind() == Entry::Kind::kToken; }

  // Byte offsets, from the start of the first token to the end of the last.
  size_t start() const { return start_; }
  size_t end() const { return end_; }
  std::string_view text() const { return tree_->text.substr(start_, end_ - start_); }
  Position position() const { return PositionIn(tree_->text, start_); }

  // For a token, what the lexer skipped between the one before and it.
  std::string_view leading_text() const {
    if (!is_token()) return {};
    return tree_->text.substr(0, start_).substr(index_ == 0 ? 0 : tree_->entries[index_ - 1].end);
  }

  // A token has neither.
  std::optional<RuleId> rule() const {
    if (chain_ != kNoChain) return tree_->language->chains[Raw(chain_)].rule;
    return is_token() ? std::nullopt : std::optional<RuleId>(entry().rule());
  }
  std::vector<Node> children() const {
    std::vector<Node> nodes;
    if (chain_ != kNoChain) {
      nodes.emplace_back(*this).chain_ = tree_->language->chains[Raw(chain_)].inner;
      return nodes;
    }
    const uint32_t first = tree_->FirstOf(index_);
    for (uint32_t limit = index_; limit > first; limit = tree_->FirstOf(limit - 1)) {
      Node& child = nodes.emplace_back(*tree_, limit - 1);
      if (child.start_ == child.end_)
        child.start_ = child.end_ = std::clamp(child.end_, start_, end_);
    }
    std::reverse(nodes.begin(), nodes.end());
    return nodes;
  }

 private:
  const Entry& entry() const { return tree_->entries[index_]; }

  const FlatTree* tree_;
  uint32_t index_;
  ChainId chain_;
  uint32_t start_;
  uint32_t end_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_TREE_H_

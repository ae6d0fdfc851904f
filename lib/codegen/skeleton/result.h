// What a caller gives to Parse, and gets back.

#ifndef COPPICE_CODEGEN_SKELETON_RESULT_H_
#define COPPICE_CODEGEN_SKELETON_RESULT_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "codegen/skeleton/tree.h"
#include "support/nesting.h"

namespace coppice::internal {

struct Error {
  enum class Kind {
    kSyntax,    // The input stops being the start of a sentence here.
    kTooDeep,   // It nests deeper than Options::max_depth.
    kTooLarge,  // It has 4 GiB or more, or its tree would have 2^31 nodes.
    kMisuse,    // Options::start is no entry point, or the result holds no parse.
  };

  Kind kind = Kind::kMisuse;
  std::string message;
  Position position{};
  std::string found{};               // The token or stray character; empty at the end of input.
  std::vector<SymbolId> expected{};  // Exactly the terminals that could stand here.
};

class Result {
 public:
  Result() = default;
  explicit Result(Error error) : error_(std::move(error)) {}
  explicit Result(std::unique_ptr<TreeData> tree) : tree_(std::move(tree)) {}

  // Whether the input is a sentence of the grammar.
  bool ok() const { return tree_ != nullptr; }

  // Only for a result that is not ok.
  const Error& error() const { return error_; }

  // Only for one that is.
  Node root() const {
    return Node(
        FlatNode::At(tree_->flat, static_cast<uint32_t>(tree_->entries.size() - 1), nullptr));
  }
  std::string_view trailing_text() const { return tree_->flat.text.substr(root().end()); }

 private:
  friend struct ResultAccess;

  std::unique_ptr<TreeData> tree_;
  Error error_ = {Error::Kind::kMisuse, "this result holds no parse"};
};

struct Options {
  // One of the grammar's entry points; by default the first.
  std::optional<SymbolId> start{};

  // How many rules recursive descent may be inside at once. LR needs no limit, and has none.
  size_t max_depth = 1000;

  // An earlier result to take memory from, which makes parsing large inputs faster. It loses its
  // tree.
  Result* reuse = nullptr;
};

// The parser's own way into a Result.
struct ResultAccess {
  static std::unique_ptr<TreeData>& TreeOf(Result& result) { return result.tree_; }
  static const TreeData* TreeOf(const Result& result) { return result.tree_.get(); }
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_RESULT_H_

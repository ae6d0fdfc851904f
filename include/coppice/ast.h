// An abstract syntax tree: a parse tree without its punctuation and its single-child layers, with
// the grammar's labels and child names, and with repetitions as lists. Under
//
//   %drop "(" ")"
//   E -> E "*" E %as Mul | E "+" E %as Add | "(" E ")" | NUM %as Num | NAME %as Var
//
// the input `10 * (x + y)` prints as `Mul(Num "10", Add(Var "x", Var "y"))`.

#ifndef COPPICE_AST_H_
#define COPPICE_AST_H_

#include <cstddef>
#include <iosfwd>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "coppice/tree.h"

namespace coppice {

namespace internal {
struct AstData;
}  // namespace internal

// A part of a syntax tree. It is valid while its Ast lives.
class AstNode {
 public:
  enum class Kind {
    kNode,  // An alternative of a rule.
    kToken,
    kList,    // A repetition.
    kGroup,   // A part in brackets that has several children.
    kAbsent,  // An optional part that is not there.
  };

  Kind kind() const { return kind_; }

  // A node's label or else its rule's name, or a token's name.
  std::string_view name() const { return name_; }

  // The name that `@` gives it in its parent, or "".
  std::string_view field() const { return field_; }

  // Byte offsets and text. A part with no token is empty, and still lies inside its parent.
  size_t start() const { return start_; }
  size_t end() const { return start_ + text_.size(); }
  std::string_view text() const { return text_; }

  // Whether it is a token that error repair inserted.
  bool is_missing() const { return is_missing_; }

  // Those of a node, a list or a group, in the order of the text.
  std::span<const AstNode> children() const { return {children_, child_count_}; }

  // The child with this field name, or null if there is none or it is absent.
  const AstNode* Find(std::string_view field) const;

 private:
  friend struct internal::Access;

  Kind kind_ = Kind::kAbsent;
  bool is_missing_ = false;
  std::string_view name_;
  std::string_view field_;
  std::string_view text_;
  size_t start_ = 0;
  const AstNode* children_ = nullptr;
  size_t child_count_ = 0;
};

// A whole syntax tree. It is immutable and cheap to copy. It keeps its tree alive.
class Ast {
 public:
  // Fails if the tree is empty.
  static absl::StatusOr<Ast> FromTree(const Tree& tree);

  // What the entry point gives, which may be a list or a token.
  const AstNode& root() const;

 private:
  friend struct internal::Access;
  explicit Ast(std::shared_ptr<const internal::AstData> data) : data_(std::move(data)) {}

  std::shared_ptr<const internal::AstData> data_;
};

// Writes `Name(field: child, [list], (group))`, on several lines if it is long, and ends the line.
std::ostream& operator<<(std::ostream& out, const Ast& ast);

}  // namespace coppice

#endif  // COPPICE_AST_H_

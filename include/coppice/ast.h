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
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "coppice/tree.h"

namespace coppice {

class AstNode;

namespace internal {
struct AstData;

// The arrays that the nodes of one syntax tree index.
struct AstArrays {
  static constexpr std::string_view kNoName{};

  const AstNode* nodes = nullptr;
  const std::string_view* names = &kNoName;
  const char* text = nullptr;
};
inline constexpr AstArrays kNoAst;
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

  Kind kind() const { return static_cast<Kind>(tag_ % kMissing); }

  // For a node, its label, or its rule's name if it has no label. For a token, the token's name.
  std::string_view name() const { return arrays_->names[tag_ / kFirstName]; }

  // The name that `@` gives it in its parent, or "".
  std::string_view field() const { return arrays_->names[field_]; }

  // Byte offsets and text. A part with no token is empty, and still lies inside its parent.
  size_t start() const { return start_; }
  size_t end() const { return end_; }
  std::string_view text() const { return {arrays_->text + start_, end_ - start_}; }

  // Whether it is a token that error repair inserted.
  bool is_missing() const { return (tag_ & kMissing) != 0; }

  // The children of a node, a list or a group, in the order of the text.
  std::span<const AstNode> children() const { return {arrays_->nodes + first_, count_}; }

  // The child with this field name, or null if there is none or it is absent.
  const AstNode* Find(std::string_view field) const;

 private:
  friend struct internal::Access;

  static constexpr uint32_t kMissing = 8;
  static constexpr uint32_t kFirstName = 16;

  const internal::AstArrays* arrays_ = &internal::kNoAst;
  uint32_t start_ = 0;
  uint32_t end_ = 0;
  uint32_t first_ = 0;  // Of its children.
  uint32_t count_ = 0;
  uint32_t tag_ = static_cast<uint32_t>(Kind::kAbsent);  // Its name, kMissing and its kind.
  uint32_t field_ = 0;
};

// A whole syntax tree. It is immutable and cheap to copy. It keeps its tree alive.
class Ast {
 public:
  // Fails if the tree is empty.
  static absl::StatusOr<Ast> FromTree(const Tree& tree);

  // The entry point's tree. Its root may also be a list or a token.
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

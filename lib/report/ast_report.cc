// A syntax tree as text.

#include <algorithm>
#include <ostream>
#include <string>
#include <vector>

#include "coppice/ast.h"
#include "forest/ast_walk.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

constexpr size_t kLineWidth = 100;
constexpr size_t kDeepestIndent = 40;

std::string TokenText(const AstNode& token) {
  if (token.is_missing()) return Cat("<missing ", Printable(token.name()), ">");
  return token.text().empty() ? Printable(token.name()) : Quoted(token.text());
}

// A node that only wraps a token reads as `Num "10"`.
bool IsLeaf(const AstNode& node) {
  const std::span<const AstNode> children = node.children();
  if (node.kind() == AstNode::Kind::kList) return false;
  return children.empty() || (children.size() == 1 && children[0].kind() == AstNode::Kind::kToken &&
                              children[0].field().empty());
}

// All of a leaf, and of any other node what comes before its children.
std::string Opening(const AstNode& node) {
  std::string text = node.field().empty() ? "" : Cat(Printable(node.field()), ": ");
  if (node.kind() == AstNode::Kind::kToken) return text + TokenText(node);
  if (node.kind() == AstNode::Kind::kAbsent) return text + "_";
  text += Printable(node.name());
  if (!IsLeaf(node)) return text + (node.kind() == AstNode::Kind::kList ? "[" : "(");
  return node.children().empty() ? text : Cat(text, " ", TokenText(node.children()[0]));
}

bool FitsIn(const AstNode& top, size_t room) {
  size_t width = 0;
  const auto enter = [&](const AstNode& node, size_t place) {
    if (width > room) return false;
    // Each child takes at least a column, so a node with many need not be entered.
    width += DisplayWidth(Opening(node)) + (place > 0 ? 2 : 0) +
             (node.children().size() > room ? room : 0);
    return width <= room && !IsLeaf(node);
  };
  WalkAst(top, enter, [&](const AstNode& /*node*/) { ++width; });
  return width <= room;
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Ast& ast) {
  std::vector<bool> broken;  // For each open node, whether its children have a line each.
  const auto indent = [&] { return 2 * std::min(broken.size(), kDeepestIndent); };
  const auto enter = [&](const AstNode& node, size_t place) {
    const bool on_own_line = broken.empty() || broken.back();
    if (place > 0) out << (on_own_line ? "," : ", ");
    if (on_own_line && !broken.empty()) out << '\n' << std::string(indent(), ' ');
    out << Opening(node);
    if (IsLeaf(node)) return false;
    broken.push_back(on_own_line && !FitsIn(node, kLineWidth - indent()));
    return true;
  };
  WalkAst(ast.root(), enter, [&](const AstNode& node) {
    broken.pop_back();
    out << (node.kind() == AstNode::Kind::kList ? ']' : ')');
  });
  return out << '\n';
}

}  // namespace coppice

// Walks a syntax tree without recursion.

#ifndef COPPICE_FOREST_AST_WALK_H_
#define COPPICE_FOREST_AST_WALK_H_

#include <cstddef>
#include <utility>
#include <vector>

#include "coppice/ast.h"

namespace coppice::internal {

// `enter(node, place among its siblings)` says whether to go into the node. If so, `leave(node)`
// follows its children.
template <typename Enter, typename Leave>
void WalkAst(const AstNode& root, Enter enter, Leave leave) {
  std::vector<std::pair<const AstNode*, size_t>> open;
  if (enter(root, 0)) open.emplace_back(&root, 0);
  while (!open.empty()) {
    const AstNode& parent = *open.back().first;
    const size_t place = open.back().second++;
    if (place == parent.children().size()) {
      open.pop_back();
      leave(parent);
    } else if (enter(parent.children()[place], place)) {
      open.emplace_back(&parent.children()[place], 0);
    }
  }
}

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_AST_WALK_H_

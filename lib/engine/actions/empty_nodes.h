// Gives actions the place that an empty node has in the tree. Its entry ends where the token before
// it does. But if its parent starts with it, that lies outside the parent, and it stands at the
// next token:
//
//   S -> a T      a   b
//   T -> E b          ^ E and T start here
//
// The fold works bottom up and cannot know this, so such nodes are found beforehand. That is done
// only for actions that would see it, and adds nothing to the fold's loop.

#ifndef COPPICE_ENGINE_ACTIONS_EMPTY_NODES_H_
#define COPPICE_ENGINE_ACTIONS_EMPTY_NODES_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/lr/lr_driver.h"

namespace coppice::internal {

// Empty subtrees that a node starts with, after skipped text.
struct LeadingEmpties {
  size_t first;                // Of their entries.
  std::vector<Entry> entries;  // A copy that stands alone, and is at the next token.
};

// In order. Their parents must be among these entries too.
std::vector<LeadingEmpties> FindLeadingEmpties(const Entry* entries, size_t first, size_t limit);

// Watches a parse for empty subtrees whose place depends on a parent that is yet to come.
class UnplacedEmpties {
 public:
  // Whether the stack has any. In all, its calls take time linear in the entries.
  bool AreOn(const LrDriver& stack, const Entry* entries, size_t first_unfolded);

 private:
  // The lowest that the last call found: its slot, or 0, and where its entries end.
  size_t slot_ = 0;
  size_t limit_ = 0;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_ACTIONS_EMPTY_NODES_H_

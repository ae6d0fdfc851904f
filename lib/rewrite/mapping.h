// The way back through one step, from a tree of its result to a tree of the grammar before it:
//
//   tree ─► derivation in the last revision ─► ... ─► derivation in the outline ─► tree
//
// A derivation is the list of a tree's rules in pre-order. The tokens are the same throughout.

#ifndef COPPICE_REWRITE_MAPPING_H_
#define COPPICE_REWRITE_MAPPING_H_

#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/grammar.h"
#include "coppice/tree.h"
#include "forest/tree_tables.h"
#include "rewrite/draft_writer.h"
#include "rewrite/outline.h"
#include "rewrite/revision.h"

namespace coppice::internal {

class Mapping {
 public:
  // `result` was compiled from the written draft.
  Mapping(std::shared_ptr<const Outline> outline, RevisionPtr last, const WrittenDraft& written,
          const GrammarData& result);

  absl::StatusOr<Tree> Restore(const Tree& tree) const;

 private:
  using Derivation = std::vector<RuleId>;

  // Gives false on passing the tree's limit on nodes.
  bool Read(const Tree& tree, Derivation& derivation, std::vector<Node>& tokens) const;
  Tree Write(const Derivation& derivation, const std::vector<Node>& tokens,
             const ForestData& input) const;

  std::shared_ptr<const Outline> outline_;
  std::shared_ptr<const TreeTables> tree_tables_ = std::make_shared<TreeTables>(outline_->handle);
  RevisionPtr last_;
  SymbolFlags inlined_;
  IdVector<RuleId, RuleId> rules_;        // From the result's to the last revision's.
  IdVector<SymbolId, SymbolId> symbols_;  // Likewise.
};

}  // namespace coppice::internal

#endif  // COPPICE_REWRITE_MAPPING_H_

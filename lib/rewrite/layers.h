// Compiles precedence and priority into rules. Variants that have the same trees become one layer,
// and a layer that has all the rules of another says so with a unit rule:
//
//   %left +                      E -> E + T | T
//   %left *                      T -> T * F | F
//   E -> E + E | E * E | n       F -> n

#ifndef COPPICE_REWRITE_LAYERS_H_
#define COPPICE_REWRITE_LAYERS_H_

#include "absl/status/statusor.h"
#include "rewrite/outline.h"
#include "rewrite/revision.h"
#include "table/table_data.h"

namespace coppice::internal {

// The table is that of the outline's grammar. For `exempt`, see FindVariants. Fails if the
// declarations leave an entry point with no sentence.
absl::StatusOr<RevisionPtr> Layered(const Outline& outline, const TableData& table,
                                    const IdVector<RuleId, bool>& exempt);

}  // namespace coppice::internal

#endif  // COPPICE_REWRITE_LAYERS_H_

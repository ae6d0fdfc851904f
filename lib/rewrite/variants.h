// The grammar of exactly the trees that a resolved LR table keeps.
//
// A declaration takes a shift or a reduction out of a state. So whether a subtree survives depends
// only on the state that it starts in and on the token that comes after it. A variant is a
// nonterminal in such a context, and has those of its rules that the table can follow there:
//
//   %left +      E, at the start      ->  E + E | n
//   E -> E + E   E, after `E +`       ->  n             The shift of + is gone.
//
// Where a nonterminal comes after one that cares what follows it, its variants also differ in the
// token that they start with.

#ifndef COPPICE_REWRITE_VARIANTS_H_
#define COPPICE_REWRITE_VARIANTS_H_

#include <optional>

#include "rewrite/revision.h"
#include "table/table_data.h"

namespace coppice::internal {

// Terminals keep their ids, and the variants follow. Some may derive nothing.
struct Variants {
  IdVector<SymbolId, SymbolId> symbol_of;
  IdVector<RuleId, Rule> rules;  // The `origin` of each is the id of the rule that it copies.
  Symbols entry_points;
};

// A rule that is `exempt` is reduced, and so is all that it ends with, whatever token follows.
// Gives nothing if there would be too many.
std::optional<Variants> FindVariants(const TableData& table, const IdVector<RuleId, bool>& exempt);

}  // namespace coppice::internal

#endif  // COPPICE_REWRITE_VARIANTS_H_

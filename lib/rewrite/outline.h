// The first revision of a rewrite. It has each EBNF rule in two ways, for a step to choose between:
//
//   written    List -> "[" X* "]"
//   lowered    List -> "[" List$1      List$1 -> X List$1 | "]"
//   grouped    List -> "[" G "]"       G -> X G | ε
//
// The lowered rules are those that tables are built from, and have the ids that they have there.
// The grouped rules keep each operator whole, so that it can be printed again wherever it goes.

#ifndef COPPICE_REWRITE_OUTLINE_H_
#define COPPICE_REWRITE_OUTLINE_H_

#include "absl/container/flat_hash_map.h"
#include "coppice/grammar.h"
#include "rewrite/revision.h"
#include "support/access.h"

namespace coppice::internal {

struct Outline {
  explicit Outline(Grammar source);

  const GrammarData& grammar() const { return DataOf(handle); }

  // The whole grammar in one way or the other.
  RevisionPtr Grouped() const;
  RevisionPtr Lowered() const;

  Grammar handle;
  RevisionPtr revision;
  IdVector<RuleId, RuleId> grouped;  // For each rule of the grammar; kNone for a helper's.
  IdVector<RuleId, RuleId> written;  // For each of the revision; kNone for a helper's or a group's.
  absl::flat_hash_map<SymbolId, const EbnfExpr*> exprs;  // Of the groups that were written as such.
};

// False if a part of the expression derives no sentence.
bool IsWhole(const EbnfExpr& expr);

}  // namespace coppice::internal

#endif  // COPPICE_REWRITE_OUTLINE_H_

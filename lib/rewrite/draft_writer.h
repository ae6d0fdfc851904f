// Writes the last revision of a step out as a draft, the way that a person would: rules that the
// step left alone exactly as they were, groups as EBNF operators, and new symbols after the ones
// that they came from.

#ifndef COPPICE_REWRITE_DRAFT_WRITER_H_
#define COPPICE_REWRITE_DRAFT_WRITER_H_

#include <vector>

#include "grammar/draft.h"
#include "rewrite/outline.h"
#include "rewrite/revision.h"

namespace coppice::internal {

struct WrittenDraft {
  Draft draft;
  std::vector<RuleId> rules;       // The revision's rule for each of the draft's.
  IdVector<SymbolId, Atom> atoms;  // What the draft calls the revision's symbols.
  SymbolFlags inlined;             // The groups that are written in place, and so leave no nodes.
  IdVector<RuleId, bool> kept;     // The old grammar's written rules that stand as they were.
};

// Without `keeps_precedence` the draft has no levels and no `%prec`.
WrittenDraft WriteDraft(const Outline& outline, const Revision& revision, bool keeps_precedence);

}  // namespace coppice::internal

#endif  // COPPICE_REWRITE_DRAFT_WRITER_H_

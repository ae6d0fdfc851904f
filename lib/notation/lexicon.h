// Applies a file of `%token` and `%skip` lines to a grammar. What a `%token` line gives takes the
// place of all that the token matched before.

#ifndef COPPICE_NOTATION_LEXICON_H_
#define COPPICE_NOTATION_LEXICON_H_

#include "grammar/draft.h"
#include "support/source.h"

namespace coppice::internal {

Draft ReadLexicon(const Source& source, const Limits& limits, Diagnostics& diagnostics);

// All but its `%bytes`, which the grammar's reader must know of beforehand.
void ApplyLexicon(Draft lexicon, Draft& draft, Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_LEXICON_H_

// Reads BNF and EBNF, whichever `draft.notation` says, into a draft.

#ifndef COPPICE_NOTATION_BNF_READER_H_
#define COPPICE_NOTATION_BNF_READER_H_

#include "grammar/draft.h"
#include "support/source.h"

namespace coppice::internal {

void ReadBnf(const Source& source, Draft& draft, Diagnostics& diagnostics, bool is_lexicon = false);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_BNF_READER_H_

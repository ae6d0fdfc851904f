// Reads Bison's notation into a draft, and passes over all that only shapes generated code.

#ifndef COPPICE_NOTATION_YACC_READER_H_
#define COPPICE_NOTATION_YACC_READER_H_

#include "grammar/draft.h"
#include "support/source.h"

namespace coppice::internal {

void ReadYacc(const Source& source, Draft& draft, Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_YACC_READER_H_

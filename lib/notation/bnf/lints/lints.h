// Warns of BNF and EBNF that is sound, but that its author may well have meant otherwise. Each
// warning says how the text was read, and how to write the other meaning.

#ifndef COPPICE_NOTATION_BNF_LINTS_LINTS_H_
#define COPPICE_NOTATION_BNF_LINTS_LINTS_H_

#include "grammar/draft.h"
#include "notation/bnf/scanner.h"
#include "support/source.h"

namespace coppice::internal {

void LintBnf(const ScannedText& scanned, const Draft& draft, Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_BNF_LINTS_LINTS_H_

// Cuts a Bison grammar into lexemes, up to its second `%%`. The first `%%` is the directive "%".
// Prologues, named references, rules' numbers and stray commas leave nothing.

#ifndef COPPICE_NOTATION_YACC_SCANNER_H_
#define COPPICE_NOTATION_YACC_SCANNER_H_

#include <vector>

#include "notation/lexeme.h"
#include "support/source.h"

namespace coppice::internal {

// `takes_bytes` says that `%bytes` is declared elsewhere.
std::vector<Lexeme> ScanYacc(const Source& source, bool takes_bytes, Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_YACC_SCANNER_H_

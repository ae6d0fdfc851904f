// Cuts BNF or EBNF into lexemes. The two differ in their arrows and their punctuation.

#ifndef COPPICE_NOTATION_BNF_SCANNER_H_
#define COPPICE_NOTATION_BNF_SCANNER_H_

#include <vector>

#include "coppice/options.h"
#include "notation/lexeme.h"
#include "support/source.h"

namespace coppice::internal {

struct ScannedText {
  std::vector<Lexeme> lexemes;          // The last is kEnd.
  std::vector<Span> trailing_comments;  // The `//` comments that follow something on their line.
};

ScannedText ScanBnf(const Source& source, Notation notation, Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_BNF_SCANNER_H_

// Warns of characters that a word processor or a web page may have put in the place of plain ones,
// where they are read as themselves: `–` for a minus sign, or a non-breaking space in a pattern.

#ifndef COPPICE_NOTATION_TYPOGRAPHY_H_
#define COPPICE_NOTATION_TYPOGRAPHY_H_

#include <span>

#include "notation/lexeme.h"
#include "support/source.h"

namespace coppice::internal {

void WarnOfTypography(std::span<const Lexeme> lexemes, Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_TYPOGRAPHY_H_

// Warns of names that look like others, or like what a keyboard types, and are not: `𝑆` from a
// formula, `ﬁ` from a PDF, a Cyrillic `А`, or an `é` that is two characters.

#ifndef COPPICE_NOTATION_LOOK_ALIKES_H_
#define COPPICE_NOTATION_LOOK_ALIKES_H_

#include <span>

#include "notation/lexeme.h"
#include "support/source.h"

namespace coppice::internal {

void WarnOfLookAlikes(std::span<const Lexeme> lexemes, Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_LOOK_ALIKES_H_

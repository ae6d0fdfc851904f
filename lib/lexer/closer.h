// Finds the text that closes a token declared with `%until`.

#ifndef COPPICE_LEXER_CLOSER_H_
#define COPPICE_LEXER_CLOSER_H_

#include <string>
#include <string_view>

#include "grammar/grammar_data.h"

namespace coppice::internal {

// `opened` is the text that the pattern, if there is one, has matched. Where `$1` could stand for
// several parts of it, it is the leftmost and then the longest.
std::string CloserFor(std::string_view until, const Pattern* pattern, std::string_view opened,
                      bool takes_bytes);

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_CLOSER_H_

// From a grammar's bytes to a Grammar: decodes them, chooses the notation, reads and compiles.
// Grammar::FromText is the way in.

#ifndef COPPICE_NOTATION_READ_GRAMMAR_H_
#define COPPICE_NOTATION_READ_GRAMMAR_H_

#include <optional>
#include <string>

#include "coppice/options.h"

namespace coppice::internal {

// What the extension says, if anything.
std::optional<Notation> NotationByName(const std::string& file_name);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_READ_GRAMMAR_H_

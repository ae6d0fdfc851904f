// Finds the rule or token that a name with no definition may be a slip for, where such a name is a
// terminal by design and most are meant as that.

#ifndef COPPICE_GRAMMAR_NEAR_NAMES_H_
#define COPPICE_GRAMMAR_NEAR_NAMES_H_

#include <span>
#include <string_view>

#include "grammar/draft.h"

namespace coppice::internal {

bool IsInCapitals(std::string_view name);

// One of the known names, or "".
std::string_view NameMeant(std::string_view terminal, std::span<const std::string_view> known,
                           const Draft& draft);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_NEAR_NAMES_H_

// Recovery by a yacc grammar's own `error` rules, as in Bison's yacc.c: make the default
// reductions, pop the stack until `error` can be shifted, and shift it. Until a token can follow,
// discard that token and do all of this again.

#ifndef COPPICE_ENGINE_REPAIR_ERROR_RULES_H_
#define COPPICE_ENGINE_REPAIR_ERROR_RULES_H_

#include <cstddef>
#include <optional>

#include "engine/driver.h"
#include "engine/repair/token_window.h"

namespace coppice::internal {

// Shifts `error` tokens over the text that was popped, and returns the token to go on from. Where
// yacc would give up, it only leaves GLR one stack, and gives nothing. Adds its steps to `work`.
std::optional<size_t> ShiftErrorToken(Driver& driver, TokenWindow& tokens, size_t at, size_t& work);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_ERROR_RULES_H_

// Recovery by a yacc grammar's own `error` rules: pop the stack until `error` can be shifted, shift
// it, and discard tokens until one can follow.

#ifndef COPPICE_ENGINE_REPAIR_ERROR_RULES_H_
#define COPPICE_ENGINE_REPAIR_ERROR_RULES_H_

#include <cstddef>
#include <optional>

#include "engine/driver.h"
#include "engine/repair/token_window.h"

namespace coppice::internal {

// Shifts an `error` token over the text that was popped, and returns the token to go on from. Where
// yacc would give up, it changes nothing and gives nothing. Adds its steps to `work`.
std::optional<size_t> ShiftErrorToken(Driver& driver, TokenWindow& tokens, size_t at, size_t& work);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_ERROR_RULES_H_

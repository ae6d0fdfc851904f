// Parses to the end of the input whatever its errors. At each it tries, in turn, the grammar's own
// `error` rules, a search for a repair, and skipping.

#ifndef COPPICE_ENGINE_REPAIR_RECOVERY_H_
#define COPPICE_ENGINE_REPAIR_RECOVERY_H_

#include <atomic>
#include <vector>

#include "coppice/parser.h"
#include "engine/driver.h"

namespace coppice::internal {

// Returns kAccepted, with a root in the forest, or kTooLarge, which it also does if cancelled.
Outcome ParseWithRecovery(Driver& driver, Input& input, const Limits& limits,
                          const std::atomic<bool>* cancel, std::vector<SyntaxError>& errors);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_RECOVERY_H_

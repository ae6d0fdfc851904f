// Short ways to close the constructs that a stack has open.

#ifndef COPPICE_ENGINE_REPAIR_COMPLETION_H_
#define COPPICE_ENGINE_REPAIR_COMPLETION_H_

#include <cstddef>
#include <vector>

#include "engine/speculator.h"
#include "grammar/shortest.h"

namespace coppice::internal {

// Terminals after which the rules let the input end, or the first `most` of them. Declarations may
// still forbid them.
std::vector<SymbolId> Completion(const TableData& table, const ShortestSentences& shortest,
                                 Speculator& speculator, StackId stack, size_t most);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_COMPLETION_H_

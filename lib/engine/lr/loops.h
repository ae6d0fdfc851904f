// Finds the reductions that could take part in reducing for ever. Resolving a conflict can leave a
// table that does so with no choice in sight, by A -> A or by piling up empty nonterminals. The
// plain driver leaves these reductions to GLR, which never does the same work twice.

#ifndef COPPICE_ENGINE_LR_LOOPS_H_
#define COPPICE_ENGINE_LR_LOOPS_H_

#include "support/ids.h"
#include "table/table_data.h"

namespace coppice::internal {

IdVector<ReductionId, bool> ReductionsThatMayLoop(const TableData& table);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_LR_LOOPS_H_

// Applies the grammar's declarations and the table's policy to its conflicts, records each, and
// drops the states that can no longer be reached.

#ifndef COPPICE_TABLE_RESOLVE_H_
#define COPPICE_TABLE_RESOLVE_H_

#include "table/table_data.h"

namespace coppice::internal {

void ResolveConflicts(TableData& table, Budget& budget);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_RESOLVE_H_

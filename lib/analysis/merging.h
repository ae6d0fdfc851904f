// Finds what a table does only because its method merges contexts, by running it beside IELR(1).

#ifndef COPPICE_ANALYSIS_MERGING_H_
#define COPPICE_ANALYSIS_MERGING_H_

#include <vector>

#include "coppice/check.h"
#include "support/source.h"

namespace coppice::internal {

// Marks the open conflicts that IELR(1) does not have, and warns of decisions that it makes
// otherwise. `exact` is the IELR(1) table under the same policy.
void ExplainMerging(const Table& table, const Table& exact, std::vector<OpenConflict>& open,
                    Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_MERGING_H_

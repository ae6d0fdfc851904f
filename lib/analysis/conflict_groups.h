// Gives each open conflict of a report its examples, and groups the conflicts by cause.

#ifndef COPPICE_ANALYSIS_CONFLICT_GROUPS_H_
#define COPPICE_ANALYSIS_CONFLICT_GROUPS_H_

#include "coppice/check.h"

namespace coppice::internal {

void ExplainConflicts(const Options& options, CheckReport& report);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_CONFLICT_GROUPS_H_

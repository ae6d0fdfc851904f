// Proposes a fix for each group of conflicts, and keeps it only if the table, built again with it,
// has none of them.

#ifndef COPPICE_ANALYSIS_FIXES_H_
#define COPPICE_ANALYSIS_FIXES_H_

#include "analysis/counterexample.h"
#include "coppice/check.h"

namespace coppice::internal {

void ProposeFixes(ExampleFinder& finder, const Options& options, CheckReport& report);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_FIXES_H_

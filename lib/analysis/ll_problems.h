// Names the cause of each conflict that an LL table has open.

#ifndef COPPICE_ANALYSIS_LL_PROBLEMS_H_
#define COPPICE_ANALYSIS_LL_PROBLEMS_H_

#include <vector>

#include "coppice/check.h"
#include "table/table_data.h"

namespace coppice::internal {

// Left recursions first. These need no table, and explain all the conflicts of their nonterminals.
std::vector<LlProblem> ExplainLl(const TableData& table, const Options& options);
std::vector<LlProblem> ExplainLeftRecursions(const GrammarData& grammar);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_LL_PROBLEMS_H_

// The steps of Check, in the order in which it takes them.

#ifndef COPPICE_ANALYSIS_CHECK_STEPS_H_
#define COPPICE_ANALYSIS_CHECK_STEPS_H_

#include <vector>

#include "analysis/counterexample.h"
#include "coppice/check.h"
#include "lexer/lexer.h"
#include "support/source.h"
#include "table/table_data.h"

namespace coppice::internal {

// token_ties.cc
void WarnOfTokenTies(const Table& table, const Lexers& lexers, const Options& options,
                     Diagnostics& diagnostics);

// merging.cc
// Marks the open conflicts that IELR(1) does not have, and warns of decisions that it makes
// otherwise. `exact` is the IELR(1) table under the same policy.
void ExplainMerging(const Table& table, const Table& exact, std::vector<OpenConflict>& open,
                    Diagnostics& diagnostics);

// conflict_groups.cc
void ExplainConflicts(const Options& options, CheckReport& report);

// fixes.cc
void ProposeFixes(ExampleFinder& finder, const Options& options, CheckReport& report);

// ll_problems.cc
// Left recursions first. These need no table, and explain all the conflicts of their nonterminals.
std::vector<LlProblem> ExplainLl(const TableData& table, const Options& options);
std::vector<LlProblem> ExplainLeftRecursions(const GrammarData& grammar);

// lost_sentences.cc
std::vector<LostSentence> FindLostSentences(const Table& table, const Options& options,
                                            Diagnostics& diagnostics);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_CHECK_STEPS_H_

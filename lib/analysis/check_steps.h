// The steps of Check, in the order in which it takes them.

#ifndef COPPICE_ANALYSIS_CHECK_STEPS_H_
#define COPPICE_ANALYSIS_CHECK_STEPS_H_

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "analysis/counterexample.h"
#include "analysis/operators.h"
#include "analysis/sentences.h"
#include "coppice/check.h"
#include "lexer/lexer.h"
#include "support/source.h"
#include "table/table_data.h"

namespace coppice::internal {

inline bool IsStated(const ExpectedConflicts& expected) {
  return expected.shift_reduce || expected.reduce_reduce;
}

// token_ties.cc
void WarnOfTokenTies(const Table& table, const Lexers& lexers, const Options& options,
                     Diagnostics& diagnostics);

// dprec.cc
void WarnOfIdleDprec(const TableData& table, const Options& options, Diagnostics& diagnostics);
// Of a unifying example's two derivations, the one that `%dprec` keeps. Null if it keeps both.
const Example* PreferredByDprec(const GrammarData& grammar, const OpenConflict& open);

// merging.cc
// Marks the open conflicts that IELR(1) does not have, and warns of decisions that it makes
// otherwise. `exact` is the IELR(1) table under the same policy.
void ExplainMerging(const Table& table, const Table& exact, std::vector<OpenConflict>& open,
                    Diagnostics& diagnostics);
// For the group of those conflicts: says where they come from, and which method is the weakest
// that lacks them.
void ProposeMethod(const CheckReport& report, const Options& options, ConflictGroup& group);

// conflict_groups.cc
void ExplainConflicts(const Options& options, CheckReport& report);

// lookahead_needed.cc
std::string ExplainLookahead(const CheckReport& report, const ConflictGroup& group,
                             LeftContexts& contexts, Budget budget);

// fixes.cc
void ProposeFixes(ExampleFinder& finder, Operators& operators, const Options& options,
                  CheckReport& report);

// grouping.cc
// The parser's grammar may be a variant of the example's. Empty if there is nothing to show.
std::string GroupingOf(const Example& example, const ShortestSentences& shortest,
                       const Parser& parser, Budget& budget);

// ll_problems.cc
// Left recursions first. These need no table, and explain all the conflicts of their nonterminals.
std::vector<LlProblem> ExplainLl(const TableData& table, const Options& options);
std::vector<LlProblem> ExplainLeftRecursions(const GrammarData& grammar);

// ll_fixes.cc
void ProposeRewrites(const TableData& table, const Options& options,
                     std::vector<LlProblem>& problems);

// lost_sentences.cc
std::vector<LostSentence> FindLostSentences(const Table& table, const Options& options,
                                            Diagnostics& diagnostics);
// A sentence that one of `before` accepts, and the one in its place in `after` does not. It tries
// those `known` to be at risk, and looks hardest around the conflicts that are newly resolved.
std::optional<Sentence> FindSentenceLostBetween(std::span<const Parser> before,
                                                std::span<const Parser> after,
                                                std::span<const Sentence> known,
                                                absl::FunctionRef<bool(const Conflict&)> is_new,
                                                Budget& budget);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_CHECK_STEPS_H_

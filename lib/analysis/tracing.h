// Runs tables as textbooks do, one visible step at a time, over tokens that are already known.

#ifndef COPPICE_ANALYSIS_TRACING_H_
#define COPPICE_ANALYSIS_TRACING_H_

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "coppice/compare.h"
#include "runtime/matcher.h"
#include "table/table_data.h"

namespace coppice::internal {

inline constexpr size_t kMostTraceRows = 2000;

// The last token is `$end`, or one that nothing matches.
struct TraceInput {
  std::string_view text;
  std::vector<ScannedToken> tokens;
  StateId start;

  SymbolId operator[](size_t at) const { return tokens[std::min(at, tokens.size() - 1)].symbol; }
};

Trace TraceTable(const TableData& table, const TraceInput& input, size_t most_steps);

// The steps that a top-down search takes by trying each rule in turn, and whether it ended.
std::pair<size_t, bool> CountBacktracking(const GrammarData& grammar, const TraceInput& input,
                                          size_t most_steps);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_TRACING_H_

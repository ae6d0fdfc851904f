// The parts of a table in words, for both text and HTML.

#ifndef COPPICE_REPORT_TABLE_ROWS_H_
#define COPPICE_REPORT_TABLE_ROWS_H_

#include <string>
#include <vector>

#include "coppice/compare.h"
#include "report/layout.h"
#include "table/table_data.h"

namespace coppice::internal {

// In a large grammar closures would bury the rest.
inline bool ShowsClosures(const GrammarData& grammar) { return grammar.rules.size() <= 40; }

// The kernel, then the rest of the closure or only its empty rules. A complete item has its
// lookaheads.
std::vector<std::string> ItemLines(const TableData& table, StateId state, bool whole_closure);

// The first row and the first column are headings, and `/` parts the actions of a conflict. Empty
// for a large table.
TextRows GridRows(const Table& table);

// The first row is the heading.
TextRows SetRows(const GrammarSets& sets);

TextRows ConflictRows(const Table& table);
IdVector<StateId, bool> StatesWithOpenConflicts(const TableData& table);
TextRows PredictionRows(const TableData& table);
std::string LookaheadsText(const TableData& table, const LookaheadStrings& strings);

}  // namespace coppice::internal

#endif  // COPPICE_REPORT_TABLE_ROWS_H_

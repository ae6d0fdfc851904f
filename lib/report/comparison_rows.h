// The parts of a comparison in words, for both text and HTML. A first row is a heading.

#ifndef COPPICE_REPORT_COMPARISON_ROWS_H_
#define COPPICE_REPORT_COMPARISON_ROWS_H_

#include <string>

#include "coppice/compare.h"
#include "report/layout.h"

namespace coppice::internal {

TextRows MethodRows(const Comparison& comparison);
std::string AmbiguityText(const Comparison& comparison);
std::string ConclusionText(const Comparison& comparison);

TextRows TraceRows(const Trace& trace);
TextRows DerivationRows(const RunComparison& runs);
std::string StepsText(const RunComparison& runs);

}  // namespace coppice::internal

#endif  // COPPICE_REPORT_COMPARISON_ROWS_H_

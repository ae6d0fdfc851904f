// The makings of an HTML page. All text goes through Escaped, so a grammar's text stays text.

#ifndef COPPICE_REPORT_HTML_H_
#define COPPICE_REPORT_HTML_H_

#include <iosfwd>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "coppice/forest.h"
#include "report/layout.h"

namespace coppice::internal {

std::string Escaped(std::string_view text);

// Writes the page's head and foot around `body`.
void WritePage(std::ostream& out, std::string_view title, absl::FunctionRef<void()> body);

// Gives the whole element for a cell that is not in the heading.
using CellFormatter =
    absl::FunctionRef<std::string(size_t row, size_t column, const std::string& text)>;

// The escaped text, marked if it says that a parse is stuck.
std::string PlainCell(size_t row, size_t column, const std::string& text);

void WriteHtmlTable(std::ostream& out, const TextRows& rows, CellFormatter cell = PlainCell,
                    std::string_view css_class = "");

// As SVG, or if there is too much to draw, as an outline.
void DrawForest(std::ostream& out, const Forest& forest);
void DrawTree(std::ostream& out, const Tree& tree);

}  // namespace coppice::internal

#endif  // COPPICE_REPORT_HTML_H_

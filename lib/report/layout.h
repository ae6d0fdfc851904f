// Laying text out in columns, and quoting it for Graphviz.

#ifndef COPPICE_REPORT_LAYOUT_H_
#define COPPICE_REPORT_LAYOUT_H_

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace coppice::internal {

using TextRows = std::vector<std::vector<std::string>>;

// The width that WriteColumns would take, without its indent.
size_t WidthOf(const TextRows& rows);

// Pads each column to its widest cell. A row's last cell does not count, and may run on.
void WriteColumns(std::ostream& out, const TextRows& rows, std::string_view indent);

// These give printable text as it must stand inside a DOT label's quotes, and abridge what would
// be too much for Graphviz. DotLines aligns its lines to the left.
std::string DotEscaped(std::string_view line);
std::string DotLines(const std::vector<std::string>& lines);

}  // namespace coppice::internal

#endif  // COPPICE_REPORT_LAYOUT_H_

#include "report/layout.h"

#include <algorithm>
#include <numeric>
#include <ostream>

#include "absl/strings/str_replace.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

constexpr size_t kGap = 2;
constexpr size_t kWidestPadded = 70;  // A wider cell pushes on only its own row.

std::vector<size_t> ColumnWidths(const TextRows& rows) {
  std::vector<size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i + 1 < row.size(); ++i) {
      widths[i] = std::max(widths[i], std::min(DisplayWidth(row[i]), kWidestPadded) + kGap);
    }
  }
  return widths;
}

}  // namespace

size_t WidthOf(const TextRows& rows) {
  const std::vector<size_t> widths = ColumnWidths(rows);
  return std::accumulate(widths.begin(), widths.end(), size_t{0});
}

void WriteColumns(std::ostream& out, const TextRows& rows, std::string_view indent) {
  const std::vector<size_t> widths = ColumnWidths(rows);
  for (const std::vector<std::string>& row : rows) {
    std::string line(indent);
    for (size_t i = 0; i < row.size(); ++i) {
      line += row[i];
      if (i + 1 < row.size()) {
        line.append(widths[i] - std::min(DisplayWidth(row[i]), kWidestPadded), ' ');
      }
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out << line << '\n';
  }
}

std::string DotEscaped(std::string_view text) {
  return absl::StrReplaceAll(ForAbseil(text), {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}});
}

}  // namespace coppice::internal

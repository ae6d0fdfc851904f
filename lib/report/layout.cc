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

// Graphviz refuses a string of over 16,384 bytes, and nodes over 65,535 points apart.
constexpr size_t kLongestDotLabel = 16'000;
constexpr size_t kWidestDotLine = 1000;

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

std::string DotEscaped(std::string_view line) {
  return absl::StrReplaceAll(Abridged(line, kWidestDotLine / 2),
                             {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}});
}

std::string DotLines(const std::vector<std::string>& lines) {
  std::string label;
  for (size_t i = 0; i < lines.size(); ++i) {
    const std::string line = DotEscaped(lines[i]);
    if (label.size() + line.size() > kLongestDotLabel) {
      return Cat(label, "and ", Counted(lines.size() - i, "more line"), "\\l");
    }
    label += Cat(line, "\\l");
  }
  return label;
}

}  // namespace coppice::internal

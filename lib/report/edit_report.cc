#include "report/edit_report.h"

#include <algorithm>
#include <ostream>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

void WriteChange(std::ostream& out, const Source& source, size_t line, std::string_view change,
                 std::string text) {
  out << Printable(source.name()) << (source.name().empty() ? "line " : ":") << line << ": "
      << change << '\n';
  std::ranges::replace(text, '\t', ' ');
  for (const absl::string_view piece : absl::StrSplit(text, absl::ByAnyChar("\r\n"))) {
    const std::string shown(absl::StripAsciiWhitespace(piece));
    if (!shown.empty()) out << "    " << Printable(shown) << '\n';
  }
}

}  // namespace

void WriteEdits(std::ostream& out, const Source& source, std::span<const Edit> edits) {
  const std::string_view text = source.text();
  const auto line_end = [&](size_t at) {
    return std::min(text.find_first_of("\r\n", at), text.size());
  };
  for (size_t i = 0; i < edits.size();) {
    const Position& place = edits[i].position;
    if (place.column == 1 && edits[i].length == 0) {
      WriteChange(out, source, place.line, "insert above this line", edits[i++].text);
      continue;
    }
    // The edits that touch the same lines are shown as one.
    size_t at = text.substr(0, place.offset).find_last_of("\r\n") + 1;
    size_t end = line_end(place.offset);
    std::string changed;
    for (; i < edits.size() && edits[i].position.offset <= end; ++i) {
      changed += Cat(text.substr(at, edits[i].position.offset - at), edits[i].text);
      at = edits[i].position.offset + edits[i].length;
      end = line_end(std::max(at - 1, edits[i].position.offset));
    }
    changed += text.substr(at, std::max(at, end) - at);
    const size_t last = source.PositionOf(end).line;
    const std::string lines =
        last > place.line ? Cat("lines ", place.line, " to ", last) : "this line";
    const bool removes = absl::StripAsciiWhitespace(changed).empty();
    WriteChange(out, source, place.line, removes ? "remove " + lines : Cat("change ", lines, " to"),
                changed);
  }
}

}  // namespace coppice::internal

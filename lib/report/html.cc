#include "report/html.h"

#include <ostream>

#include "absl/strings/str_replace.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

constexpr std::string_view kStyle = R"css(
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2621; background: #fcfcf9; margin: 1.5em 2em }
h1 { font-size: 1.5em; margin: 0 } h2 { font-size: 1.15em; margin: 1.6em 0 .5em; color: #2c6045 }
h3 { font-size: 1em; margin: 0 0 .2em } nav a { margin-right: 1em }
a { color: #17608f; text-decoration: none } a:hover { text-decoration: underline }
pre, td, th, svg text { font: 13px/1.5 ui-monospace, "DejaVu Sans Mono", monospace }
pre { margin: .2em 0; white-space: pre-wrap; overflow-wrap: anywhere }
table { border-collapse: collapse } th { font-weight: bold; text-align: left; background: #edf2ea }
td, th { padding: .1em .7em; vertical-align: top; white-space: pre-wrap; border-bottom: 1px solid #e2e6de }
.grid td, .grid th { border: 1px solid #d9ded4; text-align: center; white-space: pre; padding: .1em .5em }
.scroll { overflow-x: auto } .row { display: flex; flex-wrap: wrap; gap: 1em 2.5em; align-items: flex-start }
.open { background: #fbd9d3 } .settled { background: #fcf0c8 } .good { background: #d9efd6 }
.states { display: grid; gap: .7em; grid-template-columns: repeat(auto-fill, minmax(var(--card), 1fr)) }
.state { border: 1px solid #d9ded4; border-radius: 6px; padding: .5em .8em; background: #fff }
.state.open { border-color: #c8452f; background: #fff6f4 } :target { outline: 3px solid #5aa0cc }
.many > .state { content-visibility: auto; contain-intrinsic-size: auto 12em }
.actions { color: #55625a; border-top: 1px solid #e2e6de } summary { cursor: pointer; color: #55625a }
svg path { stroke: #8b988f; fill: none } svg rect { fill: #fff; stroke: #8b988f } svg text { text-anchor: middle }
svg .token rect { fill: #edf2ea } svg .choice rect { fill: #fbd9d3; stroke: #c8452f } svg circle { fill: #c8452f }
)css";

// A long list of actions is plain text until it is opened, which keeps a large page light.
constexpr std::string_view kScript = R"js(
document.addEventListener('toggle', event => {
  const list = event.target.querySelector('pre.unlinked');
  if (!list) return;
  list.classList.remove('unlinked');
  list.innerHTML = list.innerHTML.replace(/ (\d+)$/gm, ' <a href="#s$1">$1</a>');
}, true);
)js";

}  // namespace

std::string Escaped(std::string_view text) {
  return absl::StrReplaceAll(ForAbseil(text),
                             {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

void WritePage(std::ostream& out, std::string_view title, absl::FunctionRef<void()> body) {
  out << "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
         "content=\"width=device-width\">\n<title>"
      << Escaped(title) << "</title>\n<style>" << kStyle << "</style>\n<script>" << kScript
      << "</script>\n<h1>" << Escaped(title) << "</h1>\n";
  body();
  out << "</html>\n";
}

std::string PlainCell(size_t /*row*/, size_t /*column*/, const std::string& text) {
  return Cat(text.starts_with("stuck: ") ? "<td class=\"open\">" : "<td>", Escaped(text));
}

void WriteHtmlTable(std::ostream& out, const TextRows& rows, CellFormatter cell,
                    std::string_view css_class) {
  out << "<div class=\"scroll\"><table class=\"" << css_class << "\">\n";
  for (size_t row = 0; row < rows.size(); ++row) {
    out << "<tr>";
    for (size_t column = 0; column < rows[row].size(); ++column) {
      out << (row == 0 ? Cat("<th>", Escaped(rows[0][column]))
                       : cell(row, column, rows[row][column]));
    }
    out << "</tr>\n";
  }
  out << "</table></div>\n";
}

}  // namespace coppice::internal

// Parse results and comparisons as pages.

#include <ostream>
#include <sstream>

#include "coppice/ast.h"
#include "coppice/output.h"
#include "forest/forest_data.h"
#include "forest/listing.h"
#include "report/comparison_rows.h"
#include "report/html.h"
#include "report/node_wording.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

void DrawTrees(std::ostream& out, const Forest& forest, const TreeOptions& options) {
  const bool is_ambiguous = forest.ambiguous();
  out << "<div class=\"row\">\n";
  ForFirstTrees(forest, options.max_trees, [&](const Tree& tree, size_t n) {
    out << "<div class=\"scroll\">" << (is_ambiguous ? Cat("<h3>Tree ", n + 1, "</h3>") : "");
    if (const absl::StatusOr<Ast> ast = Ast::FromTree(options.ast ? tree : Tree()); ast.ok()) {
      std::ostringstream text;
      text << *ast;
      out << "<pre>" << Escaped(text.str()) << "</pre>";
    } else {
      DrawTree(out, tree);
    }
    out << "</div>\n";
  });
  if (is_ambiguous) {
    DrawForest(
        out << "<div class=\"scroll\"><h3>The forest, with a red point for each alternative</h3>",
        forest);
    out << "</div>\n";
  }
  out << "</div>\n";
}

void WriteResult(std::ostream& out, const ParseResult& result, const TreeOptions& options) {
  const Forest& forest = result.forest();
  const std::string name = forest.empty() ? "" : Printable(DataOf(forest).source->name());
  out << "<h2>"
      << Escaped(forest.empty() ? "Rejected"
                                : Cat(name, name.empty() ? "" : ": ", TreesText(forest)))
      << "</h2>\n";
  if (!result.ok()) {
    out << "<pre class=\"open\">" << Escaped(std::string(result.status().message())) << "</pre>\n";
  }
  DrawTrees(out, forest, options);
}

void WriteRuns(std::ostream& out, const RunComparison& runs) {
  out << "<h2>The input, top down and bottom up</h2>\n<p>" << Escaped(StepsText(runs))
      << "</p>\n<div class=\"row\">\n";
  WriteHtmlTable(out, TraceRows(runs.ll));
  WriteHtmlTable(out, TraceRows(runs.lr));
  out << "</div>\n";
  if (runs.result.ok()) WriteHtmlTable(out << "<h2>Derivations</h2>\n", DerivationRows(runs));
  WriteResult(out, runs.result, {.max_trees = 2});
}

}  // namespace

void WriteHtml(std::ostream& out, std::span<const ParseResult> results,
               const TreeOptions& options) {
  WritePage(out, "Parse trees", [&] {
    for (const ParseResult& result : results) WriteResult(out, result, options);
  });
}

void WriteHtml(std::ostream& out, const Comparison& comparison, const RunComparison* runs) {
  WritePage(out, "LL beside LR", [&] {
    out << "<p>" << Escaped(ConclusionText(comparison)) << "</p>\n";
    WriteHtmlTable(out, MethodRows(comparison),
                   [&](size_t row, size_t column, const std::string& text) {
                     const MethodVerdict& method = comparison.methods[row - 1];
                     const std::string_view mark = column != 1 || !method.in_class ? ""
                                                   : *method.in_class              ? "good"
                                                   : method.works == true          ? "settled"
                                                                                   : "open";
                     return Cat("<td class=\"", mark, "\">", Escaped(text));
                   });
    out << "<h2>Ambiguity</h2>\n<p>" << Escaped(AmbiguityText(comparison)) << "</p>\n";
    DrawTrees(out, comparison.witness_forest, {.max_trees = 2});
    if (runs != nullptr) WriteRuns(out, *runs);
  });
}

}  // namespace coppice

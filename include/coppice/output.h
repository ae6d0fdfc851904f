// Writes tables, results, forests and reports as text for people, JSON for programs, DOT for
// Graphviz, and HTML pages that need no other file. The same value gives the same bytes on every
// run. A failure to write shows in the stream's state.

#ifndef COPPICE_OUTPUT_H_
#define COPPICE_OUTPUT_H_

#include <cstddef>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

#include "coppice/check.h"
#include "coppice/compare.h"
#include "coppice/diagnostic.h"
#include "coppice/forest.h"
#include "coppice/parser.h"
#include "coppice/rewrite.h"
#include "coppice/table.h"
#include "coppice/tree.h"

namespace coppice {

// Table::FromJson loads the JSON again.
void WriteText(std::ostream& out, const Table& table);
void WriteJson(std::ostream& out, const Table& table);
void WriteDot(std::ostream& out, const Table& table);
void WriteHtml(std::ostream& out, const Table& table);

// Nullable, FIRST and FOLLOW.
void WriteText(std::ostream& out, const GrammarSets& sets);
void WriteJson(std::ostream& out, const GrammarSets& sets);

// Which of a result's trees are written.
struct TreeOptions {
  size_t max_trees = 10;
  bool ast = false;  // Abstract syntax trees in the place of parse trees.
};

// The number of trees, and the first `max_trees` of them. The JSON has any errors too; the text
// leaves them to the caller.
void WriteText(std::ostream& out, const ParseResult& result, const TreeOptions& options = {});
void WriteJson(std::ostream& out, const ParseResult& result, const TreeOptions& options = {});
void WriteDot(std::ostream& out, const Tree& tree);

// One page for all the results.
void WriteHtml(std::ostream& out, std::span<const ParseResult> results,
               const TreeOptions& options = {});

// Each node once, with its first `max_alternatives` alternatives and a mark if it has more.
void WriteText(std::ostream& out, const Forest& forest, size_t max_alternatives = 1000);
void WriteJson(std::ostream& out, const Forest& forest, size_t max_alternatives = 1000);
void WriteDot(std::ostream& out, const Forest& forest, size_t max_alternatives = 1000);

// The text has the conflicts and a summary, and leaves the diagnostics to the caller.
void WriteText(std::ostream& out, const CheckReport& report);
void WriteJson(std::ostream& out, const CheckReport& report);

// The report on a grammar that did not load.
void WriteJson(std::ostream& out, std::span<const Diagnostic> diagnostics);

// JSON and HTML also include the traces of an input, if `runs` is given.
void WriteText(std::ostream& out, const Comparison& comparison);
void WriteText(std::ostream& out, const RunComparison& runs);
void WriteJson(std::ostream& out, const Comparison& comparison,
               const RunComparison* runs = nullptr);
void WriteHtml(std::ostream& out, const Comparison& comparison,
               const RunComparison* runs = nullptr);

// The text has one step on each line, and the JSON is one object.
void WriteText(std::ostream& out, const Trace& trace);
void WriteJson(std::ostream& out, const Trace& trace);

// What Derive gives.
void WriteText(std::ostream& out, std::span<const std::string> derivation);
void WriteJson(std::ostream& out, std::span<const std::string> derivation);

// The names are what the text calls the two grammars.
void WriteText(std::ostream& out, const Equivalence& equivalence,
               std::string_view first = "the first grammar",
               std::string_view second = "the second grammar");
void WriteJson(std::ostream& out, const Equivalence& equivalence);

// The JSON has the plain rules of the result, and the stages. The text has each stage and its
// reason, as comments that can be put before what PrintGrammar gives.
void WriteText(std::ostream& out, const Rewrite& rewrite);
void WriteJson(std::ostream& out, const Rewrite& rewrite);

}  // namespace coppice

#endif  // COPPICE_OUTPUT_H_

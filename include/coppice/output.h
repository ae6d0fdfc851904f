// Writes tables, results, forests and reports as text for people, JSON for programs, and DOT for
// Graphviz. The same value gives the same bytes on every run. A failure to write shows in the
// stream's state.

#ifndef COPPICE_OUTPUT_H_
#define COPPICE_OUTPUT_H_

#include <cstddef>
#include <iosfwd>
#include <span>

#include "coppice/check.h"
#include "coppice/diagnostic.h"
#include "coppice/forest.h"
#include "coppice/parser.h"
#include "coppice/table.h"
#include "coppice/tree.h"

namespace coppice {

// Table::FromJson loads the JSON again.
void WriteText(std::ostream& out, const Table& table);
void WriteJson(std::ostream& out, const Table& table);
void WriteDot(std::ostream& out, const Table& table);

struct TreeOptions {
  size_t max_trees = 10;
  bool ast = false;  // Abstract syntax trees in the place of parse trees.
};

// The number of trees and the first of them. The JSON has any errors too; the text leaves them to
// the caller.
void WriteText(std::ostream& out, const ParseResult& result, const TreeOptions& options = {});
void WriteJson(std::ostream& out, const ParseResult& result, const TreeOptions& options = {});
void WriteDot(std::ostream& out, const Tree& tree);

// Each node once, with its first `max_alternatives` alternatives and a mark if it has more.
void WriteText(std::ostream& out, const Forest& forest, size_t max_alternatives = 1000);
void WriteJson(std::ostream& out, const Forest& forest, size_t max_alternatives = 1000);
void WriteDot(std::ostream& out, const Forest& forest, size_t max_alternatives = 1000);

// The text has the conflicts and a summary, and leaves the diagnostics to the caller.
void WriteText(std::ostream& out, const CheckReport& report);
void WriteJson(std::ostream& out, const CheckReport& report);

// The report on a grammar that did not load.
void WriteJson(std::ostream& out, std::span<const Diagnostic> diagnostics);

}  // namespace coppice

#endif  // COPPICE_OUTPUT_H_

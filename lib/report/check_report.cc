// A check's conflicts and summary as text.

#include <ostream>

#include "coppice/output.h"
#include "grammar/wording.h"
#include "support/text.h"
#include "support/unicode.h"
#include "table/conflict_wording.h"

namespace coppice {
namespace {

using namespace internal;

void WriteConflict(std::ostream& out, const TableData& table, const OpenConflict& open) {
  const GrammarData& grammar = table.grammar();
  const Conflict& conflict = open.conflict;
  const std::string& token = grammar.symbols[conflict.token].written;
  if (const Span place = PlaceOf(grammar, conflict); place.source != nullptr) {
    const Position position = place.source->PositionOf(place.start);
    if (!place.source->name().empty()) out << Printable(place.source->name()) << ':';
    out << position.line << ':' << position.column << ": ";
  }
  out << KindOf(conflict) << " conflict on " << token << " in state " << Raw(conflict.state)
      << '\n';
  out << "  after   " << SymbolsText(grammar, open.prefix) << (open.prefix.empty() ? "• " : " • ")
      << token << '\n';
  for (const std::string& line : ActionLines(table, conflict)) out << "  " << line << '\n';
  if (open.from_merging)
    out << "  The method causes this conflict, not the grammar: --method ielr does not have it.\n";
  out << '\n';
}

}  // namespace

void WriteText(std::ostream& out, const CheckReport& report) {
  const TableData& table = DataOf(report.table);
  for (const OpenConflict& open : report.conflicts) WriteConflict(out, table, open);
  out << Summary(table) << '\n';
  if (report.conflicts.empty()) return;
  if (report.passed) out << "The grammar expects them. ";
  out << (table.policy == ConflictPolicy::kYacc
              ? "A parse shifts there, or else reduces by the earlier rule.\n"
              : "A parse follows every action there, by GLR.\n");
}

}  // namespace coppice

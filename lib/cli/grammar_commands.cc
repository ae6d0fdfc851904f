// The commands that look at a grammar alone.

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/load.h"
#include "coppice/check.h"
#include "coppice/output.h"

namespace coppice::cli {

ExitStatus RunCheck(const Arguments& arguments, std::ostream& out) {
  const absl::StatusOr<Parser> parser = LoadParser(arguments);
  if (!parser.ok()) {
    if (arguments.format == Format::kJson) WriteJson(out, DiagnosticsOf(parser.status()));
    return Fail(parser.status());
  }
  const CheckReport report = Check(*parser);
  Print(report.diagnostics);
  if (arguments.format == Format::kText) WriteText(out, report);
  if (arguments.format == Format::kJson) WriteJson(out, report);
  return report.passed ? ExitStatus::kYes : ExitStatus::kNo;
}

ExitStatus RunTable(const Arguments& arguments, std::ostream& out) {
  const absl::StatusOr<Table> table = LoadTable(arguments);
  if (!table.ok()) return Fail(table.status());
  Print(table->grammar().warnings());
  if (arguments.format == Format::kText) WriteText(out, *table);
  if (arguments.format == Format::kJson) WriteJson(out, *table);
  if (arguments.format == Format::kDot) WriteDot(out, *table);
  if (arguments.format == Format::kNone) {
    // All the work is that of getting ready to parse.
    const absl::StatusOr<Parser> parser = Parser::FromTable(*table, arguments.options);
    if (!parser.ok()) return Fail(parser.status());
  }
  return ExitStatus::kYes;
}

}  // namespace coppice::cli

#include <string>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/load.h"
#include "coppice/generate.h"

namespace coppice::cli {

ExitStatus RunGenerate(const Arguments& arguments, std::ostream& out) {
  const absl::StatusOr<Table> table = LoadTable(arguments);
  if (!table.ok()) return Fail(table.status());
  Print(table->grammar().warnings());
  const absl::StatusOr<std::string> header = GenerateHeader(
      *table, {.name_space = arguments.name_space, .limits = arguments.options.limits});
  if (!header.ok()) return Fail(header.status());
  if (arguments.format != Format::kNone) out << *header;
  return ExitStatus::kYes;
}

}  // namespace coppice::cli

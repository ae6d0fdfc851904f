// The commands that take grammars as they are.

#include <optional>
#include <string>
#include <utility>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/input_file.h"
#include "cli/load.h"
#include "coppice/check.h"
#include "coppice/generate.h"
#include "coppice/output.h"
#include "coppice/parser.h"
#include "table/conflict_wording.h"

namespace coppice::cli {
namespace {

absl::StatusOr<CheckReport> CheckText(const Arguments& arguments, std::string_view text) {
  const absl::StatusOr<Table> table = LoadTable(arguments, text);
  return table.ok() ? Check(*table, arguments.options) : table.status();
}

// The diagnostics and the status are those of the fixed text.
ExitStatus Fix(const Arguments& arguments, std::string_view text, const CheckReport& report,
               std::ostream& out) {
  if (internal::DataOf(report.table.grammar()).draft == nullptr) {
    return Fail(absl::InvalidArgumentError("--fix needs the grammar, not a saved table"));
  }
  const absl::StatusOr<std::string> fixed = ApplyEdits(text, report.edits);
  if (!fixed.ok()) return Fail(fixed.status());
  const absl::StatusOr<CheckReport> after =
      report.edits.empty() ? report : CheckText(arguments, *fixed);
  if (!after.ok()) return Fail(after.status());
  Print(after->diagnostics);
  if (!after->passed) {
    PrintWarning("--fix leaves conflicts that `coppice check` explains. " +
                 internal::Summary(internal::DataOf(after->table)));
  }
  if (arguments.format != Format::kNone) out << *fixed;
  return after->passed ? ExitStatus::kYes : ExitStatus::kNo;
}

}  // namespace

ExitStatus RunCheck(const Arguments& arguments, std::ostream& out) {
  const absl::StatusOr<internal::Bytes> text = ReadGrammarFile(arguments, arguments.grammar);
  const absl::StatusOr<CheckReport> report =
      text.ok() ? CheckText(arguments, text->view()) : text.status();
  if (!report.ok()) {
    if (arguments.format == Format::kJson) WriteJson(out, DiagnosticsOf(report.status()));
    return Fail(report.status());
  }
  if (arguments.fix) return Fix(arguments, text->view(), *report, out);
  Print(report->diagnostics);
  WriteAs(arguments.format, out, *report);
  return report->passed ? ExitStatus::kYes : ExitStatus::kNo;
}

ExitStatus RunTable(const Arguments& arguments, std::ostream& out) {
  const absl::StatusOr<Table> table = LoadTable(arguments);
  if (!table.ok()) return Fail(table.status());
  Print(table->grammar().warnings());
  if (arguments.sets) {
    WriteAs(arguments.format, out, ComputeSets(table->grammar()));
    return ExitStatus::kYes;
  }
  WriteAs(arguments.format, out, *table);
  if (arguments.format == Format::kHtml) WriteHtml(out, *table);
  if (arguments.format == Format::kDot) WriteDot(out, *table);
  if (arguments.format == Format::kNone) {
    // All the work is that of getting ready to parse.
    const absl::StatusOr<Parser> parser = Parser::FromTable(*table, arguments.options);
    if (!parser.ok()) return Fail(parser.status());
  }
  return ExitStatus::kYes;
}

ExitStatus RunCompare(const Arguments& arguments, std::ostream& out) {
  const absl::StatusOr<Grammar> grammar = LoadGrammar(arguments, arguments.grammar);
  if (!grammar.ok()) return Fail(grammar.status());
  absl::StatusOr<InputFile> input;
  std::optional<RunComparison> runs;
  if (!arguments.inputs.empty()) {
    input = ReadInput(arguments.inputs[0], *grammar, arguments);
    if (!input.ok()) return Fail(input.status());
    Print(input->warnings);
    const std::string name = NameOf(arguments.inputs[0]);
    absl::StatusOr<RunComparison> made =
        CompareRuns(*grammar, input->text.view(), arguments.options,
                    {.start = arguments.start, .file_name = name});
    if (!made.ok()) return Fail(made.status());
    runs = *std::move(made);
    Print(DiagnosticsOf(runs->result.status()));
  }
  if (runs && arguments.format == Format::kText) {
    WriteText(out, *runs);
  } else {
    const absl::StatusOr<Comparison> comparison = Compare(*grammar, arguments.options);
    if (!comparison.ok()) return Fail(comparison.status());
    if (arguments.format == Format::kText) WriteText(out, *comparison);
    if (arguments.format == Format::kJson) WriteJson(out, *comparison, runs ? &*runs : nullptr);
    if (arguments.format == Format::kHtml) WriteHtml(out, *comparison, runs ? &*runs : nullptr);
  }
  return runs && !runs->result.ok() ? ExitStatus::kNo : ExitStatus::kYes;
}

ExitStatus RunEquiv(const Arguments& arguments, std::ostream& out) {
  const absl::StatusOr<Grammar> first = LoadGrammar(arguments, arguments.grammar);
  const absl::StatusOr<Grammar> second = LoadGrammar(arguments, arguments.other_grammar);
  if (!first.ok()) Fail(first.status());
  if (!first.ok() || !second.ok()) return Fail(second.status());
  const absl::StatusOr<Equivalence> equivalence =
      CompareLanguages(*first, *second, arguments.max_length, arguments.options);
  if (!equivalence.ok()) return Fail(equivalence.status());
  if (arguments.format == Format::kText) {
    WriteText(out, *equivalence, NameOf(arguments.grammar), NameOf(arguments.other_grammar));
  }
  if (arguments.format == Format::kJson) WriteJson(out, *equivalence);
  if (!equivalence->equivalent && equivalence->checked_up_to < arguments.max_length.value_or(0)) {
    PrintWarning("the search ran out of steps before --max-length; raise --max-search-steps");
  }
  return equivalence->equivalent == false ? ExitStatus::kNo : ExitStatus::kYes;
}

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

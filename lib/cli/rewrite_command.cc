#include "cli/commands.h"
#include "cli/console.h"
#include "cli/load.h"
#include "cli/output_name.h"
#include "coppice/output.h"
#include "coppice/rewrite.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::cli {
namespace {

Notation NotationToPrint(Format format, const Rewrite& rewrite) {
  return format == Format::kBnf    ? Notation::kBnf
         : format == Format::kEbnf ? Notation::kEbnf
         : format == Format::kYacc ? Notation::kYacc
                                   : rewrite.notation();
}

}  // namespace

absl::StatusOr<Rewrite> LoadRewrite(const Arguments& arguments) {
  std::vector<RewriteStep> steps = arguments.steps;
  // With a pattern there is no file, so the first word is a step too.
  if (arguments.regex && !arguments.grammar.empty()) {
    const absl::StatusOr<RewriteStep> first = FindRewriteStep(arguments.grammar);
    if (!first.ok()) return first.status();
    steps.insert(steps.begin(), *first);
  }
  const absl::StatusOr<Grammar> grammar =
      arguments.regex ? GrammarOfPattern(*arguments.regex, arguments.options)
                      : LoadGrammar(arguments, arguments.grammar);
  if (!grammar.ok()) return grammar.status();
  absl::StatusOr<Rewrite> rewrite = Rewrite::Apply(*grammar, steps, arguments.options);
  if (rewrite.ok()) Print(rewrite->warnings());
  return rewrite;
}

ExitStatus RunRewrite(const Arguments& arguments, std::ostream& out) {
  const absl::StatusOr<Rewrite> rewrite = LoadRewrite(arguments);
  if (!rewrite.ok()) return Fail(rewrite.status());
  if (arguments.format == Format::kJson) {
    WriteJson(out, *rewrite);
  } else if (arguments.format != Format::kNone) {
    const Notation notation = NotationToPrint(arguments.format, *rewrite);
    const absl::StatusOr<GrammarText> printed = PrintGrammar(rewrite->grammar(), notation);
    if (!printed.ok()) return Fail(printed.status());
    Print(printed->warnings);
    if (const std::vector<std::string> labels = rewrite->LostLabels(); !labels.empty()) {
      PrintWarning(internal::Cat(
          "the steps take apart the alternatives labelled ",
          internal::Printable(internal::Listed(labels, "and")),
          ", so the result has other syntax trees; parse --via gives the original's"));
    }
    WarnOfMisnamedOutput(arguments, notation);
    if (arguments.explain) WriteText(out, *rewrite);
    out << printed->text;
  }
  Print(rewrite->obstacles());
  return rewrite->obstacles().empty() ? ExitStatus::kYes : ExitStatus::kNo;
}

}  // namespace coppice::cli

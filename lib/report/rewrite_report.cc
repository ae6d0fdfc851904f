// The stages of a rewrite, as comments in any notation.

#include <ostream>

#include "absl/strings/str_split.h"
#include "coppice/output.h"
#include "coppice/rewrite.h"
#include "notation/write_grammar.h"

namespace coppice {

void WriteText(std::ostream& out, const Rewrite& rewrite) {
  size_t number = 0;
  for (const Rewrite::Stage& stage : rewrite.stages()) {
    out << "// " << ++number << ". " << RewriteStepName(stage.step) << ' ' << stage.reason << ".\n";
    // The last stage's grammar is the result, which follows.
    if (!stage.changed || number == rewrite.stages().size()) continue;
    const absl::StatusOr<GrammarText> printed =
        PrintGrammar(stage.grammar, internal::NotationForComments(rewrite.notation()));
    if (!printed.ok()) continue;
    out << "//\n";
    for (const absl::string_view line : absl::StrSplit(printed->text, '\n')) {
      out << (line.empty() ? "//" : "//      ") << line << '\n';
    }
  }
  if (number > 0) out << '\n';
}

}  // namespace coppice

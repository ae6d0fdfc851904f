// Comparisons, traces and derivations as text.

#include <algorithm>
#include <ostream>

#include "absl/strings/str_join.h"
#include "coppice/output.h"
#include "forest/listing.h"
#include "report/comparison_rows.h"
#include "report/node_wording.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

// On one line: `E[E[n] + E[n]]`.
std::string Bracketed(const Tree& tree) {
  std::string text;
  for (Cursor cursor(tree.root()); cursor.Next();) {
    const Node& node = cursor.node();
    if (cursor.leaving()) {
      text += node.is_token() ? "" : "]";
    } else {
      text += Cat(text.empty() || text.back() == '[' ? "" : " ", Printable(node.name()),
                  node.is_token() ? "" : "[");
    }
  }
  return text;
}

}  // namespace

void WriteText(std::ostream& out, const Comparison& comparison) {
  WriteColumns(out, MethodRows(comparison), "");
  out << '\n' << AmbiguityText(comparison) << '\n';
  ForFirstTrees(comparison.witness_forest, 2,
                [&](const Tree& tree, size_t /*n*/) { out << "  " << Bracketed(tree) << '\n'; });
  out << ConclusionText(comparison) << '\n';
}

void WriteText(std::ostream& out, const RunComparison& runs) {
  TextRows rows = TraceRows(runs.ll);
  const TextRows right = TraceRows(runs.lr);
  // Where it is stuck takes many words, so that goes under the table.
  std::vector<std::string> notes;
  for (const Trace* trace : {&runs.ll, &runs.lr}) {
    if (!trace->accepted) notes.push_back(Cat(trace->title, " is ", trace->steps.back().action));
  }
  if (!runs.ll.accepted) rows.back().back() = "stuck";
  rows.resize(std::max(rows.size(), right.size()), {"", "", ""});
  for (size_t i = 0; i < rows.size(); ++i) {
    rows[i].emplace_back("│");
    if (i < right.size()) rows[i].insert(rows[i].end(), right[i].begin(), right[i].end());
  }
  if (!runs.lr.accepted) rows[right.size() - 1].back() = "stuck";
  WriteColumns(out, rows, "");
  if (!notes.empty()) out << '\n' << absl::StrJoin(notes, "\n") << '\n';
  if (runs.result.forest().ambiguous()) {
    out << "\nThe input has " << TreesText(runs.result.forest()) << ", and these derive the first.";
  }
  if (runs.result.ok()) WriteColumns(out << '\n', DerivationRows(runs), "");
  out << '\n' << StepsText(runs) << '\n';
}

void WriteText(std::ostream& out, const Trace& trace) { WriteColumns(out, TraceRows(trace), ""); }

void WriteText(std::ostream& out, std::span<const std::string> derivation) {
  for (const std::string& form : derivation) {
    out << (&form == derivation.data() ? "   " : "=> ") << form << '\n';
  }
}

void WriteText(std::ostream& out, const Equivalence& equivalence, std::string_view first,
               std::string_view second) {
  if (equivalence.equivalent == true) {
    out << "The languages are the same: " << equivalence.proof << ".\n";
  } else if (equivalence.equivalent == false) {
    out << "The languages differ. Only " << Printable(equivalence.in_first ? first : second)
        << " has this sentence"
        << (equivalence.is_shortest
                ? ", and none is shorter"
                : Cat("; they agree up to ", Counted(equivalence.checked_up_to, "token")))
        << ":\n  "
        << (equivalence.witness.empty() ? "ε" : Printable(absl::StrJoin(equivalence.witness, " ")))
        << '\n';
  } else {
    out << "Undecided: the grammars agree on every sentence of up to "
        << Counted(equivalence.checked_up_to, "token")
        << (equivalence.longer_checked > 0
                ? Cat(", and on ", equivalence.longer_checked, " longer ones drawn at random")
                : "")
        << ".\n";
  }
  if (equivalence.equivalent != false && !equivalence.spelled_differently.empty()) {
    out << "That is as strings of tokens. These are not written alike, so the texts may differ: "
        << Printable(absl::StrJoin(equivalence.spelled_differently, " ")) << '\n';
  }
}

}  // namespace coppice

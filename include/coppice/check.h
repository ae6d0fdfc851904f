// What is wrong with a grammar, beyond the faults that stop it from loading: each conflict with an
// example and a cause, a fix that has been tried, and sentences that declarations remove.
//
//   coppice::CheckReport report = coppice::Check(*parser);
//   coppice::WriteText(std::cout, report);

#ifndef COPPICE_CHECK_H_
#define COPPICE_CHECK_H_

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/diagnostic.h"
#include "coppice/grammar.h"
#include "coppice/parser.h"
#include "coppice/table.h"

namespace coppice {

// A string of symbols that an entry point derives, in which the parser meets a conflict.
struct Example {
  // A rule applied over the symbols from `start` up to `end`.
  struct Step {
    RuleId rule{};
    size_t start = 0;
    size_t end = 0;
  };

  std::vector<SymbolId> symbols;
  size_t dot = 0;  // How many of them come before the conflict's token.

  // How the part around the conflict is derived, inner rules first.
  std::vector<Step> derivation;
};

// An LR conflict that the grammar's declarations left open.
struct OpenConflict {
  Conflict conflict;

  // An example for one of the reductions, and usually a second for a competing action.
  std::vector<Example> examples;
  bool unifying = false;      // The two have the same symbols, so the grammar is ambiguous.
  bool from_merging = false;  // Method::kIelr does not have it.
};

// Why a conflict is there.
enum class Cause {
  kPrecedence,     // Nothing says which of two operators binds tighter,
  kAssociativity,  // or how a chain of one groups.
  kDanglingElse,   // An optional ending can belong to either of two nested constructs.
  kAmbiguity,      // Some other ambiguity.
  kLookahead,      // No ambiguity was found, so the choice seems to need more lookahead.
  kMerging,        // The method merges contexts that a stronger one keeps apart.
  kLeftRecursion,  // This and the rest concern LL.
  kCommonPrefix,
  kFirstFollow,
};

// Open conflicts with one cause.
struct ConflictGroup {
  Cause cause = Cause::kAmbiguity;
  std::vector<size_t> conflicts;  // Indices into CheckReport::conflicts.

  // A fix in words, and the lines to add to the grammar. Lines are given only if the table, built
  // again with them, had none of these conflicts. Both are empty if no fix was found.
  std::string fix;
  std::vector<std::string> fix_lines;
};

// Why an LL table cannot choose among some rules.
struct LlProblem {
  Cause cause = Cause::kCommonPrefix;
  std::vector<RuleId> rules;  // Those that compete, or the cycle of a left recursion.
  std::string explanation;
  Example example;  // The terminals before the choice, and a lookahead that cannot decide it.
  bool defeats_any_k = false;  // It is proved that no amount of lookahead would help.
};

// A sentence that the rules derive, but that the table rejects because of how a conflict was
// resolved. Sentences that %nonassoc forbids on purpose are not reported.
struct LostSentence {
  std::vector<SymbolId> sentence;
  std::string blame;  // The declaration that removes it.
};

// All that Check found.
struct CheckReport {
  Table table;
  std::vector<Diagnostic> diagnostics{};  // The grammar's warnings, then those of the check.
  std::vector<OpenConflict> conflicts{};
  std::vector<ConflictGroup> groups{};
  ConflictCounts counts{};
  std::vector<LlProblem> ll_problems{};
  std::vector<LostSentence> lost_sentences{};  // Each is among the warnings too.
  bool passed = false;  // The open conflicts are those that `%expect` and `%expect-rr` allow.
};

// Checks the parser's grammar, within the limits that the parser was made with.
CheckReport Check(const Parser& parser);

// The same for a table, even one that no Parser can be made from, such as an LL table with
// conflicts. Of the options, `limits` and `cancel` apply.
absl::StatusOr<CheckReport> Check(const Table& table, const Options& options = {});

}  // namespace coppice

#endif  // COPPICE_CHECK_H_

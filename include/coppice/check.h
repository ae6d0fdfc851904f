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
#include "coppice/edit.h"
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
    // For a rule with EBNF operators: which of the symbols written in it were matched, from 0.
    std::vector<size_t> matched{};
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

  // How the example groups once the fixes are applied, as `(n + n) * n`. Empty if not known.
  std::string grouping{};
};

// Why a conflict is there.
enum class Cause {
  kPrecedence,     // Nothing says which of two operators binds tighter,
  kAssociativity,  // or how a chain of one groups.
  kDanglingElse,   // An optional ending can belong to either of two nested constructs.
  kAmbiguity,      // Some other ambiguity.
  kLookahead,      // No ambiguity was found, so the choice seems to need more lookahead.
  kMerging,        // The method merges contexts that a stronger one keeps apart.
  kLeftRecursion,  // These three concern LL.
  kCommonPrefix,
  kFirstFollow,
  kDprec,  // An ambiguity in which `%dprec` chooses the tree.
};

// Open conflicts with one cause.
struct ConflictGroup {
  Cause cause = Cause::kAmbiguity;
  std::vector<size_t> conflicts;  // Indices into CheckReport::conflicts.

  // A fix in words, and the declarations and rules that it makes. Lines are given only if they were
  // tried, together with those of the other groups. Both are empty if no fix was found.
  std::string fix;
  std::vector<std::string> fix_lines;

  // More on the cause, or on why no declaration will do. May be empty.
  std::string explanation{};
};

// Why an LL table cannot choose among some rules.
struct LlProblem {
  Cause cause = Cause::kCommonPrefix;
  std::vector<RuleId> rules;  // Those that compete, or the cycle of a left recursion.
  std::string explanation;
  Example example;  // The terminals before the choice, and a lookahead that cannot decide it.
  bool defeats_any_k = false;  // It is proved that no amount of lookahead would help.
  std::string fix{};  // In words, with the rewrite that removes it. Empty for a saved table.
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

  // They write all the groups' fix_lines into the grammar's text. A grammar that was built or
  // rewritten has no text, and so none.
  std::vector<Edit> edits{};
};

// Checks the parser's grammar, within the limits that the parser was made with.
CheckReport Check(const Parser& parser);

// The same for a table, even one that no Parser can be made from, such as an LL table with
// conflicts. Of the options, `limits` and `cancel` apply.
absl::StatusOr<CheckReport> Check(const Table& table, const Options& options = {});

}  // namespace coppice

#endif  // COPPICE_CHECK_H_

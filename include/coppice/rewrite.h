// Rewrites a grammar, and turns the trees of the result back into trees of the original.
//
//   absl::StatusOr<coppice::Rewrite> rewrite =
//       coppice::Rewrite::Apply(grammar, {coppice::RewriteStep::kLeftRecursion});
//   absl::StatusOr<coppice::Parser> parser = coppice::Parser::FromGrammar(rewrite->grammar());
//   std::cout << rewrite->Restore(parser->Parse("n - n - n")).tree();  // It leans left again.
//
// A Rewrite is immutable, cheap to copy, and may be shared between threads.

#ifndef COPPICE_REWRITE_H_
#define COPPICE_REWRITE_H_

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/diagnostic.h"
#include "coppice/grammar.h"
#include "coppice/options.h"
#include "coppice/parser.h"
#include "coppice/tree.h"

namespace coppice {

namespace internal {
struct RewriteData;
}  // namespace internal

// kPrecedence and kLl preserve the language that the grammar has with its declarations applied. The
// others preserve the language of the rules alone.
enum class RewriteStep {
  kUseless,        // Only drops the rules that no sentence uses, as every step does.
  kEpsilon,        // No empty rule, except for an entry point that no rule uses.
  kUnit,           // No rule whose right side is one nonterminal.
  kCnf,            // Chomsky normal form.
  kLeftRecursion,  // No left recursion, whether direct, indirect or hidden.
  kLeftFactor,     // No two alternatives that start with the same symbol.
  kLoops,          // Recursion as EBNF repetition.
  kPrecedence,     // Layers of rules in the place of precedence and priority.
  kDanglingElse,   // Matched and unmatched statements.
  kLl,             // Whichever of these lead to LL(1).
};

// The names that the command line uses, such as "left-recursion".
std::string_view RewriteStepName(RewriteStep step);
absl::StatusOr<RewriteStep> FindRewriteStep(std::string_view name);

// A grammar before and after some steps, and the mapping from the new grammar's trees to the
// original's.
class Rewrite {
 public:
  // What one step did.
  struct Stage {
    RewriteStep step;
    std::string reason;  // What the step found to do.
    Grammar grammar;     // After it.
    bool changed;
  };

  // Takes the steps in order. The effect of precedence declarations is read from an LR table, which
  // is built with these options. The grammar must not be that of a saved table.
  static absl::StatusOr<Rewrite> Apply(const Grammar& grammar,
                                       const std::vector<RewriteStep>& steps,
                                       const Options& options = {});

  // Before the first step, and after the last.
  const Grammar& original() const;
  const Grammar& grammar() const;

  // The original's notation, or EBNF after kLoops.
  Notation notation() const;

  // One for each step. kLl gives one for each step that it took.
  std::span<const Stage> stages() const;

  // Warnings about declarations that no longer apply after the steps.
  std::span<const Diagnostic> warnings() const;

  // The labels of alternatives that the steps took apart. Restored trees still have them.
  std::vector<std::string> LostLabels() const;

  // The conflicts that kLl could not remove. If there are any, grammar() is the closest to LL(1)
  // that it reached.
  std::span<const Diagnostic> obstacles() const;

  // From a tree of grammar(), the tree of original() over the same tokens. Where the original has
  // several, it is one of them.
  absl::StatusOr<Tree> Restore(const Tree& tree) const;

  // The same result, with its first tree restored and no other.
  ParseResult Restore(const ParseResult& result) const;

 private:
  friend struct internal::Access;
  explicit Rewrite(std::shared_ptr<const internal::RewriteData> data) : data_(std::move(data)) {}

  std::shared_ptr<const internal::RewriteData> data_;
};

// The grammar with its tokens and declarations, in any notation.
absl::StatusOr<GrammarText> PrintGrammar(const Grammar& grammar, Notation notation);

// A right-linear grammar for a token's pattern, with a nonterminal for each state of its minimal
// automaton. The pattern may match the empty string.
absl::StatusOr<Grammar> GrammarOfPattern(std::string_view pattern, const Options& options = {});

}  // namespace coppice

#endif  // COPPICE_REWRITE_H_

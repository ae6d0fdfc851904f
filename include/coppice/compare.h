// Questions about a grammar: which kinds of parser can take it, whether it is ambiguous, how each
// kind would parse an input, and whether another grammar has the same language. Some of them cannot
// be decided in general, so those are searches, bounded by Limits::search_steps, and their results
// say what was proved. The "bare rules" are the grammar without its precedence and priority
// declarations. output.h writes each result.

#ifndef COPPICE_COMPARE_H_
#define COPPICE_COMPARE_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/forest.h"
#include "coppice/grammar.h"
#include "coppice/options.h"
#include "coppice/parser.h"

namespace coppice {

// Whether a nonterminal can be empty, and the terminals that can begin and follow it.
struct SymbolSets {
  SymbolId symbol{};
  bool nullable = false;
  std::vector<SymbolId> first;
  std::vector<SymbolId> follow;
};

// Those sets for a whole grammar.
struct GrammarSets {
  Grammar grammar;
  std::vector<SymbolSets> nonterminals;
};

// Works out nullable, FIRST and FOLLOW.
GrammarSets ComputeSets(const Grammar& grammar);

// One method's row in a comparison. A field is empty if the budget ran out before it was decided.
struct MethodVerdict {
  Method method = Method::kLalr;
  size_t k = 1;
  std::string title;               // "LL(2)", "LALR(1)".
  std::optional<bool> in_class{};  // Whether the bare rules have no conflict.
  std::optional<bool> works{};     // Whether, with the declarations, it needs no GLR.
  std::optional<size_t> size{};    // States, or for LL predictions.
  std::optional<size_t> conflicts_before{};
  std::optional<size_t> conflicts_after{};
  std::string reason{};
};

// Which methods can take a grammar, and whether it is ambiguous.
struct Comparison {
  Grammar grammar;
  std::vector<MethodVerdict> methods{};  // LL(1) to LL(k), then LR(0) to LR(1).
  std::optional<size_t> simplest{};      // An index into `methods`; empty if none works.

  // Whether the bare rules are ambiguous. It is false only if some method's table has no conflict,
  // and empty if the search could not decide.
  std::optional<bool> ambiguous{};
  std::vector<SymbolId> witness{};  // If ambiguous, a sentence with several trees,
  Forest witness_forest{};          // and those trees.
  size_t unambiguous_up_to = 0;     // Otherwise, no sentence up to this length is ambiguous.
};

// Tries every method on the grammar. `options.k` is the largest LL lookahead to try.
absl::StatusOr<Comparison> Compare(const Grammar& grammar, const Options& options = {});

// A deterministic parse, step by step, in words. Only the top of a long stack and the start of a
// long input are shown.
struct Trace {
  struct Step {
    std::string stack;
    std::string input;
    std::string action;
  };

  std::string title;
  std::vector<Step> steps;  // The first 2,000.
  size_t step_count = 0;
  bool accepted = false;  // If not, the last action says where it got stuck.
};

// Follows the parser through the text. It stops at a conflict, where a real parse goes on by GLR.
absl::StatusOr<Trace> TraceParse(const Parser& parser, std::string_view text,
                                 const ParseOptions& options = {});

// Which nonterminal each step of a derivation expands.
enum class DerivationOrder { kLeftmost, kRightmost };

// The first 2,000 sentential forms from the tree's root to its tokens, in words.
std::vector<std::string> Derive(const Tree& tree, DerivationOrder order);

// One input, by each kind of parser.
struct RunComparison {
  ParseResult result;  // By GLR.
  Trace ll{};
  Trace lr{};
  std::vector<std::string> leftmost{};  // Of the first tree.
  std::vector<std::string> rightmost{};
  size_t glr_steps = 0;
  size_t backtracking_steps = 0;    // Of a naive top-down search,
  bool backtracking_ended = false;  // which its budget may cut off.
};

// The LL run uses the least lookahead up to `options.k` that works, and the LR run
// `options.method`. Borrows the text.
absl::StatusOr<RunComparison> CompareRuns(const Grammar& grammar, std::string_view text,
                                          const Options& options = {},
                                          const ParseOptions& parse_options = {});

// Languages are compared as strings of terminals, which are matched by name or else by spelling,
// and with each grammar's declarations applied.
struct Equivalence {
  std::optional<bool> equivalent{};    // True only with a proof.
  std::vector<std::string> witness{};  // If false, the terminals of a sentence that only one has,
  bool in_first = false;               // which one that is,
  bool is_shortest = false;            // and whether no shorter sentence would do.
  size_t checked_up_to = 0;            // They agree on every sentence up to this length,
  size_t longer_checked = 0;           // and on this many longer ones, drawn at random.
  std::string proof{};

  // The terminals, by the first grammar's names, whose patterns or spellings differ in the second.
  std::vector<std::string> spelled_differently{};
};

// Looks for a sentence that only one grammar has. With `max_length`, it tries no longer sentence.
absl::StatusOr<Equivalence> CompareLanguages(const Grammar& first, const Grammar& second,
                                             std::optional<size_t> max_length = std::nullopt,
                                             const Options& options = {});

}  // namespace coppice

#endif  // COPPICE_COMPARE_H_

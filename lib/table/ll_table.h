// A full LL(k) table. A row is a nonterminal in a context, which stands for what can follow it
// there. The next k terminals choose one of the row's predictions, and that gives a rule and a row
// for each nonterminal of its right side:
//
//   S -> a A a a | b A b a       A after `a`:  on `b a` A -> b,  on `a a` A -> ε
//   A -> b | ε                   A after `b`:  on `b b` A -> b,  on `b a` A -> ε
//
// Contexts that predict alike share a row. With k = 1 each nonterminal has just one.

#ifndef COPPICE_TABLE_LL_TABLE_H_
#define COPPICE_TABLE_LL_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/table.h"
#include "grammar/first_follow.h"
#include "table/lookahead_strings.h"

namespace coppice::internal {

enum class LlRowId : uint32_t {};

struct LlPrediction {
  RuleId rule{};
  LookaheadStrings on{};        // Less those on which it lost a conflict.
  std::vector<LlRowId> rows{};  // For the nonterminals of the right side, in order.
};

struct LlRow {
  SymbolId symbol{};
  size_t context = 0;  // Counts the rows of its symbol.
  std::vector<LlPrediction> predictions{};
};

struct LlTable {
  LookaheadCodec codec;
  IdVector<LlRowId, LlRow> rows{};  // The first are the entry points', of `$accept`.
  std::vector<LlConflict> conflicts{};

  // The lookahead strings that select something.
  size_t CountEntries() const;
};

absl::StatusOr<LlTable> BuildLl(const GrammarData& grammar, ConflictPolicy policy,
                                const Options& options);

// The conflict's rules that have its token in their FIRST set. The others compete through FOLLOW.
std::vector<RuleId> RulesStartingWithToken(const GrammarData& grammar,
                                           const TerminalsBySymbol& first,
                                           const LlConflict& conflict);

// Fails if k is 0, or too large for a LookaheadString of this grammar.
absl::Status CheckLookahead(const GrammarData& grammar, size_t k);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_LL_TABLE_H_

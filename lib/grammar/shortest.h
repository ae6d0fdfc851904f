// A shortest sentence for each symbol.

#ifndef COPPICE_GRAMMAR_SHORTEST_H_
#define COPPICE_GRAMMAR_SHORTEST_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "grammar/grammar_data.h"

namespace coppice::internal {

class ShortestSentences {
 public:
  // Lengths stop growing here. No text has yacc's `error`, so that counts as this long.
  static constexpr uint64_t kVeryLong = uint64_t{1} << 32;

  explicit ShortestSentences(const GrammarData& grammar);

  uint64_t LengthOf(SymbolId symbol) const { return lengths_[symbol]; }
  uint64_t LengthOf(std::span<const SymbolId> symbols) const;

  // The rule that a shortest sentence of the nonterminal starts from.
  RuleId RuleOf(SymbolId nonterminal) const { return rules_[nonterminal]; }

  // Adds the terminals to `sentence`, but stops once that has `most`.
  void Append(std::span<const SymbolId> symbols, size_t most,
              std::vector<SymbolId>& sentence) const;

 private:
  const GrammarData& grammar_;
  IdVector<SymbolId, uint64_t> lengths_;
  IdVector<SymbolId, RuleId> rules_;
};

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_SHORTEST_H_

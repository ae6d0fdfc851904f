// The sentences of a grammar's bare rules: all of them by length, or long ones at random.

#ifndef COPPICE_ANALYSIS_SENTENCES_H_
#define COPPICE_ANALYSIS_SENTENCES_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>
#include <span>
#include <string>
#include <vector>

#include "coppice/parser.h"
#include "grammar/shortest.h"
#include "support/budget.h"

namespace coppice::internal {

using Sentence = std::vector<SymbolId>;

class SentenceLister {
 public:
  SentenceLister(const GrammarData& grammar, SymbolId start);

  // The sentences of length 0, then of length 1, and so on, each once and in order. Gives nothing
  // once the budget has run out.
  std::optional<std::vector<Sentence>> Next(Budget& budget);

  // Whether it has listed the whole language.
  bool finished() const { return length_ > longest_; }

 private:
  // A symbol, or the rest of a rule from an item.
  enum class PartId : uint32_t {};

  // Terminals in a few bytes each, so that short strings need no memory of their own.
  using Packed = std::string;
  using Strings = std::vector<Packed>;

  PartId PartOf(ItemId item) const { return ToId<PartId>(grammar_.symbols.size() + Raw(item)); }
  ItemId ItemOf(PartId part) const { return ToId<ItemId>(Raw(part) - grammar_.symbols.size()); }
  void FindContexts(SymbolId start);
  void Gather(PartId part, size_t length, Strings& strings, Budget& budget) const;

  const GrammarData& grammar_;
  ShortestSentences shortest_;
  PartId start_;
  IdVector<PartId, uint64_t> context_;  // The fewest terminals that a sentence has around it.
  Jagged<PartId, PartId> same_length_;  // The parts that it can be, with nothing beside them.
  std::vector<std::vector<PartId>>
      order_;  // Parts that include each other, in the order to list them.
  IdVector<PartId, std::vector<Strings>> strings_;  // By length.
  size_t length_ = 0;
  uint64_t longest_ = UINT64_MAX;
};

// A sentence of about `length` terminals, or nothing if it would need yacc's `error`.
std::optional<Sentence> RandomSentence(const GrammarData& grammar,
                                       const ShortestSentences& shortest, SymbolId start,
                                       size_t length, std::mt19937_64& random);

// Its terminals as they are written, or "the empty input".
std::string SentenceText(const GrammarData& grammar, const Sentence& sentence);

// What a search is charged for parsing it.
inline size_t StepsToParse(const Sentence& sentence) { return 10 * (sentence.size() + 10); }

// The result's text is the terminals' names.
ParseResult ParseSentence(const Parser& parser, std::span<const SymbolId> sentence, SymbolId start);
bool Accepts(const Parser& parser, std::span<const SymbolId> sentence, SymbolId start);

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_SENTENCES_H_

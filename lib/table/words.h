// Strings of up to k terminals, each packed into one integer, and the FIRST_k sets made of them.
// The first terminal takes the top bits, so words sort as a dictionary does and those that share a
// prefix lie together. Nothing follows `$end`.

#ifndef COPPICE_TABLE_WORDS_H_
#define COPPICE_TABLE_WORDS_H_

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "grammar/grammar_data.h"
#include "support/budget.h"

namespace coppice::internal {

using Word = uint64_t;
using WordSet = std::vector<Word>;  // Sorted.

class Words {
 public:
  Words(size_t terminal_count, size_t k) : bits_(std::bit_width(terminal_count)), k_(k) {}

  static size_t LongestFor(size_t terminal_count) { return 64 / std::bit_width(terminal_count); }
  size_t k() const { return k_; }

  Word Of(SymbolId terminal) const { return Word{Raw(terminal) + 1} << (64 - bits_); }
  size_t Length(Word word) const {
    return word == 0 ? 0 : (63 - std::countr_zero(word)) / bits_ + 1;
  }
  SymbolId At(Word word, size_t place) const {
    return ToId<SymbolId>((word << place * bits_ >> (64 - bits_)) - 1);
  }
  Word Prefix(Word word, size_t length) const {
    return length == 0 ? 0 : word & ~Word{0} << (64 - length * bits_);
  }

  bool IsFull(Word word) const {
    const size_t length = Length(word);
    return length == k_ || (length > 0 && At(word, length - 1) == kEnd);
  }

  // Cut to k terminals.
  Word Join(Word first, Word second) const {
    return IsFull(first) ? first : Prefix(first | second >> Length(first) * bits_, k_);
  }
  WordSet Join(const WordSet& firsts, const WordSet& seconds, Budget& budget) const;

  std::vector<SymbolId> Terminals(Word word) const;

 private:
  size_t bits_;
  size_t k_;
};

// What each symbol can begin with. Unfinished if the budget runs out.
IdVector<SymbolId, WordSet> FirstWords(const GrammarData& grammar, const Words& words,
                                       Budget& budget);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_WORDS_H_

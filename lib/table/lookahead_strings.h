// Strings of up to k terminals, each packed into one integer, and the FIRST_k sets made of them.
// The first terminal takes the top bits, so they sort as in a dictionary, and those that share a
// prefix lie together. Nothing follows `$end`.

#ifndef COPPICE_TABLE_LOOKAHEAD_STRINGS_H_
#define COPPICE_TABLE_LOOKAHEAD_STRINGS_H_

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "grammar/grammar_data.h"
#include "support/budget.h"

namespace coppice::internal {

using LookaheadString = uint64_t;
using LookaheadStrings = std::vector<LookaheadString>;  // Sorted.

class LookaheadCodec {
 public:
  LookaheadCodec(size_t terminal_count, size_t k) : bits_(std::bit_width(terminal_count)), k_(k) {}

  static size_t LongestFor(size_t terminal_count) { return 64 / std::bit_width(terminal_count); }
  size_t k() const { return k_; }

  LookaheadString Of(SymbolId terminal) const {
    return LookaheadString{Raw(terminal) + 1} << (64 - bits_);
  }
  size_t Length(LookaheadString lookahead) const {
    return lookahead == 0 ? 0 : (63 - std::countr_zero(lookahead)) / bits_ + 1;
  }
  SymbolId At(LookaheadString lookahead, size_t place) const {
    return ToId<SymbolId>((lookahead << place * bits_ >> (64 - bits_)) - 1);
  }
  LookaheadString Prefix(LookaheadString lookahead, size_t length) const {
    return length == 0 ? 0 : lookahead & ~LookaheadString{0} << (64 - length * bits_);
  }

  bool IsFull(LookaheadString lookahead) const {
    const size_t length = Length(lookahead);
    return length == k_ || (length > 0 && At(lookahead, length - 1) == kEnd);
  }

  // Cut to k terminals.
  LookaheadString Join(LookaheadString first, LookaheadString second) const {
    return IsFull(first) ? first : Prefix(first | second >> Length(first) * bits_, k_);
  }
  LookaheadStrings Join(const LookaheadStrings& firsts, const LookaheadStrings& seconds,
                        Budget& budget) const;

  std::vector<SymbolId> Terminals(LookaheadString lookahead) const;

 private:
  size_t bits_;
  size_t k_;
};

// What each symbol can begin with. Unfinished if the budget runs out.
IdVector<SymbolId, LookaheadStrings> FirstKSets(const GrammarData& grammar,
                                                const LookaheadCodec& codec, Budget& budget);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_LOOKAHEAD_STRINGS_H_

// The terminals that can begin, and that can follow, what a symbol derives.

#ifndef COPPICE_GRAMMAR_FIRST_FOLLOW_H_
#define COPPICE_GRAMMAR_FIRST_FOLLOW_H_

#include "grammar/grammar_data.h"
#include "support/bits.h"

namespace coppice::internal {

using TerminalSet = BitSet<SymbolId>;
using TerminalsBySymbol = BitMatrix<SymbolId, SymbolId>;

TerminalSet AllTerminals(const GrammarData& grammar);
TerminalsBySymbol FirstSets(const GrammarData& grammar);
TerminalsBySymbol FollowSets(const GrammarData& grammar, const TerminalsBySymbol& first);

// Whether all that follows the item's dot can be empty.
IdVector<ItemId, bool> NullableRests(const GrammarData& grammar);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_FIRST_FOLLOW_H_

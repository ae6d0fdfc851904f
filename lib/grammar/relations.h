// Relations between a grammar's symbols.

#ifndef COPPICE_GRAMMAR_RELATIONS_H_
#define COPPICE_GRAMMAR_RELATIONS_H_

#include <span>
#include <vector>

#include "grammar/grammar_data.h"
#include "support/bits.h"

namespace coppice::internal {

// For each symbol, those that its rules have.
Jagged<SymbolId, SymbolId> UsesOf(const GrammarData& grammar);

// Whether each symbol derives infinitely many sentences.
SymbolFlags InfiniteSymbols(const GrammarData& grammar);

// The symbols that can stand first in what the sequence derives, at no depth: all up to and with
// the first that is not nullable.
std::span<const SymbolId> Corners(const GrammarData& grammar, std::span<const SymbolId> symbols);

// For each symbol, those that it can begin with in one step, and in one step or more.
Jagged<SymbolId, SymbolId> DirectLeftCorners(const GrammarData& grammar);
BitMatrix<SymbolId, SymbolId> LeftCorners(const GrammarData& grammar);

// For each component of left recursion, a shortest cycle through its first nonterminal. The symbol
// after each item's dot is the left side of the next, and all before the dot can be empty.
std::vector<std::vector<ItemId>> LeftRecursions(const GrammarData& grammar);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_RELATIONS_H_

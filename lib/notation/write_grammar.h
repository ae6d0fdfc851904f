// From a draft to text that reads back as the same grammar.

#ifndef COPPICE_NOTATION_WRITE_GRAMMAR_H_
#define COPPICE_NOTATION_WRITE_GRAMMAR_H_

#include "coppice/grammar.h"
#include "coppice/options.h"
#include "grammar/draft.h"

namespace coppice::internal {

inline bool HasOperators(Notation notation) { return notation == Notation::kEbnf; }

// For quoting a grammar within a comment, where yacc's own would take too many lines.
inline Notation NotationForComments(Notation own) {
  return own == Notation::kYacc ? Notation::kEbnf : own;
}

// If the notation has no EBNF operators, the draft must have none.
GrammarText WriteGrammar(const Draft& draft, Notation notation);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_WRITE_GRAMMAR_H_

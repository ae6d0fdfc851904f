// Writes an expression in the EBNF notation, with the brackets that its author used.

#ifndef COPPICE_GRAMMAR_EXPRESSION_TEXT_H_
#define COPPICE_GRAMMAR_EXPRESSION_TEXT_H_

#include <cstddef>
#include <string>

#include "absl/functional/function_ref.h"
#include "grammar/draft.h"

namespace coppice::internal {

// Gives an atom's text, and is told where in the whole it will stand. Atoms come in order.
using AtomWriter = absl::FunctionRef<std::string(const Atom&, size_t at)>;

std::string ExpressionText(const Expression& expression, AtomWriter write_atom);

// The same for a sequence, with no parentheses around it.
std::string SequenceText(const Expression& sequence, AtomWriter write_atom);

// As the author wrote it, and printable.
std::string AtomText(const Atom& atom);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_EXPRESSION_TEXT_H_

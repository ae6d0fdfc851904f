// Writes an amendment into the text that a draft was read from, and leaves the rest of that text as
// it is: comments, code, layout and line ends.

#ifndef COPPICE_NOTATION_EDIT_GRAMMAR_H_
#define COPPICE_NOTATION_EDIT_GRAMMAR_H_

#include <string>
#include <vector>

#include "coppice/edit.h"
#include "coppice/table.h"
#include "grammar/amendment.h"
#include "grammar/draft.h"

namespace coppice::internal {

// What an amendment leaves behind, which the text must then agree with.
struct Aftermath {
  std::vector<std::string> unused;  // Nonterminals that were inlined wherever they stood.
  ConflictCounts open;              // `%expect` is lowered to this.
};

// In the order of the text. None if the draft has no text.
std::vector<Edit> EditsOf(const Draft& draft, const Amendment& amendment,
                          const Aftermath& aftermath);

// Whether the alternative has a text of its own, unlike a mid-rule action, or an instance of a rule
// with parameters.
bool IsEditable(const RuleDraft& rule);

// The nonterminals that have an alternative with code, which inlining would lose.
std::vector<std::string> NonterminalsWithActions(const Draft& draft);

}  // namespace coppice::internal

#endif  // COPPICE_NOTATION_EDIT_GRAMMAR_H_

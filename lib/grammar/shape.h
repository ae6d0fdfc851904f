// The abstract syntax of a rule: which of the things that it matches are kept, and how they group.
// Syntax trees and a caller's actions both see a rule this way.
//
//   Call -> NAME@callee "(" Expr ** "," ")" Block? %as Call      callee: NAME, list(Expr),
//   optional(Block)
//
// A token that `%drop` names is left out. So are a list's separators, and the literals of a
// labelled alternative, since the label says as much. A literal stays if it has a name, if it tells
// the options of a choice apart, or if nothing else would show that its part matched.

#ifndef COPPICE_GRAMMAR_SHAPE_H_
#define COPPICE_GRAMMAR_SHAPE_H_

#include <string>
#include <vector>

#include "grammar/grammar_data.h"

namespace coppice::internal {

struct Shape {
  enum class Kind {
    kSymbol,
    kSequence,
    kChoice,
    kOptional,
    kList,  // Its first part is the element, and a second is the separator.
  };

  Kind kind = Kind::kSequence;
  SymbolId symbol = kNone<SymbolId>;
  bool at_least_one = false;  // Of a list.
  bool has_value = false;
  std::string name{};
  std::vector<Shape> parts{};

  // A sequence with one of these has its value, and with more, a group of theirs.
  std::vector<const Shape*> Fields() const;
};

// A sequence, whose fields are the rule's children. The rule must not be a helper.
Shape ShapeOf(const GrammarData& grammar, RuleId id);

// The label, or else the left side's name without any arguments.
std::string_view AbstractName(const GrammarData& grammar, RuleId rule);
std::string_view FamilyName(const Symbol& nonterminal);

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_SHAPE_H_

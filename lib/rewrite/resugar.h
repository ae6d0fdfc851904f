// Puts the rules of groups back into EBNF operators:
//
//   G -> a | b | ε                 (a | b)?
//   G -> "+" T G | "-" T G | ε     (("+" | "-") T)*
//   G -> x "," G | x               x ("," x)*

#ifndef COPPICE_REWRITE_RESUGAR_H_
#define COPPICE_REWRITE_RESUGAR_H_

#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "grammar/draft.h"
#include "rewrite/revision.h"

namespace coppice::internal {

class Resugarer {
 public:
  Resugarer(const GrammarData& grammar, const IdVector<SymbolId, Atom>& atoms)
      : grammar_(grammar), atoms_(atoms) {}

  // From now on the group is written in place: as `expr` if there is one, and else from its rules.
  void Inline(SymbolId group, const EbnfExpr* expr);

  Expression Sequence(std::span<const SymbolId> symbols) const;

 private:
  using Options = std::vector<std::span<const SymbolId>>;

  struct Group {
    std::vector<Expression> parts;   // What stands for it in a sequence.
    std::span<const SymbolId> body;  // If it is only a repetition of these.
  };

  Expression FromExpr(const EbnfExpr& expr) const;
  Expression Choice(Options options) const;

  const GrammarData& grammar_;
  const IdVector<SymbolId, Atom>& atoms_;
  absl::flat_hash_map<SymbolId, Group> groups_;
};

}  // namespace coppice::internal

#endif  // COPPICE_REWRITE_RESUGAR_H_

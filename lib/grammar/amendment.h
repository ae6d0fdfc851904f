// What a fix adds to a grammar, apart from how any notation writes it. It can be applied to a draft
// to try it, and notation/edit_grammar.h makes edits of it.

#ifndef COPPICE_GRAMMAR_AMENDMENT_H_
#define COPPICE_GRAMMAR_AMENDMENT_H_

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "grammar/draft.h"

namespace coppice::internal {

struct Amendment {
  struct Level {
    std::optional<size_t> declared{};  // Its place among the draft's levels, unless it is new.
    Associativity associativity = Associativity::kUnstated;
    std::vector<Atom> added{};
  };

  struct Alternative {
    std::optional<Atom> prec{};
    std::optional<int> priority{};
    std::optional<Atom> inlined{};  // A mention in it, to be replaced by each of the expansions.
    std::vector<std::vector<Atom>> expansions{};
  };

  void ApplyTo(Draft& draft) const;

  std::vector<Level> levels{};                   // Old and new, loosest first.
  std::map<size_t, Alternative> alternatives{};  // By their place among the draft's rules.
};

}  // namespace coppice::internal

#endif  // COPPICE_GRAMMAR_AMENDMENT_H_

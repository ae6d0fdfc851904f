// How far two rules can begin alike.

#ifndef COPPICE_ANALYSIS_COMMON_PREFIX_H_
#define COPPICE_ANALYSIS_COMMON_PREFIX_H_

#include <vector>

#include "grammar/first_follow.h"
#include "support/budget.h"

namespace coppice::internal {

struct CommonPrefix {
  // The longest string of terminals that was found. If it is unbounded, the start of one, which may
  // end in a nonterminal.
  std::vector<SymbolId> symbols{};
  bool is_unbounded = false;  // Proved.
  bool is_longest = true;     // The search saw all there is.
};

class PrefixFinder {
 public:
  PrefixFinder(const GrammarData& grammar, const TerminalsBySymbol& first);

  CommonPrefix Find(RuleId first, RuleId second, Budget& total) const;

 private:
  const GrammarData& grammar_;
  const TerminalsBySymbol& first_;
  SymbolFlags infinite_;
  BitMatrix<SymbolId, SymbolId> corners_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_COMMON_PREFIX_H_

// Tries a fix: builds the table again with it, and compares that with the grammar's own.

#ifndef COPPICE_ANALYSIS_FIX_TRIALS_H_
#define COPPICE_ANALYSIS_FIX_TRIALS_H_

#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "analysis/sentences.h"
#include "coppice/check.h"
#include "grammar/amendment.h"
#include "table/table_data.h"

namespace coppice::internal {

struct Trial {
  Amendment amendment;
  bool passed = false;
  std::optional<Parser> parser{};  // Of the fixed grammar, by GLR.
  // To search for lost sentences with: by GLR, and then by yacc's defaults where the table takes
  // those and has conflicts left.
  std::vector<Parser> searched{};
  std::optional<Sentence> lost{};  // Why it failed, if that is why.
};

class FixTrials {
 public:
  // The report's groups must be complete.
  FixTrials(const CheckReport& report, const Options& options);

  // Not if the author has accepted the conflict, or a fix would have to lose sentences.
  bool MayResolve(const Conflict& conflict) const;

  // Passes if the targets are gone, no conflict is new, every decision of the author's stands, and
  // a quick search finds no sentence lost.
  Trial Try(Amendment amendment, std::span<const Conflict* const> targets);

  // Searches at length, on steps of its own. A sentence that it finds is known from then on.
  bool Confirm(const Trial& trial);
  bool LosesKnownSentence(const Trial& trial);

  bool spent() const { return budget_.spent(); }

 private:
  // What can become of a reduction, as bits.
  enum Fate : unsigned { kOpen = 1, kWins = 2, kLoses = 4, kRankedAgainstShift = 8 };

  // Rules and states are numbered anew with a fix, but tokens and the draft's rules are not.
  using Key = std::pair<SymbolId, size_t>;

  static Key KeyOf(const GrammarData& grammar, const Conflict& conflict, RuleId rule) {
    return {conflict.terminal, grammar.rules[rule].origin};
  }
  static unsigned FateOf(const TableData& table, const Conflict& conflict, RuleId rule);
  unsigned FatesAllowedBy(const ConflictGroup& group, const OpenConflict& open) const;

  std::optional<Parser> Build(const Grammar& grammar, ConflictPolicy policy);
  bool AddSearched(const Parser& parser, size_t count, std::vector<Parser>& searched);
  bool KeepsDecisions(const TableData& fixed, std::span<const Conflict* const> targets);
  std::optional<Sentence> FindLoss(const Trial& trial, Budget& budget);

  const TableData& table_;
  const Options& options_;
  Budget budget_;
  std::map<Key, unsigned> allowed_;  // For the open conflicts.
  std::map<Key, unsigned> present_;
  std::optional<Parser> parser_;  // These two as in a trial, without a fix.
  std::vector<Parser> searched_;
  std::vector<Sentence> witnesses_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_FIX_TRIALS_H_

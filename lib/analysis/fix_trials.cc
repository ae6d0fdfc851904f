#include "analysis/fix_trials.h"

#include <algorithm>
#include <set>

#include "analysis/check_steps.h"
#include "analysis/variant.h"

namespace coppice::internal {

FixTrials::FixTrials(const CheckReport& report, const Options& options)
    : table_(DataOf(report.table)),
      options_(options),
      budget_(options.limits.search_steps / 3, options.cancel) {
  for (const ConflictGroup& group : report.groups) {
    for (const size_t i : group.conflicts) {
      const OpenConflict& open = report.conflicts[i];
      const unsigned fates = FatesAllowedBy(group, open);
      for (RuleId rule : open.conflict.rules) {
        allowed_.try_emplace(KeyOf(table_.grammar(), open.conflict, rule), fates).first->second &=
            fates;
      }
    }
  }
}

unsigned FixTrials::FateOf(const TableData& table, const Conflict& conflict, RuleId rule) {
  if (conflict.undeclared()) return kOpen;
  const bool is_ranked = conflict.shift && conflict.resolution == Resolution::kPriority;
  return (table.HasLost(conflict, rule) ? kLoses : kWins) | (is_ranked ? kRankedAgainstShift : 0U);
}

unsigned FixTrials::FatesAllowedBy(const ConflictGroup& group, const OpenConflict& open) const {
  const GrammarData& grammar = table_.grammar();
  const bool is_expected = std::ranges::any_of(open.conflict.rules, [&](RuleId rule) {
    return IsStated(grammar.rules[grammar.HostOf(rule)].expected);
  });
  if (is_expected || group.cause == Cause::kLookahead) return kOpen;
  if (group.cause == Cause::kDprec) {
    // Precedence may take over, if it chooses the same.
    if (open.conflict.rules.size() > 1) return kOpen;
    return kOpen | (PreferredByDprec(grammar, open) == open.examples.data() ? kWins : kLoses);
  }
  // A priority that is meant for another conflict must not rank operators.
  return kOpen | kWins | kLoses | (group.cause > Cause::kAssociativity ? kRankedAgainstShift : 0U);
}

bool FixTrials::MayResolve(const Conflict& conflict) const {
  return std::ranges::all_of(conflict.rules, [&](RuleId rule) {
    return allowed_.at(KeyOf(table_.grammar(), conflict, rule)) != kOpen;
  });
}

std::optional<Parser> FixTrials::Build(const Grammar& grammar, ConflictPolicy policy) {
  if (!budget_.Spend(StepsToRebuild(table_))) return std::nullopt;
  absl::StatusOr<Parser> parser =
      Parser::FromGrammar(grammar, OptionsFor(options_, table_.method, policy));
  return parser.ok() ? std::optional(*std::move(parser)) : std::nullopt;
}

// Returns whether there are now `count` of them.
bool FixTrials::AddSearched(const Parser& parser, size_t count, std::vector<Parser>& searched) {
  while (searched.size() < count) {
    const Grammar grammar = WithoutNonassoc(parser.grammar());
    const bool is_same = searched.empty() && &DataOf(grammar) == &DataOf(parser.grammar());
    const std::optional<Parser> next =
        is_same ? parser : Build(grammar, searched.empty() ? ConflictPolicy::kGlr : table_.policy);
    if (!next) return false;
    searched.push_back(*next);
  }
  return true;
}

bool FixTrials::KeepsDecisions(const TableData& fixed, std::span<const Conflict* const> targets) {
  // Once the shift is decided, what remains between reductions is a conflict of another kind.
  std::set<std::pair<Key, bool>> must_go;
  for (const Conflict* conflict : targets) {
    for (RuleId rule : conflict->rules) {
      must_go.emplace(KeyOf(table_.grammar(), *conflict, rule), conflict->shift);
    }
  }
  for (const Conflict& conflict : fixed.conflicts) {
    for (RuleId rule : conflict.rules) {
      const Key key = KeyOf(fixed.grammar(), conflict, rule);
      const unsigned fate = FateOf(fixed, conflict, rule);
      unsigned allowed = present_.contains(key) ? present_[key] : ~unsigned{kOpen};
      if (allowed_.contains(key)) allowed |= allowed_[key];
      if ((allowed & kWins) != 0 && (allowed & kOpen) == 0) allowed |= kRankedAgainstShift;
      if ((fate & ~allowed) != 0 || (fate == kOpen && must_go.contains({key, conflict.shift})))
        return false;
    }
  }
  return true;
}

std::optional<Sentence> FixTrials::FindLoss(const Trial& trial, Budget& budget) {
  const GrammarData& grammar = DataOf(trial.searched[0].grammar());
  const auto is_new = [&](const Conflict& conflict) {
    return std::ranges::any_of(conflict.rules, [&](RuleId rule) {
      return allowed_.contains(KeyOf(grammar, conflict, rule));
    });
  };
  std::optional<Sentence> lost =
      FindSentenceLostBetween(searched_, trial.searched, witnesses_, is_new, budget);
  if (lost && std::ranges::count(witnesses_, *lost) == 0) witnesses_.push_back(*lost);
  return lost;
}

Trial FixTrials::Try(Amendment amendment, std::span<const Conflict* const> targets) {
  Trial trial = {std::move(amendment)};
  if (!parser_) {
    parser_ = Build(table_.handle, ConflictPolicy::kGlr);
    if (!parser_) return trial;
    const TableData& own = DataOf(parser_->table());
    for (const Conflict& conflict : own.conflicts) {
      for (RuleId rule : conflict.rules) {
        present_[KeyOf(own.grammar(), conflict, rule)] |= FateOf(own, conflict, rule);
      }
    }
  }
  const std::optional<Grammar> fixed =
      Variant(table_.handle, [&](Draft& draft) { trial.amendment.ApplyTo(draft); });
  if (fixed) trial.parser = Build(*fixed, ConflictPolicy::kGlr);
  if (!trial.parser || !KeepsDecisions(DataOf(trial.parser->table()), targets)) return trial;
  const bool takes_defaults =
      table_.policy == ConflictPolicy::kYacc &&
      std::ranges::any_of(trial.parser->table().conflicts(), &Conflict::undeclared);
  const size_t count = takes_defaults ? 2 : 1;
  if (!AddSearched(*parser_, count, searched_) ||
      !AddSearched(*trial.parser, count, trial.searched)) {
    return trial;
  }
  const size_t steps = options_.limits.search_steps / 500;
  Budget quick(steps, options_.cancel);
  trial.lost = FindLoss(trial, quick);
  budget_.Spend(steps - quick.left());
  trial.passed = !trial.lost;
  return trial;
}

// Further than a check of the fixed grammar would go.
bool FixTrials::Confirm(const Trial& trial) {
  Budget budget(options_.limits.search_steps / 7, options_.cancel);
  return !FindLoss(trial, budget);
}

bool FixTrials::LosesKnownSentence(const Trial& trial) {
  Budget none(0);
  return FindLoss(trial, none).has_value();
}

}  // namespace coppice::internal

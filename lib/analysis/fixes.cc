// Proposes declarations for the open conflicts. They are tried together, since one token's level
// bears on every conflict that has it. If that fails, the set is halved until the parts that fail
// are found, and the rest are kept. A longer search for lost sentences then confirms the result, or
// sends it back to before the step that lost one.

#include <algorithm>
#include <climits>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "analysis/check_steps.h"
#include "analysis/fix_trials.h"
#include "analysis/precedence_plan.h"
#include "grammar/expression_text.h"
#include "grammar/wording.h"
#include "notation/edit_grammar.h"
#include "support/text.h"
#include "table/conflict_wording.h"

namespace coppice::internal {
namespace {

// Either lets a shift win. Only precedence ranks operators, and only priority reductions.
enum class Means { kPrecedence, kPriority };

// Conflicts that are fixed together or not at all: an operator's, or another group's.
struct Part {
  bool of_operator = false;
  std::vector<size_t> conflicts{};
  std::vector<Means> means{};  // In the order to try them. Those that fail are taken off.
  bool is_fixed = false;
  std::string obstacle{};
};

// A trial that passed, and the parts as they then stood.
struct Progress {
  Trial trial;
  std::vector<Part> parts;
};

class Fixer {
 public:
  Fixer(ExampleFinder& finder, Operators& operators, const Options& options, CheckReport& report)
      : finder_(finder),
        operators_(operators),
        options_(options),
        report_(report),
        table_(DataOf(report.table)),
        grammar_(table_.grammar()),
        trials_(report, options) {}

  void Run() {
    Divide();
    Search();
    for (ConflictGroup& group : report_.groups) Describe(group);
    if (!kept_) return;
    report_.edits = EditsOf(*grammar_.draft, kept_->amendment, AftermathOf(*kept_->parser));
    Budget budget(options_.limits.search_steps / 50, options_.cancel);
    for (const auto& [i, part] : part_of_) {
      OpenConflict& open = report_.conflicts[i];
      if (!parts_[part].is_fixed || !open.conflict.shift) continue;
      open.grouping = GroupingOf(open.examples[0], finder_.shortest(), *kept_->parser, budget);
    }
  }

 private:
  void Divide() {
    std::map<std::pair<bool, size_t>, Part> parts;
    const bool has_operators = std::ranges::any_of(report_.groups, [](const ConflictGroup& group) {
      return group.cause <= Cause::kAssociativity;
    });
    for (const ConflictGroup& group : report_.groups) {
      const bool is_other = group.cause > Cause::kAssociativity;
      for (const size_t i : group.conflicts) {
        const Conflict& conflict = report_.conflicts[i].conflict;
        if (group.cause > Cause::kAmbiguity || !trials_.MayResolve(conflict)) continue;
        Part& part = parts[{is_other, is_other ? group.conflicts[0] : Raw(conflict.terminal)}];
        part.of_operator = !is_other;
        part.conflicts.push_back(i);
        if (!part.means.empty()) continue;
        if (conflict.shift) part.means = {Means::kPrecedence};
        if (!is_other) continue;
        const bool is_first = grammar_.draft->favors_priority && !has_operators;
        part.means.insert(is_first ? part.means.begin() : part.means.end(), Means::kPriority);
      }
    }
    for (auto& [key, part] : parts) {
      for (const size_t i : part.conflicts) part_of_[i] = parts_.size();
      parts_.push_back(std::move(part));
    }
  }

  void Search() {
    constexpr size_t kMostRounds = 4;
    const std::vector<Part> untried = parts_;
    for (size_t round = 1; round <= kMostRounds; ++round) {
      if (round < kMostRounds) TryPending();
      if (history_.empty()) return;
      if (trials_.Confirm(history_.back().trial)) {
        kept_ = std::move(history_.back().trial);
        return;
      }
      while (!history_.empty() && trials_.LosesKnownSentence(history_.back().trial)) {
        history_.pop_back();
      }
      parts_ = history_.empty() ? untried : history_.back().parts;
    }
    parts_ = untried;
  }

  // The operators go first, since a priority may only do its job once they are ranked.
  void TryPending() {
    std::vector<Part*> pending;
    for (Part& part : parts_) {
      if (!part.is_fixed && !part.means.empty()) pending.push_back(&part);
    }
    const size_t operators = std::ranges::count_if(pending, &Part::of_operator);
    if (operators > 0 && operators < pending.size() && Keep(pending)) return;
    KeepMost(std::span(pending).first(operators));
    KeepMost(std::span(pending).subspan(operators));
  }

  void KeepMost(std::span<Part* const> parts) {
    if (parts.empty() || Keep(parts) || trials_.spent()) return;
    if (parts.size() > 1) {
      KeepMost(parts.first(parts.size() / 2));
      return KeepMost(parts.subspan(parts.size() / 2));
    }
    parts[0]->means.erase(parts[0]->means.begin());
    if (!parts[0]->means.empty()) KeepMost(parts);
  }

  // Tries the parts together with those that are kept already.
  bool Keep(std::span<Part* const> parts) {
    if (trials_.spent()) return false;
    for (Part* part : parts) part->is_fixed = true;
    std::vector<const Conflict*> targets;
    Trial trial = {Plan(targets)};
    std::string obstacle = ObstacleToEditing(trial.amendment);
    if (obstacle.empty()) trial = trials_.Try(std::move(trial.amendment), targets);
    if (trial.passed) {
      history_.push_back({std::move(trial), parts_});
      return true;
    }
    for (Part* part : parts) part->is_fixed = false;
    if (trial.lost) {
      obstacle = Cat("The usual declaration would make the parser reject ",
                     SentenceText(grammar_, *trial.lost), ".");
    }
    if (parts.size() == 1 && parts[0]->obstacle.empty()) parts[0]->obstacle = std::move(obstacle);
    return false;
  }

  Amendment Plan(std::vector<const Conflict*>& targets) {
    std::vector<const Conflict*> by_precedence;
    priorities_.clear();
    for (const Part& part : parts_) {
      if (!part.is_fixed) continue;
      const Means means = part.means[0];
      for (const size_t i : part.conflicts) {
        const Conflict& conflict = report_.conflicts[i].conflict;
        targets.push_back(&conflict);
        if (conflict.shift && means == Means::kPrecedence) {
          by_precedence.push_back(&conflict);
        } else {
          Prioritize(conflict);
        }
      }
    }
    Amendment amendment = PlanPrecedence(table_, operators_, by_precedence);
    for (const auto& [origin, priority] : priorities_) {
      amendment.alternatives[origin].priority = priority;
    }
    return amendment;
  }

  int PriorityOf(RuleId rule) const {
    const auto found = priorities_.find(grammar_.rules[rule].origin);
    return found == priorities_.end() ? grammar_.rules[rule].priority : found->second;
  }

  // Raises the winner, unless asked to lower the loser, or only that has a text to write on.
  void Prefer(RuleId winner, RuleId loser, bool lowers) {
    if (winner == loser || PriorityOf(winner) != PriorityOf(loser) ||
        PriorityOf(winner) == INT_MAX || PriorityOf(winner) == INT_MIN) {
      return;
    }
    lowers = lowers || grammar_.rules[winner].lhs == grammar_.accept() ||
             !IsEditable(grammar_.draft->rules[grammar_.rules[winner].origin]);
    const int priority = PriorityOf(winner) + (lowers ? -1 : 1);
    if (grammar_.rules[loser].lhs == grammar_.accept() && lowers) return;
    priorities_[grammar_.rules[lowers ? loser : winner].origin] = priority;
  }

  void Prioritize(const Conflict& conflict) {
    std::set<RuleId> shifting;
    for (ItemId item : finder_.ShiftItems(conflict)) shifting.insert(grammar_.rule_of[item]);
    const RuleId winner =
        shifting.empty() ? PreferredReduction(conflict, operators_) : *shifting.begin();
    // Lowering the one rule that loses says the same as raising many that win.
    for (RuleId rule : conflict.rules) Prefer(winner, rule, /*lowers=*/shifting.size() > 1);
  }

  std::string ObstacleToEditing(const Amendment& amendment) {
    for (const auto& [origin, change] : amendment.alternatives) {
      const RuleDraft& rule = grammar_.draft->rules[origin];
      if (!IsEditable(rule)) {
        return Cat("A declaration would have to stand on ", AtomText(rule.lhs),
                   ", which has no text of its own.");
      }
      if (!change.inlined) continue;
      if (!with_actions_) with_actions_ = NonterminalsWithActions(*grammar_.draft);
      if (std::ranges::count(*with_actions_, change.inlined->text) > 0) {
        return Cat(AtomText(*change.inlined), " hides the operators from precedence, and has ",
                   "actions: inline it by hand, with an alternative of ", AtomText(rule.lhs),
                   " for each operator, and check again.");
      }
    }
    return "";
  }

  Aftermath AftermathOf(const Parser& fixed) const {
    std::set<std::string> unused;
    for (const Symbol& symbol : grammar_.symbols) {
      if (!symbol.is_helper && !DataOf(fixed.grammar()).by_name.contains(symbol.name)) {
        unused.insert(symbol.name);
      }
    }
    // A rule that no sentence uses still needs the names in it to be defined.
    const Draft& draft = *DataOf(fixed.grammar()).draft;
    for (size_t before = 0; std::exchange(before, unused.size()) != unused.size();) {
      for (const RuleDraft& rule : draft.rules) {
        if (unused.contains(rule.lhs.text)) continue;
        ForEachAtom(rule.rhs,
                    [&](const Atom& atom) { unused.erase(atom.is_name() ? atom.text : ""); });
      }
    }
    return {{unused.begin(), unused.end()}, CountOpen(DataOf(fixed.table()))};
  }

  void Describe(ConflictGroup& group) const {
    if (group.cause > Cause::kAmbiguity) return;
    bool by_precedence = false;
    std::set<size_t> ranked;  // The draft's rules that take part in a conflict that is fixed.
    std::set<SymbolId> left;
    std::string obstacle;
    for (const size_t i : group.conflicts) {
      const Conflict& conflict = report_.conflicts[i].conflict;
      const Part* part = part_of_.contains(i) ? &parts_[part_of_.at(i)] : nullptr;
      if (part == nullptr || !part->is_fixed) {
        left.insert(conflict.terminal);
        if (part != nullptr && obstacle.empty()) {
          obstacle =
              part->means.empty() ? part->obstacle : "The search for a fix ran out of steps.";
        }
        continue;
      }
      by_precedence |= conflict.shift && part->means[0] == Means::kPrecedence;
      for (RuleId rule : conflict.rules) ranked.insert(grammar_.rules[rule].origin);
      for (ItemId item : finder_.ShiftItems(conflict)) {
        ranked.insert(grammar_.rules[grammar_.rule_of[item]].origin);
      }
    }
    if (!ranked.empty()) DescribeFix(by_precedence, ranked, group);
    if (left.empty()) return;
    const std::vector<SymbolId> tokens(left.begin(), left.end());
    group.explanation = Cat(
        obstacle.empty() ? "No declaration was found that resolves this and nothing else."
                         : obstacle,
        ranked.empty() ? ""
                       : Cat(" That leaves ", Abridged(SymbolsText(grammar_, tokens)), " open."),
        " ", LeaveToGlr(table_));
  }

  void DescribeFix(bool by_precedence, const std::set<size_t>& ranked, ConflictGroup& group) const {
    const Draft& draft = *grammar_.draft;
    for (const Amendment::Level& level : kept_->amendment.levels) {
      const PrecedenceLevel old =
          level.declared ? draft.levels[*level.declared] : PrecedenceLevel();
      if (!by_precedence || (level.added.empty() && level.associativity == old.associativity)) {
        continue;
      }
      std::string& line = group.fix_lines.emplace_back(DirectiveOf(level.associativity));
      for (const Atom& atom : old.tokens) line += " " + AtomText(atom);
      for (const Atom& atom : level.added) line += " " + AtomText(atom);
    }
    group.fix = by_precedence ? "declare precedence" : "give a priority";
    for (const auto& [origin, change] : kept_->amendment.alternatives) {
      if (!ranked.contains(origin) || (!by_precedence && !change.priority)) continue;
      if (change.inlined) {
        group.fix = Cat("inline ", AtomText(*change.inlined),
                        ", which hides the operators from precedence");
      }
      group.fix_lines.push_back(Cat(FixedRuleText(origin),
                                    change.prec ? " %prec " + AtomText(*change.prec) : "",
                                    change.priority ? Cat(" %priority ", *change.priority) : ""));
    }
  }

  std::string FixedRuleText(size_t origin) const {
    const GrammarData& fixed = DataOf(kept_->parser->grammar());
    for (RuleId rule : fixed.rules.ids()) {
      if (fixed.rules[rule].origin == origin && fixed.rules[rule].lhs != fixed.accept()) {
        return WrittenRuleText(fixed, rule);
      }
    }
    return "";
  }

  ExampleFinder& finder_;
  Operators& operators_;
  const Options& options_;
  CheckReport& report_;
  const TableData& table_;
  const GrammarData& grammar_;
  FixTrials trials_;
  std::vector<Part> parts_;
  std::map<size_t, size_t> part_of_;  // By conflict.
  std::map<size_t, int> priorities_;  // Of the plan in hand, by the draft's rules.
  std::optional<std::vector<std::string>> with_actions_;
  std::vector<Progress> history_;
  std::optional<Trial> kept_;
};

}  // namespace

void ProposeFixes(ExampleFinder& finder, Operators& operators, const Options& options,
                  CheckReport& report) {
  if (report.passed || DataOf(report.table.grammar()).draft == nullptr) return;
  Fixer(finder, operators, options, report).Run();
}

}  // namespace coppice::internal

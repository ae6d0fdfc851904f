// Chooses the steps towards LL(1): layers for the declarations, no left recursion, and factoring
// for as long as it leaves fewer conflicts.
//
// Exact layers cannot be predicted where a rule yields to a token that comes after it, as with the
// dangling else, or a prefix operator that is looser than an infix one. A top-down parser gets
// those right by being greedy, so a second attempt leaves them out of the layers and declares a
// priority.

#include <algorithm>
#include <map>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "grammar/first_follow.h"
#include "grammar/relations.h"
#include "grammar/wording.h"
#include "rewrite/chain.h"
#include "rewrite/passes.h"
#include "support/text.h"
#include "table/table_data.h"

namespace coppice::internal {
namespace {

// The conflicts of a grammar's LL(1) table that no priority resolves.
struct LlConflicts {
  std::vector<LlConflict> open;
  size_t count = SIZE_MAX;  // With those that a greedy operator settles, which may lose sentences.
};

absl::StatusOr<LlConflicts> LlConflictsOf(const RewriteData& chain) {
  const absl::StatusOr<Table> table =
      Table::Build(chain.grammar(), OptionsFor(chain.options, Method::kLl));
  if (!table.ok()) return table.status();
  LlConflicts conflicts = {.open = {}, .count = 0};
  for (const LlConflict& conflict : table->ll_conflicts()) {
    if (conflict.undeclared()) conflicts.open.push_back(conflict);
    if (conflict.resolution != Resolution::kPriority) ++conflicts.count;
  }
  return conflicts;
}

// One for each set of competing rules, with all the tokens of their conflicts.
std::vector<Diagnostic> Explained(const GrammarData& grammar, std::span<const LlConflict> open) {
  const TerminalsBySymbol first = FirstSets(grammar);
  std::map<std::pair<std::vector<RuleId>, size_t>, Symbols> tokens;
  for (const LlConflict& conflict : open) {
    tokens[{conflict.rules, RulesStartingWithToken(grammar, first, conflict).size()}].push_back(
        conflict.on[0]);
  }
  std::vector<Diagnostic> obstacles;
  for (const auto& [key, conflicting] : tokens) {
    const auto& [rules, starters] = key;
    const std::string_view cause =
        starters > 1    ? "it can start more than one of these, and factoring does not part them"
        : starters == 1 ? "it can start one of these, and also follow where another is empty"
                        : "it can follow more than one of these being empty, which is ambiguous";
    std::string message =
        Cat("not LL(1) on ", Abridged(SymbolsText(grammar, conflicting)), ": ", cause);
    for (RuleId rule : rules) {
      message += "\n    " + WrittenItemText(grammar, grammar.first_item[rule]);
    }
    obstacles.push_back(MakeDiagnostic(Severity::kError, {}, std::move(message)));
  }
  return obstacles;
}

// The rules that lose only to shifts that a greedy parser would make, and the tokens of those.
struct Yielding {
  IdVector<RuleId, bool> rules;
  TerminalSet tokens;
};

// Whether greed chooses as the table does. It does not where one shift serves both an inner rule
// and an outer one, since a top-down parser must then end the inner rule to reach the outer.
bool IsGreedSafe(const TableData& table, const TerminalSet& tokens) {
  const GrammarData& grammar = table.grammar();
  const TerminalsBySymbol first = FirstSets(grammar);
  for (StateId state : table.automaton.states()) {
    absl::flat_hash_map<SymbolId, std::pair<SymbolId, size_t>> takers;
    for (ItemId item : table.automaton.kernels[state]) {
      const std::pair place(grammar.LhsOf(item), grammar.DotOf(item));
      const std::span<const SymbolId> rhs = grammar.rules[grammar.rule_of[item]].rhs;
      for (SymbolId corner : Corners(grammar, rhs.subspan(place.second))) {
        for (SymbolId token : tokens) {
          if (first[corner].Has(token) && takers.emplace(token, place).first->second != place) {
            return false;
          }
        }
      }
    }
  }
  return std::ranges::none_of(table.conflicts, [&](const Conflict& conflict) {
    return conflict.resolution == Resolution::kOpen && tokens.Has(conflict.terminal);
  });
}

Yielding FindYielding(const TableData& table) {
  const GrammarData& grammar = table.grammar();
  const IdVector<SymbolId, SymbolId> left = CyclesOf(DirectLeftCorners(grammar));
  const IdVector<SymbolId, SymbolId> right = CyclesOf(LastSymbols(grammar));
  const auto is_prefix = [&](RuleId id) {
    const Rule& rule = grammar.rules[id];
    const Rule& host = grammar.rules[grammar.HostOf(id)];
    return right[rule.lhs] != kNone<SymbolId> &&
           (rule.rhs.empty() || right[rule.rhs.back()] == right[rule.lhs]) &&
           (host.rhs.empty() || !OnOneCycle(left, host.lhs, host.rhs[0]));
  };
  Yielding yielding = {IdVector<RuleId, bool>(grammar.rules.size()),
                       TerminalSet(grammar.terminal_count)};
  TerminalSet unshifted(grammar.terminal_count);
  for (const Conflict& conflict : table.conflicts) {
    for (RuleId rule : conflict.rules) {
      if (!table.HasLost(conflict, rule)) continue;
      if (table.automaton.Shift(conflict.state, conflict.terminal) == kNone<StateId>) {
        unshifted.Add(conflict.terminal);
      }
      if (!is_prefix(rule)) continue;
      yielding.rules[rule] = true;
      yielding.tokens.Add(conflict.terminal);
    }
  }
  // Greed would let an outer operator take a token that `%nonassoc` has refused to an inner one.
  if (unshifted.Meets(yielding.tokens) || !IsGreedSafe(table, yielding.tokens))
    yielding.tokens.Clear();
  return yielding;
}

// A stage that does nothing is not worth showing.
absl::Status DropIfIdle(RewriteData& chain, absl::Status taken) {
  if (taken.ok() && !chain.stages.back().changed) chain.stages.pop_back();
  return taken;
}

absl::Status RemoveLeftRecursion(RewriteData& chain) {
  return DropIfIdle(chain, chain.Take(RewriteStep::kLeftRecursion, [](RevisionPtr revision) {
    return WithoutLeftRecursion(std::move(revision), RecursionRemoval::kLeftCorners);
  }));
}

// Factoring can uncover one conflict as it removes another, so this looks a few rounds ahead.
void Factor(RewriteData& chain, bool absorbs) {
  constexpr size_t kMostRounds = 6;
  constexpr size_t kMostGrowth = 8;
  const size_t most_rules = kMostGrowth * (chain.grammar().rule_count() + kMostGrowth);
  size_t fewest = LlConflictsOf(chain).value_or(LlConflicts()).count;
  RewriteData trial = chain;
  for (size_t round = 0; round < kMostRounds && fewest > 0; ++round) {
    const absl::Status taken = trial.Take(RewriteStep::kLeftFactor, [&](RevisionPtr revision) {
      if (absorbs && round % 2 == 1) revision = WithFollowersAbsorbed(revision);
      return LeftFactored(revision);
    });
    if (!DropIfIdle(trial, taken).ok() || trial.grammar().rule_count() > most_rules) return;
    // The first round always counts: the nearest grammar has no plain common prefix.
    const size_t count = LlConflictsOf(trial).value_or(LlConflicts()).count;
    if (count < fewest || round == 0) {
      fewest = count;
      chain = trial;
    }
  }
}

// Gives priority to the rules that take one of the tokens where another would leave it. A priority
// bears on all of a rule's conflicts, so this does nothing if any is of another kind.
absl::Status GivePriority(RewriteData& chain, const GrammarData& declared,
                          const TerminalSet& tokens) {
  const GrammarData& grammar = DataOf(chain.grammar());
  IdVector<RuleId, bool> is_greedy(grammar.rules.size());
  Symbols greedy;
  const TerminalsBySymbol first = FirstSets(grammar);
  const absl::StatusOr<LlConflicts> conflicts = LlConflictsOf(chain);
  if (!conflicts.ok()) return conflicts.status();
  for (const LlConflict& conflict : conflicts->open) {
    const std::vector<RuleId> starters = RulesStartingWithToken(grammar, first, conflict);
    const auto known = declared.by_name.find(grammar.symbols[conflict.on[0]].name);
    if (starters.size() != 1 || known == declared.by_name.end() ||
        !declared.IsTerminal(known->second) || !tokens.Has(known->second)) {
      return absl::OkStatus();
    }
    is_greedy[starters[0]] = true;
    greedy.push_back(conflict.symbol);
  }
  return DropIfIdle(chain, chain.Take(RewriteStep::kLl, [&](const RevisionPtr& revision) {
    if (revision == nullptr) return revision;
    Pass pass(revision);
    for (RuleId rule : revision->grammar.rules.ids()) {
      const RuleId model = revision->model[rule];
      pass.Add(revision->grammar.rules[rule].lhs, pass.BodyOf(rule));
      if (Raw(model) < is_greedy.size() && is_greedy[model]) pass.latest().priority = 1;
    }
    return pass.Finish(Cat("choices that must be greedy in ", revision->NamesOf(greedy)));
  }));
}

absl::StatusOr<LlConflicts> Attempt(RewriteData& chain, const Table& table,
                                    const Yielding* yielding) {
  const IdVector<RuleId, bool> none(table.grammar().rule_count());
  absl::Status status =
      DropIfIdle(chain, chain.TakePrecedence(table, yielding ? yielding->rules : none));
  if (status.ok()) status = RemoveLeftRecursion(chain);
  if (status.ok()) Factor(chain, /*absorbs=*/yielding == nullptr);
  if (status.ok() && yielding != nullptr) {
    status = GivePriority(chain, DataOf(table.grammar()), yielding->tokens);
  }
  return status.ok() ? LlConflictsOf(chain) : status;
}

}  // namespace

absl::Status ApproachLl(RewriteData& chain) {
  const absl::StatusOr<Table> table = chain.DeclaredTable();
  if (!table.ok()) return table.status();
  const size_t stages_before = chain.stages.size();
  RewriteData greedy = chain;
  absl::StatusOr<LlConflicts> conflicts = Attempt(chain, *table, nullptr);
  if (!conflicts.ok()) return conflicts.status();
  const Yielding yielding = FindYielding(DataOf(*table));
  if (!conflicts->open.empty() && !yielding.tokens.empty()) {
    const absl::StatusOr<LlConflicts> second = Attempt(greedy, *table, &yielding);
    if (second.ok() && second->open.empty()) {
      chain = std::move(greedy);
      conflicts = second;
    }
  }
  if (chain.stages.size() == stages_before) {
    chain.stages.push_back({RewriteStep::kLl, "found nothing to do", chain.grammar(), false});
  }
  chain.obstacles = Explained(DataOf(chain.grammar()), conflicts->open);
  return absl::OkStatus();
}

}  // namespace coppice::internal

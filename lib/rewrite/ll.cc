// Chooses the steps towards LL(1): layers for the declarations, no left recursion, and factoring
// for as long as it leaves fewer conflicts.
//
// Exact layers cannot be predicted where a rule yields to a token that comes after it, as with the
// dangling else, or a prefix operator that is looser than an infix one. A top-down parser gets those
// right by being greedy, so a second attempt leaves them out of the layers and declares a priority.

#include <algorithm>
#include <climits>
#include <map>
#include <utility>

#include "grammar/first_follow.h"
#include "grammar/wording.h"
#include "rewrite/chain.h"
#include "rewrite/passes.h"
#include "rewrite/variants.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

// Rules that one token predicts, and that neither priority nor a greedy operator tells apart.
struct Rivalry {
  SymbolId token;
  std::vector<RuleId> starting;  // They can start with the token.
  std::vector<RuleId> ending;    // They can be empty, and the token can follow.
};

bool IsSettled(const GrammarData& grammar, Rivalry& rivalry) {
  int highest = INT_MIN;
  for (const std::vector<RuleId>* rules : {&rivalry.starting, &rivalry.ending}) {
    for (RuleId rule : *rules) highest = std::max(highest, grammar.rules[rule].priority);
  }
  for (std::vector<RuleId>* rules : {&rivalry.starting, &rivalry.ending})
    std::erase_if(*rules, [&](RuleId rule) { return grammar.rules[rule].priority < highest; });
  return rivalry.starting.size() + rivalry.ending.size() < 2;
}

std::vector<Rivalry> RivalriesOf(const Grammar& handle) {
  const GrammarData& grammar = DataOf(handle);
  const TerminalsBySymbol first = FirstSets(grammar);
  const TerminalsBySymbol follow = FollowSets(grammar, first);
  const IdVector<ItemId, bool> nullable = NullableRests(grammar);
  std::vector<Rivalry> rivalries;
  for (SymbolId symbol : grammar.nonterminals()) {
    if (symbol == grammar.accept()) continue;
    std::map<SymbolId, Rivalry> by_token;
    for (RuleId rule : grammar.rules_of[symbol]) {
      TerminalSet starts(grammar.terminal_count);
      for (SymbolId corner : Corners(grammar, grammar.rules[rule].rhs)) starts.AddAll(first[corner]);
      for (SymbolId token : starts) by_token[token].starting.push_back(rule);
      if (!nullable[grammar.first_item[rule]]) continue;
      for (SymbolId token : follow[symbol]) {
        if (!starts.Has(token)) by_token[token].ending.push_back(rule);
      }
    }
    for (auto& [token, rivalry] : by_token) {
      rivalry.token = token;
      if (!IsSettled(grammar, rivalry)) rivalries.push_back(std::move(rivalry));
    }
  }
  return rivalries;
}

Diagnostic Explained(const GrammarData& grammar, const Rivalry& rivalry) {
  std::vector<RuleId> rules = rivalry.starting;
  rules.insert(rules.end(), rivalry.ending.begin(), rivalry.ending.end());
  const std::string_view cause =
      rivalry.starting.size() > 1 ? "both can start with it, and factoring does not part them"
      : rivalry.starting.empty()  ? "both can be empty, so the grammar is ambiguous"
                                  : "it can start the first, and follow where the second is empty";
  return MakeDiagnostic(Severity::kError, {},
                        Cat("not LL(1): ", grammar.symbols[rivalry.token].written, " predicts ",
                            WrittenItemText(grammar, grammar.first_item[rules[0]]), " and ",
                            WrittenItemText(grammar, grammar.first_item[rules[1]]), "; ", cause));
}

// The rules that lose only to shifts that a greedy parser would make, and the tokens of those.
struct Yielding {
  IdVector<RuleId, bool> rules;
  TerminalSet tokens;
};

Yielding FindYielding(const TableData& table) {
  const GrammarData& grammar = table.grammar();
  const IdVector<SymbolId, SymbolId> left = CyclesOf(LeftCorners(grammar));
  const IdVector<SymbolId, SymbolId> right = CyclesOf(LastSymbols(grammar));
  const auto is_prefix = [&](RuleId id) {
    const Rule& rule = grammar.rules[id];
    const Rule& host = grammar.rules[grammar.HostOf(id)];
    return right[rule.lhs] != kNone<SymbolId> &&
           (rule.rhs.empty() || right[rule.rhs.back()] == right[rule.lhs]) &&
           (host.rhs.empty() || left[host.lhs] == kNone<SymbolId> ||
            left[host.rhs[0]] != left[host.lhs]);
  };
  Yielding yielding = {IdVector<RuleId, bool>(grammar.rules.size()),
                       TerminalSet(grammar.terminal_count)};
  TerminalSet unshifted(grammar.terminal_count);
  for (const Conflict& conflict : table.conflicts) {
    for (RuleId rule : conflict.rules) {
      if (!HasLost(table, conflict, rule)) continue;
      if (table.automaton.Shift(conflict.state, conflict.token) == kNone<StateId>)
        unshifted.Add(conflict.token);
      if (!is_prefix(rule)) continue;
      yielding.rules[rule] = true;
      yielding.tokens.Add(conflict.token);
    }
  }
  // Greed would let an outer operator take a token that `%nonassoc` has refused to an inner one.
  unshifted.KeepOnly(yielding.tokens);
  if (!unshifted.empty()) yielding.tokens.Clear();
  return yielding;
}

// A stage that does nothing is not worth showing.
absl::Status DropIfIdle(RewriteData& chain, absl::Status taken) {
  if (taken.ok() && !chain.stages.back().changed) chain.stages.pop_back();
  return taken;
}

absl::Status Untangle(RewriteData& chain) {
  return DropIfIdle(chain, chain.Take(RewriteStep::kLeftRecursion, [](SketchPtr sketch) {
    return WithoutLeftRecursion(std::move(sketch), RecursionCure::kLeftCorners);
  }));
}

// Factoring can uncover one conflict as it removes another, so this looks a few rounds ahead.
void Factor(RewriteData& chain, bool absorbs) {
  constexpr size_t kMostRounds = 6;
  constexpr size_t kMostGrowth = 8;
  const size_t most_rules = kMostGrowth * (chain.grammar().rule_count() + kMostGrowth);
  size_t fewest = RivalriesOf(chain.grammar()).size();
  RewriteData trial = chain;
  for (size_t round = 0; round < kMostRounds && fewest > 0; ++round) {
    const absl::Status taken = trial.Take(RewriteStep::kLeftFactor, [&](SketchPtr sketch) {
      if (absorbs && round % 2 == 1) sketch = WithFollowersAbsorbed(std::move(sketch));
      return LeftFactored(std::move(sketch));
    });
    if (!DropIfIdle(trial, taken).ok() || trial.grammar().rule_count() > most_rules) return;
    // The first round always counts: the nearest grammar has no plain common prefix.
    if (const size_t count = RivalriesOf(trial.grammar()).size(); count < fewest || round == 0) {
      fewest = count;
      chain = trial;
    }
  }
}

// Gives priority to the rules that take one of the tokens where another would leave it.
absl::Status Favour(RewriteData& chain, const GrammarData& declared, const TerminalSet& tokens) {
  const GrammarData& grammar = DataOf(chain.grammar());
  IdVector<RuleId, bool> favoured(grammar.rules.size());
  Symbols greedy;
  for (const Rivalry& rivalry : RivalriesOf(chain.grammar())) {
    const auto known = declared.by_name.find(grammar.symbols[rivalry.token].name);
    if (rivalry.starting.size() != 1 || known == declared.by_name.end() ||
        !declared.IsTerminal(known->second) || !tokens.Has(known->second)) {
      continue;
    }
    favoured[rivalry.starting[0]] = true;
    greedy.push_back(grammar.rules[rivalry.starting[0]].lhs);
  }
  return DropIfIdle(chain, chain.Take(RewriteStep::kLl, [&](const SketchPtr& sketch) {
    if (sketch == nullptr) return sketch;
    Pass pass(sketch);
    for (RuleId rule : sketch->grammar.rules.ids()) {
      const RuleId model = sketch->model[rule];
      pass.Add(sketch->grammar.rules[rule].lhs, pass.BodyOf(rule));
      if (Raw(model) < favoured.size() && favoured[model]) pass.latest().priority = 1;
    }
    return pass.Finish(Cat("choices that must be greedy in ", sketch->NamesOf(greedy)));
  }));
}

absl::Status Attempt(RewriteData& chain, const Table& table, const Yielding* yielding) {
  const IdVector<RuleId, bool> none(table.grammar().rule_count());
  absl::Status status =
      DropIfIdle(chain, chain.TakePrecedence(table, yielding ? yielding->rules : none));
  if (status.ok()) status = Untangle(chain);
  if (status.ok()) Factor(chain, /*absorbs=*/yielding == nullptr);
  if (!status.ok() || yielding == nullptr) return status;
  return Favour(chain, DataOf(table.grammar()), yielding->tokens);
}

}  // namespace

absl::Status ApproachLl(RewriteData& chain) {
  const absl::StatusOr<Table> table = chain.DeclaredTable();
  if (!table.ok()) return table.status();
  const size_t stages_before = chain.stages.size();
  RewriteData greedy = chain;
  if (absl::Status status = Attempt(chain, *table, nullptr); !status.ok()) return status;
  std::vector<Rivalry> rivalries = RivalriesOf(chain.grammar());
  const Yielding yielding = FindYielding(DataOf(*table));
  if (!rivalries.empty() && !yielding.tokens.empty() && Attempt(greedy, *table, &yielding).ok() &&
      RivalriesOf(greedy.grammar()).empty()) {
    chain = std::move(greedy);
    rivalries.clear();
  }
  if (chain.stages.size() == stages_before)
    chain.stages.push_back({RewriteStep::kLl, "found nothing to do", chain.grammar(), false});
  chain.obstacles.clear();
  for (const Rivalry& rivalry : rivalries)
    chain.obstacles.push_back(Explained(DataOf(chain.grammar()), rivalry));
  return absl::OkStatus();
}

}  // namespace coppice::internal

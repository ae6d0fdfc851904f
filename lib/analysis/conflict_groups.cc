// Gives each open conflict of a report its examples, and groups the conflicts by cause.

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "analysis/check_steps.h"
#include "analysis/counterexample.h"
#include "grammar/wording.h"
#include "support/text.h"
#include "table/conflict_wording.h"

namespace coppice::internal {
namespace {

// The items by which a conflict's two derivations part, if they were found.
using DivergingItems = std::vector<std::optional<std::pair<ItemId, ItemId>>>;

// Most conflicts unify at once, so each gets a little first, and what is left goes to the others.
DivergingItems UnifyAll(ExampleFinder& finder, const Options& options,
                        std::vector<OpenConflict>& conflicts) {
  DivergingItems diverging(conflicts.size());
  std::vector<size_t> undecided;
  for (size_t i = 0; i < conflicts.size(); ++i) undecided.push_back(i);
  size_t left = options.limits.search_steps / 2;
  const size_t most_each = left / 8;
  for (size_t each = 5000, before = 0; !undecided.empty(); each *= 8) {
    each = std::min({each, most_each, left / undecided.size()});
    if (each <= 2 * std::exchange(before, each)) break;
    std::erase_if(undecided, [&](size_t i) {
      Budget budget(each, options.cancel);
      std::optional<ExampleFinder::Unified> unified = finder.Unify(conflicts[i].conflict, budget);
      left -= each - budget.left();
      if (!unified) return !budget.spent();
      conflicts[i].examples = std::move(unified->examples);
      conflicts[i].unifying = true;
      diverging[i] = {unified->reduced, unified->other};
      return true;
    });
  }
  return diverging;
}

// The other action's example shares the first one's prefix if it is a shift.
void AddSeparateExamples(ExampleFinder& finder, const GrammarData& grammar, size_t steps,
                         OpenConflict& open) {
  const Conflict& conflict = open.conflict;
  const auto reduce = [&](RuleId rule) {
    Budget budget(steps);
    if (std::optional<Example> example =
            finder.OfReduction(conflict.state, rule, conflict.terminal, budget)) {
      open.examples.push_back(*std::move(example));
    }
  };
  for (RuleId rule : conflict.rules) {
    if (open.examples.size() < (conflict.shift ? 1 : 2)) reduce(rule);
  }
  std::optional<std::span<const SymbolId>> prefix;
  if (!open.examples.empty()) {
    prefix = std::span(open.examples[0].symbols).first(open.examples[0].dot);
  }
  if (conflict.shift) {
    Example shifted = finder.OfItem(conflict.state, finder.ShiftItems(conflict)[0], prefix);
    open.examples.push_back(std::move(shifted));
  } else if (open.examples.empty()) {
    open.examples.push_back(finder.OfItem(conflict.state, grammar.LastItem(conflict.rules[0])));
  }
}

// A rule that ends in an operand, and an operator that could take that operand instead.
std::optional<Cause> CauseAmongOperators(const GrammarData& grammar, Operators& operators,
                                         const Conflict& conflict, RuleId reduced) {
  const std::optional<Binding> shifted = operators.OfShift(conflict);
  std::optional<Cause> cause;
  for (const RulePath& path : operators.PathsOf(reduced)) {
    if (!shifted || path.reduced != reduced || path.symbols.size() < 2 ||
        grammar.IsTerminal(path.symbols.back())) {
      continue;
    }
    const Binding own = operators.OfReduction(path);
    const bool is_chain = own.token == conflict.terminal ||
                          (own.fixity == Fixity::kApplication && shifted->fixity == own.fixity);
    cause = is_chain && cause != Cause::kPrecedence ? Cause::kAssociativity : Cause::kPrecedence;
  }
  return cause;
}

// A dangling else is a rule that ends in a nonterminal, and a token that could go on with either
// of two such rules, one inside the other.
Cause CauseOfAmbiguity(const GrammarData& grammar, const OpenConflict& open, ItemId reduced,
                       ItemId other) {
  const Example& example = open.examples[0];
  const bool is_shift = grammar.after_dot[other] != kNone<SymbolId>;
  if (!is_shift || example.dot == 0 || grammar.IsTerminal(example.symbols[example.dot - 1])) {
    return Cause::kAmbiguity;
  }
  // The shortest steps that end at the dot, and that hold it.
  const auto step_where = [](const Example& of, auto holds) {
    return std::ranges::find_if(of.derivation, holds);
  };
  const RuleId reduced_host = grammar.HostOf(grammar.rule_of[reduced]);
  const RuleId shifted_host = grammar.HostOf(grammar.rule_of[other]);
  const auto first = step_where(example, [&](const Example::Step& step) {
    return step.rule == reduced_host && step.end == example.dot;
  });
  const auto second = step_where(open.examples[1], [&](const Example::Step& step) {
    return step.rule == shifted_host && step.start <= example.dot && step.end > example.dot;
  });
  if (first == example.derivation.end() || second == open.examples[1].derivation.end()) {
    return Cause::kAmbiguity;
  }
  if (first->end - first->start < 2) return Cause::kAmbiguity;
  const bool same_construct = second->start == first->start &&
                              grammar.rules[reduced_host].lhs == grammar.rules[shifted_host].lhs;
  return same_construct ? Cause::kDanglingElse : Cause::kAmbiguity;
}

Cause CauseOf(const GrammarData& grammar, Operators& operators, const OpenConflict& open,
              const DivergingItems::value_type& diverging) {
  if (open.from_merging) return Cause::kMerging;
  if (!diverging) return Cause::kLookahead;
  if (PreferredByDprec(grammar, open) != nullptr) return Cause::kDprec;
  return CauseAmongOperators(grammar, operators, open.conflict, grammar.rule_of[diverging->first])
      .value_or(CauseOfAmbiguity(grammar, open, diverging->first, diverging->second));
}

// For the groups that call for no declaration.
void ExplainGroups(const Options& options, CheckReport& report) {
  const TableData& table = DataOf(report.table);
  const GrammarData& grammar = table.grammar();
  const bool is_glr = table.policy != ConflictPolicy::kYacc;
  LeftContexts contexts(table.automaton);
  const size_t steps =
      options.limits.search_steps / 25 /
      std::max<size_t>(std::ranges::count(report.groups, Cause::kLookahead, &ConflictGroup::cause),
                       4);
  for (ConflictGroup& group : report.groups) {
    if (group.cause == Cause::kMerging) ProposeMethod(report, options, group);
    if (group.cause == Cause::kLookahead) {
      group.explanation =
          Cat(ExplainLookahead(report, group, contexts, Budget(steps, options.cancel)), " ",
              is_glr ? "A declaration would lose the sentences of one. " + LeaveToGlr(table)
                     : "The default loses the sentences of one, as any declaration would.");
      if (!is_glr) group.fix = "use --conflicts glr, or %glr-parser, which follows both readings";
    }
    if (group.cause == Cause::kDprec) {
      const RuleId kept =
          PreferredByDprec(grammar, report.conflicts[group.conflicts[0]])->derivation.back().rule;
      group.explanation = Cat(
          "%dprec ", *grammar.rules[kept].dprec, is_glr ? " keeps" : " would keep", " the tree of ",
          WrittenRuleText(grammar, kept), is_glr ? ", so no fix is needed" : "",
          is_glr && !report.passed ? "; %expect and %expect-rr accept such conflicts." : ".");
      if (!is_glr) group.fix = "use --conflicts glr, or %glr-parser, without which %dprec is idle";
    }
  }
}

}  // namespace

void ExplainConflicts(const Options& options, CheckReport& report) {
  if (report.conflicts.empty()) return;
  const GrammarData& grammar = DataOf(report.table).grammar();
  ExampleFinder finder(DataOf(report.table));
  Operators operators(DataOf(report.table));
  const DivergingItems diverging = UnifyAll(finder, options, report.conflicts);
  const size_t steps =
      std::max<size_t>(options.limits.search_steps / 4 / report.conflicts.size(), 1000);

  // Operators are grouped by their nonterminal, and the rest by the rules that are reduced.
  std::map<std::pair<Cause, std::vector<uint32_t>>, size_t> places;
  for (size_t i = 0; i < report.conflicts.size(); ++i) {
    if (IsCancelled(options.cancel)) return;
    OpenConflict& open = report.conflicts[i];
    if (!open.unifying) AddSeparateExamples(finder, grammar, steps, open);
    const Cause cause = CauseOf(grammar, operators, open, diverging[i]);
    std::vector<uint32_t> key;
    for (RuleId rule : cause == Cause::kMerging ? std::vector<RuleId>() : open.conflict.rules) {
      const RuleId host = grammar.HostOf(rule);
      key.push_back(cause <= Cause::kAssociativity ? Raw(grammar.rules[host].lhs) : Raw(host));
    }
    const auto [place, is_new] = places.try_emplace({cause, key}, report.groups.size());
    if (is_new) report.groups.push_back({cause, {}, "", {}});
    report.groups[place->second].conflicts.push_back(i);
  }
  ExplainGroups(options, report);
  ProposeFixes(finder, operators, options, report);
}

}  // namespace coppice::internal

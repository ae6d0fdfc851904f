// What `%dprec` decides. It leaves the table alone, and chooses among the alternatives of one
// nonterminal that GLR has matched over the same text.

#include <algorithm>
#include <set>
#include <string>

#include "analysis/check_steps.h"
#include "grammar/first_follow.h"
#include "grammar/relations.h"
#include "support/graph.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

bool CanBeginAlike(const GrammarData& grammar, const TerminalsBySymbol& first, const Rule& one,
                   const Rule& other) {
  for (SymbolId corner : Corners(grammar, one.rhs)) {
    for (SymbolId rival : Corners(grammar, other.rhs)) {
      if (first[corner].Meets(first[rival])) return true;
    }
  }
  return grammar.AreNullable(one.rhs) && grammar.AreNullable(other.rhs);
}

// Why the nonterminal's text never has two derivations for `%dprec` to see, or "".
std::string WhyNeverAmbiguous(const TableData& table, const Jagged<SymbolId, SymbolId>& uses,
                              SymbolId lhs) {
  const GrammarData& grammar = table.grammar();
  if (table.ll) return "an LL parser follows only one derivation";
  const SymbolFlags inside = Reached(uses, {lhs});
  const bool has_conflict = std::ranges::any_of(table.conflicts, [&](const Conflict& conflict) {
    return conflict.undeclared() && std::ranges::any_of(conflict.rules, [&](RuleId rule) {
             return inside[grammar.rules[rule].lhs];
           });
  });
  if (!has_conflict) return Cat("no conflict in ", grammar.symbols[lhs].written, " is left open");
  return table.policy == ConflictPolicy::kYacc
             ? "only GLR applies it; use --conflicts glr, or %glr-parser"
             : "";
}

}  // namespace

const Example* PreferredByDprec(const GrammarData& grammar, const OpenConflict& open) {
  const auto dprec = [&](const Example& example) {
    return example.derivation.empty() ? std::nullopt
                                      : grammar.rules[example.derivation.back().rule].dprec;
  };
  if (!open.unifying) return nullptr;
  const std::optional<int> first = dprec(open.examples[0]);
  const std::optional<int> second = dprec(open.examples[1]);
  return first && second && first != second ? &open.examples[first > second ? 0 : 1] : nullptr;
}

void WarnOfIdleDprec(const TableData& table, const Options& options, Diagnostics& diagnostics) {
  const GrammarData& grammar = table.grammar();
  std::set<SymbolId> owners;
  for (const Rule& rule : grammar.rules) {
    if (rule.dprec) owners.insert(rule.lhs);
  }
  if (owners.empty()) return;
  const TerminalsBySymbol first = FirstSets(grammar);
  const Jagged<SymbolId, SymbolId> uses = UsesOf(grammar);
  Budget budget(options.limits.search_steps / 10, options.cancel);
  for (SymbolId lhs : owners) {
    if (!budget.Spend(grammar.after_dot.size() + table.conflicts.size())) return;
    const std::string unambiguous = WhyNeverAmbiguous(table, uses, lhs);
    for (RuleId id : grammar.rules_of[lhs]) {
      const Rule& rule = grammar.rules[id];
      if (!rule.dprec || !budget.Spend(grammar.rules_of[lhs].size())) continue;
      const bool has_rival = std::ranges::any_of(grammar.rules_of[lhs], [&](RuleId other) {
        const Rule& rival = grammar.rules[other];
        return rival.dprec && rival.dprec != rule.dprec &&
               CanBeginAlike(grammar, first, rule, rival);
      });
      if (has_rival && unambiguous.empty()) continue;
      diagnostics.Warn(
          rule.span,
          Cat("this %dprec can decide nothing: ",
              has_rival ? unambiguous
                        : Cat("it chooses among alternatives of one nonterminal, and no other of ",
                              grammar.symbols[lhs].written,
                              " can match the same text with a different %dprec")));
      if (has_rival) break;  // The others would only repeat it.
    }
  }
}

}  // namespace coppice::internal

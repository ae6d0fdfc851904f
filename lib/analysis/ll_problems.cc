// Names the cause of each conflict that an LL table has open.

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "absl/strings/str_join.h"
#include "analysis/check_steps.h"
#include "analysis/common_prefix.h"
#include "grammar/first_follow.h"
#include "grammar/relations.h"
#include "grammar/shortest.h"
#include "grammar/wording.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

constexpr size_t kLongestExample = 30;

const std::string& OwnerOf(const GrammarData& grammar, RuleId rule) {
  return grammar.symbols[grammar.rules[grammar.HostOf(rule)].lhs].written;
}

// Short inputs that bring a top-down parser to a place. `visit(place, step)` calls
// `step(next place, symbols before it)` for each way on.
template <typename Place, typename Visit>
std::map<Place, std::vector<SymbolId>> InputsReaching(const ShortestSentences& shortest,
                                                      std::vector<Place> reached, Visit visit) {
  std::map<Place, std::vector<SymbolId>> inputs;
  for (Place place : reached) inputs[place];
  for (size_t i = 0; i < reached.size(); ++i) {
    const Place from = reached[i];
    visit(from, [&](Place next, std::span<const SymbolId> before) {
      const auto [input, is_new] = inputs.try_emplace(next, inputs[from]);
      if (!is_new) return;
      shortest.Append(before, kLongestExample, input->second);
      reached.push_back(next);
    });
  }
  return inputs;
}

std::map<SymbolId, std::vector<SymbolId>> InputsToSymbols(const GrammarData& grammar,
                                                          const ShortestSentences& shortest) {
  return InputsReaching<SymbolId>(shortest, grammar.entry_points, [&](SymbolId symbol, auto step) {
    for (RuleId rule : grammar.rules_of[symbol]) {
      const std::span<const SymbolId> rhs = grammar.rules[rule].rhs;
      for (size_t i = 0; i < rhs.size(); ++i) step(rhs[i], rhs.first(i));
    }
  });
}

std::map<LlRowId, std::vector<SymbolId>> InputsToRows(const GrammarData& grammar,
                                                      const LlTable& table,
                                                      const ShortestSentences& shortest) {
  std::vector<LlRowId> starts;
  for (LlRowId start : IdRange<LlRowId>(0, grammar.entry_points.size())) starts.push_back(start);
  return InputsReaching<LlRowId>(shortest, starts, [&](LlRowId row, auto step) {
    for (const LlPrediction& prediction : table.rows[row].predictions) {
      const std::span<const SymbolId> rhs = grammar.rules[prediction.rule].rhs;
      for (size_t i = 0, next = 0; i < rhs.size(); ++i) {
        if (!grammar.IsTerminal(rhs[i])) step(prediction.rows[next++], rhs.first(i));
      }
    }
  });
}

// With one context, the shortest way to a nonterminal may not be one after which the token can
// follow. This finds a rule in which it does, and goes from there to the nonterminal.
std::optional<std::vector<SymbolId>> InputWithFollower(
    const GrammarData& grammar, const ShortestSentences& shortest, const TerminalsBySymbol& first,
    std::map<SymbolId, std::vector<SymbolId>>& inputs, SymbolId symbol, SymbolId token) {
  const IdVector<ItemId, bool> nullable_rest = NullableRests(grammar);
  std::map<SymbolId, std::vector<SymbolId>> inner = {{symbol, {}}};
  for (std::vector<SymbolId> reached = {symbol}; !reached.empty(); reached.erase(reached.begin())) {
    for (ItemId item : grammar.after_dot.ids()) {
      if (grammar.after_dot[item] != reached[0]) continue;
      const Rule& rule = grammar.rules[grammar.rule_of[item]];
      std::vector<SymbolId> input;
      shortest.Append(std::span(rule.rhs).first(grammar.DotOf(item)), kLongestExample, input);
      input.insert(input.end(), inner[reached[0]].begin(), inner[reached[0]].end());
      for (SymbolId next : std::span(rule.rhs).subspan(grammar.DotOf(item) + 1)) {
        if (first[next].Has(token)) {
          input.insert(input.begin(), inputs[rule.lhs].begin(), inputs[rule.lhs].end());
          return input;
        }
        if (!grammar.nullable[next]) break;
      }
      if (nullable_rest[Advanced(item)] && inner.emplace(rule.lhs, input).second) {
        reached.push_back(rule.lhs);
      }
    }
  }
  return std::nullopt;
}

Example ExampleOf(std::vector<SymbolId> input, std::span<const SymbolId> lookahead) {
  const size_t dot = input.size();
  input.insert(input.end(), lookahead.begin(), lookahead.end());
  return {std::move(input), dot, {}};
}

std::string CycleText(const GrammarData& grammar, const std::vector<ItemId>& cycle) {
  std::vector<std::string> names;
  std::vector<std::string> hiding;
  for (ItemId item : cycle) {
    if (!grammar.symbols[grammar.LhsOf(item)].is_helper) {
      names.push_back(grammar.symbols[grammar.LhsOf(item)].written);
    }
    const SymbolId first = grammar.rules[grammar.rule_of[item]].rhs[0];
    if (grammar.DotOf(item) > 0) hiding.push_back(grammar.symbols[first].written);
  }
  if (names.empty()) {
    return Cat("a repetition in ", OwnerOf(grammar, grammar.rule_of[cycle[0]]),
               " can go round with no input");
  }
  const std::string_view kind = !hiding.empty()    ? "hidden"
                                : names.size() > 1 ? "indirect"
                                                   : "direct";
  names.push_back(names[0]);
  if (names.size() > 8) names.erase(names.begin() + 4, names.end() - 4)->assign("...");
  return Cat(kind, " left recursion: ", absl::StrJoin(names, " => "),
             hiding.empty() ? "" : Cat(", since ", hiding[0], " can be empty"));
}

void ExplainPrefix(const GrammarData& grammar, const CommonPrefix& prefix, LlProblem& problem) {
  const std::string shared = Cat("two ways to go on in ", OwnerOf(grammar, problem.rules[0]),
                                 " can both begin with ", SymbolsText(grammar, prefix.symbols));
  problem.cause = Cause::kCommonPrefix;
  problem.defeats_any_k = prefix.is_unbounded;
  problem.explanation =
      prefix.is_unbounded ? Cat("an unbounded common prefix: ", shared, ", and so on without limit")
                          : Cat("a common prefix of ", prefix.is_longest ? "" : "at least ",
                                Counted(prefix.symbols.size(), "token"), ": ", shared);
}

}  // namespace

std::vector<LlProblem> ExplainLeftRecursions(const GrammarData& grammar) {
  const std::vector<std::vector<ItemId>> cycles = LeftRecursions(grammar);
  std::vector<LlProblem> problems;
  if (cycles.empty()) return problems;
  const ShortestSentences shortest(grammar);
  std::map<SymbolId, std::vector<SymbolId>> inputs = InputsToSymbols(grammar, shortest);
  for (const std::vector<ItemId>& cycle : cycles) {
    std::vector<SymbolId> lookahead;
    shortest.Append(grammar.rules[grammar.rule_of[cycle[0]]].rhs, 1, lookahead);
    LlProblem& problem =
        problems.emplace_back(LlProblem{Cause::kLeftRecursion,
                                        {},
                                        CycleText(grammar, cycle),
                                        ExampleOf(inputs[grammar.LhsOf(cycle[0])], lookahead),
                                        true});
    for (ItemId item : cycle) problem.rules.push_back(grammar.rule_of[item]);
  }
  return problems;
}

std::vector<LlProblem> ExplainLl(const TableData& table, const Options& options) {
  const GrammarData& grammar = table.grammar();
  std::vector<LlProblem> problems = ExplainLeftRecursions(grammar);
  const ShortestSentences shortest(grammar);
  const TerminalsBySymbol first = FirstSets(grammar);
  const BitMatrix<SymbolId, SymbolId> corners = LeftCorners(grammar);
  std::map<SymbolId, std::vector<SymbolId>> to_symbol = InputsToSymbols(grammar, shortest);
  std::map<std::pair<SymbolId, size_t>, std::vector<SymbolId>> to_row;
  for (auto& [row, input] : InputsToRows(grammar, *table.ll, shortest)) {
    to_row[{table.ll->rows[row].symbol, table.ll->rows[row].context}] = input;
  }
  PrefixFinder prefixes(grammar, first);
  Budget budget(options.limits.search_steps / 10, options.cancel);

  std::set<std::vector<RuleId>> explained;
  for (const LlConflict& conflict : table.ll->conflicts) {
    // A left-recursive rule competes with every other of its nonterminal.
    std::vector<RuleId> rules = conflict.rules;
    std::erase_if(rules, [&](RuleId rule) {
      return std::ranges::any_of(Corners(grammar, grammar.rules[rule].rhs), [&](SymbolId symbol) {
        return symbol == conflict.symbol || corners[symbol].Has(conflict.symbol);
      });
    });
    if (!conflict.undeclared() || rules.size() < 2 || !explained.insert(rules).second) continue;
    LlProblem problem = {Cause::kFirstFollow, rules, "",
                         ExampleOf(to_row[{conflict.symbol, conflict.context}], conflict.on)};
    if (const CommonPrefix prefix = prefixes.Find(rules[0], rules[1], budget);
        !prefix.symbols.empty()) {
      ExplainPrefix(grammar, prefix, problem);
    } else {
      problem.explanation = Cat(
          "FIRST against FOLLOW: ", grammar.symbols[conflict.symbol].is_helper ? "a part of " : "",
          OwnerOf(grammar, rules[0]), " can be empty, and then ", SymbolsText(grammar, conflict.on),
          " can come next as well as by another way");
      if (table.ll->codec.k() == 1 && budget.Spend(grammar.after_dot.size())) {
        if (auto input = InputWithFollower(grammar, shortest, first, to_symbol, conflict.symbol,
                                           conflict.on[0])) {
          problem.example = ExampleOf(*input, conflict.on);
        }
      }
    }
    problems.push_back(std::move(problem));
  }
  return problems;
}

}  // namespace coppice::internal

// Looks for sentences that resolving conflicts has taken out of the language.
//
// Two searches. For each resolved conflict, a sentence is built around each action that lost; these
// reach deep into a large grammar. Then all short sentences are tried, which finds what takes
// several decisions to lose.

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "analysis/check_steps.h"
#include "analysis/counterexample.h"
#include "analysis/partial_derivation.h"
#include "analysis/sentences.h"
#include "analysis/variant.h"
#include "grammar/expression_text.h"
#include "grammar/wording.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

constexpr size_t kMostReported = 10;
constexpr size_t kLongestListed = 16;
constexpr size_t kStepsPerToken = 10;

bool IsResolvedByGrammar(Resolution resolution) {
  return resolution != Resolution::kOpen && resolution != Resolution::kDefault;
}

// %nonassoc removes sentences on purpose, so the search runs on a table without it.
Grammar WithoutNonassoc(const Grammar& grammar) {
  const auto is_nonassoc = [](const PrecedenceLevel& level) {
    return level.associativity == Associativity::kNonassoc;
  };
  const std::shared_ptr<const Draft>& draft = DataOf(grammar).draft;
  if (draft == nullptr || std::ranges::none_of(draft->levels, is_nonassoc)) return grammar;
  return Variant(grammar,
                 [&](Draft& changed) {
                   for (PrecedenceLevel& level : changed.levels) {
                     if (is_nonassoc(level)) level.associativity = Associativity::kUnstated;
                   }
                 })
      .value_or(grammar);
}

struct Blame {
  std::string text;
  Span span;
};

class LossSearch {
 public:
  LossSearch(const Parser& parser, const Grammar& declared, const Options& options,
             Diagnostics& diagnostics)
      : parser_(parser),
        table_(DataOf(parser.table())),
        grammar_(table_.grammar()),
        declared_(DataOf(declared)),
        options_(options),
        diagnostics_(diagnostics),
        budget_(options.limits.search_steps / 10, options.cancel) {}

  std::vector<LostSentence> Run() {
    if (!table_.ll) TryLosingActions();
    for (SymbolId start : grammar_.entry_points) {
      if (lost_.empty()) TryShortSentences(start);
    }
    return std::move(lost_);
  }

 private:
  Blame OfLevel(uint32_t number) const {
    const PrecedenceLevel& level = declared_.draft->levels[number - 1];
    std::string text = DirectiveOf(level.associativity);
    for (const Atom& token : level.tokens) text += " " + AtomText(token);
    return {Abridged(text), level.tokens.front().span.Through(level.tokens.back().span)};
  }

  Blame OfPriority(RuleId rule) const {
    return {
        Cat("%priority ", grammar_.rules[rule].priority, " on ", WrittenRuleText(grammar_, rule)),
        grammar_.rules[rule].span};
  }

  Blame OfConflict(const Conflict& conflict, const std::vector<ItemId>& shifts) const {
    if (conflict.resolution != Resolution::kPriority) {
      return OfLevel(grammar_.symbols[conflict.terminal].precedence.level);
    }
    std::vector<RuleId> rules = conflict.rules;
    for (ItemId item : shifts) rules.push_back(grammar_.rule_of[item]);
    return OfPriority(*std::ranges::find_if(
        rules, [&](RuleId rule) { return grammar_.rules[rule].priority != 0; }));
  }

  bool IsLost(const Sentence& sentence, std::span<const SymbolId> starts) {
    budget_.Spend(kStepsPerToken * (sentence.size() + 10));
    return std::ranges::count(sentence, kEnd) == 0 &&
           std::ranges::none_of(starts,
                                [&](SymbolId start) { return Accepts(parser_, sentence, start); });
  }

  void Report(const Sentence& sentence, const Blame& blame) {
    blamed_.insert(blame.text);
    lost_.push_back({sentence, blame.text});
    diagnostics_.Warn(blame.span,
                      Cat(blame.text, " removes a sentence, not only a tree: the rules derive ",
                          sentence.empty() ? "the empty input" : SymbolsText(grammar_, sentence),
                          ", and the parser rejects it"));
  }

  void TryLosingActions() {
    ExampleFinder finder(table_);
    for (const Conflict& conflict : table_.conflicts) {
      if (budget_.spent() || lost_.size() == kMostReported) break;
      if (!IsResolvedByGrammar(conflict.resolution)) continue;
      const std::vector<ItemId> shifts = finder.ShiftItems(conflict);
      const Blame blame = OfConflict(conflict, shifts);
      if (blamed_.contains(blame.text)) continue;
      for (const Example& example : ExamplesOfLosers(finder, conflict, shifts)) {
        const std::optional<Sentence> sentence =
            ShortestInstance(finder.shortest(), example.symbols);
        if (!sentence || !IsLost(*sentence, grammar_.entry_points) ||
            !IsStoppedAt(finder, example, *sentence)) {
          continue;
        }
        Report(*sentence, blame);
        break;
      }
    }
  }

  // A sentence that fails before it reaches the conflict is some other declaration's doing.
  bool IsStoppedAt(const ExampleFinder& finder, const Example& example,
                   const Sentence& sentence) const {
    const size_t before = finder.shortest().LengthOf(std::span(example.symbols).first(example.dot));
    return std::ranges::any_of(grammar_.entry_points, [&](SymbolId start) {
      PushParser push = *parser_.Begin({.start = grammar_.symbols[start].name});
      return std::all_of(sentence.begin(), sentence.begin() + before,
                         [&](SymbolId terminal) { return push.Push(terminal, " "); });
    });
  }

  std::vector<Example> ExamplesOfLosers(ExampleFinder& finder, const Conflict& conflict,
                                        const std::vector<ItemId>& shifts) {
    constexpr size_t kStepsEach = 3000;
    std::vector<Example> examples;
    if (table_.automaton.Shift(conflict.state, conflict.terminal) == kNone<StateId>) {
      for (ItemId item : shifts) examples.push_back(finder.OfItem(conflict.state, item));
    }
    for (RuleId rule : conflict.rules) {
      if (!table_.HasLost(conflict, rule)) continue;
      Budget budget(kStepsEach);
      if (std::optional<Example> example =
              finder.OfReduction(conflict.state, rule, conflict.terminal, budget)) {
        examples.push_back(*std::move(example));
      }
      budget_.Spend(kStepsEach - budget.left());
    }
    return examples;
  }

  void TryShortSentences(SymbolId start) {
    SentenceLister lister(grammar_, start);
    for (size_t length = 0; length <= kLongestListed && !lister.finished() && !budget_.spent();
         ++length) {
      for (const Sentence& sentence : lister.Next(budget_).value_or(std::vector<Sentence>())) {
        if (budget_.spent()) return;
        if (IsLost(sentence, {&start, 1})) return Report(sentence, BlameByTrial(sentence, start));
      }
    }
  }

  // The first declaration without which the sentence comes back.
  Blame BlameByTrial(const Sentence& sentence, SymbolId start) const {
    constexpr size_t kMostTrials = 40;
    size_t trials = 0;
    const auto restores = [&](absl::FunctionRef<void(Draft&)> change) {
      const std::optional<Grammar> variant =
          ++trials > kMostTrials ? std::nullopt : Variant(table_.handle, change);
      if (!variant) return false;
      const absl::StatusOr<Parser> parser = Parser::FromGrammar(*variant, options_);
      return parser.ok() &&
             Accepts(*parser, sentence, *variant->FindSymbol(grammar_.symbols[start].name));
    };
    for (uint32_t level = 1; level <= declared_.draft->levels.size() && !table_.ll; ++level) {
      const auto drop = [&](Draft& draft) {
        const std::vector<Atom> tokens = std::exchange(draft.levels[level - 1].tokens, {});
        for (RuleDraft& rule : draft.rules) {
          if (rule.prec && std::ranges::count(tokens, rule.prec->text, &Atom::text) > 0) {
            rule.prec.reset();
          }
        }
      };
      if (!declared_.draft->levels[level - 1].tokens.empty() && restores(drop)) {
        return OfLevel(level);
      }
    }
    for (RuleId rule : grammar_.rules.ids()) {
      if (grammar_.rules[rule].priority == 0 || grammar_.HostOf(rule) != rule) continue;
      if (restores([&](Draft& draft) { draft.rules[grammar_.rules[rule].origin].priority = 0; })) {
        return OfPriority(rule);
      }
    }
    if (!table_.ll) return {"some of the declarations, taken together,", {}};
    const RuleId rule =
        std::ranges::find_if(table_.ll->conflicts, IsResolvedByGrammar, &LlConflict::resolution)
            ->rules[0];
    return {Cat("settling LL conflicts, as in ", WrittenRuleText(grammar_, rule), ","),
            grammar_.rules[rule].span};
  }

  const Parser& parser_;
  const TableData& table_;
  const GrammarData& grammar_;
  const GrammarData& declared_;
  const Options& options_;
  Diagnostics& diagnostics_;
  Budget budget_;
  std::set<std::string> blamed_;
  std::vector<LostSentence> lost_;
};

}  // namespace

std::vector<LostSentence> FindLostSentences(const Table& table, const Options& options,
                                            Diagnostics& diagnostics) {
  const bool resolves =
      std::ranges::any_of(table.conflicts(), IsResolvedByGrammar, &Conflict::resolution) ||
      std::ranges::any_of(table.ll_conflicts(), IsResolvedByGrammar, &LlConflict::resolution);
  if (!resolves || DataOf(table.grammar()).draft == nullptr) return {};
  const Options open = OptionsFor(options, table.method(), ConflictPolicy::kGlr, table.k());
  const absl::StatusOr<Parser> parser = Parser::FromGrammar(WithoutNonassoc(table.grammar()), open);
  if (!parser.ok()) return {};
  return LossSearch(*parser, table.grammar(), open, diagnostics).Run();
}

}  // namespace coppice::internal

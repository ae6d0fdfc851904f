// Looks for sentences that resolving conflicts has taken out of the language.
//
// Two searches. For each resolved conflict, a sentence is built around each action that lost; these
// reach deep into a large grammar. Then all short sentences are tried, which finds what takes
// several decisions to lose. A fix gets a third: other sentences around the same actions, drawn at
// random.

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <random>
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

bool IsResolvedByGrammar(Resolution resolution) {
  return resolution != Resolution::kOpen && resolution != Resolution::kDefault;
}

std::vector<Example> ExamplesOfLosers(const TableData& table, ExampleFinder& finder,
                                      const Conflict& conflict, Budget& total) {
  constexpr size_t kStepsEach = 3000;
  std::vector<Example> examples;
  if (table.automaton.Shift(conflict.state, conflict.terminal) == kNone<StateId>) {
    for (ItemId item : finder.ShiftItems(conflict)) {
      examples.push_back(finder.OfItem(conflict.state, item));
    }
  }
  for (RuleId rule : conflict.rules) {
    if (!table.HasLost(conflict, rule)) continue;
    Budget budget(kStepsEach);
    if (std::optional<Example> example =
            finder.OfReduction(conflict.state, rule, conflict.terminal, budget)) {
      examples.push_back(*std::move(example));
    }
    total.Spend(kStepsEach - budget.left());
  }
  return examples;
}

std::optional<Sentence> FirstShortSentence(const GrammarData& grammar, SymbolId start,
                                           absl::FunctionRef<bool(const Sentence&)> is_wanted,
                                           Budget& budget) {
  SentenceLister lister(grammar, start);
  for (size_t length = 0; length <= kLongestListed && !lister.finished() && !budget.spent();
       ++length) {
    for (const Sentence& sentence : lister.Next(budget).value_or(std::vector<Sentence>())) {
      if (budget.spent()) break;
      if (is_wanted(sentence)) return sentence;
    }
  }
  return std::nullopt;
}

// The example, with some of its nonterminals a little longer than their shortest.
Sentence RandomInstance(const GrammarData& grammar, const ShortestSentences& shortest,
                        const Example& example, std::mt19937_64& random) {
  Sentence sentence;
  for (SymbolId symbol : example.symbols) {
    std::optional<Sentence> part;
    if (!grammar.IsTerminal(symbol) && random() % 2 == 0) {
      part = RandomSentence(grammar, shortest, symbol, shortest.LengthOf(symbol) + 1 + random() % 4,
                            random);
    }
    if (part) sentence.insert(sentence.end(), part->begin(), part->end());
    if (!part) shortest.Append({&symbol, 1}, SIZE_MAX, sentence);
  }
  return sentence;
}

bool AcceptsFromAny(const Parser& parser, const Sentence& sentence,
                    std::span<const SymbolId> starts) {
  return std::ranges::any_of(starts,
                             [&](SymbolId start) { return Accepts(parser, sentence, start); });
}

// A precedence line, or the priority of a rule; or neither, where no one declaration is to blame.
struct Blame {
  std::string text;
  Span span;
  uint32_t level = 0;
  RuleId rule = kNone<RuleId>;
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
        budget_(options.limits.search_steps / 10, options.cancel),
        rebuilding_(options.limits.search_steps / 25, options.cancel) {}

  std::vector<LostSentence> Run() {
    if (!table_.ll) TryLosingActions();
    for (SymbolId start : grammar_.entry_points) {
      const auto is_lost = [&](const Sentence& sentence) { return IsLost(sentence, {&start, 1}); };
      if (!lost_.empty()) break;
      if (const auto sentence = FirstShortSentence(grammar_, start, is_lost, budget_)) {
        Report(*sentence, BlameByTrial(*sentence, {&start, 1}, std::nullopt));
      }
    }
    return std::move(lost_);
  }

 private:
  Blame OfLevel(uint32_t number) const {
    const PrecedenceLevel& level = declared_.draft->levels[number - 1];
    std::string text = DirectiveOf(level.associativity);
    for (const Atom& token : level.tokens) text += " " + AtomText(token);
    return {Abridged(text), level.tokens.front().span.Through(level.tokens.back().span), number};
  }

  Blame OfPriority(RuleId rule) const {
    return {
        Cat("%priority ", grammar_.rules[rule].priority, " on ", WrittenRuleText(grammar_, rule)),
        grammar_.rules[rule].span, 0, grammar_.HostOf(rule)};
  }

  Blame OfConflict(const Conflict& conflict, ExampleFinder& finder) const {
    if (conflict.resolution != Resolution::kPriority) {
      return OfLevel(grammar_.symbols[conflict.terminal].precedence.level);
    }
    std::vector<RuleId> rules = conflict.rules;
    for (ItemId item : finder.ShiftItems(conflict)) rules.push_back(grammar_.rule_of[item]);
    return OfPriority(*std::ranges::find_if(
        rules, [&](RuleId rule) { return grammar_.rules[rule].priority != 0; }));
  }

  bool IsLost(const Sentence& sentence, std::span<const SymbolId> starts) {
    budget_.Spend(StepsToParse(sentence));
    return std::ranges::count(sentence, kEnd) == 0 && !AcceptsFromAny(parser_, sentence, starts);
  }

  void Report(const Sentence& sentence, const Blame& blame) {
    if (!blamed_.insert(blame.text).second) return;
    lost_.push_back({sentence, blame.text});
    diagnostics_.Warn(blame.span,
                      Cat(blame.text, " removes a sentence, not only a tree: the rules derive ",
                          SentenceText(grammar_, sentence), ", and the parser rejects it"));
  }

  void TryLosingActions() {
    ExampleFinder finder(table_);
    for (const Conflict& conflict : table_.conflicts) {
      if (budget_.spent() || lost_.size() == kMostReported) break;
      if (!IsResolvedByGrammar(conflict.resolution)) continue;
      const Blame suspect = OfConflict(conflict, finder);
      if (blamed_.contains(suspect.text)) continue;
      for (const Example& example : ExamplesOfLosers(table_, finder, conflict, budget_)) {
        const std::optional<Sentence> sentence =
            ShortestInstance(finder.shortest(), example.symbols);
        if (!sentence || !IsLost(*sentence, grammar_.entry_points) ||
            !IsStoppedAt(finder, example, *sentence)) {
          continue;
        }
        Report(*sentence, BlameByTrial(*sentence, grammar_.entry_points, suspect));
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

  // Null once no more tables may be built.
  const Parser* ParserWithout(const Blame& declaration) {
    const auto [found, is_new] = without_.try_emplace({declaration.level, declaration.rule});
    if (is_new && rebuilding_.Spend(StepsToRebuild(table_) + (table_.ll ? 50'000 : 0))) {
      const auto remove = [&](GrammarData& copy) {
        for (Symbol& symbol : copy.symbols) {
          if (symbol.precedence.level == declaration.level) symbol.precedence = {};
        }
        for (RuleId id : grammar_.rules.ids()) {
          Rule& rule = copy.rules[id];
          if (rule.precedence.level == declaration.level) rule.precedence = {};
          if (grammar_.HostOf(id) == declaration.rule) rule.priority = 0;
        }
      };
      found->second = Parser::FromGrammar(WithoutDeclarations(table_.handle, remove), options_);
    }
    return found->second.ok() ? &*found->second : nullptr;
  }

  // The first declaration without which the sentence comes back. The suspect is the one whose
  // conflict the sentence was built around, and keeps the blame if the trials are cut short.
  Blame BlameByTrial(const Sentence& sentence, std::span<const SymbolId> starts,
                     const std::optional<Blame>& suspect) {
    std::vector<Blame> candidates;
    if (suspect) candidates.push_back(*suspect);
    for (RuleId rule : grammar_.rules.ids()) {
      if (grammar_.rules[rule].priority != 0 && grammar_.HostOf(rule) == rule) {
        candidates.push_back(OfPriority(rule));
      }
    }
    std::set<uint32_t> levels = {0};
    for (SymbolId token : sentence) {
      const uint32_t level = grammar_.symbols[token].precedence.level;
      if (!table_.ll && levels.insert(level).second) candidates.push_back(OfLevel(level));
    }
    for (const Blame& candidate : candidates) {
      const Parser* without = ParserWithout(candidate);
      if (without == nullptr && suspect && &candidate == candidates.data()) return candidate;
      if (without != nullptr && AcceptsFromAny(*without, sentence, starts)) return candidate;
    }
    if (!table_.ll) return {"some of the declarations, taken together,", {}};
    const RuleId rule =
        std::ranges::find_if(table_.ll->conflicts, IsResolvedByGrammar, &LlConflict::resolution)
            ->rules[0];
    return {Cat("resolving LL conflicts, as in ", WrittenRuleText(grammar_, rule), ","),
            grammar_.rules[rule].span};
  }

  const Parser& parser_;
  const TableData& table_;
  const GrammarData& grammar_;
  const GrammarData& declared_;
  const Options& options_;
  Diagnostics& diagnostics_;
  Budget budget_;
  Budget rebuilding_;
  std::map<std::pair<uint32_t, RuleId>, absl::StatusOr<Parser>> without_;
  std::set<std::string> blamed_;
  std::vector<LostSentence> lost_;
};

bool IsLostBetween(std::span<const Parser> before, std::span<const Parser> after,
                   const Sentence& sentence) {
  if (std::ranges::count(sentence, kEnd) > 0) return false;
  for (size_t i = 0; i < after.size(); ++i) {
    const std::span<const SymbolId> starts = before[i].grammar().entry_points();
    for (size_t start = 0; start < starts.size(); ++start) {
      if (!Accepts(after[i], sentence, after[i].grammar().entry_points()[start]) &&
          Accepts(before[i], sentence, starts[start])) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace

std::optional<Sentence> FindSentenceLostBetween(std::span<const Parser> before,
                                                std::span<const Parser> after,
                                                std::span<const Sentence> known,
                                                absl::FunctionRef<bool(const Conflict&)> is_new,
                                                Budget& budget) {
  constexpr size_t kMostDraws = 100;  // For each example.
  const TableData& table = DataOf(after[0].table());
  const GrammarData& grammar = table.grammar();
  const size_t spare = budget.left() / 4 * 3;  // Most is for the short sentences.
  const auto is_lost = [&](const Sentence& sentence) {
    budget.Spend(StepsToParse(sentence));
    return IsLostBetween(before, after, sentence);
  };
  if (const auto found = std::ranges::find_if(known, is_lost); found != known.end()) return *found;
  ExampleFinder finder(table);
  std::vector<Example> examples;
  for (const Conflict& conflict : table.conflicts) {
    if (budget.spent() || !IsResolvedByGrammar(conflict.resolution) || !is_new(conflict)) continue;
    for (Example& example : ExamplesOfLosers(table, finder, conflict, budget)) {
      std::optional<Sentence> sentence = ShortestInstance(finder.shortest(), example.symbols);
      if (sentence && is_lost(*sentence)) return sentence;
      if (sentence) examples.push_back(std::move(example));
    }
  }
  std::optional<Sentence> drawn;
  std::mt19937_64 random;  // With its default seed, so that every run gives the same result.
  for (size_t i = 0; i < kMostDraws * examples.size() && budget.left() > spare && !drawn; ++i) {
    Sentence sentence =
        RandomInstance(grammar, finder.shortest(), examples[i % examples.size()], random);
    budget.Spend(StepsToParse(sentence));
    if (is_lost(sentence)) drawn = std::move(sentence);
  }
  // A short one reads better, but only one that is no longer is worth the search.
  for (SymbolId start : grammar.entry_points) {
    const auto ends = [&](const Sentence& sentence) {
      return (drawn && sentence.size() >= drawn->size()) || is_lost(sentence);
    };
    std::optional<Sentence> sentence = FirstShortSentence(grammar, start, ends, budget);
    if (sentence && (!drawn || sentence->size() < drawn->size())) return sentence;
  }
  return drawn;
}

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

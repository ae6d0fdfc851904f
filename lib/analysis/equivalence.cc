// Looks for a sentence that only one of two grammars has.

#include <algorithm>
#include <array>
#include <map>
#include <random>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "analysis/sentences.h"
#include "coppice/compare.h"
#include "support/access.h"
#include "table/table_data.h"

namespace coppice {
namespace {

using namespace internal;

constexpr size_t kLongestByDefault = 24;
constexpr size_t kRandomSentences = 2000;
constexpr size_t kLongestRandom = 60;

struct Language {
  Language(const Parser& of, const Grammar& other)
      : parser(of),
        grammar(DataOf(of.grammar())),
        start(grammar.entry_points[0]),
        lister(grammar, start),
        counterpart(grammar.terminal_count, kNone<SymbolId>) {
    std::map<std::string, SymbolId> by_spelling;
    for (SymbolId id : DataOf(other).terminals()) {
      const Symbol& symbol = DataOf(other).symbols[id];
      if (!symbol.spellings.empty() && !of.grammar().FindSymbol(symbol.name)) {
        by_spelling.emplace(symbol.spellings.back(), id);
      }
    }
    for (SymbolId id : grammar.terminals()) {
      const Symbol& symbol = grammar.symbols[id];
      const std::optional<SymbolId> named = other.FindSymbol(symbol.name);
      if (named && DataOf(other).IsTerminal(*named)) {
        counterpart[id] = *named;
      } else if (!symbol.spellings.empty() && by_spelling.contains(symbol.spellings.back())) {
        counterpart[id] = by_spelling[symbol.spellings.back()];
      }
    }
  }

  // Whether the table has just the sentences of the bare rules.
  bool is_bare() const {
    return std::ranges::all_of(parser.table().conflicts(), [](const Conflict& conflict) {
      return conflict.resolution == Resolution::kOpen;
    });
  }

  Sentence Translated(Sentence sentence) const {
    for (SymbolId& terminal : sentence) terminal = counterpart[terminal];
    return sentence;
  }

  Parser parser;
  const GrammarData& grammar;
  SymbolId start;
  SentenceLister lister;
  IdVector<SymbolId, SymbolId> counterpart;  // Of each terminal, in the other grammar.
};

// Whether the rules are the same but for the names of nonterminals, their order and their
// repetition. Nonterminals start in one class, and are told apart until their rules agree class for
// class.
bool HaveSameRules(const Language& first, const Language& second, Budget& budget) {
  const std::array<const Language*, 2> sides = {&first, &second};
  std::array<IdVector<SymbolId, uint64_t>, 2> classes;
  constexpr uint64_t kFirstNonterminal = uint64_t{1} << 40;
  for (const size_t side : {0, 1}) {
    classes[side] =
        IdVector<SymbolId, uint64_t>(sides[side]->grammar.symbols.size(), kFirstNonterminal);
    for (SymbolId id : sides[side]->grammar.terminals()) {
      classes[side][id] = side == 0 ? Raw(first.counterpart[id]) : Raw(id);
    }
  }
  for (size_t count = 1;
       budget.Spend(20 * (first.grammar.after_dot.size() + second.grammar.after_dot.size()));) {
    std::map<std::pair<uint64_t, std::set<std::vector<uint64_t>>>, uint64_t> ids;
    auto refined = classes;
    for (const size_t side : {0, 1}) {
      const GrammarData& grammar = sides[side]->grammar;
      for (SymbolId id : grammar.nonterminals()) {
        std::set<std::vector<uint64_t>> rules;
        for (RuleId rule : grammar.rules_of[id]) {
          std::vector<uint64_t> rhs;
          for (SymbolId symbol : grammar.rules[rule].rhs) rhs.push_back(classes[side][symbol]);
          rules.insert(std::move(rhs));
        }
        refined[side][id] =
            ids.try_emplace({classes[side][id], std::move(rules)}, kFirstNonterminal + ids.size())
                .first->second;
      }
    }
    classes = std::move(refined);
    if (classes[0][first.start] != classes[1][second.start]) return false;
    if (std::exchange(count, ids.size()) == ids.size()) return true;
  }
  return false;
}

std::vector<std::string> SpelledDifferently(const Language& first, const Language& second) {
  const auto definition = [](const Symbol& token) {
    return std::tuple(token.pattern ? token.pattern->text : "",
                      token.spellings.empty() ? "" : token.spellings.back(),
                      token.Has(Trait::kIgnoreCase), token.scanning.until);
  };
  std::vector<std::string> names;
  for (SymbolId id : first.grammar.terminals()) {
    const Symbol& token = first.grammar.symbols[id];
    const SymbolId other = first.counterpart[id];
    if (other != kNone<SymbolId> &&
        definition(token) != definition(second.grammar.symbols[other])) {
      names.push_back(token.name);
    }
  }
  return names;
}

class LanguageComparer {
 public:
  LanguageComparer(const Parser& first, const Parser& second, const Options& options)
      : sides_{Language(first, second.grammar()), Language(second, first.grammar())},
        cancel_(options.cancel),
        budget_(options.limits.search_steps, cancel_) {}

  Equivalence Run(std::optional<size_t> max_length) {
    result_.spelled_differently = SpelledDifferently(sides_[0], sides_[1]);
    if (Budget budget = budget_;
        sides_[0].is_bare() && sides_[1].is_bare() && HaveSameRules(sides_[0], sides_[1], budget)) {
      result_.equivalent = true;
      result_.proof = "they have the same rules, but for the names of nonterminals";
      return result_;
    }
    for (size_t length = 0; length <= max_length.value_or(kLongestByDefault) && TryLength();
         ++length) {
      result_.checked_up_to = length;
      if (!sides_[0].lister.finished() || !sides_[1].lister.finished()) continue;
      result_.equivalent = true;
      result_.proof = "both languages are finite, and every sentence was tried";
      return result_;
    }
    result_.is_shortest = result_.equivalent.has_value();
    if (!result_.equivalent && !max_length) TryLonger();
    return result_;
  }

 private:
  // Tries a sentence of one side's bare rules, and returns whether the two agree on it.
  bool Try(size_t side, const Sentence& sentence) {
    const Language& own = sides_[side];
    const Language& other = sides_[1 - side];
    const Sentence translated = own.Translated(sentence);
    const bool in_own = is_bare_[side] || Accepts(own.parser, sentence, own.start);
    const bool in_other = std::ranges::count(translated, kNone<SymbolId>) == 0 &&
                          Accepts(other.parser, translated, other.start);
    if (in_own == in_other) return true;
    result_.equivalent = false;
    result_.in_first = in_own == (side == 0);
    for (SymbolId terminal : sentence) {
      result_.witness.push_back(own.grammar.symbols[terminal].name);
    }
    return false;
  }

  // False if they differ, or the budget runs out.
  bool TryLength() {
    std::array<std::optional<std::vector<Sentence>>, 2> listed = {sides_[0].lister.Next(budget_),
                                                                  sides_[1].lister.Next(budget_)};
    if (!listed[0] || !listed[1]) return false;
    for (std::optional<std::vector<Sentence>>& sentences : listed) std::ranges::sort(*sentences);
    for (const size_t side : {0, 1}) {
      for (const Sentence& sentence : *listed[side]) {
        const Sentence translated = sides_[side].Translated(sentence);
        const bool is_in_both = std::ranges::binary_search(*listed[1 - side], translated);
        if (is_in_both && (side == 1 || (is_bare_[0] && is_bare_[1]))) continue;
        if (!Try(side, sentence) || !budget_.Spend(50 + 5 * sentence.size())) return false;
      }
    }
    return true;
  }

  // The sentences grow, so that a witness is short.
  void TryLonger() {
    std::mt19937_64 random(1);
    const std::array<ShortestSentences, 2> shortest = {ShortestSentences(sides_[0].grammar),
                                                       ShortestSentences(sides_[1].grammar)};
    std::set<std::pair<size_t, Sentence>> tried;
    for (size_t i = 0; i < kRandomSentences && !IsCancelled(cancel_); ++i) {
      const size_t side = i % 2;
      const size_t length = result_.checked_up_to + 1 + i * kLongestRandom / kRandomSentences;
      const std::optional<Sentence> sentence =
          RandomSentence(sides_[side].grammar, shortest[side], sides_[side].start, length, random);
      if (!sentence || sentence->size() <= result_.checked_up_to ||
          !tried.emplace(side, *sentence).second) {
        continue;
      }
      if (!Try(side, *sentence)) return;
      ++result_.longer_checked;
    }
  }

  std::array<Language, 2> sides_;
  std::array<bool, 2> is_bare_ = {sides_[0].is_bare(), sides_[1].is_bare()};
  const std::atomic<bool>* cancel_;
  Budget budget_;
  Equivalence result_;
};

}  // namespace

absl::StatusOr<Equivalence> CompareLanguages(const Grammar& first, const Grammar& second,
                                             std::optional<size_t> max_length,
                                             const Options& options) {
  for (const GrammarData* grammar : {&DataOf(first), &DataOf(second)}) {
    const RuleId rule = grammar->RuleWithEnd();
    if (rule == kNone<RuleId>) continue;
    return StatusOf({MakeDiagnostic(
        Severity::kError, grammar->rules[rule].span,
        "this rule names the end of input, so its sentences cannot be listed by length")});
  }
  // IELR lets the declarations mean just what they say.
  const Method method = options.method.value_or(Method::kIelr);
  const Options exact = OptionsFor(options, method == Method::kLl ? Method::kIelr : method,
                                   options.conflicts.value_or(ConflictPolicy::kGlr));
  const std::array<absl::StatusOr<Parser>, 2> parsers = {Parser::FromGrammar(first, exact),
                                                         Parser::FromGrammar(second, exact)};
  for (const absl::StatusOr<Parser>& parser : parsers) {
    if (!parser.ok()) return parser.status();
  }
  return Guarded(options.cancel, [&]() -> absl::StatusOr<Equivalence> {
    return LanguageComparer(*parsers[0], *parsers[1], options).Run(max_length);
  });
}

}  // namespace coppice

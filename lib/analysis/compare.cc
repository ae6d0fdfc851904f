// Where a grammar stands among the classes, and whether it is ambiguous.

#include "coppice/compare.h"

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/check_steps.h"
#include "analysis/counterexample.h"
#include "analysis/partial_derivation.h"
#include "analysis/sentences.h"
#include "analysis/variant.h"
#include "grammar/first_follow.h"
#include "grammar/wording.h"
#include "support/text.h"
#include "table/conflict_wording.h"

namespace coppice {
namespace {

using namespace internal;

constexpr std::string_view kUndecided = "its table passes the budget; raise --max-search-steps";

// The steps that a state of canonical LR(1) is charged.
constexpr size_t kStepsPerState = 2000;

// Cells, not records: a cell that is resolved in stages has several.
size_t CountConflicts(const Table& table, bool only_open) {
  std::set<std::pair<StateId, SymbolId>> cells;
  for (const Conflict& conflict : table.conflicts()) {
    if (!only_open || conflict.undeclared()) cells.emplace(conflict.state, conflict.terminal);
  }
  return cells.size() +
         std::ranges::count_if(table.ll_conflicts(), [&](const LlConflict& conflict) {
           return !only_open || conflict.undeclared();
         });
}

class Comparer {
 public:
  Comparer(const Grammar& grammar, const Options& options)
      : declared_(grammar), bare_(BareRules(grammar)), options_(options), result_{grammar} {}

  absl::StatusOr<Comparison> Run(size_t largest_k) {
    absl::StatusOr<Table> exact = Build(declared_, Method::kIelr, 1);
    if (exact.ok()) exact_ = *std::move(exact);
    std::vector<MethodVerdict> lr;
    for (Method method : {Method::kLr0, Method::kSlr, Method::kLalr, Method::kIelr, Method::kLr1}) {
      lr.push_back(JudgeLr(method, lr));
    }
    if (lr[3].in_class == true) {
      result_.ambiguous = false;
    } else {
      SearchForAmbiguity();
    }
    if (const std::vector<LlProblem> cycles = ExplainLeftRecursions(DataOf(bare_));
        !cycles.empty()) {
      left_recursive_ = true;
      never_ll_ = cycles[0].explanation;
    }
    for (size_t k = 1; k <= largest_k; ++k) result_.methods.push_back(JudgeLl(k));
    if (result_.methods.back().in_class == true) result_.ambiguous = false;
    result_.methods.insert(result_.methods.end(), lr.begin(), lr.end());
    ChooseSimplest(largest_k);
    return std::move(result_);
  }

 private:
  absl::StatusOr<Table> Build(const Grammar& grammar, Method method, size_t k) const {
    Options options = OptionsFor(options_, method, ConflictPolicy::kGlr, k);
    Limits& limits = options.limits;
    if (method == Method::kLr1) {
      limits.parser_states = std::min(limits.parser_states, limits.search_steps / kStepsPerState);
    }
    return Table::Build(grammar, options);
  }

  // Fills in the numbers, and returns the table with the declarations.
  std::optional<Table> Measure(MethodVerdict& verdict) const {
    const absl::StatusOr<Table> before = Build(bare_, verdict.method, verdict.k);
    const absl::StatusOr<Table> after = before.ok() && HasDeclarations(DataOf(declared_))
                                            ? Build(declared_, verdict.method, verdict.k)
                                            : before;
    verdict.reason = kUndecided;
    if (!after.ok()) return std::nullopt;
    verdict.size =
        verdict.method == Method::kLl ? DataOf(*after).ll->CountEntries() : after->state_count();
    verdict.conflicts_before = CountConflicts(*before, /*only_open=*/false);
    verdict.conflicts_after = CountConflicts(*after, /*only_open=*/true);
    verdict.in_class = verdict.conflicts_before == 0;
    verdict.works = verdict.conflicts_after == 0;
    verdict.reason = *verdict.in_class ? "no conflicts" : "the declarations resolve every conflict";
    return *after;
  }

  MethodVerdict JudgeLr(Method method, const std::vector<MethodVerdict>& weaker) {
    MethodVerdict verdict = {method, method == Method::kLr0 ? 0U : 1U,
                             std::string(kMethodTitles[Raw(method)])};
    const std::optional<Table> table = Measure(verdict);
    if (!table && method == Method::kLr1 && weaker.back().in_class) {
      verdict.in_class = weaker.back().in_class;
      verdict.works = weaker.back().works;
      verdict.reason = Cat("as IELR(1); ", kUndecided);
    }
    if (!table) return verdict;
    const GrammarData& grammar = DataOf(*table).grammar();
    if (const auto open = std::ranges::find_if(table->conflicts(), &Conflict::undeclared);
        open != table->conflicts().end()) {
      verdict.reason =
          Cat("on ", grammar.symbols[open->terminal].written, ", ",
              open->shift ? "shift" : Cat("reduce ", WrittenRuleText(grammar, open->rules[1])),
              " or reduce ", WrittenRuleText(grammar, open->rules[0]), "?");
    } else if (exact_ && method < Method::kIelr && !*verdict.in_class) {
      std::vector<OpenConflict> none;
      Diagnostics wrong_decisions;
      ExplainMerging(*table, *exact_, none, wrong_decisions);
      verdict.works = wrong_decisions.empty();
      if (!wrong_decisions.empty()) {
        verdict.reason =
            "the declarations resolve conflicts that only this method has, and wrongly";
      }
    }
    return verdict;
  }

  MethodVerdict JudgeLl(size_t k) {
    MethodVerdict verdict = {Method::kLl, k, Cat("LL(", k, ")")};
    const MethodVerdict* previous = k > 1 ? &result_.methods.back() : nullptr;
    if (previous != nullptr && previous->in_class == true) {
      verdict.in_class = verdict.works = true;
      verdict.reason = Cat("as ", previous->title, " is enough");
      return verdict;
    }
    // More lookahead is not worth its cost where it is known not to help, or less has passed the
    // budget.
    const bool is_worth_building = previous == nullptr || (never_ll_.empty() && previous->in_class);
    const std::optional<Table> table = is_worth_building ? Measure(verdict) : std::nullopt;
    if (!is_worth_building) verdict.reason = kUndecided;
    if (table && verdict.works == true && !*verdict.in_class) {
      verdict.reason = "priority, or taking optional parts greedily, resolves every conflict";
    }
    if (table && verdict.works == false && never_ll_.empty()) {
      const std::vector<LlProblem> problems = ExplainLl(DataOf(*table), options_);
      if (!problems.empty()) verdict.reason = problems[0].explanation;
      const auto proof = std::ranges::find_if(problems, &LlProblem::defeats_any_k);
      if (proof != problems.end()) never_ll_ = proof->explanation;
    }
    if (never_ll_.empty() && result_.ambiguous == true) never_ll_ = "the grammar is ambiguous";
    if (never_ll_.empty()) return verdict;
    verdict.in_class = false;
    if (previous != nullptr && previous->works == true) verdict.works = true;
    if (left_recursive_ || !verdict.works) verdict.works = false;
    if (!*verdict.works) verdict.reason = Cat("not LL(k) for any k: ", never_ll_);
    if (!is_worth_building) verdict.reason = Cat("as LL(", k - 1, ")");
    return verdict;
  }

  bool TryWitness(const Parser& parser, Sentence sentence, SymbolId start) {
    std::erase(sentence, kEnd);
    const ParseResult parsed = ParseSentence(parser, sentence, start);
    if (!parsed.forest().ambiguous()) return false;
    result_.ambiguous = true;
    result_.witness = std::move(sentence);
    result_.witness_forest = parsed.forest();
    return true;
  }

  // Short sentences first, for the shortest witness, and then the conflicts, which reach further.
  void SearchForAmbiguity() {
    constexpr size_t kLongest = 20;
    const absl::StatusOr<Parser> parser =
        Parser::FromGrammar(bare_, OptionsFor(options_, Method::kLalr));
    if (!parser.ok()) return;
    const GrammarData& grammar = DataOf(bare_);
    std::vector<SentenceLister> listers;
    for (SymbolId start : grammar.entry_points) listers.emplace_back(grammar, start);
    Budget budget(options_.limits.search_steps / 4, options_.cancel);
    for (size_t length = 0; length <= kLongest && !budget.spent(); ++length) {
      for (size_t i = 0; i < listers.size(); ++i) {
        for (const Sentence& sentence : listers[i].Next(budget).value_or(std::vector<Sentence>())) {
          if (budget.Spend(100 + length * length) &&
              TryWitness(*parser, sentence, grammar.entry_points[i])) {
            return;
          }
        }
      }
      // The lists leave out the sentences that need a rule with the end of input in it.
      if (!budget.spent() && grammar.RuleWithEnd() == kNone<RuleId>) {
        result_.unambiguous_up_to = length;
      }
    }
    ExampleFinder finder(DataOf(parser->table()));
    Budget total(options_.limits.search_steps / 16, options_.cancel);
    for (const Conflict& conflict : parser->table().conflicts()) {
      const size_t steps = std::min(total.left(), options_.limits.search_steps / 256);
      Budget each(steps, options_.cancel);
      const std::optional<ExampleFinder::Unified> unified = finder.Unify(conflict, each);
      const std::optional<Sentence> sentence =
          unified ? ShortestInstance(finder.shortest(), unified->examples[0].symbols)
                  : std::nullopt;
      const auto shows_it = [&](SymbolId start) { return TryWitness(*parser, *sentence, start); };
      if ((sentence && std::ranges::any_of(grammar.entry_points, shows_it)) ||
          !total.Spend(steps - each.left() + 100)) {
        return;
      }
    }
  }

  // LL(1) is the simplest, then the LR methods by strength, and last LL with more lookahead.
  void ChooseSimplest(size_t largest_k) {
    std::vector<size_t> order = {0};
    for (size_t i = largest_k; i < result_.methods.size(); ++i) order.push_back(i);
    for (size_t i = 1; i < largest_k; ++i) order.push_back(i);
    const auto found =
        std::ranges::find_if(order, [&](size_t i) { return result_.methods[i].works == true; });
    if (found != order.end()) result_.simplest = *found;
  }

  Grammar declared_;
  Grammar bare_;
  const Options& options_;
  Comparison result_;
  std::optional<Table> exact_;
  bool left_recursive_ = false;
  std::string never_ll_;  // A proof, once there is one.
};

}  // namespace

absl::StatusOr<Comparison> Compare(const Grammar& grammar, const Options& options) {
  const size_t k = options.k.value_or(3);
  if (absl::Status status = CheckLookahead(DataOf(grammar), k); !status.ok()) return status;
  return Guarded(options.cancel, [&] { return Comparer(grammar, options).Run(k); });
}

GrammarSets ComputeSets(const Grammar& grammar) {
  const GrammarData& data = DataOf(grammar);
  const TerminalsBySymbol first = FirstSets(data);
  const TerminalsBySymbol follow = FollowSets(data, first);
  GrammarSets sets = {grammar, {}};
  for (SymbolId symbol : IdRange<SymbolId>(data.terminal_count + 1, data.symbols.size())) {
    sets.nonterminals.push_back(
        {symbol, data.nullable[symbol], first[symbol].Members(), follow[symbol].Members()});
  }
  return sets;
}

}  // namespace coppice

#include "rewrite/variants.h"

#include <algorithm>
#include <bitset>
#include <map>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "grammar/first_follow.h"
#include "support/graph.h"

namespace coppice::internal {
namespace {

constexpr size_t kMostVariantRules = 2'000'000;

// A ban is the set of tokens on which some reduction has lost. All that matters about a token is
// which bans it is in, and there are about as many of them as levels of precedence.
constexpr size_t kMostBans = 256;
using Bans = std::bitset<kMostBans>;

// What is known of the next token: of the bans that were `asked` about, it is `in` these.
struct NextToken {
  Bans asked{};
  Bans in{};
};

struct Context {
  SymbolId symbol;
  StateId state;  // kNone where no declaration bears on anything that the symbol derives.
  NextToken start;
  Bans end;

  auto Key() const { return std::tuple(symbol, state, start.asked, start.in, end); }
};

class VariantFinder {
 public:
  VariantFinder(const TableData& table, const IdVector<RuleId, bool>& exempt)
      : table_(table),
        grammar_(table.grammar()),
        automaton_(table.automaton),
        exempt_(exempt),
        first_(FirstSets(grammar_)),
        bans_of_(grammar_.terminal_count) {}

  std::optional<Variants> Run() {
    if (!FindBans()) return std::nullopt;
    StudyGotos();
    for (SymbolId terminal : grammar_.terminals()) found_.symbol_of.Add(terminal);
    for (size_t i = 0; i < grammar_.entry_points.size(); ++i) {
      found_.entry_points.push_back(
          VariantFor({grammar_.entry_points[i], ToId<StateId>(i), {}, bans_of_[kEnd]}));
    }
    for (size_t i = 0; i < contexts_.size(); ++i) {
      const Context context = contexts_[i];
      for (RuleId rule : grammar_.rules_of[context.symbol]) {
        AddRules(ToId<SymbolId>(grammar_.terminal_count + i), context, rule);
      }
      if (steps_ > kMostVariantRules) return std::nullopt;
    }
    return std::move(found_);
  }

 private:
  bool FindBans() {
    std::map<std::pair<StateId, RuleId>, Symbols> lost;
    for (const Conflict& conflict : table_.conflicts) {
      for (RuleId rule : conflict.rules) {
        if (!exempt_[rule] && table_.HasLost(conflict, rule)) {
          lost[{conflict.state, rule}].push_back(conflict.terminal);
        }
      }
    }
    std::map<Symbols, size_t> numbers;
    for (const auto& [reduction, tokens] : lost) {
      const size_t number = numbers.try_emplace(tokens, numbers.size()).first->second;
      if (number == kMostBans) return false;
      ban_on_[reduction].set(number);
      for (SymbolId token : tokens) bans_of_[token].set(number);
    }
    return true;
  }

  // Fills `states_` with the one before each symbol of the rule, and the one after the last. False
  // if a shift on the way has lost.
  bool Follow(StateId state, RuleId rule) {
    states_.assign(1, state);
    return std::ranges::all_of(grammar_.rules[rule].rhs, [&](SymbolId symbol) {
      const bool is_free = state == kNone<StateId>;
      states_.push_back(is_free ? state : automaton_.Next(grammar_, states_.back(), symbol));
      return is_free || states_.back() != kNone<StateId>;
    });
  }

  Bans BanOn(StateId state, RuleId rule) const {
    const auto found = ban_on_.find(std::pair(state, rule));
    return found == ban_on_.end() ? Bans() : found->second;
  }

  void StudyGotos() {
    const size_t count = automaton_.gotos.values().size();
    cares_ = IdVector<GotoId, Bans>(count);
    affected_ = IdVector<GotoId, Bans>(count);
    Jagged<GotoId, GotoId> contains;
    Jagged<GotoId, GotoId> ends_with;
    for (StateId state : automaton_.states()) {
      for (GotoId id : automaton_.GotosOf(state)) {
        for (RuleId rule : grammar_.rules_of[automaton_[id].symbol]) {
          const bool survives = Follow(state, rule);
          if (survives) cares_[id] |= BanOn(states_.back(), rule);
          if (!survives || cares_[id].any()) affected_[id].set();
          if (survives) Relate(rule, contains, ends_with);
        }
        contains.EndRow();
        ends_with.EndRow();
      }
    }
    Spread(contains, affected_);
    Spread(ends_with, cares_);
  }

  void Relate(RuleId rule, Jagged<GotoId, GotoId>& contains, Jagged<GotoId, GotoId>& ends_with) {
    const Symbols& rhs = grammar_.rules[rule].rhs;
    bool at_end = !exempt_[rule];
    for (size_t i = rhs.size(); i-- > 0; at_end = at_end && grammar_.nullable[rhs[i]]) {
      if (grammar_.IsTerminal(rhs[i])) continue;
      contains.Add(automaton_.FindGoto(states_[i], rhs[i]));
      if (at_end) ends_with.Add(contains.values().back());
    }
  }

  static void Spread(const Jagged<GotoId, GotoId>& relation, IdVector<GotoId, Bans>& sets) {
    ForEachComponent(relation, [&](std::span<const GotoId> members, bool /*cyclic*/) {
      Bans shared;
      for (GotoId member : members) {
        shared |= sets[member];
        for (GotoId next : relation[member]) shared |= sets[next];
      }
      for (GotoId member : members) sets[member] = shared;
    });
  }

  // The bans that the symbol's trees may fall under, when the token after them is in one.
  Bans CaresOf(StateId state, SymbolId symbol) const {
    if (state == kNone<StateId> || grammar_.IsTerminal(symbol)) return {};
    return cares_[automaton_.FindGoto(state, symbol)];
  }

  // What must be known of the token after a symbol, given what is asked of the one at its start.
  Bans AskedAfter(StateId state, SymbolId symbol, const Bans& asked) const {
    return CaresOf(state, symbol) | (grammar_.nullable[symbol] ? asked : Bans());
  }

  SymbolId VariantFor(Context context) {
    if (grammar_.IsTerminal(context.symbol)) return context.symbol;
    context.end &= AskedAfter(context.state, context.symbol, context.start.asked);
    if (context.state != kNone<StateId> &&
        affected_[automaton_.FindGoto(context.state, context.symbol)].none()) {
      context.state = kNone<StateId>;
    }
    const auto [found, is_new] = ids_.try_emplace(context.Key());
    if (is_new) {
      found->second = found_.symbol_of.Add(context.symbol);
      contexts_.push_back(context);
    }
    return found->second;
  }

  // The answers that the token at the start of a symbol may give.
  std::vector<Bans> Answers(SymbolId symbol, const Bans& asked, const Bans& end) const {
    if (asked.none()) return {asked};
    std::vector<Bans> answers;
    const auto add = [&](const Bans& bans) {
      if (std::ranges::count(answers, bans & asked) == 0) answers.push_back(bans & asked);
    };
    for (SymbolId token : first_[symbol]) add(bans_of_[token]);
    if (grammar_.nullable[symbol]) add(end);
    return answers;
  }

  // Questions about the next token pass through the rule from left to right, and answers back.
  void AddRules(SymbolId variant, const Context& context, RuleId rule) {
    if (!Follow(context.state, rule) || (BanOn(states_.back(), rule) & context.end).any()) return;
    const Symbols& rhs = grammar_.rules[rule].rhs;
    std::vector<Bans> asked = {context.start.asked};
    for (size_t i = 0; i < rhs.size(); ++i) {
      asked.push_back(AskedAfter(states_[i], rhs[i], asked[i]));
    }

    struct Suffix {
      Symbols reversed;
      Bans start;
    };
    std::vector<Suffix> suffixes = {{{}, exempt_[rule] ? context.end & asked[0] : context.end}};
    for (size_t i = rhs.size(); i-- > 0 && steps_ <= kMostVariantRules;) {
      for (const Suffix& suffix : std::exchange(suffixes, {})) {
        const std::vector<Bans> answers = Answers(rhs[i], asked[i], suffix.start);
        steps_ += answers.size() - 1;
        for (const Bans& answer : answers) {
          if (i == 0 && answer != context.start.in) continue;
          const NextToken start = answers.size() > 1 ? NextToken{asked[i], answer} : NextToken();
          suffixes.push_back({suffix.reversed, answer});
          suffixes.back().reversed.push_back(VariantFor({rhs[i], states_[i], start, suffix.start}));
        }
      }
    }
    ++steps_;
    for (const auto& [reversed, start] : suffixes) {
      if ((start & asked[0]) != context.start.in) continue;
      found_.rules.Add({.lhs = variant,
                        .rhs = Symbols(reversed.rbegin(), reversed.rend()),
                        .origin = Raw(rule)});
    }
  }

  const TableData& table_;
  const GrammarData& grammar_;
  const Automaton& automaton_;
  const IdVector<RuleId, bool>& exempt_;
  TerminalsBySymbol first_;

  IdVector<SymbolId, Bans> bans_of_;
  absl::flat_hash_map<std::pair<StateId, RuleId>, Bans> ban_on_;
  IdVector<GotoId, Bans> cares_;
  IdVector<GotoId, Bans> affected_;  // Not empty if any action under the goto has lost.

  Variants found_;
  std::vector<Context> contexts_;  // Of the variants, in order.
  absl::flat_hash_map<decltype(Context().Key()), SymbolId> ids_;
  std::vector<StateId> states_;
  size_t steps_ = 0;
};

}  // namespace

std::optional<Variants> FindVariants(const TableData& table, const IdVector<RuleId, bool>& exempt) {
  return VariantFinder(table, exempt).Run();
}

}  // namespace coppice::internal

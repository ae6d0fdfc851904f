// Tokens are placed first. A rule then takes the precedence of its last terminal if that decides
// its conflicts as wanted, and gets a `%prec` only otherwise.

#include "analysis/precedence_plan.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "support/names.h"

namespace coppice::internal {
namespace {

// Where a level stands. The declared levels have the odd slots, and new ones lie between them.
struct Place {
  size_t slot = 0;
  Rank rank{};
  int offset = 0;  // Just below or just above the level that has the same slot and rank.

  static Place OfDeclared(uint32_t level) { return {2 * size_t{level} - 1}; }
  bool operator<(const Place& other) const {
    return std::tie(slot, rank, offset) < std::tie(other.slot, other.rank, other.offset);
  }
  bool operator==(const Place&) const = default;
};

class PrecedencePlanner {
 public:
  PrecedencePlanner(const TableData& table, Operators& operators)
      : grammar_(table.grammar()),
        draft_(*grammar_.draft),
        operators_(operators),
        ranks_(draft_.levels.size()) {
    for (uint32_t i = 0; i < draft_.levels.size(); ++i) {
      levels_[Place::OfDeclared(i + 1)] = {i, draft_.levels[i].associativity};
    }
    for (const Conflict& conflict : table.conflicts) {
      if (!conflict.shift) continue;
      for (RuleId rule : conflict.rules) {
        of_rule_[rule].push_back(&conflict);
        rules_against_[conflict.terminal].insert(rule);
      }
      const std::optional<Binding> binding = operators.OfShift(conflict);
      if (!binding) continue;
      Binding& known = bindings_.try_emplace(conflict.terminal, *binding).first->second;
      if (binding->fixity < known.fixity) known = *binding;
    }
    RankDeclaredLevels();
    for (const Conflict& conflict : table.conflicts) TiePrefixToInfix(conflict);
  }

  Amendment Run(std::span<const Conflict* const> targets) && {
    std::map<RuleId, std::set<RuleId>> by_host;
    for (const Conflict* conflict : targets) {
      targets_.insert(conflict->terminal);
      for (RuleId rule : conflict->rules) by_host[grammar_.HostOf(rule)].insert(rule);
    }
    // A level on the token of any other conflict, or on the last terminal of any other rule, could
    // decide that one too.
    for (const auto& [token, rules] : rules_against_) spoken_for_.insert(token);
    for (const auto& [rule, conflicts] : of_rule_) {
      if (by_host.contains(grammar_.HostOf(rule))) continue;
      for (const RulePath& path : PathsTo(rule)) spoken_for_.insert(LastTerminal(path, false));
    }
    for (SymbolId token : targets_) PlaceToken(token);
    for (const auto& [host, rules] : by_host) PlaceRule(host, rules);
    for (auto& [place, level] : levels_) amendment_.levels.push_back(std::move(level));
    return std::move(amendment_);
  }

 private:
  std::vector<RulePath> PathsTo(RuleId rule) {
    std::vector<RulePath> paths = operators_.PathsOf(rule);
    std::erase_if(paths, [&](const RulePath& path) { return path.reduced != rule; });
    return paths;
  }

  // By its operators, or where a level has only names for `%prec`, by the rules that use those.
  void RankDeclaredLevels() {
    for (const auto& [token, binding] : bindings_) {
      const uint32_t level = grammar_.symbols[token].precedence.level;
      if (level != 0) ranks_[level - 1].insert(binding.rank);
    }
    const std::vector<std::set<Rank>> by_tokens = ranks_;
    for (const auto& [rule, conflicts] : of_rule_) {
      const uint32_t level = grammar_.rules[rule].precedence.level;
      if (level == 0 || !by_tokens[level - 1].empty()) continue;
      for (const RulePath& path : PathsTo(rule)) {
        ranks_[level - 1].insert(operators_.OfReduction(path).rank);
      }
    }
  }

  // With application, `a - b` also ends a `- b`. If that bound tighter, it would take the parser's
  // shift away in `a - b * c`.
  void TiePrefixToInfix(const Conflict& conflict) {
    if (conflict.rules.size() < 2) return;
    const RuleId winner = PreferredReduction(conflict, operators_);
    for (const RulePath& path : PathsTo(winner)) {
      const Binding binding = operators_.OfReduction(path);
      if (binding.fixity != Fixity::kInfix) continue;
      for (RuleId rule : conflict.rules) tied_.try_emplace({rule, binding.token}, binding);
    }
  }

  // An operator joins its peers if they have a level that lets it chain. Any other level goes where
  // the fewest declared ones are on its wrong side.
  Place PlaceOf(const Binding& binding, bool is_rule) const {
    if (binding.fixity == Fixity::kOpenEnded) return {0, binding.rank};
    Place best = {0, binding.rank};
    ptrdiff_t wrong = 0;
    ptrdiff_t fewest = 0;
    for (uint32_t i = 0; i < ranks_.size(); ++i) {
      if (binding.associativity != Associativity::kUnstated && ranks_[i].contains(binding.rank)) {
        Place peers = Place::OfDeclared(i + 1);
        if (draft_.levels[i].associativity > Associativity::kRight) {
          peers.offset = is_rule == (binding.associativity == Associativity::kLeft) ? 1 : -1;
        }
        return peers;
      }
      if (!ranks_[i].empty() && *ranks_[i].begin() > binding.rank) ++wrong;
      if (!ranks_[i].empty() && *ranks_[i].rbegin() < binding.rank) --wrong;
      if (wrong > fewest) continue;
      fewest = wrong;
      best.slot = 2 * size_t{i} + 2;
    }
    return best;
  }

  std::optional<Place> KnownPlace(SymbolId token) const {
    if (token == kNone<SymbolId>) return std::nullopt;
    const uint32_t level = grammar_.symbols[token].precedence.level;
    if (level != 0) return Place::OfDeclared(level);
    const auto found = places_.find(token);
    return found == places_.end() ? std::nullopt : std::optional(found->second);
  }

  void Declare(const Atom& name, const Place& place, Associativity associativity) {
    levels_.try_emplace(place, Amendment::Level{.associativity = associativity})
        .first->second.added.push_back(name);
  }

  void DeclareToken(SymbolId token, const Place& place, Associativity associativity) {
    places_[token] = place;
    Declare(grammar_.symbols[token].mention, place, associativity);
  }

  // A token that continues a construct goes just above the rules that would end before it.
  void PlaceToken(SymbolId token) {
    if (token == kEnd || !targets_.contains(token) || KnownPlace(token)) return;
    if (const auto found = bindings_.find(token); found != bindings_.end()) {
      return DeclareToken(token, PlaceOf(found->second, false), found->second.associativity);
    }
    std::optional<Place> highest;
    for (RuleId rule : rules_against_[token]) {
      const uint32_t level = grammar_.rules[rule].precedence.level;
      for (const RulePath& path : PathsTo(rule)) {
        const Place place = level != 0 ? Place::OfDeclared(level) : WantedPlace(path);
        highest = std::max(highest.value_or(place), place);
      }
    }
    if (!highest) return;
    highest->offset += 2;
    DeclareToken(token, *highest, Associativity::kUnstated);
  }

  Binding BindingOf(const RulePath& path) {
    const Binding own = operators_.OfReduction(path);
    if (own.fixity != Fixity::kPrefix) return own;
    const auto tied = tied_.find({path.reduced, path.symbols[0]});
    return tied == tied_.end() ? own : tied->second;
  }

  Place WantedPlace(const RulePath& path) {
    const Binding binding = BindingOf(path);
    if (bindings_.contains(binding.token)) PlaceToken(binding.token);
    Place place = KnownPlace(binding.token).value_or(PlaceOf(binding, true));
    // What the rule's present level has decided must stand, so it moves no further than that
    // allows.
    const uint32_t level = grammar_.rules[path.reduced].precedence.level;
    for (const Conflict* conflict : of_rule_[path.reduced]) {
      const uint32_t other = grammar_.symbols[conflict->terminal].precedence.level;
      if (level == 0 || other == 0 || conflict->undeclared()) continue;
      const Place token = Place::OfDeclared(other);
      const int verdict = Verdict(Place::OfDeclared(level), token);
      if (Verdict(place, token) != verdict) place = {token.slot, {}, verdict};
    }
    return place;
  }

  // kNone if it has none, or rules inherit no precedence.
  SymbolId LastTerminal(const RulePath& path, bool is_inlined) const {
    SymbolId last = kNone<SymbolId>;
    size_t count = 0;
    for (SymbolId symbol : path.symbols) {
      if (!grammar_.IsTerminal(symbol)) continue;
      last = symbol;
      ++count;
    }
    const bool is_hidden = !is_inlined && count == path.expansion.size();
    return is_hidden || !draft_.rules_inherit_precedence ? kNone<SymbolId> : last;
  }

  // The sign says which wins: positive for the reduction. 0 if neither does.
  int Verdict(const Place& rule, const Place& token) const {
    if (rule != token) return token < rule ? 1 : -1;
    const Associativity associativity = levels_.at(token).associativity;
    return associativity == Associativity::kLeft    ? 1
           : associativity == Associativity::kRight ? -1
                                                    : 0;
  }

  // Whether the two places decide all of the rule's conflicts alike.
  bool AreAlike(const Place& one, const Place& other, RuleId rule) {
    return std::ranges::all_of(of_rule_[rule], [&](const Conflict* conflict) {
      const std::optional<Place> token = KnownPlace(conflict->terminal);
      return !token || Verdict(one, *token) == Verdict(other, *token);
    });
  }

  // Returns whether the path gets by without a `%prec`.
  bool Inherits(const RulePath& path, bool is_inlined) {
    const Place wanted = WantedPlace(path);
    const Associativity associativity = BindingOf(path).associativity;
    const SymbolId last = LastTerminal(path, is_inlined);
    // `%precedence` leaves a chain of one operator open.
    if (const auto level = levels_.find(wanted);
        level != levels_.end() && level->second.associativity == Associativity::kUnstated) {
      level->second.associativity = associativity;
    }
    if (last == kNone<SymbolId> || last == kEnd) return false;
    if (const std::optional<Place> inherited = KnownPlace(last)) {
      return AreAlike(*inherited, wanted, path.reduced);
    }
    if (spoken_for_.contains(last) || IsCloser(grammar_.symbols[last])) return false;
    DeclareToken(last, wanted, associativity);
    return true;
  }

  void PlaceRule(RuleId host, const std::set<RuleId>& rules) {
    const size_t origin = grammar_.rules[host].origin;
    std::vector<RulePath> paths = operators_.PathsOf(host);
    std::erase_if(paths, [&](const RulePath& path) { return !rules.contains(path.reduced); });
    if (paths.empty() || draft_.rules[origin].prec) return;
    const auto wanted = [&](const RulePath& path) { return WantedPlace(path); };
    const RulePath tightest = *std::max_element(
        paths.begin(), paths.end(), [&](auto& a, auto& b) { return wanted(a) < wanted(b); });
    // One `%prec` cannot give infix operators several levels.
    const bool has_several_levels =
        BindingOf(tightest).fixity == Fixity::kInfix &&
        std::ranges::count(paths, wanted(tightest), wanted) != std::ssize(paths);
    const bool inlines = has_several_levels && tightest.hiding != kNone<SymbolId>;
    if (inlines) Inline(origin, tightest.hiding, paths);
    bool inherits = true;
    for (const RulePath& path : paths) inherits = Inherits(path, inlines) && inherits;
    if (!inherits && !has_several_levels) {
      amendment_.alternatives[origin].prec = NameFor(wanted(tightest), BindingOf(tightest));
    }
  }

  void Inline(size_t origin, SymbolId hiding, const std::vector<RulePath>& paths) {
    Amendment::Alternative& change = amendment_.alternatives[origin];
    ForEachAtom(draft_.rules[origin].rhs, [&](const Atom& atom) {
      if (!change.inlined && atom.is_name() && atom.text == grammar_.symbols[hiding].name) {
        change.inlined = atom;
      }
    });
    std::set<std::vector<SymbolId>> seen;
    for (const RulePath& path : paths) {
      if (path.hiding != hiding || !seen.insert(path.expansion).second) continue;
      std::vector<Atom>& atoms = change.expansions.emplace_back();
      for (SymbolId token : path.expansion) atoms.push_back(grammar_.symbols[token].mention);
    }
  }

  // For `%prec`: the rule's own operator, or else a new name on the level.
  Atom NameFor(const Place& place, const Binding& binding) {
    if (KnownPlace(binding.token) == place) return grammar_.symbols[binding.token].mention;
    const auto [name, is_new] = names_.try_emplace(place);
    if (!is_new) return name->second;
    Names taken;
    for (const Symbol& symbol : grammar_.symbols) taken.Reserve(symbol.name);
    for (const TokenDraft& token : draft_.tokens) taken.Reserve(token.name.text);
    for (const RuleDraft& rule : draft_.rules) taken.Reserve(rule.lhs.text);
    for (const auto& [where, level] : levels_) {
      for (const Atom& atom : level.added) taken.Reserve(atom.text);
      if (!level.declared) continue;
      for (const Atom& atom : draft_.levels[*level.declared].tokens) taken.Reserve(atom.text);
    }
    constexpr std::array<const char*, 5> kByFixity = {"BINARY", "POSTFIX", "APPLY", "UNARY",
                                                      "LOWEST"};
    name->second.text = taken.Fresh(kByFixity[Raw(binding.fixity)]);
    Declare(name->second, place, binding.associativity);
    return name->second;
  }

  const GrammarData& grammar_;
  const Draft& draft_;
  Operators& operators_;

  // What the table's shift/reduce conflicts say, open or not.
  std::map<RuleId, std::vector<const Conflict*>> of_rule_;
  std::map<SymbolId, std::set<RuleId>> rules_against_;
  std::map<SymbolId, Binding> bindings_;
  std::map<std::pair<RuleId, SymbolId>, Binding> tied_;
  std::vector<std::set<Rank>> ranks_;  // Of each declared level.

  std::set<SymbolId> targets_;  // The tokens of the conflicts to resolve.
  std::set<SymbolId> spoken_for_;
  std::map<Place, Amendment::Level> levels_;
  std::map<SymbolId, Place> places_;  // Of the tokens that are new to the levels.
  std::map<Place, Atom> names_;
  Amendment amendment_;
};

}  // namespace

Amendment PlanPrecedence(const TableData& table, Operators& operators,
                         std::span<const Conflict* const> targets) {
  return PrecedencePlanner(table, operators).Run(targets);
}

RuleId PreferredReduction(const Conflict& conflict, Operators& operators) {
  const auto length = [&](RuleId rule) {
    const std::vector<RulePath>& paths = operators.PathsOf(rule);
    const auto path = std::ranges::find(paths, rule, &RulePath::reduced);
    return path == paths.end() ? 0 : path->symbols.size();
  };
  return std::ranges::max(conflict.rules, {}, length);
}

}  // namespace coppice::internal

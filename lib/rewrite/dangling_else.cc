// A token dangles where one rule is another cut short just before it, and the symbol there can end
// in the short rule. Such a statement is open to the token. Each symbol that can end in an open
// statement is split by what it is open to, and the long rule then takes only closed ones:
//
//   S -> if e S | if e S else S | while e S | s
//
//   S -> M | U
//   M -> if e M else M | while e M | s
//   U -> if e S | if e M else U | while e U

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "rewrite/passes.h"
#include "support/graph.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// Writes `if e S Else`, where Else is empty or starts with a token, as a short rule and long ones.
RevisionPtr SpellOutOptionalEnds(const RevisionPtr& revision) {
  const GrammarData& grammar = revision->grammar;
  const auto is_optional_end = [&](const Rule& rule) {
    const std::span<const RuleId> options = grammar.rules_of[rule.rhs.back()];
    return grammar.nullable[rule.rhs.back()] && std::ranges::all_of(options, [&](RuleId option) {
             const Symbols& rhs = grammar.rules[option].rhs;
             return rhs.empty() || (grammar.IsTerminal(rhs[0]) && rhs.back() != rule.rhs.back());
           });
  };
  // With each such end taken to be empty, the rule must be able to end in itself.
  IdVector<RuleId, bool> has_end(grammar.rules.size());
  std::vector<std::pair<SymbolId, SymbolId>> ends;
  for (RuleId id : grammar.rules.ids()) {
    const Rule& rule = grammar.rules[id];
    has_end[id] = rule.rhs.size() > 2 && is_optional_end(rule);
    if (!rule.rhs.empty()) ends.emplace_back(rule.lhs, rule.rhs.rbegin()[has_end[id] ? 1 : 0]);
  }
  const auto cycle = CyclesOf(Jagged<SymbolId, SymbolId>::FromPairs(grammar.symbols.size(), ends));
  Pass pass(revision);
  for (RuleId id : grammar.rules.ids()) {
    const auto& [lhs, rhs] = std::tie(grammar.rules[id].lhs, grammar.rules[id].rhs);
    if (!has_end[id] || !OnOneCycle(cycle, lhs, rhs.rbegin()[1])) {
      pass.Add(lhs, pass.BodyOf(id));
      continue;
    }
    const Body start = {Symbols(rhs.begin(), rhs.end() - 1)};
    for (const Body& end : pass.BodiesOf(rhs.back())) {
      pass.Add(lhs, start.Then(end).Then(pass.BodyOf(id).After(rhs.size())));
    }
  }
  return pass.Finish();
}

class StatementSplitter {
 public:
  explicit StatementSplitter(const RevisionPtr& revision)
      : grammar_(revision->grammar),
        pass_(revision),
        opens_(grammar_.rules.size()),
        closings_(grammar_.rules.size()) {}

  bool FindDanglingTokens() {
    const IdVector<SymbolId, SymbolId> cycle = CyclesOf(LastSymbols(grammar_));
    // For each token and short rule, the long rules.
    std::map<SymbolId, std::map<RuleId, std::vector<RuleId>>> pairs;
    for (RuleId id : grammar_.rules.ids()) {
      const Rule& brief = grammar_.rules[id];
      if (brief.rhs.size() < 2 || !OnOneCycle(cycle, brief.lhs, brief.rhs.back())) continue;
      for (RuleId other : grammar_.rules_of[brief.lhs]) {
        const Symbols& rhs = grammar_.rules[other].rhs;
        const auto [own, more] = std::ranges::mismatch(brief.rhs, rhs);
        if (own == brief.rhs.end() && more != rhs.end() && grammar_.IsTerminal(*more)) {
          pairs[*more][id].push_back(other);
        }
      }
    }
    for (const auto& [token, longer] : pairs) {
      if (tokens_.size() < kMostTokens && EndAlike(longer)) Adopt(token, longer);
    }
    return !tokens_.empty();
  }

  RevisionPtr Run() {
    const SymbolFlags ends_open = Reached(LastSymbols(grammar_, /*backwards=*/true), short_sides_);
    const SymbolFlags before_token = Reached(LastSymbols(grammar_), before_tokens_);
    for (SymbolId symbol : grammar_.nonterminals()) {
      if (!ends_open[symbol] || !before_token[symbol]) continue;
      for (Openness openness = 0; openness < kinds(); ++openness) {
        parts_[symbol].push_back(pass_.Derive(symbol, openness == 0 ? "_matched" : "_unmatched"));
        pass_.Add(symbol, {{parts_[symbol].back()}});
      }
    }
    for (RuleId rule : grammar_.rules.ids()) AddRule(rule);
    std::vector<std::string> names;
    for (SymbolId token : tokens_) names.push_back(Printable(grammar_.symbols[token].name));
    return pass_.Finish(Cat("a dangling ", Listed(names, "and"), " in "), short_sides_);
  }

 private:
  using Openness = uint32_t;                // A bit for each of `tokens_`.
  static constexpr size_t kMostTokens = 6;  // Each doubles the parts of a symbol.

  struct Closing {
    size_t at;
    Openness token;
  };

  Openness kinds() const { return Openness{1} << tokens_.size(); }

  // The token and what follows it can move to a nearer short rule only if all of them take the
  // same.
  bool EndAlike(const std::map<RuleId, std::vector<RuleId>>& longer) const {
    std::set<std::set<Symbols>> ends;
    for (const auto& [brief, rules] : longer) {
      std::set<Symbols> own;
      for (RuleId rule : rules) {
        const Symbols& rhs = grammar_.rules[rule].rhs;
        own.emplace(rhs.begin() + grammar_.rules[brief].rhs.size(), rhs.end());
      }
      ends.insert(std::move(own));
    }
    return ends.size() == 1;
  }

  void Adopt(SymbolId token, const std::map<RuleId, std::vector<RuleId>>& longer) {
    const Openness bit = kinds();
    tokens_.push_back(token);
    for (const auto& [id, rules] : longer) {
      const Rule& brief = grammar_.rules[id];
      opens_[id] |= bit;
      short_sides_.push_back(brief.lhs);
      before_tokens_.push_back(brief.rhs.back());
      for (RuleId rule : rules) closings_[rule].push_back({brief.rhs.size() - 1, bit});
    }
  }

  // Derives the trees of the symbol that are not open to the token.
  SymbolId Closed(SymbolId symbol, Openness token) {
    if (tokens_.size() == 1) return parts_[symbol][0];
    const auto [found, is_new] = closed_.try_emplace({symbol, token});
    if (is_new) {
      found->second = pass_.Derive(symbol, "_closed");
      for (Openness openness = 0; openness < kinds(); ++openness) {
        if ((openness & token) == 0) pass_.Add(found->second, {{parts_[symbol][openness]}});
      }
    }
    return found->second;
  }

  void AddRule(RuleId id) {
    const Rule& rule = grammar_.rules[id];
    Body body = pass_.BodyOf(id);
    for (const auto& [at, token] : closings_[id]) body.symbols[at] = Closed(rule.rhs[at], token);
    if (opens_[id] != 0 || !closings_[id].empty()) body.model = kNone<RuleId>;
    if (!parts_.contains(rule.lhs)) return pass_.Add(rule.lhs, body);
    if (rule.rhs.empty() || !parts_.contains(rule.rhs.back()) || opens_[id] == kinds() - 1) {
      return pass_.Add(parts_[rule.lhs][opens_[id]], body);
    }
    for (Openness openness = 0; openness < kinds(); ++openness) {
      body.symbols.back() = parts_[rule.rhs.back()][openness];
      pass_.Add(parts_[rule.lhs][openness | opens_[id]], body);
    }
  }

  const GrammarData& grammar_;
  Pass pass_;
  Symbols tokens_;
  Symbols short_sides_;
  Symbols before_tokens_;
  IdVector<RuleId, Openness> opens_;
  IdVector<RuleId, std::vector<Closing>> closings_;
  absl::flat_hash_map<SymbolId, Symbols> parts_;  // By openness.
  absl::flat_hash_map<std::pair<SymbolId, Openness>, SymbolId> closed_;
};

}  // namespace

RevisionPtr WithoutDanglingElse(const RevisionPtr& revision) {
  RevisionPtr spelled = revision ? SpellOutOptionalEnds(revision) : revision;
  if (spelled == nullptr) return spelled;
  StatementSplitter splitter(spelled);
  return splitter.FindDanglingTokens() ? splitter.Run() : revision;
}

}  // namespace coppice::internal

#include "analysis/operators.h"

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "support/graph.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

struct UsualLevel {
  Associativity associativity;
  std::string_view spellings;  // And the names that lexers give them.
};

// Loosest first. Comparisons chain to the left, since %nonassoc would remove sentences.
constexpr auto kUsualLevels = std::to_array<UsualLevel>({
    {Associativity::kUnstated, "open-ended"},
    {Associativity::kLeft, "; semi semicolon"},
    {Associativity::kLeft, ", comma where"},
    {Associativity::kRight, "= := <- ← assign becomes"},
    {Associativity::kRight, "? : if question qmark colon"},
    {Associativity::kLeft, "<-> <=> ↔ ⇔ iff"},
    {Associativity::kRight, "-> => → ⇒ arrow implies"},
    {Associativity::kLeft, "|>"},
    {Associativity::kLeft, "|| ?? ∨ or orelse oror lor union ∪"},
    {Associativity::kLeft, "xor"},
    {Associativity::kLeft, "&& ∧ and andalso andand land intersect ∩"},
    {Associativity::kUnstated, "not"},
    {Associativity::kLeft, "== != <> ~= === !== ≠ eq ne neq equal equals eqeq noteq notequal"},
    {Associativity::kLeft,
     "< > <= >= ≤ ≥ =~ lt gt le ge leq geq lte gte less greater in is like between instanceof "
     "relop"},
    {Associativity::kLeft, "| pipe bar bitor"},
    {Associativity::kLeft, "bitxor"},
    {Associativity::kLeft, "& amp ampersand bitand"},
    {Associativity::kLeft, "<< >> >>> shl shr lshift rshift"},
    {Associativity::kRight, ".. :: ++ concat cons"},
    {Associativity::kLeft, "+ - − +. -. plus minus add sub addop"},
    {Associativity::kLeft,
     "* / % // *. /. × ÷ · times star mul mult div divide slash mod percent "
     "mulop"},
    {Associativity::kLeft, "as"},
    {Associativity::kRight, "^ ** ↑ pow power caret"},
    {Associativity::kLeft, "unknown-infix"},
    {Associativity::kUnstated,
     "! ~ ¬ neg uminus bang tilde inc dec incr decr sizeof typeof new delete await ref"},
    {Associativity::kLeft, "function-application"},
    {Associativity::kUnstated, "( [ {"},
    {Associativity::kLeft, ". ?. dot"},
});

constexpr bool HasWord(std::string_view words, std::string_view word) {
  for (size_t start = 0; start < words.size();) {
    const size_t end = std::min(words.find(' ', start), words.size());
    if (words.substr(start, end - start) == word) return true;
    start = end + 1;
  }
  return false;
}

constexpr size_t RankOf(std::string_view word) {
  size_t rank = 0;
  while (rank < kUsualLevels.size() && !HasWord(kUsualLevels[rank].spellings, word)) ++rank;
  return rank;
}

constexpr size_t kAssignmentRank = RankOf("=");
constexpr size_t kTernaryRank = RankOf("?");
constexpr size_t kArrowRank = RankOf("->");
constexpr size_t kNotRank = RankOf("not");
constexpr size_t kUnknownRank = RankOf("unknown-infix");
constexpr size_t kPrefixRank = RankOf("!");
constexpr size_t kApplicationRank = RankOf("function-application");
constexpr size_t kPostfixRank = RankOf("(");

bool IsWord(std::string_view text) { return !text.empty() && IsLetter(CharacterAt(text, 0).code); }

// A literal's text, or a name such as T_PLUS or AND_OP without what only marks it as a token.
std::string WordOf(const Symbol& token) {
  const std::string text =
      absl::AsciiStrToLower(token.spellings.empty() ? token.name : token.spellings.back());
  if (!IsWord(text)) return text == "λ" ? "\\" : text;
  std::string word;
  for (const absl::string_view part : absl::StrSplit(text, '_')) {
    const std::string piece(part);
    if (piece.size() > 1 && !HasWord("tk tok token kw op sym", piece)) word += piece;
  }
  return word.empty() ? text : word;
}

}  // namespace

bool IsCloser(const Symbol& token) { return HasWord(") ] } > rparen", WordOf(token)); }

Operators::Operators(const TableData& table)
    : table_(table), grammar_(table.grammar()), first_(FirstSets(grammar_)) {
  std::vector<std::pair<SymbolId, SymbolId>> units;
  for (const Rule& rule : grammar_.rules) {
    if (rule.rhs.size() == 1) units.emplace_back(rule.rhs[0], rule.lhs);
  }
  unit_parents_ = Jagged<SymbolId, SymbolId>::FromPairs(grammar_.symbols.size(), units);
  const auto has_any = [&](std::string_view words) {
    return std::any_of(grammar_.symbols.begin(), grammar_.symbols.begin() + grammar_.terminal_count,
                       [&](const Symbol& token) { return HasWord(words, WordOf(token)); });
  };
  equals_compares_ = !has_any("== eq eqeq") && has_any(":= <- <> let and or andalso orelse");
  caret_is_xor_ = has_any("**") || (has_any("&") && has_any("|"));
}

// Whether the symbol can be the rule's whole construct, as E can be a Sum by `E -> Sum`.
bool Operators::IsOperand(SymbolId symbol, RuleId rule) {
  const SymbolId lhs = grammar_.rules[grammar_.HostOf(rule)].lhs;
  const auto [found, is_new] = operands_.try_emplace(lhs);
  if (is_new) found->second = Reached(unit_parents_, {lhs});
  return found->second[symbol];
}

// None unless the symbol derives only a few strings of terminals.
Operators::Strings Operators::ExpansionsOf(SymbolId symbol) const {
  Budget budget(400);
  return ExpansionsOf(symbol, budget);
}

Operators::Strings Operators::ExpansionsOf(SymbolId symbol, Budget& budget) const {
  if (grammar_.IsTerminal(symbol)) return {{symbol}};
  Strings all;
  for (RuleId rule : grammar_.rules_of[symbol]) {
    Strings strings = {{}};
    for (SymbolId part : grammar_.rules[rule].rhs) {
      const Strings ends = budget.Spend() ? ExpansionsOf(part, budget) : Strings();
      if (ends.empty() || !budget.Spend(strings.size() * ends.size())) return {};
      for (const std::vector<SymbolId>& start : std::exchange(strings, {})) {
        for (const std::vector<SymbolId>& end : ends) {
          strings.push_back(start);
          strings.back().insert(strings.back().end(), end.begin(), end.end());
        }
      }
    }
    all.insert(all.end(), strings.begin(), strings.end());
  }
  return all;
}

// A helper is entered at most twice, so a loop goes round once.
void Operators::AddPaths(RuleId rule, RulePath path, std::vector<SymbolId> entered, Budget& budget,
                         std::vector<RulePath>& paths) {
  const std::vector<SymbolId>& rhs = grammar_.rules[rule].rhs;
  if (!budget.Spend(1 + path.symbols.size() + rhs.size())) return;
  for (SymbolId symbol : rhs) {
    if (grammar_.symbols[symbol].is_helper) {
      if (std::ranges::count(entered, symbol) == 2) return;
      entered.push_back(symbol);
      for (RuleId next : grammar_.rules_of[symbol]) AddPaths(next, path, entered, budget, paths);
      return;
    }
    const bool may_hide = path.symbols.size() == 1 && IsOperand(path.symbols[0], rule) &&
                          !first_[symbol].empty() && !ExpansionsOf(symbol).empty();
    if (!grammar_.nullable[symbol] || IsOperand(symbol, rule) || may_hide) {
      path.symbols.push_back(symbol);
    }
  }
  path.reduced = rule;
  const size_t at = !path.symbols.empty() && IsOperand(path.symbols[0], rule) ? 1 : 0;
  Strings expansions;
  if (at + 1 < path.symbols.size() && !grammar_.IsTerminal(path.symbols[at])) {
    expansions = ExpansionsOf(path.symbols[at]);
  }
  if (expansions.empty()) paths.push_back(path);
  for (const std::vector<SymbolId>& expansion : expansions) {
    RulePath& shown = paths.emplace_back(RulePath{rule, path.symbols, path.symbols[at], expansion});
    shown.symbols.insert(shown.symbols.erase(shown.symbols.begin() + at), expansion.begin(),
                         expansion.end());
  }
}

const std::vector<RulePath>& Operators::PathsOf(RuleId rule) {
  const auto [found, is_new] = paths_.try_emplace(grammar_.HostOf(rule));
  Budget budget(5000);
  if (is_new) AddPaths(found->first, {}, {}, budget, found->second);
  return found->second;
}

std::optional<size_t> Operators::UsualRankOf(SymbolId token) const {
  if (!grammar_.IsTerminal(token)) return std::nullopt;
  const std::string word = WordOf(grammar_.symbols[token]);
  if (word == "=" && equals_compares_) return RankOf("==");
  if (word == "^" && caret_is_xor_) return RankOf("bitxor");
  if (const size_t rank = RankOf(word); rank < kUsualLevels.size()) return rank;
  if (word.ends_with('=') || word.ends_with("assign")) return kAssignmentRank;
  return std::nullopt;
}

Binding Operators::Infix(SymbolId token, size_t rank, RuleId rule) const {
  // What is usually a prefix says nothing of an infix, but `not in` is a comparison.
  if (rank == kNotRank) rank = RankOf("in");
  if (kUsualLevels[rank].associativity == Associativity::kUnstated) rank = kUnknownRank;
  return {
      Fixity::kInfix,
      {grammar_.rules[rule].priority, rank, rank == kUnknownRank ? Raw(grammar_.HostOf(rule)) : 0},
      kUsualLevels[rank].associativity,
      token};
}

// For a path of an operand and more.
Binding Operators::AfterOperand(const RulePath& path) {
  const int priority = grammar_.rules[path.reduced].priority;
  const SymbolId token = path.symbols[1];
  const bool takes_right_operand = IsOperand(path.symbols.back(), path.reduced);
  if (!grammar_.IsTerminal(token)) {
    if (takes_right_operand && path.symbols.size() > 2 && !IsOperand(token, path.reduced)) {
      return Infix(kNone<SymbolId>, kUnknownRank, path.reduced);
    }
    return {Fixity::kApplication, {priority, kApplicationRank, 0}, Associativity::kLeft};
  }
  const std::optional<size_t> usual = UsualRankOf(token);
  // In `E [ E ] = E` the bracket holds its operand as it does in `E [ E ]`.
  if (takes_right_operand && (usual < kPostfixRank || path.symbols.size() == 3)) {
    const bool is_ternary = std::ranges::count(path.symbols, path.symbols.back()) > 2;
    return Infix(token, usual.value_or(is_ternary ? kTernaryRank : kUnknownRank), path.reduced);
  }
  // `E is null` and `E : Type` bind as their operators do, unlike `E *` and `E -> id`.
  if (usual && *usual < kUnknownRank && *usual != kArrowRank && path.symbols.size() > 2 &&
      WordOf(grammar_.symbols[token]) != "::") {
    return Infix(token, *usual, path.reduced);
  }
  return {Fixity::kPostfix, {priority, kPostfixRank, 0}, Associativity::kUnstated, token};
}

Binding Operators::OfReduction(const RulePath& path) {
  const std::vector<SymbolId>& symbols = path.symbols;
  const int priority = grammar_.rules[path.reduced].priority;
  const Binding open_ended = {Fixity::kOpenEnded, {priority, 0, 0}};
  if (symbols.size() < 2 || !IsOperand(symbols.back(), path.reduced)) return open_ended;
  if (IsOperand(symbols[0], path.reduced)) {
    const Binding binding = AfterOperand(path);
    return binding.fixity == Fixity::kPostfix
               ? Infix(kNone<SymbolId>, kAssignmentRank, path.reduced)
               : binding;
  }

  const Symbol& first = grammar_.symbols[symbols[0]];
  const SymbolId last = symbols[symbols.size() - 2];
  const std::optional<size_t> usual = UsualRankOf(last);
  const bool is_sign = grammar_.IsTerminal(symbols[0]) && !IsWord(WordOf(first));
  // `- E`, `sizeof E`, `name E` and `( Type ) E`, but not `return E` or `while ( E ) S`.
  const bool is_prefix =
      symbols.size() == 2
          ? is_sign || usual > kArrowRank || first.spellings.empty()
          : RankOf(WordOf(first)) == kPostfixRank || HasWord("< lparen", WordOf(first));
  if (is_prefix && (symbols.size() == 2 || IsCloser(grammar_.symbols[last]))) {
    return {Fixity::kPrefix, {priority, usual == kNotRank ? kNotRank : kPrefixRank, 0}};
  }
  // `id = E` and `Term + E`, but not `\ id -> E`.
  if (symbols.size() != 3 || !usual || *usual >= kUnknownRank) return open_ended;
  const bool binds = *usual == kArrowRank || WordOf(grammar_.symbols[last]) == "=";
  return Infix(kNone<SymbolId>, binds ? kAssignmentRank : *usual, path.reduced);
}

std::optional<Binding> Operators::OfShift(const Conflict& conflict) {
  std::optional<Binding> best;
  if (!conflict.shift) return best;
  for (ItemId item : table_.automaton.kernels[conflict.state]) {
    const RuleId rule = grammar_.rule_of[item];
    if (grammar_.DotOf(item) != 1 || !IsOperand(grammar_.rules[rule].rhs[0], rule)) continue;
    for (const RulePath& path : PathsOf(rule)) {
      if (path.symbols.size() < 2 || path.symbols[0] != grammar_.rules[rule].rhs[0] ||
          !first_[path.symbols[1]].Has(conflict.terminal)) {
        continue;
      }
      const Binding binding = AfterOperand(path);
      if (!best || binding.fixity < best->fixity) best = binding;
    }
  }
  return best;
}

}  // namespace coppice::internal

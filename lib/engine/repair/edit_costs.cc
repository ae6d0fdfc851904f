#include "engine/repair/edit_costs.h"

#include <algorithm>
#include <bitset>
#include <functional>
#include <utility>

#include "runtime/broken_token.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// The costs of mistakes, each with the repair that it calls for.
constexpr int kCloserAtDedent = 2;       //             } before a line that is indented less
constexpr int kFaultInToken = 6;         // "C:\dir"    a STRING
constexpr int kMisspelling = 6;          // fucntion    function
constexpr int kStrayText = 10;           // x $         x
constexpr int kSimilarSpelling = 10;     // !=          ~=
constexpr int kUnfinishedLine = 14;      // f(1)        f(1);
constexpr int kStraySeparator = 14;      // [1, 2,]     [1, 2]
constexpr int kMissingPunctuation = 17;  // f(a b)      f(a, b)
constexpr int kMalformedValue = 18;      // {'a': 1}    {STRING: 1}
constexpr int kMissingLiteral = 18;      // a b;        a = b;
constexpr int kStrayLiteral = 21;        // a + * b     a + b
constexpr int kStrayValue = 22;          // return a b  return a
constexpr int kMissingValue = 23;        // a = ;       a = NAME;
constexpr int kWrongToken = 26;          // [1, 2}      [1, 2]
constexpr int kInventionInPlace = 4;     // More, if a value is put in the place of another token.
constexpr int kMostFromStatistics = 4;   // Either way, so that the kind of mistake matters more.

// How far to look for a line's start or end.
constexpr size_t kLongestLine = 1000;

bool IsWord(std::string_view text) { return IsWordCharacter(CharacterAt(text, 0).code); }

std::bitset<256> BytesOf(std::string_view text) {
  std::bitset<256> bytes;
  for (const char byte : text) bytes.set(static_cast<unsigned char>(byte));
  return bytes;
}

std::optional<int> SpellingCost(std::string_view written, std::string_view meant) {
  constexpr size_t kShortestAbbreviation = 3;
  if (written.empty() || IsWord(written) != IsWord(meant)) return std::nullopt;
  const auto [shorter, longer] = std::minmax({written.size(), meant.size()});
  const size_t most = std::max<size_t>(longer / 3, 1);
  const bool is_near = longer - shorter <= most && EditDistance(written, meant) <= most;
  if (IsWord(meant)) {
    if (is_near && written.size() > 1) return kMisspelling;
    if (written.size() < kShortestAbbreviation || !meant.starts_with(written)) return std::nullopt;
    return kSimilarSpelling;
  }
  if (!is_near || (BytesOf(written) & BytesOf(meant)).none()) return std::nullopt;
  return BytesOf(written) == BytesOf(meant) ? kMisspelling : kSimilarSpelling;
}

// The terminal that takes the fewest bytes to reach from where a broken token stops.
SymbolId MeantBy(const Lookahead& broken, bool takes_bytes) {
  const DfaTable& dfa = *broken.dfa;
  const BrokenToken token(dfa, broken.text, broken.token.start, takes_bytes);
  if (token.stop() == broken.token.start) return kNoMatch;
  std::vector<DfaTable::State> queue = {token.state()};
  std::vector<bool> seen(dfa.rows.size());
  for (size_t i = 0; i < queue.size(); ++i) {
    if (const SymbolId terminal = dfa.Terminals(queue[i])[0]; terminal != kNoMatch) return terminal;
    for (const DfaTable::State next : dfa.rows[queue[i]]) {
      if (next != DfaTable::kDead && !seen[next]) queue.push_back(next);
      seen[next] = true;
    }
  }
  return kNoMatch;
}

size_t IndentationAt(std::string_view text, size_t offset) {
  const std::string_view before =
      text.substr(0, offset).substr(offset - std::min(offset, kLongestLine));
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  return std::min(line.find_first_not_of(" \t"), line.size());
}

}  // namespace

EditCosts::EditCosts(const GrammarData& grammar, Slice<BracketPair> brackets, std::string_view text,
                     TokenWindow& tokens)
    : grammar_(grammar),
      text_(text),
      tokens_(tokens),
      roles_(grammar.symbols.size()),
      statistics_(grammar.terminal_count) {
  FindValues();
  for (const Rule& rule : grammar.rules) FindPunctuation(rule);
  // Operators have a precedence, or come several to a nonterminal.
  for (SymbolId list : grammar.nonterminals()) {
    if (roles_[list].infixes.size() != 1) continue;
    const SymbolId infix = roles_[list].infixes[0];
    const Symbol& symbol = grammar.symbols[infix];
    roles_[infix].is_separator = symbol.precedence.level == 0 && !IsWord(symbol.spellings.back());
  }
  for (const BracketPair& pair : brackets) {
    roles_[pair.opener].is_opener = roles_[pair.closer].is_closer = true;
  }
  for (SymbolId terminal : grammar.terminals()) {
    if (terminal != kEnd && !grammar.symbols[terminal].is_error_token) {
      insertable_.push_back(terminal);
    }
  }
}

void EditCosts::FindValues() {
  std::vector<SymbolId> values;
  for (SymbolId terminal : grammar_.terminals()) {
    if (terminal != kEnd && grammar_.symbols[terminal].spellings.empty())
      values.push_back(terminal);
  }
  IdVector<SymbolId, std::vector<SymbolId>> unit_parents(grammar_.symbols.size());
  for (const Rule& rule : grammar_.rules) {
    if (rule.rhs.size() == 1) unit_parents[rule.rhs[0]].push_back(rule.lhs);
  }
  while (!values.empty()) {
    const SymbolId value = values.back();
    values.pop_back();
    if (std::exchange(roles_[value].is_value, true)) continue;
    values.insert(values.end(), unit_parents[value].begin(), unit_parents[value].end());
  }
  for (SymbolId terminal : grammar_.terminals()) {
    const Symbol& symbol = grammar_.symbols[terminal];
    const auto is_value = [&](SymbolId parent) {
      // In a textbook's grammar, `id` has no pattern.
      return !grammar_.symbols[parent].is_helper &&
             (roles_[parent].is_value || !symbol.IsLiteral());
    };
    if (std::ranges::any_of(unit_parents[terminal], is_value)) roles_[terminal].is_value = true;
  }
}

void EditCosts::FindPunctuation(const Rule& rule) {
  const std::vector<SymbolId>& rhs = rule.rhs;
  const bool in_helper = grammar_.symbols[rule.lhs].is_helper;
  for (size_t i = 0; i < rhs.size(); ++i) {
    const Symbol& symbol = grammar_.symbols[rhs[i]];
    if (symbol.spellings.empty() || roles_[rhs[i]].is_value) continue;
    const bool is_last = i + 1 == rhs.size();
    const bool goes_round =
        in_helper ? i == 0 && !is_last && rhs.back() == rule.lhs
                  : i == 1 && rhs.size() == 3 && (rhs[0] == rule.lhs || rhs[2] == rule.lhs);
    roles_[rhs[i]].is_terminator |= is_last && (i > 0 || in_helper);
    if (goes_round) roles_[rule.lhs].infixes.push_back(rhs[i]);
  }
}

void EditCosts::Learn(Slice<Entry> taken, size_t error) {
  meant_.clear();
  statistics_.Learn(taken, tokens_, error);
  std::ranges::stable_sort(insertable_, std::greater(),
                           [&](SymbolId terminal) { return statistics_.UsesOf(terminal); });
}

EditCosts::Gap EditCosts::GapAt(const ScannedToken& before, size_t at) {
  Gap gap = {before, at, TokenAt(at)};
  if (gap.after.symbol == kNoMatch) {
    const auto [meant, is_new] = meant_.try_emplace(at);
    if (is_new) meant->second = MeantBy(tokens_[at], grammar_.takes_bytes);
    gap.meant = meant->second;
  }
  if (before.symbol == kNoMatch) return gap;
  const std::string_view space = text_.substr(before.end, gap.after.start - before.end);
  gap.ends_line = space.substr(0, kLongestLine).find('\n') != std::string_view::npos;
  gap.dedents = gap.ends_line && gap.after.symbol != kNoMatch && gap.after.symbol != kEnd &&
                !roles_[gap.after.symbol].is_closer &&
                IndentationAt(text_, gap.after.start) < IndentationAt(text_, before.start);
  return gap;
}

int EditCosts::Adjustment(const Gap& gap, size_t limit, SymbolId terminal) const {
  int adjustment = 0;
  SymbolId previous = gap.before.symbol;
  for (size_t at = gap.at; at <= limit; ++at) {
    const SymbolId next = TokenAt(at).symbol;
    adjustment += statistics_.Affinity(std::exchange(previous, next), next);
  }
  const SymbolId after = previous;
  adjustment -= terminal == kNone<SymbolId>
                    ? statistics_.Affinity(gap.before.symbol, after)
                    : statistics_.Affinity(gap.before.symbol, terminal) +
                          statistics_.Frequency(terminal) + statistics_.Affinity(terminal, after);
  return std::clamp(adjustment / 2, -kMostFromStatistics, kMostFromStatistics);
}

EditCost EditCosts::OfInsertion(const Gap& gap, SymbolId terminal) const {
  const Roles& roles = roles_[terminal];
  const int adjustment = Adjustment(gap, gap.at, terminal);
  if (roles.is_value) {
    // A missing NAME says less than a made-up `null`.
    return {kMissingValue + (grammar_.symbols[terminal].IsLiteral() ? 1 : 0) + adjustment / 2};
  }
  if (!roles.is_terminator && !roles.is_separator && !roles.is_closer) {
    return {kMissingLiteral + adjustment};
  }
  if (!gap.ends_line) return {kMissingPunctuation + adjustment};
  const int cost = roles.is_closer && gap.dedents ? kCloserAtDedent : kUnfinishedLine;
  return {cost + (roles.is_terminator ? 0 : 1) + adjustment, Mistake::kUnfinishedLine};
}

EditCost EditCosts::OfDeletion(const Gap& gap) const {
  const SymbolId terminal = gap.after.symbol;
  if (terminal == kNoMatch) return {kStrayText};
  const bool is_doubled = gap.before.In(text_) == gap.after.In(text_);
  const int cost = roles_[terminal].is_separator || is_doubled ? kStraySeparator
                   : roles_[terminal].is_value                 ? kStrayValue
                                                               : kStrayLiteral;
  return {cost + Adjustment(gap, gap.at + 1, kNone<SymbolId>)};
}

bool EditCosts::TouchesAnyway(SymbolId terminal) const {
  if (terminal == kNoMatch) return false;
  const Roles& roles = roles_[terminal];
  return roles.is_opener || roles.is_closer || roles.is_separator;
}

std::optional<EditCost> EditCosts::OfReplacement(const Gap& gap, size_t count,
                                                 SymbolId terminal) const {
  ScannedToken written = gap.after;
  // To put back one of the same tokens would only be a deletion.
  if (written.symbol == kEnd || written.symbol == terminal) return std::nullopt;
  for (size_t i = 1; i < count; ++i) {
    const ScannedToken next = TokenAt(gap.at + i);
    if (next.start != written.end || next.symbol == kEnd || next.symbol == terminal)
      return std::nullopt;
    if (TouchesAnyway(gap.after.symbol) || TouchesAnyway(next.symbol)) return std::nullopt;
    written.end = next.end;
  }
  const std::vector<std::string>& spellings = grammar_.symbols[terminal].spellings;
  const std::optional<int> misspelling =
      spellings.empty() ? std::nullopt : SpellingCost(written.In(text_), spellings.back());
  if (!misspelling && count > 1) return std::nullopt;
  const int adjustment = Adjustment(gap, gap.at + count, terminal);
  // The spelling is strong evidence, so the text's habits count for less.
  if (misspelling) return EditCost{*misspelling + adjustment / 2, Mistake::kMisspelling};
  if (written.symbol == kNoMatch && spellings.empty()) {
    return EditCost{gap.meant == terminal ? kFaultInToken : kMalformedValue + adjustment};
  }
  return EditCost{kWrongToken + (roles_[terminal].is_value ? kInventionInPlace : 0) + adjustment};
}

}  // namespace coppice::internal

#include "lexer/lexer.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/ascii.h"
#include "lexer/effects.h"
#include "lexer/nfa.h"
#include "runtime/arena.h"

namespace coppice::internal {
namespace {

// In the order in which they win.
// A soft keyword comes before the patterns, and ties with them.
enum class Rank : uint32_t { kLiteral, kSoftKeyword, kPattern, kSkip };

// Among the skips, the plain ones come last.
constexpr SymbolId kPlainSkip{0xFFFFFF};

MatchId MatchOf(Rank rank, SymbolId terminal) { return MatchId{Raw(rank) << 24 | Raw(terminal)}; }
Rank RankOf(MatchId match) { return Rank{Raw(match) >> 24}; }
SymbolId TerminalOf(MatchId match) {
  const SymbolId terminal{Raw(match) & Raw(kPlainSkip)};
  return terminal == kPlainSkip ? kSkipped : terminal;
}

std::vector<SymbolId> Winners(std::span<const MatchId> matches) {
  const Rank best = RankOf(matches[0]);
  if (best == Rank::kSkip) return {TerminalOf(matches[0])};
  std::vector<SymbolId> winners;
  for (MatchId match : matches) {
    if (RankOf(match) <= (best == Rank::kSoftKeyword ? Rank::kPattern : best)) {
      winners.push_back(TerminalOf(match));
    }
  }
  winners.erase(std::unique(winners.begin(), winners.end()), winners.end());
  return winners;
}

void MarkFirstBytes(const Nfa& nfa, std::array<bool, 256>& first) {
  IdVector<NfaStateId, bool> seen(nfa.states().size());
  for (std::vector<NfaStateId> unvisited = nfa.starts(); !unvisited.empty();) {
    const NfaStateId id = unvisited.back();
    unvisited.pop_back();
    if (seen[id]) continue;
    seen[id] = true;
    const NfaState& state = nfa.states()[id];
    if (state.kind == NfaState::Kind::kFork) {
      unvisited.insert(unvisited.end(), {state.next, state.other});
    }
    if (state.kind == NfaState::Kind::kByte) {
      std::fill(&first[state.first], &first[state.last] + 1, true);
    }
  }
}

// White space is skipped only where no token matches. A skip of one character can never beat a
// token, and nor can a run of characters that start none.
void AddDefaultSkips(Nfa& nfa) {
  std::array<bool, 256> starts_token{};
  MarkFirstBytes(nfa, starts_token);
  Regex any = {.kind = Regex::Kind::kSet};
  Regex harmless = any;
  for (const char32_t space : {U'\t', U'\n', U'\v', U'\f', U'\r', U' '}) {
    any.set.push_back({space, space});
    if (!starts_token[space]) harmless.set.push_back({space, space});
  }
  const MatchId skip = MatchOf(Rank::kSkip, kPlainSkip);
  nfa.AddRegex(any, skip);
  if (harmless.set.empty()) return;
  nfa.AddRegex(
      {.kind = Regex::Kind::kRepeat, .parts = {harmless}, .min = 1, .max = Regex::kUnbounded},
      skip);
}

void AddSpellings(const GrammarData& grammar, SymbolId id, Nfa& nfa) {
  const Symbol& terminal = grammar.symbols[id];
  const MatchId match =
      MatchOf(terminal.Has(Trait::kSoft) ? Rank::kSoftKeyword : Rank::kLiteral, id);
  const bool opens = terminal.scanning.until.has_value();
  for (const std::string& spelling : terminal.spellings) {
    if (opens || grammar.takes_bytes || terminal.Has(Trait::kIgnoreCase)) {
      nfa.AddRegex(RegexFor(spelling, terminal.Has(Trait::kIgnoreCase), grammar.takes_bytes), match,
                   opens);
    } else {
      nfa.AddBytes(spelling, match);
    }
  }
}

Nfa BuildNfa(const GrammarData& grammar, std::optional<std::string_view> mode, size_t max_states) {
  Nfa nfa(max_states, grammar.takes_bytes);
  const auto add_pattern = [&](const Pattern& pattern, const Scanning& scanning, MatchId match) {
    if (mode ? !pattern.at_start && scanning.AppliesIn(*mode) : pattern.at_start) {
      nfa.AddRegex(pattern.regex, match, scanning.until.has_value());
    }
  };
  for (SymbolId id : grammar.terminals()) {
    const Symbol& terminal = grammar.symbols[id];
    if (mode && terminal.scanning.AppliesIn(*mode)) AddSpellings(grammar, id, nfa);
    if (terminal.pattern) {
      add_pattern(*terminal.pattern, terminal.scanning, MatchOf(Rank::kPattern, id));
    }
  }
  for (size_t i = 0; i < grammar.skips.size(); ++i) {
    const Skip& skip = grammar.skips[i];
    add_pattern(skip.pattern, skip.scanning,
                MatchOf(Rank::kSkip,
                        skip.scanning.is_plain() ? kPlainSkip : ToId<SymbolId>(kFirstSkip + i)));
  }
  // To a grammar over bytes, a space is a byte like any other.
  if (grammar.skips.empty() && mode == kMainMode && !grammar.takes_bytes && !nfa.overflowed()) {
    AddDefaultSkips(nfa);
  }
  return nfa;
}

// What the lexer does for a terminal or a numbered skip; null for any other.
const Scanning* ScanningOf(const GrammarData& grammar, SymbolId matched) {
  if (matched == kNoMatch || matched == kSkipped) return nullptr;
  return IsSkip(matched) ? &grammar.skips[Raw(matched) - kFirstSkip].scanning
                         : &grammar.symbols[matched].scanning;
}

// The labels must all differ.
std::vector<DfaTable::Label> TiesOf(std::span<const DfaTable::Label> labels,
                                    Slice<SymbolId> terminals) {
  std::vector<DfaTable::Label> ties;
  for (const DfaTable::Label& label : labels) {
    if (label.count == 1) continue;
    ties.resize(std::max<size_t>(ties.size(), Raw(terminals[label.first]) + 1));
  }
  std::vector<bool> seen(ties.size());
  for (const DfaTable::Label& label : labels) {
    const uint32_t first = Raw(terminals[label.first]);
    if (first >= ties.size()) continue;
    ties[first] = {label.first + 1, seen[first] ? DfaTable::kDependsOnText : label.count - 1};
    seen[first] = true;
  }
  return ties;
}

}  // namespace

absl::StatusOr<Lexers> Lexers::Build(const GrammarData& grammar, const Options& options) {
  StateBudget budget = LexerBudget(options);
  Lexers lexers;
  for (const std::string& mode : grammar.modes) {
    absl::StatusOr<Lexer> lexer = Lexer::Build(grammar, mode, budget);
    if (!lexer.ok()) return lexer.status();
    lexers.modes.push_back(*std::move(lexer));
  }
  absl::StatusOr<Lexer> at_start = Lexer::Build(grammar, std::nullopt, budget);
  if (!at_start.ok()) return at_start.status();
  if (at_start->state_count() > Lexer::kStart + 1) lexers.at_start = *std::move(at_start);

  TableStorage& storage = lexers.storage;
  lexers.tables = {
      .modes = storage.Store(std::vector<DfaTable>(lexers.modes.begin(), lexers.modes.end())),
      .at_start = lexers.at_start ? storage.Store(std::vector<DfaTable>{*lexers.at_start})
                                  : Slice<DfaTable>(),
      .effects = storage.Store(EffectsOf(grammar, storage)),
      .takes_bytes = grammar.takes_bytes,
      .declares_skips = !grammar.skips.empty()};
  return lexers;
}

absl::StatusOr<Lexer> Lexer::Build(const GrammarData& grammar, std::optional<std::string_view> mode,
                                   StateBudget& budget) {
  std::vector<std::vector<SymbolId>> by_label = {{kNoMatch}};
  std::map<std::vector<SymbolId>, uint32_t> numbers;
  const auto label = [&](std::span<const MatchId> matches) -> uint32_t {
    if (matches.empty()) return 0;
    std::vector<SymbolId> winners = Winners(matches);
    const auto [found, is_new] = numbers.try_emplace(winners, by_label.size());
    if (is_new) by_label.push_back(std::move(winners));
    return found->second;
  };
  const std::optional<Dfa> dfa =
      Determinize(BuildNfa(grammar, mode, budget.max_states()), budget, label);
  if (!dfa) return budget.Refusal("the lexer", "lexer_states");
  Lexer lexer(grammar, Minimize(*dfa), by_label);
  if (mode) AddSplitting(grammar, *mode, lexer, lexer.storage_);
  return lexer;
}

Lexer::Lexer(const GrammarData& grammar, const Dfa& dfa,
             const std::vector<std::vector<SymbolId>>& by_label)
    : DfaTable() {
  std::vector<SymbolId> all_terminals;
  std::vector<Label> runs;
  for (const std::vector<SymbolId>& matched : by_label) {
    runs.push_back(
        {static_cast<uint32_t>(all_terminals.size()), static_cast<uint32_t>(matched.size())});
    all_terminals.insert(all_terminals.end(), matched.begin(), matched.end());
  }
  Arena<Row> all_rows(dfa.labels.size() + 1, Row{});
  std::vector<Verdict> all_verdicts = {{kNoMatch, true}};
  std::vector<Label> all_labels = {runs[0]};
  std::array<size_t, 257> class_start{};
  for (size_t byte = 0; byte < 256; ++byte) class_start[dfa.class_of[byte] + 1] = byte + 1;
  for (DfaStateId state : dfa.labels.ids()) {
    Row& row = all_rows[Raw(state) + 1];
    for (const DfaEdge& edge : dfa.edges[state]) {
      std::fill(row.begin() + class_start[edge.byte_class],
                row.begin() + class_start[edge.byte_class + 1],
                static_cast<State>(Raw(edge.target) + 1));
    }
    all_labels.push_back(runs[dfa.labels[state]]);
    const std::vector<SymbolId>& matched = by_label[dfa.labels[state]];
    const Scanning* scanning = ScanningOf(grammar, matched.front());
    all_verdicts.push_back(
        {scanning == nullptr || scanning->is_plain() ? matched.front() : kNoMatch,
         dfa.edges[state].empty()});
  }
  rows = storage_.Store(std::move(all_rows));
  verdicts = storage_.Store(std::move(all_verdicts));
  labels = storage_.Store(std::move(all_labels));
  terminals = storage_.Store(std::move(all_terminals));
  ties = storage_.Store(TiesOf(runs, terminals));
}

std::vector<std::string> Lexer::Examples() const {
  std::vector<unsigned char> bytes(256);
  for (size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<unsigned char>(i);
  std::stable_partition(bytes.begin(), bytes.end(), absl::ascii_isgraph);
  std::stable_partition(bytes.begin(), bytes.end(), absl::ascii_isalnum);
  std::vector<std::string> examples(state_count());
  std::vector<State> reached = {kStart};
  for (size_t i = 0; i < reached.size(); ++i) {
    for (unsigned char byte : bytes) {
      const State next = rows[reached[i]][byte];
      if (next == kDead || next == kStart || !examples[next].empty()) continue;
      examples[next] = examples[reached[i]] + static_cast<char>(byte);
      reached.push_back(next);
    }
  }
  return examples;
}

}  // namespace coppice::internal

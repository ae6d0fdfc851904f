#include "lexer/lexer.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/ascii.h"
#include "lexer/nfa.h"

namespace coppice::internal {
namespace {

// An NFA has several states for each of the DFA's, and many more where classes go beyond ASCII.
constexpr size_t kNfaStatesPerState = 40;

// In the order in which they win.
enum class Rank : uint32_t { kLiteral, kPattern, kSkip };

MatchId MatchOf(Rank rank, SymbolId terminal) { return MatchId{Raw(rank) << 24 | Raw(terminal)}; }
Rank RankOf(MatchId match) { return Rank{Raw(match) >> 24}; }
SymbolId TerminalOf(MatchId match) {
  return RankOf(match) == Rank::kSkip ? kSkipped : SymbolId{Raw(match) & 0xFFFFFF};
}

void MarkFirstBytes(const Nfa& nfa, std::array<bool, 256>& first) {
  IdVector<NfaStateId, bool> seen(nfa.states().size());
  for (std::vector<NfaStateId> unvisited = nfa.starts(); !unvisited.empty();) {
    const NfaStateId id = unvisited.back();
    unvisited.pop_back();
    if (seen[id]) continue;
    seen[id] = true;
    const NfaState& state = nfa.states()[id];
    if (state.kind == NfaState::Kind::kFork)
      unvisited.insert(unvisited.end(), {state.next, state.other});
    if (state.kind == NfaState::Kind::kByte)
      std::fill(&first[state.first], &first[state.last] + 1, true);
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
  const MatchId skip = MatchOf(Rank::kSkip, kEnd);
  nfa.AddRegex(any, skip);
  if (harmless.set.empty()) return;
  nfa.AddRegex(
      {.kind = Regex::Kind::kRepeat, .parts = {harmless}, .min = 1, .max = Regex::kUnbounded},
      skip);
}

Nfa BuildNfa(const GrammarData& grammar, size_t max_states) {
  Nfa nfa(max_states * kNfaStatesPerState);
  for (SymbolId id : grammar.terminals()) {
    const Symbol& terminal = grammar.symbols[id];
    for (const std::string& spelling : terminal.spellings)
      nfa.AddLiteral(spelling, MatchOf(Rank::kLiteral, id));
    if (terminal.pattern) nfa.AddRegex(terminal.pattern->regex, MatchOf(Rank::kPattern, id));
  }
  for (const Pattern& skip : grammar.skips) nfa.AddRegex(skip.regex, MatchOf(Rank::kSkip, kEnd));
  if (grammar.skips.empty() && !nfa.overflowed()) AddDefaultSkips(nfa);
  return nfa;
}

}  // namespace

absl::StatusOr<Lexer> Lexer::Build(const GrammarData& grammar, const Limits& limits) {
  const size_t max_states = std::min<size_t>(limits.lexer_states, UINT16_MAX);
  std::vector<std::vector<SymbolId>> terminals = {{kNoMatch}};
  std::map<std::vector<SymbolId>, uint32_t> labels;
  const auto label = [&](std::span<const MatchId> matches) -> uint32_t {
    if (matches.empty()) return 0;
    std::vector<SymbolId> winners;
    for (MatchId match : matches) {
      if (RankOf(match) == RankOf(matches[0])) winners.push_back(TerminalOf(match));
    }
    winners.erase(std::unique(winners.begin(), winners.end()), winners.end());
    const auto [found, is_new] = labels.try_emplace(winners, terminals.size());
    if (is_new) terminals.push_back(std::move(winners));
    return found->second;
  };
  const Nfa nfa = BuildNfa(grammar, max_states);
  const std::optional<Dfa> dfa =
      nfa.overflowed() ? std::nullopt : Determinize(nfa, max_states, label);
  if (!dfa) return LimitError("the lexer", max_states, "states", "lexer_states");
  return Lexer(Minimize(*dfa), std::move(terminals));
}

Lexer::Lexer(const Dfa& dfa, std::vector<std::vector<SymbolId>> terminals)
    : rows_(dfa.labels.size() + 1, Row{}),
      verdicts_{{kNoMatch, true}},
      labels_(1),
      terminals_(std::move(terminals)) {
  std::array<size_t, 257> class_start{};
  for (size_t byte = 0; byte < 256; ++byte) class_start[dfa.class_of[byte] + 1] = byte + 1;
  for (DfaStateId state : dfa.labels.ids()) {
    Row& row = rows_[Raw(state) + 1];
    for (const DfaEdge& edge : dfa.edges[state]) {
      std::fill(row.begin() + class_start[edge.byte_class],
                row.begin() + class_start[edge.byte_class + 1],
                static_cast<State>(Raw(edge.target) + 1));
    }
    labels_.push_back(dfa.labels[state]);
    verdicts_.push_back({terminals_[dfa.labels[state]].front(), dfa.edges[state].empty()});
  }
}

std::vector<std::string> Lexer::Examples() const {
  std::vector<unsigned char> bytes(256);
  for (size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<unsigned char>(i);
  std::ranges::stable_partition(bytes, absl::ascii_isgraph);
  std::ranges::stable_partition(bytes, absl::ascii_isalnum);
  std::vector<std::string> examples(state_count());
  std::vector<State> reached = {kStart};
  for (size_t i = 0; i < reached.size(); ++i) {
    for (unsigned char byte : bytes) {
      const State next = rows_[reached[i]][byte];
      if (next == kDead || next == kStart || !examples[next].empty()) continue;
      examples[next] = examples[reached[i]] + static_cast<char>(byte);
      reached.push_back(next);
    }
  }
  return examples;
}

}  // namespace coppice::internal

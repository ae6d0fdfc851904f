// All of lexing, with no haste: backtracking, modes, closers and faults. Tokenizer is the fast way
// through the usual case, and comes here for the rest.

#ifndef COPPICE_RUNTIME_MATCHER_H_
#define COPPICE_RUNTIME_MATCHER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/broken_token.h"
#include "runtime/lexer_tables.h"
#include "runtime/token.h"
#include "runtime/utf8.h"

namespace coppice::internal {

class Matcher {
 public:
  // An opener that the input ends inside.
  struct Unclosed {
    ScannedToken opener;
    std::string closer;  // Empty for a skip that entered a mode.
  };

  Matcher(const LexerTables& tables, std::string_view text)
      : tables_(tables), text_(text), reach_(!tables.at_start.empty() || HasMark() ? 1 : 0) {}

  // The next token, kSkipped, `$end`, or kNoMatch for text that is none of these.
  ScannedToken Match(uint32_t start);

  // The DFA for the next token.
  const DfaTable& dfa() const { return tables_.modes[modes_.empty() ? 0 : modes_.back().mode]; }

  bool in_main_mode() const { return modes_.empty() || modes_.back().mode == 0; }
  bool in_entered_mode() const { return !modes_.empty(); }

  // Before here only this class should match: it knows what only the start of a text can have, and
  // what has been tried in vain.
  uint32_t reach() const { return reach_; }

  // These concern a token of the latest batch, whether Tokenizer or this class found it.
  Slice<SymbolId> TiedWith(const ScannedToken& token) const;  // Those that tied with it.
  void Retake(const ScannedToken& token, SymbolId tied);  // Changes mode as the tied terminal says.

  const LexerTables& tables() const { return tables_; }
  std::string_view text() const { return text_; }
  const std::optional<Unclosed>& unclosed() const { return unclosed_; }

 private:
  struct Entered {
    size_t mode;
    ScannedToken opener;
  };

  // How to go back to the modes before the latest match.
  struct Latest {
    uint32_t start = UINT32_MAX;
    Slice<SymbolId> terminals{};
    std::optional<Entered> popped{};
    bool pushed = false;
  };

  // Remembering only every so many places bounds the waste just as well, in less memory.
  static constexpr uint32_t kStride = 16;

  bool HasMark() const { return !tables_.takes_bytes && StartsWith(text_, kByteOrderMark); }
  ScannedToken MatchLongest(const DfaTable& table, uint32_t start);
  ScannedToken MatchEnd();
  void FindCloser(const Closer& closer, ScannedToken& token);
  void ChangeMode(const ScannedToken& token);

  const LexerTables& tables_;
  std::string_view text_;
  std::vector<Entered> modes_;  // Above the main one.
  Latest latest_;
  std::optional<Unclosed> unclosed_;

  // The states that led nowhere from each place, after Reps, "Maximal-munch tokenization in linear
  // time", 1998. Else a million `a`s under the tokens `a+b` and `a` would each be read a million
  // times.
  std::set<std::pair<uint32_t, const DfaTable::Row*>> failed_;
  uint32_t reach_;
};

inline ScannedToken Matcher::Match(uint32_t start) {
  if (start == text_.size()) return MatchEnd();
  const bool has_mark = HasMark();
  if (start == 0 && has_mark) {
    const auto end = static_cast<uint32_t>(kByteOrderMark.size());
    reach_ = std::max(reach_, std::min(end + 1, static_cast<uint32_t>(text_.size())));
    return {kSkipped, 0, end};
  }
  const bool is_first = start == 0 || (has_mark && start == kByteOrderMark.size());
  ScannedToken token = {kNoMatch, start, start};
  if (is_first && !tables_.at_start.empty()) token = MatchLongest(tables_.at_start[0], start);
  if (token.symbol == kNoMatch) token = MatchLongest(dfa(), start);
  if (token.symbol == kNoMatch) {
    token.end = static_cast<uint32_t>(BrokenToken(dfa(), text_, start, tables_.takes_bytes).end());
    return token;
  }
  if (const Effect* effect = tables_.EffectOf(token.symbol)) {
    if (!effect->closer.texts.empty()) FindCloser(effect->closer, token);
    ChangeMode(token);
  }
  if (IsSkip(token.symbol)) token.symbol = kSkipped;
  return token;
}

inline ScannedToken Matcher::MatchLongest(const DfaTable& table, uint32_t start) {
  if (start >= reach_) failed_.clear();
  ScannedToken token = {kNoMatch, start, start};
  DfaTable::State matched = DfaTable::kStart;
  uint32_t at = start;
  for (DfaTable::State state = DfaTable::kStart; at < text_.size();) {
    state = table.Step(state, text_[at]);
    if (state == DfaTable::kDead) break;
    ++at;
    if (const SymbolId symbol = table.Terminals(state)[0]; symbol != kNoMatch) {
      token = {symbol, start, at};
      matched = state;
    } else if (at % kStride == 0 && failed_.count({at, &table.rows[state]}) == 1) {
      break;
    }
  }
  latest_ = {start, table.Terminals(matched)};
  reach_ = std::max(reach_, at);
  for (uint32_t past = token.end; past < at;) {
    matched = table.Step(matched, text_[past++]);
    if (past % kStride == 0) failed_.emplace(past, &table.rows[matched]);
  }
  return token;
}

// The parser never sees a skip, so it cannot miss the end of one that has entered a mode.
inline ScannedToken Matcher::MatchEnd() {
  const auto size = static_cast<uint32_t>(text_.size());
  const auto open = std::find_if(modes_.begin(), modes_.end(), [](const Entered& entered) {
    return IsSkip(entered.opener.symbol);
  });
  if (open == modes_.end()) return {kEnd, size, size};
  unclosed_ = {open->opener, ""};
  modes_.clear();
  return {kNoMatch, size, size};
}

inline void Matcher::FindCloser(const Closer& closer, ScannedToken& token) {
  std::string wanted = CloserFor(closer, token.In(text_), tables_.takes_bytes);
  const size_t close = text_.find(wanted, token.end);
  if (close != std::string_view::npos) {
    token.end = static_cast<uint32_t>(close + wanted.size());
    return;
  }
  unclosed_ = {token, std::move(wanted)};
  token = {kNoMatch, token.start, static_cast<uint32_t>(text_.size())};
}

inline void Matcher::ChangeMode(const ScannedToken& token) {
  const Effect* effect = tables_.EffectOf(token.symbol);
  if (effect == nullptr) return;
  if (effect->pops && !modes_.empty()) {
    latest_.popped = modes_.back();
    modes_.pop_back();
  }
  latest_.pushed = effect->pushes != Effect::kNoMode;
  if (latest_.pushed) modes_.push_back({effect->pushes, token});
}

inline Slice<SymbolId> Matcher::TiedWith(const ScannedToken& token) const {
  if (token.symbol == kEnd || token.symbol == kNoMatch) return {};
  if (latest_.start == token.start) return latest_.terminals.From(1);
  return dfa().TiedWith(token.symbol, token.In(text_));
}

inline void Matcher::Retake(const ScannedToken& token, SymbolId tied) {
  if (latest_.start == token.start) {
    if (std::exchange(latest_.pushed, false)) modes_.pop_back();
    if (latest_.popped) modes_.push_back(*std::exchange(latest_.popped, std::nullopt));
  }
  ChangeMode({tied, token.start, token.end});
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_MATCHER_H_

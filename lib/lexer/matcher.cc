#include "lexer/matcher.h"

#include <algorithm>

#include "lexer/closer.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

Lexer::State Step(const Lexer& lexer, Lexer::State state, char byte) {
  return lexer.rows()[state][static_cast<uint8_t>(byte)];
}

}  // namespace

ScannedToken Matcher::Match(uint32_t start) {
  if (start == text_.size()) return MatchEnd();
  const bool has_mark = !grammar_.takes_bytes && text_.starts_with(kByteOrderMark);
  const bool is_first = start == 0 || (has_mark && start == kByteOrderMark.size());
  ScannedToken token = {kNoMatch, start, start};
  if (is_first && lexers_.at_start) token = MatchLongest(*lexers_.at_start, start);
  if (token.symbol == kNoMatch) token = MatchLongest(lexer(), start);
  if (token.symbol == kNoMatch) {
    token.end += static_cast<uint32_t>(grammar_.takes_bytes ? 1 : CharacterAt(text_, start).size);
    if (start == 0 && has_mark) {
      token.symbol = kSkipped;
      reach_ = std::max(reach_, std::min(token.end + 1, static_cast<uint32_t>(text_.size())));
    }
    return token;
  }
  const Scanning* scanning = ScanningOf(grammar_, token.symbol);
  if (scanning != nullptr && scanning->until) FindCloser(*scanning->until, token);
  ChangeMode(token);
  if (IsSkip(token.symbol)) token.symbol = kSkipped;
  return token;
}

ScannedToken Matcher::MatchLongest(const Lexer& lexer, uint32_t start) {
  if (start >= reach_) hopeless_.clear();
  ScannedToken token = {kNoMatch, start, start};
  Lexer::State matched = Lexer::kStart;
  uint32_t at = start;
  for (Lexer::State state = Lexer::kStart; at < text_.size();) {
    state = Step(lexer, state, text_[at]);
    if (state == Lexer::kDead) break;
    ++at;
    if (const SymbolId symbol = lexer.Terminals(state)[0]; symbol != kNoMatch) {
      token = {symbol, start, at};
      matched = state;
    } else if (at % kStride == 0 && hopeless_.contains({at, lexer.rows() + state})) {
      break;
    }
  }
  latest_ = {start, &lexer, matched};
  reach_ = std::max(reach_, at);
  for (uint32_t past = token.end; past < at;) {
    matched = Step(lexer, matched, text_[past++]);
    if (past % kStride == 0) hopeless_.insert({past, lexer.rows() + matched});
  }
  return token;
}

// The parser never sees a skip, so it cannot miss the end of one that has entered a mode.
ScannedToken Matcher::MatchEnd() {
  const auto size = static_cast<uint32_t>(text_.size());
  const auto open = std::ranges::find_if(
      modes_, [](const Entered& entered) { return IsSkip(entered.opener.symbol); });
  if (open == modes_.end()) return {kEnd, size, size};
  unclosed_ = open->opener;
  modes_.clear();
  return {kNoMatch, size, size};
}

void Matcher::FindCloser(const std::string& until, ScannedToken& token) {
  const Pattern* pattern = nullptr;
  if (IsSkip(token.symbol)) {
    pattern = &grammar_.skips[Raw(token.symbol) - kFirstSkip].pattern;
  } else if (const std::optional<Pattern>& own = grammar_.symbols[token.symbol].pattern) {
    pattern = &*own;
  }
  std::string closer = CloserFor(until, pattern, Span{&source_, token.start, token.end}.text(),
                                 grammar_.takes_bytes);
  const size_t close = text_.find(closer, token.end);
  if (close != std::string_view::npos) {
    token.end = static_cast<uint32_t>(close + closer.size());
    return;
  }
  unclosed_ = token;
  latest_.missing_closer = std::move(closer);
  token = {kNoMatch, token.start, static_cast<uint32_t>(text_.size())};
}

void Matcher::ChangeMode(const ScannedToken& token) {
  const Scanning* scanning = ScanningOf(grammar_, token.symbol);
  if (scanning == nullptr) return;
  if (scanning->pop && !modes_.empty()) {
    latest_.popped = modes_.back();
    modes_.pop_back();
  }
  latest_.pushed = !scanning->push.empty();
  if (!latest_.pushed) return;
  modes_.push_back({static_cast<size_t>(std::ranges::find(grammar_.modes, scanning->push) -
                                        grammar_.modes.begin()),
                    token});
}

std::span<const SymbolId> Matcher::Rivals(const ScannedToken& token) const {
  if (token.symbol == kEnd || token.symbol == kNoMatch) return {};
  if (latest_.start == token.start) return latest_.lexer->Terminals(latest_.state).subspan(1);
  if (!lexer().has_ties()) return {};
  return lexer()
      .Terminals(lexer().StateAfter(Span{&source_, token.start, token.end}.text()))
      .subspan(1);
}

void Matcher::Retake(const ScannedToken& token, SymbolId rival) {
  if (latest_.start == token.start) {
    if (std::exchange(latest_.pushed, false)) modes_.pop_back();
    if (latest_.popped) modes_.push_back(*std::exchange(latest_.popped, std::nullopt));
  }
  ChangeMode({rival, token.start, token.end});
}

std::string Matcher::Complaint(const ScannedToken& token) const {
  const auto place = [&](size_t at) {
    const Position position = source_.PositionOf(at);
    return Cat(position.line, ":", position.column);
  };
  if (unclosed_ && token.end == text_.size()) {
    const std::string opener =
        Quoted(Abridged(Span{&source_, unclosed_->start, unclosed_->end}.text()));
    if (token.start == token.end) {
      return Cat("the input ends before the ", opener, " at ", place(unclosed_->start),
                 " is closed");
    }
    return Cat(opener, " is never closed by ", Quoted(Abridged(latest_.missing_closer)));
  }
  const auto character_at = [&](size_t at, std::string_view noun) {
    const Character character = CharacterAt(text_, at);
    if (grammar_.takes_bytes) return Cat("byte ", Quoted(text_.substr(at, 1)));
    return Cat(character.valid ? noun : "non-UTF-8 byte ",
               Quoted(text_.substr(at, character.size)));
  };
  // A bound keeps a run of such faults from taking quadratic time.
  constexpr size_t kFurthest = 4096;
  size_t stop = token.start;
  for (Lexer::State state = Lexer::kStart; stop < text_.size(); ++stop) {
    if (stop - token.start == kFurthest) {
      return Cat("no token matches the text that starts with ", character_at(token.start, ""));
    }
    state = Step(lexer(), state, text_[stop]);
    if (state == Lexer::kDead) break;
  }
  // The DFA may have died inside a character, or after the first byte of a faulty one.
  size_t whole = token.start;
  while (whole < stop && CharacterAt(text_, whole).valid &&
         whole + CharacterAt(text_, whole).size <= stop) {
    whole += CharacterAt(text_, whole).size;
  }
  if (!grammar_.takes_bytes) stop = whole;
  if (stop == token.start) {
    const bool lost_default = !grammar_.skips.empty() && modes_.empty() && IsSpace(text_[stop]);
    return Cat("unexpected ", character_at(stop, "character "),
               lost_default ? ", which no %skip takes" : "");
  }
  return Cat("no token matches ", Quoted(Abridged(text_.substr(token.start, stop - token.start))),
             ", which breaks off at ",
             stop == text_.size() ? "the end of input"
                                  : Cat(character_at(stop, ""), " (", place(stop), ")"));
}

}  // namespace coppice::internal

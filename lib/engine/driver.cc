#include "engine/driver.h"

#include <algorithm>

#include "engine/soft_keywords.h"
#include "engine/speculator.h"

namespace coppice::internal {

Outcome Driver::Run(Input& input, Lookahead& next, size_t most) {
  while (most > 0) {
    Batch& batch = input.Peek();
    if (input.IsCancelled()) return Outcome::kRejected;
    const Slice<ScannedToken> all = batch.tokens;
    batch.tokens = all.First(std::min(all.size(), most));
    ShiftAhead(batch);
    const bool is_stopped = !batch.tokens.empty();
    const auto taken = static_cast<size_t>(batch.tokens.begin() - all.begin());
    batch.tokens = all.From(taken);
    most -= taken;
    if (!is_stopped) continue;
    const Lookahead stopped_at = input.Next();
    --most;
    if (const Outcome outcome = FeedAhead(stopped_at, input); outcome != Outcome::kShifted) {
      if (outcome == Outcome::kRejected) next = stopped_at;
      return outcome;
    }
  }
  return Undone(Outcome::kShifted);
}

size_t Driver::Shift(Batch batch) {
  const size_t size = batch.tokens.size();
  ShiftAhead(batch);
  return size - batch.tokens.size();
}

Outcome Driver::Take(ScannedToken token) { return Undone(TakeAhead(token)); }

Outcome Driver::Feed(const Lookahead& next, Input& input) { return Undone(FeedAhead(next, input)); }

Outcome Driver::Undone(Outcome outcome) {
  if (outcome == Outcome::kShifted) lr_.Undo();
  return outcome;
}

// A limit stops it as a conflict does, and TakeAhead then says which it was.
inline void Driver::ShiftAhead(Batch& batch) {
  if (glr_.active() || ll_ || batch.tokens[0].symbol == kNoMatch) return;
  if (batch.soft_keywords != nullptr) return ShiftAmongSoftKeywords(lr_, batch);
  lr_.Shift(batch.tokens);
}

inline Outcome Driver::TakeAhead(const ScannedToken& token) {
  if (glr_.active() && token.symbol != kNoMatch) return TakeByGlr(token);
  if (token.symbol == kNoMatch) {
    lr_.Undo();
    return Outcome::kRejected;
  }
  if (ll_) return ll_->Take({&token, 1});
  Slice<ScannedToken> rest = {&token, 1};
  if (!lr_.Shift(rest)) return Outcome::kTooLarge;
  const Outcome outcome = rest.empty() ? Outcome::kShifted : lr_.Stop(token.symbol);
  return outcome == Outcome::kUndecided ? TakeByGlr(token) : outcome;
}

// The Parser that TakeLookahead needs.
class Driver::LookaheadTaker {
 public:
  static constexpr bool kCanFork = true;

  explicit LookaheadTaker(Driver& driver) : driver_(driver) {}

  bool CanTake(Slice<ScannedToken> tokens) { return driver_.CanTake(tokens); }
  bool Take(const ScannedToken& token) {
    return (outcome_ = driver_.TakeAhead(token)) != Outcome::kRejected;
  }
  void TakeBoth(const ScannedToken& token, SymbolId other) {
    outcome_ = driver_.ll_ ? driver_.TakeAhead(token)
                           : driver_.glr_.Take({{token.symbol, other}}, token.start, token.end);
  }

  Outcome outcome() const { return outcome_; }

 private:
  Driver& driver_;
  Outcome outcome_ = Outcome::kRejected;
};

inline Outcome Driver::FeedAhead(const Lookahead& next, Input& input) {
  LookaheadTaker taker(*this);
  const SymbolId taken = TakeLookahead(taker, next);
  if (taken != next.token.symbol && taker.outcome() == Outcome::kShifted) {
    input.Retake(next.token, taken);
  }
  return taker.outcome();
}

// A yacc rule may use the end of input, which then comes again. A table could take it for ever, but
// no sentence needs it more often than once for each of its symbols and each place in the rules.
Outcome Driver::TakeByGlr(const ScannedToken& token) {
  if (token.symbol == kEnd && ends_left_ == 0) return Outcome::kRejected;
  const Outcome outcome = glr_.Take({&token.symbol, 1}, token.start, token.end);
  if (token.symbol == kEnd && outcome == Outcome::kShifted) {
    ends_left_ = ends_left_ != SIZE_MAX ? ends_left_ - 1
                                        : forest_.entries.size() *
                                              std::ranges::count(table_.grammar().after_dot, kEnd);
  }
  return outcome;
}

bool Driver::CanTake(SymbolId terminal) {
  const ScannedToken token = {terminal, 0, 0};
  return CanTake({&token, 1});
}

bool Driver::CanTake(Slice<ScannedToken> tokens) {
  lr_.Undo();
  if (ll_) return ll_->CanTake(tokens);
  if (tokens.size() == 1) return glr_.CanTake(tokens[0].symbol);
  Speculator speculator(*this, StepsToLookAhead());
  return speculator.CanTake(speculator.Present(), tokens);
}

std::vector<SymbolId> Driver::Expected() {
  const GrammarData& grammar = table_.grammar();
  std::vector<SymbolId> expected;
  for (size_t i = 1; i <= grammar.terminal_count; ++i) {
    const auto terminal = ToId<SymbolId>(i % grammar.terminal_count);
    if (!grammar.symbols[terminal].is_error_token && CanTake(terminal)) {
      expected.push_back(terminal);
    }
  }
  return expected;
}

bool Driver::DoesNotChain(SymbolId terminal) {
  if (ll_ || terminal == kNoMatch ||
      table_.grammar().symbols[terminal].precedence.associativity != Associativity::kNonassoc) {
    return false;
  }
  lr_.Undo();
  Speculator speculator(*this, StepsToLookAhead());
  return speculator.Reaches(terminal, [&](StateId state) {
    return std::ranges::any_of(table_.conflicts, [&](const Conflict& conflict) {
      return conflict.state == state && conflict.terminal == terminal &&
             table_.IsMadeAnError(conflict);
    });
  });
}

std::optional<OpenBracket> Driver::OpenBracketFor(std::span<const SymbolId> closers) const {
  const auto is_wanted = [&](SymbolId closer) { return std::ranges::count(closers, closer) > 0; };
  if (!ll_ || ll_->waiting().empty()) {
    return FindOpenBracket(brackets(), {forest_.entries.data(), forest_.entries.size()}, is_wanted);
  }
  std::vector<Entry> taken(forest_.entries.begin(), forest_.entries.end());
  for (const ScannedToken& token : ll_->waiting()) {
    taken.push_back({Raw(token.symbol), token.start, token.end});
  }
  return FindOpenBracket(brackets(), taken, is_wanted);
}

absl::Status Driver::TooLarge() const {
  return forest_.size() < forest_.max_nodes && glr_.is_overworked()
             ? LimitError("the parse", glr_.max_work(), "steps of GLR", "glr_steps")
             : forest_.TooLarge();
}

std::optional<size_t> Driver::Checkpoint() const {
  if (glr_.active() || ll_) return std::nullopt;
  size_t count = forest_.entries.size();
  while (count > 0 && forest_.entries[count - 1].kind() != Entry::Kind::kToken) --count;
  return count;
}

void Driver::Rewind(size_t checkpoint) {
  glr_.Abandon();
  lr_.Rewind(checkpoint);
}

LrDriver& Driver::Collapse() {
  if (glr_.active()) glr_.Leave();
  return lr_;
}

}  // namespace coppice::internal

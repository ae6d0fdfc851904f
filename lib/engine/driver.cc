#include "engine/driver.h"

#include <algorithm>

#include "engine/speculator.h"
#include "runtime/pieces.h"

namespace coppice::internal {

namespace {

// Stops the plain driver between two batches once the parse is cancelled.
struct Batches {
  Slice<ScannedToken> Drain() const {
    return input.IsCancelled() ? OneToken::Drain() : input.direct()->Drain();
  }
  void PutBack(Slice<ScannedToken> rest) const { input.direct()->PutBack(rest); }

  Input& input;
};

}  // namespace

Outcome Driver::Run(Input& input, Lookahead& next) {
  Outcome outcome = Outcome::kShifted;
  Tokenizer::Cursor* const tokenizer = ll_ ? nullptr : input.direct();
  Batches batches = {input};
  while (outcome == Outcome::kShifted) {
    if (tokenizer == nullptr) {
      next = input.Next();
      outcome = Feed(next, input);
      continue;
    }
    ScannedToken token = tokenizer->Next();
    outcome = token.symbol == kNoMatch ? Outcome::kRejected
              : glr_.active()          ? Outcome::kUndecided
                                       : lr_.Run(batches, token);
    if (input.IsCancelled()) return Outcome::kRejected;
    if (outcome == Outcome::kUndecided && !IsSoft(token.symbol)) outcome = TakeByGlr(token);
    if (outcome == Outcome::kShifted) continue;
    next = input.Describe(token);
    outcome = Settle(outcome, next, input);
  }
  return outcome;
}

Outcome Driver::TakeByLr(ScannedToken token) {
  if (token.symbol == kNoMatch) return Outcome::kRejected;
  if (ll_) return ll_->Take({&token, 1});
  if (glr_.active()) return Outcome::kUndecided;
  OneToken none;
  const Outcome outcome = lr_.Run(none, token);
  return token.symbol == kNoMatch ? Outcome::kShifted : outcome;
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

Outcome Driver::Take(ScannedToken token) {
  const Outcome outcome = TakeByLr(token);
  return outcome == Outcome::kUndecided ? TakeByGlr(token) : outcome;
}

Outcome Driver::Feed(const Lookahead& next, Input& input) {
  return Settle(TakeByLr(next.token), next, input);
}

Outcome Driver::Settle(Outcome outcome, const Lookahead& next, Input& input) {
  const ScannedToken& token = next.token;
  if (outcome != Outcome::kUndecided && outcome != Outcome::kRejected) return outcome;
  if (!next.rivals.empty() && IsSoft(token.symbol) && !ll_ && glr_.CanTake(token.symbol)) {
    // Where a name could stand too, only what follows can tell.
    const auto name =
        std::ranges::find_if(next.rivals, [&](SymbolId rival) { return glr_.CanTake(rival); });
    if (name != next.rivals.end()) {
      return glr_.Take({{token.symbol, *name}}, token.start, token.end);
    }
  }
  if (outcome == Outcome::kUndecided) outcome = TakeByGlr(token);
  for (SymbolId rival : next.rivals) {
    if (outcome != Outcome::kRejected) break;
    outcome = Take({rival, token.start, token.end});
    if (outcome == Outcome::kShifted) input.Retake(token, rival);
  }
  if (outcome != Outcome::kRejected || next.dfa == nullptr) return outcome;
  const auto can_take = [this](std::span<const ScannedToken> pieces) { return CanTake(pieces); };
  for (const ScannedToken& piece : SplitToFit(*next.dfa, forest_.source->text(), token, can_take)) {
    outcome = Take(piece);
  }
  return outcome;
}

bool Driver::CanTake(std::span<const ScannedToken> tokens) {
  if (ll_) return ll_->CanTake(tokens);
  if (tokens.size() == 1) return glr_.CanTake(tokens[0].symbol);
  // Enough steps to close every open construct, several times over.
  Speculator speculator(*this, 100'000 + 8 * (lr_.depth() + glr_.graph().size()));
  Stacks stacks = speculator.Present();
  for (const ScannedToken& token : tokens) stacks = speculator.After(stacks, token.symbol);
  return !stacks.empty();
}

std::vector<SymbolId> Driver::Expected() {
  const GrammarData& grammar = table_.grammar();
  std::vector<SymbolId> expected;
  for (size_t i = 1; i <= grammar.terminal_count; ++i) {
    const auto terminal = ToId<SymbolId>(i % grammar.terminal_count);
    if (!grammar.symbols[terminal].is_error_token && CanTake({{{terminal, 0, 0}}})) {
      expected.push_back(terminal);
    }
  }
  return expected;
}

absl::Status Driver::TooLarge() const {
  return forest_.size() < forest_.max_nodes && glr_.is_overworked()
             ? LimitError("the parse", glr_.max_work(), "steps of GLR", "glr_steps")
             : forest_.TooLarge();
}

std::optional<size_t> Driver::Checkpoint() const {
  return glr_.active() || ll_ ? std::nullopt : std::optional(forest_.entries.size());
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

#include "engine/input.h"

#include <algorithm>

#include "runtime/error_messages.h"
#include "support/text.h"

namespace coppice::internal {

bool TiesChangeMode(const LexerTables& lexer) {
  const auto changes_mode = [&](SymbolId terminal) {
    const Effect* effect = lexer.EffectOf(terminal);
    return effect != nullptr && (effect->pops || effect->pushes != Effect::kNoMode);
  };
  for (const DfaTable& dfa : lexer.modes) {
    for (size_t state = 0; state < dfa.rows.size() && !lexer.effects.empty(); ++state) {
      const Slice<SymbolId> tied = dfa.Terminals(static_cast<DfaTable::State>(state)).From(1);
      if (std::ranges::any_of(tied, changes_mode)) return true;
    }
  }
  return false;
}

void Input::Refill() {
  if (IsCancelled() || !status_.ok()) return OfferEnd();
  if (given_) return TakeGiven();
  if (hook_) return RunHook();
  Scan(batch_);
}

void Input::Scan(Batch& batch) {
  const Slice<ScannedToken> tokens = cursor_.Drain();
  batch = {tokens, std::nullopt, &matcher_.dfa(), source_.text()};
  if (parser_.soft_keywords) batch.soft_keywords = &*parser_.soft_keywords;
  if (parser_.ties_change_mode) {
    // What follows a tie is not known until the parser has broken it.
    const ScannedToken* const tie = std::find_if(
        tokens.begin(), tokens.end() - 1,
        [this](const ScannedToken& token) { return !matcher_.TiedWith(token).empty(); });
    batch.tokens = tokens.First(tie + 1 - tokens.begin());
    cursor_.PutBack(tokens.From(batch.tokens.size()));
  }
  latest_ = batch.tokens.end()[-1];
  if (batch.tokens.size() > 1) return;
  batch.ties = matcher_.TiedWith(latest_);
  if (latest_.symbol != kNoMatch) return;
  batch.error_message = error_message_ =
      WhyNoMatch(matcher_, latest_, [this](size_t offset) { return source_.PositionOf(offset); });
}

// A faulty token waits for a batch of its own, so that a syntax error before it comes first.
void Input::TakeGiven() {
  std::span<const Token>& given = *given_;
  if (given.empty()) return OfferEnd();
  size_t count = 0;
  do {
    made_[count] = Admit(given[count]);
  } while (++count < std::min(given.size(), made_.size()) && status_.ok() &&
           FaultOf(given[count]) == nullptr);
  given = given.subspan(count);
  Offer(count);
}

// Tokens that the hook leaves as they are stay in the lexer's own batch.
void Input::RunHook() {
  while (replacement_left_ == 0) {
    if (hook_saw_end_) return OfferEnd();
    if (unhooked_.tokens.empty()) Scan(unhooked_);
    batch_ = unhooked_;
    const size_t unchanged = unhooked_.tokens[0].symbol == kNoMatch ? 1 : CountUnchanged();
    batch_.tokens = batch_.tokens.First(unchanged);
    unhooked_.tokens = unhooked_.tokens.From(unchanged);
    if (!unhooked_.tokens.empty()) {
      replaced_ = unhooked_;
      replaced_.tokens = unhooked_.tokens.First(1);
      unhooked_.tokens = unhooked_.tokens.From(1);
      hook_saw_end_ = replaced_.tokens[0].symbol == kEnd;
      if (hook_saw_end_ && !replacement_.empty() && replacement_.back().symbol == kEnd) {
        replacement_.pop_back();
      }
      replacement_left_ = replacement_.size();
    }
    if (unchanged > 0) return;
  }
  TakeReplacement();
}

// Leaves in `replacement_` what the hook gave for the first token that it changed, or for `$end`.
size_t Input::CountUnchanged() {
  const Slice<ScannedToken> tokens = unhooked_.tokens;
  const bool is_in_order = tokens[0].start >= admitted_end_;
  size_t count = 0;
  for (const ScannedToken& token : tokens) {
    replacement_.clear();
    hook_({token.symbol, token.start, token.end}, replacement_);
    if (Rarely(internal::IsCancelled(cancel_) || replacement_.size() != 1 ||
               replacement_[0].symbol != token.symbol || replacement_[0].start != token.start ||
               replacement_[0].end != token.end || token.symbol == kEnd || !is_in_order)) {
      break;
    }
    ++count;
  }
  admitted_ += count;
  if (count > 0) admitted_end_ = tokens[count - 1].end;
  return count;
}

void Input::TakeReplacement() {
  made_[0] = Admit(replacement_[replacement_.size() - replacement_left_--]);
  if (made_[0] == replaced_.tokens[0]) {
    batch_ = replaced_;
  } else {
    Offer(1);
  }
}

const char* Input::FaultOf(const Token& token) const {
  if (token.symbol == kEnd || !parser_.tree_tables->grammar().IsTerminal(token.symbol)) {
    return "is not one of the grammar's terminals";
  }
  if (token.start > token.end || token.end > source_.text().size()) {
    return "does not lie within the text";
  }
  return token.start < admitted_end_ ? "starts before the one before it ends" : nullptr;
}

ScannedToken Input::Admit(const Token& token) {
  if (const char* fault = FaultOf(token)) {
    status_ = absl::InvalidArgumentError(Cat("token ", admitted_, " ", fault));
    return End();
  }
  ++admitted_;
  admitted_end_ = token.end;
  return {token.symbol, static_cast<uint32_t>(token.start), static_cast<uint32_t>(token.end)};
}

ScannedToken Input::End() const {
  const auto size = static_cast<uint32_t>(source_.text().size());
  return {kEnd, size, size};
}

void Input::OfferEnd() {
  made_[0] = End();
  Offer(1);
}

}  // namespace coppice::internal

#include "engine/input.h"

#include <utility>

#include "runtime/complaint.h"
#include "support/text.h"

namespace coppice::internal {

Input::Input(const ParserData& parser, const Source& source, const ParseOptions& options,
             std::optional<std::span<const Token>> given)
    : grammar_(DataOf(parser.table).grammar()),
      source_(source),
      matcher_(parser.lexers.tables, source.text()),
      tokenizer_(matcher_, parser.lanes.table),
      given_(given),
      hook_(options.hook),
      cancel_(options.cancel) {}

ScannedToken Input::End() const {
  const auto size = static_cast<uint32_t>(source_.text().size());
  return {kEnd, size, size};
}

Lookahead Input::Describe(const ScannedToken& token) {
  latest_ = token;
  const auto position_of = [this](size_t offset) { return source_.PositionOf(offset); };
  return {token, matcher_.Rivals(token), &matcher_.dfa(),
          token.symbol == kNoMatch ? WhyNoMatch(matcher_, token, position_of) : ""};
}

void Input::Retake(const ScannedToken& token, SymbolId rival) {
  if (token != latest_) return;  // The lexer has read on, in the mode that it had.
  cursor_.Retake(token, rival);
}

ScannedToken Input::Admit(const Token& token) {
  const char* fault = nullptr;
  if (token.start < admitted_end_) fault = "starts before the one before it ends";
  if (token.start > token.end || token.end > source_.text().size()) {
    fault = "does not lie within the text";
  }
  if (token.symbol == kEnd || !grammar_.IsTerminal(token.symbol)) {
    fault = "is not one of the grammar's terminals";
  }
  if (fault != nullptr && status_.ok()) {
    status_ = absl::InvalidArgumentError(Cat("token ", admitted_, " ", fault));
  }
  ++admitted_;
  admitted_end_ = token.end;
  return status_.ok() ? ScannedToken{token.symbol, static_cast<uint32_t>(token.start),
                                     static_cast<uint32_t>(token.end)}
                      : End();
}

Lookahead Input::Pull() {
  if (!given_) return Describe(cursor_.Next());
  if (given_->empty()) return {End()};
  const Token& token = given_->front();
  given_ = given_->subspan(1);
  return {Admit(token)};
}

Lookahead Input::Next() {
  if (IsCancelled()) return {End()};
  if (!hook_ || given_) return Pull();
  while (ready_.empty()) {
    if (hook_saw_end_ || !status_.ok()) return {End()};
    Lookahead scanned = Pull();
    const ScannedToken& token = scanned.token;
    if (token.symbol == kNoMatch) return scanned;
    hook_saw_end_ = token.symbol == kEnd;
    from_hook_.clear();
    hook_({token.symbol, token.start, token.end}, from_hook_);
    if (hook_saw_end_ && !from_hook_.empty() && from_hook_.back().symbol == kEnd) {
      from_hook_.pop_back();
    }
    for (const Token& replacement : from_hook_) {
      const ScannedToken admitted = Admit(replacement);
      ready_.push_back(admitted == token ? scanned : Lookahead{admitted});
    }
  }
  Lookahead next = std::move(ready_.front());
  ready_.pop_front();
  return next;
}

}  // namespace coppice::internal

// The tokens of one parse, a batch at a time: from the lexer or from the caller, and through the
// caller's hook.

#ifndef COPPICE_ENGINE_INPUT_H_
#define COPPICE_ENGINE_INPUT_H_

#include <array>
#include <atomic>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "coppice/parser.h"
#include "engine/parser_data.h"
#include "runtime/lookahead.h"
#include "runtime/tokenizer.h"
#include "support/budget.h"

namespace coppice::internal {

// Tokens that were all made in the same way. One that is kNoMatch comes alone.
struct Batch {
  Lookahead front() const {
    const ScannedToken& token = tokens[0];
    const Slice<SymbolId> tied = ties ? *ties : dfa->TiedWith(token.symbol, token.In(text));
    const bool is_soft =
        !tied.empty() && soft_keywords != nullptr && soft_keywords->Has(token.symbol);
    return {token, tied, dfa, text, is_soft, error_message};
  }

  Slice<ScannedToken> tokens{};
  std::optional<Slice<SymbolId>> ties{};  // Unless `dfa` is to be asked for each token.
  const DfaTable* dfa = nullptr;
  std::string_view text{};
  const BitSet<SymbolId>* soft_keywords = nullptr;
  std::string_view error_message{};
};

// Whether taking some token as one of its tied terminals changes the lexer's mode.
bool TiesChangeMode(const LexerTables& lexer);

class Input {
 public:
  // `given` takes the place of the lexer.
  Input(const ParserData& parser, const Source& source, const ParseOptions& options,
        std::optional<std::span<const Token>> given)
      : parser_(parser),
        source_(source),
        matcher_(parser.lexers.tables, source.text()),
        tokenizer_(matcher_, parser.lanes.table),
        given_(given),
        hook_(options.hook),
        cancel_(options.cancel) {}

  // The next tokens, at least one, which the caller takes off the front. They last until a call
  // after the last is taken. The end of the input is `$end`, again and again. So is what follows
  // a cancellation or a faulty token from the caller, and `status` then says what was wrong.
  Batch& Peek() {
    if (batch_.tokens.empty()) Refill();
    return batch_;
  }

  Lookahead Next() {
    const Lookahead next = Peek().front();
    batch_.tokens = batch_.tokens.From(1);
    return next;
  }

  const absl::Status& status() const { return status_; }

  // Whether the caller has cancelled the parse, which `status` then says too.
  bool IsCancelled() {
    if (!internal::IsCancelled(cancel_)) return false;
    status_.Update(Cancellation());
    return true;
  }

  // Says that the parser took the token as one of its tied terminals, which may change the lexer's
  // mode. That is too late once the lexer has read on.
  void Retake(const ScannedToken& token, SymbolId tied) {
    if (token == latest_) cursor_.Retake(token, tied);
  }

 private:
  void Refill();
  void Scan(Batch& batch);
  void TakeGiven();
  void RunHook();
  size_t CountUnchanged();
  void TakeReplacement();

  // What is wrong with the token if it comes next, or null.
  const char* FaultOf(const Token& token) const;
  ScannedToken Admit(const Token& token);
  ScannedToken End() const;

  // Makes a batch of the first tokens in `made_`.
  void Offer(size_t count) { batch_ = {{made_.data(), count}, Slice<SymbolId>()}; }
  void OfferEnd();

  const ParserData& parser_;
  const Source& source_;
  Matcher matcher_;
  Tokenizer tokenizer_;
  Tokenizer::Cursor cursor_{tokenizer_};
  ScannedToken latest_{};  // The last that the lexer has given.
  std::string error_message_;
  Batch batch_;

  std::optional<std::span<const Token>> given_;
  std::array<ScannedToken, 128> made_;  // Tokens that are not the lexer's.
  size_t admitted_ = 0;
  size_t admitted_end_ = 0;

  const decltype(ParseOptions::hook)& hook_;
  Batch unhooked_;                  // Scanned, and not yet shown to the hook.
  Batch replaced_;                  // The latest token that the hook changed,
  std::vector<Token> replacement_;  // and what it gave for that.
  size_t replacement_left_ = 0;
  bool hook_saw_end_ = false;

  const std::atomic<bool>* cancel_;
  absl::Status status_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_INPUT_H_

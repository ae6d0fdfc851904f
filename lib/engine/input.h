// The tokens of one parse, from the lexer or from the caller, and through the caller's hook.

#ifndef COPPICE_ENGINE_INPUT_H_
#define COPPICE_ENGINE_INPUT_H_

#include <atomic>
#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "coppice/parser.h"
#include "engine/parser_data.h"
#include "runtime/tokenizer.h"
#include "support/budget.h"

namespace coppice::internal {

// A token, and what else its text could be taken for.
struct Lookahead {
  ScannedToken token{};
  std::span<const SymbolId> rivals{};
  const DfaTable* dfa = nullptr;  // For splitting it; null if it is not the lexer's own.
  std::string complaint{};        // If no token matches.
};

class Input {
 public:
  // `given` takes the place of the lexer.
  Input(const ParserData& parser, const Source& source, const ParseOptions& options,
        std::optional<std::span<const Token>> given);

  // After the last token it gives `$end`, again and again. So it does too after a faulty token
  // from the caller, and `status` then says what was wrong.
  Lookahead Next();
  const absl::Status& status() const { return status_; }

  // Whether the caller has cancelled the parse, which `status` then says too.
  bool IsCancelled() {
    if (!internal::IsCancelled(cancel_)) return false;
    status_.Update(Cancellation());
    return true;
  }

  // Says that the parser took the token as one of its rivals, which may change the lexer's mode.
  void Retake(const ScannedToken& token, SymbolId rival);

  // Where tokens come straight from the lexer, a driver may pull them itself, and then describe the
  // last one.
  Tokenizer::Cursor* direct() { return given_ || hook_ ? nullptr : &cursor_; }
  Lookahead Describe(const ScannedToken& token);

 private:
  Lookahead Pull();
  ScannedToken Admit(const Token& token);
  ScannedToken End() const;

  const GrammarData& grammar_;
  const Source& source_;
  Matcher matcher_;
  Tokenizer tokenizer_;
  Tokenizer::Cursor cursor_{tokenizer_};
  ScannedToken latest_{};
  std::optional<std::span<const Token>> given_;
  const decltype(ParseOptions::hook)& hook_;
  const std::atomic<bool>* cancel_;
  std::vector<Token> from_hook_;
  std::deque<Lookahead> ready_;
  bool hook_saw_end_ = false;
  size_t admitted_ = 0;
  size_t admitted_end_ = 0;
  absl::Status status_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_INPUT_H_

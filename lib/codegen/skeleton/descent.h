// The few verbs that a recursive-descent parser is written in.
//
// After an error nothing matches and no rule can be entered, so the functions return by themselves
// and need no checks. What was expected is every terminal that was tried on the last token.

#ifndef COPPICE_CODEGEN_SKELETON_DESCENT_H_
#define COPPICE_CODEGEN_SKELETON_DESCENT_H_

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "codegen/skeleton/session.h"
#include "support/nesting.h"

namespace coppice::internal {

// Tokens just as the lexer finds them.
class PlainTokens {
 public:
  explicit PlainTokens(Session& session) : cursor_(session.tokens()) {}

  ScannedToken Next() { return cursor_.Next(); }

 private:
  Tokenizer::Cursor& cursor_;
};

template <typename Tokens>
class Descent {
 public:
  using Terminals = std::initializer_list<SymbolId>;

  Descent(Session& session, Tokens tokens, size_t max_depth)
      : session_(session),
        tokens_(std::move(tokens)),
        max_depth_(max_depth),
        tried_after_(session.language().terminals.size(), SIZE_MAX),
        next_(tokens_.Next()) {}

 protected:
  SymbolId start() const { return session_.language().entry_points[session_.entry_point()]; }

  // Whether this terminal, or one of these, comes next.
  bool At(SymbolId terminal) {
    tried_after_[Raw(terminal)] = taken_;
    return next_.symbol == terminal;
  }
  bool At(Terminals terminals) { return At(Slice<SymbolId>(terminals)); }
  bool At(Slice<SymbolId> terminals) {
    for (const SymbolId terminal : terminals) {
      if (At(terminal)) return true;
    }
    return false;
  }

  // The same, and if so takes it.
  bool Accept(SymbolId terminal) { return At(terminal) && Advance(); }
  bool Accept(Terminals terminals) { return At(terminals) && Advance(); }

  // The same, and if not it is an error.
  void Expect(SymbolId terminal) {
    if (!Accept(terminal)) Fail();
  }
  void Expect(Terminals terminals) {
    if (!Accept(terminals)) Fail();
  }

  // Opens a node. False if the parse has failed, or does so now by nesting too deep.
  bool Enter() {
    if (!error_ && open_.size() >= max_depth_) StopTooDeep();
    open_.push_back(static_cast<uint32_t>(session_.entries().size()));
    return !error_;
  }

  // Closes it, over all that has been taken since.
  void Leave(RuleId rule) {
    if (error_) return;
    const auto count = static_cast<uint32_t>(session_.entries().size());
    const uint32_t end = count == 0 ? 0 : session_.entries().back().end;
    Add(Entry::OfRule(Raw(rule), open_.back(), count, next_.start, end));
    open_.pop_back();
  }

  // Nothing that was tried on the next token has matched.
  [[gnu::noinline]] void Fail() {
    if (error_) return;
    Stop(session_.SyntaxError(
        next_, [this](SymbolId terminal) { return tried_after_[Raw(terminal)] == taken_; }));
  }

  // The input must end here. Gives the parse's error, if it had one.
  std::optional<Error> Finish() {
    if (!At(kEnd)) Fail();
    return std::move(error_);
  }

 private:
  bool Advance() {
    const ScannedToken token = std::exchange(next_, tokens_.Next());
    ++taken_;
    Add({Raw(token.symbol), token.start, token.end});
    return true;
  }

  void Add(const Entry& entry) {
    if (session_.entries().Add(entry) == TreeData::kMaxEntries) StopTooLarge();
  }

  // Inlined, the strings of these would swell every frame of the recursion.
  [[gnu::noinline]] void StopTooLarge() { Stop(session_.TooLarge(next_)); }
  [[gnu::noinline]] void StopTooDeep() {
    Stop(session_.ErrorAt(next_, Error::Kind::kTooDeep,
                          "the input nests more than " + std::to_string(max_depth_) +
                              " rules deep; raise Options::max_depth"));
  }

  void Stop(Error error) {
    error_ = std::move(error);
    next_.symbol = kNoMatch;
  }

  Session& session_;
  Tokens tokens_;
  size_t max_depth_;
  size_t taken_ = 0;
  std::vector<size_t> tried_after_;  // By terminal: how many tokens had been taken by then.
  ScannedToken next_;
  std::vector<uint32_t> open_;  // Where the subtree of each open node starts.
  std::optional<Error> error_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_DESCENT_H_

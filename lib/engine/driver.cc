#include "engine/driver.h"

#include <algorithm>

namespace coppice::internal {
namespace {

struct NoMoreTokens {
  static ScannedToken Next() { return {kNoMatch, 0, 0}; }
};

}  // namespace

Outcome Driver::Take(ScannedToken token) {
  NoMoreTokens none;
  const Outcome outcome = glr_.active() ? Outcome::kUndecided : lr_.Run(none, token);
  if (outcome == Outcome::kUndecided) return TakeByGlr(token);
  return token.symbol == kNoMatch ? Outcome::kShifted : outcome;
}

// A yacc rule may use the end of input, which then comes again. A table could take it for ever, but
// no sentence needs it more often than each of its symbols could each place in the rules.
Outcome Driver::TakeByGlr(const ScannedToken& token) {
  if (token.symbol == kEnd) {
    if (ends_left_ == SIZE_MAX) {
      ends_left_ =
          (forest_.entries.size() + 1) * std::ranges::count(forest_.grammar().after_dot, kEnd);
    }
    if (ends_left_-- == 0) return Outcome::kRejected;
  }
  return glr_.Take(token);
}

std::vector<SymbolId> Driver::Expected() {
  const GrammarData& grammar = forest_.grammar();
  std::vector<SymbolId> expected;
  for (size_t i = 1; i <= grammar.terminal_count; ++i) {
    const auto terminal = ToId<SymbolId>(i % grammar.terminal_count);
    if (!grammar.symbols[terminal].is_error_token && glr_.CanTake(terminal))
      expected.push_back(terminal);
  }
  return expected;
}

}  // namespace coppice::internal

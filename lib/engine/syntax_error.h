// Puts errors and their repairs into words.

#ifndef COPPICE_ENGINE_SYNTAX_ERROR_H_
#define COPPICE_ENGINE_SYNTAX_ERROR_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "coppice/parser.h"
#include "engine/input.h"
#include "engine/repair/edit_costs.h"
#include "grammar/grammar_data.h"
#include "runtime/brackets.h"
#include "support/source.h"

namespace coppice::internal {

// What the parser knows where it has stopped.
struct Rejection {
  Lookahead found;
  std::vector<SymbolId> expected;
  bool does_not_chain = false;  // Only `%nonassoc` keeps the token out.
  std::optional<OpenBracket> open_bracket{};
};

SyntaxError DescribeError(const GrammarData& grammar, const Source& source,
                          const Rejection& rejection);

// What repair did at one place: it deleted the tokens from `at`, inserted others there, or both.
struct Change {
  ScannedToken at;
  Mistake mistake = Mistake::kOther;
  uint32_t end_before = 0;  // Where the text before `at` ends.
  std::optional<ScannedToken> last_deleted{};
  std::vector<std::string> inserted{};   // In words.
  std::optional<ScannedToken> opener{};  // That the first inserted closer matches.
};

// Rewords an error that these changes repaired, and moves its mark if they show a better place.
void DescribeRepair(const GrammarData& grammar, const Source& source, const Rejection& rejection,
                    std::span<const Change> changes, SyntaxError& error);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_SYNTAX_ERROR_H_

// Puts errors and their repairs into words.

#ifndef COPPICE_ENGINE_SYNTAX_ERROR_H_
#define COPPICE_ENGINE_SYNTAX_ERROR_H_

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "coppice/parser.h"
#include "engine/input.h"
#include "grammar/grammar_data.h"
#include "support/source.h"

namespace coppice::internal {

SyntaxError DescribeError(const GrammarData& grammar, const Source& source, const Lookahead& found,
                          std::span<const SymbolId> expected);

// What repair did at one place: it deleted the tokens from `at`, inserted others there, or both.
struct Change {
  ScannedToken at;
  std::optional<ScannedToken> last_deleted{};
  std::vector<std::string> inserted{};  // In words.
};

// The message for an error that these changes repaired.
std::string DescribeRepair(const GrammarData& grammar, const Source& source, const Lookahead& found,
                           std::span<const Change> changes);

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_SYNTAX_ERROR_H_

// What the tests of rewriting and of writing grammars share.

#ifndef COPPICE_TESTS_HARNESS_REWRITING_H_
#define COPPICE_TESTS_HARNESS_REWRITING_H_

#include <string>
#include <string_view>
#include <vector>

#include "harness/harness.h"

namespace coppice::test {

using Steps = std::vector<RewriteStep>;

template <typename T>
T ValueOf(absl::StatusOr<T> result) {
  // Not REQUIRE_MESSAGE, whose context would disturb those that are being logged.
  if (!result.ok()) FAIL(result.status().ToString());
  return *std::move(result);
}

inline Rewrite Rewritten(std::string_view grammar, const Steps& steps) {
  return ValueOf(Rewrite::Apply(ValueOf(Grammar::FromText(grammar)), steps));
}

inline std::string Printed(const Rewrite& rewrite) {
  return ValueOf(PrintGrammar(rewrite.grammar(), rewrite.notation())).text;
}

inline Parser ParserOf(const Grammar& grammar, const Options& options = {}) {
  return ValueOf(Parser::FromGrammar(grammar, options));
}

inline Parser Reprinted(const Grammar& grammar, Notation notation) {
  const std::string text = ValueOf(PrintGrammar(grammar, notation)).text;
  CAPTURE(text);
  return MakeParser(text, {.notation = notation});
}

// The original's tree, by way of the rewritten grammar.
inline std::string Via(const Rewrite& rewrite, std::string_view input) {
  const ParseResult result = rewrite.Restore(ParserOf(rewrite.grammar()).Parse(input));
  return result.ok() ? Compact(result.tree().root()) : "rejected";
}

}  // namespace coppice::test

#endif  // COPPICE_TESTS_HARNESS_REWRITING_H_

// What most tests need: parsers from text, and results as short strings.

#ifndef COPPICE_TESTS_HARNESS_HARNESS_H_
#define COPPICE_TESTS_HARNESS_HARNESS_H_

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include <coppice/coppice.h>
#include <doctest/doctest.h>

namespace coppice::test {

using Strings = std::vector<std::string>;

inline constexpr std::array kMethods = {Method::kLr0, Method::kSlr, Method::kLalr, Method::kIelr,
                                        Method::kLr1};

// These end the test if there is a fault.
Parser MakeParser(std::string_view grammar, const Options& options = {});
Parser ParserOfFile(const std::string& path, const Options& options = {});
Parser Reloaded(const Parser& parser);  // By way of its table's JSON.

// A tree on one line, with tokens as their text: `E(E(1) + E(2))`.
std::string Compact(const Node& root);

// Every tree of a finite forest, sorted.
Strings AllTrees(const Forest& forest);

// `error at 2, expected $end +`, with the names sorted.
std::string ErrorText(size_t offset, Strings expected);

// The input's trees with ` | ` between them, or `infinite`, or its ErrorText.
std::string Outcome(const Parser& parser, std::string_view input, const ParseOptions& options = {});

// The names of the tree's tokens, or the ErrorText.
std::string TokenNames(const Parser& parser, std::string_view input);

// The input's abstract syntax tree on one line, or the ErrorText.
std::string AstText(const Parser& parser, std::string_view input, const ParseOptions& options = {});

// The input, put together again from the tree's tokens and the text around them.
std::string Rebuilt(const Tree& tree);

// The rules after the first, by their symbols' names: `E -> E + n; E -> n`.
std::string RulesOf(const Grammar& grammar);

// One `line:column: severity: message` a line.
std::string Brief(std::span<const Diagnostic> diagnostics);

// The grammar's errors and warnings, in Brief.
std::string Faults(std::string_view grammar, const Options& options = {});

std::string Join(const Strings& parts, std::string_view separator = " ");
std::string Repeat(std::string_view text, size_t times);

template <typename... Arguments>
std::string TextOf(const Arguments&... arguments) {
  std::ostringstream out;
  WriteText(out, arguments...);
  return out.str();
}

template <typename... Arguments>
std::string JsonOf(const Arguments&... arguments) {
  std::ostringstream out;
  WriteJson(out, arguments...);
  return out.str();
}

}  // namespace coppice::test

// Checks that the text holds the part, and shows both if it does not.
#define CHECK_HAS(text, part) \
  CHECK_EQ(doctest::String(std::string(text).c_str()), doctest::Contains(part))

#endif  // COPPICE_TESTS_HARNESS_HARNESS_H_

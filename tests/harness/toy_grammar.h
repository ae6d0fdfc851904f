// Small grammars whose symbols are single letters, for the property tests. Capitals are
// nonterminals, and A is the start.

#ifndef COPPICE_TESTS_HARNESS_TOY_GRAMMAR_H_
#define COPPICE_TESTS_HARNESS_TOY_GRAMMAR_H_

#include <string>
#include <string_view>
#include <vector>

#include "harness/random.h"

namespace coppice::test {

inline constexpr std::string_view kToyTerminals = "abc";

inline bool IsNonterminal(char symbol) { return symbol >= 'A' && symbol <= 'Z'; }

struct ToyRule {
  char lhs;
  std::string rhs;
  std::string declarations{};
};

struct ToyGrammar {
  // Rich in empty rules, cycles and hidden recursion. Every nonterminal derives a sentence.
  static ToyGrammar Draw(Random& random);

  // Adds precedence for most terminals, `%prec` for some rules, and `%priority` if asked.
  void Declare(Random& random, bool with_priorities);

  std::string Bnf() const;
  std::string Yacc() const;

  std::vector<ToyRule> rules;
  std::string declarations{};
};

// All strings of the letters up to the length, shortest first.
std::vector<std::string> AllStrings(std::string_view letters, size_t length);

}  // namespace coppice::test

#endif  // COPPICE_TESTS_HARNESS_TOY_GRAMMAR_H_

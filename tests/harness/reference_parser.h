// A parser that is slow and plainly right. It works from the definition of a derivation, and
// shares no code or method with the library.

#ifndef COPPICE_TESTS_HARNESS_REFERENCE_PARSER_H_
#define COPPICE_TESTS_HARNESS_REFERENCE_PARSER_H_

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "harness/toy_grammar.h"

namespace coppice::test {

class ReferenceParser {
 public:
  // The input has a letter for each token, and fewer than 32.
  ReferenceParser(const ToyGrammar& grammar, std::string input);

  bool IsSentence() const { return Derives("A", 0, input_.size()); }
  bool StartsSentence() const;

  // The number of trees, or nothing if there is no end of them.
  std::optional<uint64_t> Count();

  // Sorted, and as Compact writes them. There must be finitely many.
  std::vector<std::string> Trees() const;

 private:
  using Places = uint32_t;  // A set of offsets.
  using Span = std::tuple<char, size_t, size_t>;

  Places Ends(std::string_view symbols, size_t start) const;
  bool Derives(std::string_view symbols, size_t start, size_t end) const;

  // Where the first of the symbols can end, if all together derive the span.
  std::vector<size_t> Cuts(std::string_view symbols, size_t start, size_t end) const;

  uint64_t CountSymbol(char symbol, size_t start, size_t end);
  uint64_t CountSequence(std::string_view symbols, size_t start, size_t end);
  std::vector<std::string> TreesOfSymbol(char symbol, size_t start, size_t end) const;
  std::vector<std::string> TreesOfSequence(std::string_view symbols, size_t start,
                                           size_t end) const;

  const ToyGrammar& grammar_;
  std::string input_;
  Places ends_[26][32] = {};  // By nonterminal and start.
  std::map<Span, uint64_t> counts_;
  std::set<Span> counting_;
  bool infinite_ = false;
};

}  // namespace coppice::test

#endif  // COPPICE_TESTS_HARNESS_REFERENCE_PARSER_H_

// Every method and engine against the reference parser.

#include "harness/harness.h"
#include "harness/reference_parser.h"

namespace coppice::test {
namespace {

constexpr uint64_t kMostTreesListed = 20;

// The count, and the trees if they are few.
std::string Summary(std::optional<uint64_t> count, const auto& list_trees) {
  if (!count) return "infinite";
  return std::to_string(*count) + (*count <= kMostTreesListed ? ": " + Join(list_trees()) : "");
}

std::string Summary(const ParseResult& result) {
  if (!result.ok()) {
    REQUIRE(result.errors().size() == 1);
    return ErrorText(result.errors()[0].position.offset, result.errors()[0].expected);
  }
  const std::optional<uint64_t> count = result.forest().Count().ToUint64();
  CHECK(result.forest().ambiguous() == (count != 1));
  CHECK(result.forest().Ambiguities().empty() == (count == 1));
  return Summary(count, [&] { return AllTrees(result.forest()); });
}

// Each short start of a sentence, and each with a wrong token after it, with the right result.
std::map<std::string, std::string> ReferenceResults(const ToyGrammar& grammar) {
  constexpr size_t kLongest = 6;
  constexpr size_t kMostPrefixes = 24;
  std::map<std::string, std::string> results;
  Strings prefixes = {""};
  for (size_t i = 0; i < std::min(prefixes.size(), kMostPrefixes); ++i) {
    const std::string prefix = prefixes[i];
    ReferenceParser reference(grammar, prefix);
    Strings expected;
    Strings wrong;
    for (char token : kToyTerminals) {
      const bool fits = ReferenceParser(grammar, prefix + token).StartsSentence();
      (fits ? expected : wrong).emplace_back(1, token);
      if (fits && prefix.size() < kLongest) prefixes.push_back(prefix + token);
    }
    if (reference.IsSentence()) expected.emplace_back("$end");
    const std::string error = ErrorText(prefix.size(), expected);
    for (const std::string& token : wrong) results[prefix + token] = error;
    results[prefix] = reference.IsSentence()
                          ? Summary(reference.Count(), [&] { return reference.Trees(); })
                          : error;
  }
  return results;
}

void CheckAgainstReference(const ToyGrammar& grammar, size_t& conflict_free) {
  INFO(grammar.Bnf());
  const std::map<std::string, std::string> results = ReferenceResults(grammar);
  std::vector<Parser> parsers;
  parsers.reserve(kMethods.size() + 1);
  for (Method method : kMethods) parsers.push_back(MakeParser(grammar.Bnf(), {.method = method}));
  parsers.push_back(Reloaded(parsers[grammar.rules.size() % kMethods.size()]));
  for (size_t i = 0; i < parsers.size(); ++i) {
    conflict_free += parsers[i].table().conflicts().empty() ? 1 : 0;
    for (const auto& result : results) {
      INFO("parser ", i, " on '", result.first, "'");
      REQUIRE(Summary(parsers[i].Parse(result.first)) == result.second);
    }
  }
}

TEST_CASE("the reference parser knows the classics") {
  const ToyGrammar sums = {{{'A', "AbA"}, {'A', "a"}}};
  CHECK(ReferenceParser(sums, "ababababa").Count() == 14);
  CHECK(Join(ReferenceParser(sums, "aba").Trees()) == "A(A(a) b A(a))");
  CHECK(ReferenceParser(sums, "ab").StartsSentence());
  CHECK_FALSE(ReferenceParser(sums, "ab").IsSentence());
  CHECK_FALSE(ReferenceParser(sums, "abb").StartsSentence());
  const ToyGrammar cyclic = {{{'A', "a"}, {'A', "B"}, {'B', "B"}, {'B', "b"}}};
  CHECK(ReferenceParser(cyclic, "a").Count() == 1);
  CHECK_FALSE(ReferenceParser(cyclic, "b").Count().has_value());
}

TEST_CASE("random grammars give the reference's counts, trees and errors") {
  const size_t seeds = Seeds(150);
  size_t conflict_free = 0;
  for (size_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    CheckAgainstReference(ToyGrammar::Draw(random), conflict_free);
  }
  // Plain LR runs the tables without conflicts, and GLR the others: each must have had its share.
  CHECK(conflict_free > seeds / 2);
  CHECK(conflict_free < seeds * 5);
}

TEST_CASE("grammars that break simpler GLR parsers give the reference's results") {
  const std::vector<ToyGrammar> grammars = {
      {{{'A', "BAb"}, {'A', "a"}, {'B', ""}}},               // Hidden left recursion.
      {{{'A', "aABB"}, {'A', ""}, {'B', ""}}},               // Hidden right recursion.
      {{{'A', "AA"}, {'A', "a"}, {'A', ""}}},                // A cycle through ε.
      {{{'A', "AAA"}, {'A', "AA"}, {'A', "a"}}},             // Long reductions.
      {{{'A', "BBBB"}, {'B', "a"}, {'B', "C"}, {'C', ""}}},  // Many places for ε.
  };
  size_t conflict_free = 0;
  for (const ToyGrammar& grammar : grammars) CheckAgainstReference(grammar, conflict_free);
}

}  // namespace
}  // namespace coppice::test

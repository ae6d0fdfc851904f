// EBNF repetitions under GLR: their cost, and that the prefixes which bound it change no result.

#include <cstdint>

#include "harness/harness.h"
#include "harness/random.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

// It takes three tokens to tell a V from an F, so GLR tries to end a list of V after each one.
constexpr char kLateEnd[] = "V -> n n z\nF -> n n n z\n";

// Quotes the terminals, which are the small letters.
std::string Quoted(std::string_view rules) {
  std::string grammar;
  for (const char letter : rules) {
    grammar += letter >= 'a' && letter <= 'z' ? std::string{'"', letter, '"'} : std::string{letter};
  }
  return grammar;
}

TEST_CASE("a repetition that could end after each item costs GLR a constant for each") {
  struct List {
    const char* rules;
    const char* item;
    const char* last;
  };
  constexpr size_t kItems = 4000;
  for (const List& list : {
           List{"S -> L F\nL -> V+", "nnz", "nnnz"},
           List{"S -> L F\nL -> V*", "nnz", "nnnz"},
           List{"S -> L F\nL -> (n n z)*", "nnz", "nnnz"},
           List{"S -> L c F\nL -> V ++ c", "nnzc", "nnnz"},
           List{"S -> L c F\nL -> V ** c", "nnzc", "nnnz"},
           List{"S -> L F\nL -> (a V*)*", "annznnz", "nnnz"},
           List{"S -> L F\nL -> (V+ a?)+ b?", "nnza", "nnnz"},
           List{"S -> L F\nL -> M*\nM -> a V*", "annznnz", "nnnz"},
           List{"S -> L F\nL -> V* V", "nnz", "nnnz"},
           List{"S -> L F\nL -> V* n n z T\nT -> a?", "nnz", "nnnz"},
           List{"S -> L F\nL -> (V | W a)*\nW -> n n z", "nnznnza", "nnnz"},
           List{"S -> L F x | K F y\nL -> V*\nK -> V*", "nnz", "nnnzy"},
           List{"S -> A L F x | B L F y\nA -> ε\nB -> ε\nL -> V*", "nnz", "nnnzy"},
       }) {
    INFO(std::string(list.rules));
    const std::string text = Repeat(list.item, kItems) + list.last;
    // GLR may always take some steps for each token, and here it gets no more.
    const Options options = {.limits = {.forest_nodes = 32 * text.size(), .glr_steps = 10'000}};
    const ParseResult result =
        MakeParser(Quoted(std::string(list.rules) + "\n" + kLateEnd), options).Parse(text);
    CHECK_EQ(result.status().ToString(), "OK");
    if (result.ok()) CHECK(Rebuilt(result.tree()) == text);
  }
}

TEST_CASE("a repetition of soft keywords costs a constant for each") {
  const Parser parser = MakeParser(R"(
    %token NAME /[a-z]+/
    %soft "end"
    S -> L "end" "."
    L -> NAME*
  )",
                                   {.limits = {.glr_steps = 10'000}});
  const ParseResult result = parser.Parse(Repeat("end x ", 4000) + "end .");
  REQUIRE(result.ok());
  CHECK_EQ(result.tree().root().children()[0].children().size(), 8000);
}

std::string DrawEbnf(Random& random, int depth) {
  if (depth == 0 || random.OneIn(4)) return {random.Pick(std::string_view("aaabbABC"))};
  const std::string one = DrawEbnf(random, depth - 1);
  const char* joint = random.Pick(std::array{" ", " ", " | ", " ** ", " ++ ", "*", "+", "?"});
  return "(" + one + joint + (joint[0] == ' ' ? "(" + DrawEbnf(random, depth - 1) + ")" : "") + ")";
}

// The count, and the trees of the root's last child if they are few.
std::string LastPart(const ParseResult& result, size_t offset) {
  if (!result.ok()) {
    return ErrorText(result.errors()[0].position.offset - offset, result.errors()[0].expected);
  }
  const TreeCount count = result.forest().Count();
  if (count.ToUint64().value_or(UINT64_MAX) > 20) return count.ToString();
  Strings trees;
  for (const Tree& tree : result.forest().trees()) {
    trees.push_back(Compact(tree.root().children().back()));
  }
  std::ranges::sort(trees);
  return Join(trees, " | ");
}

TEST_CASE("random repetitions give the same trees with prefixes as without") {
  // After this list, which is long enough to need them, every list gets prefixes.
  const std::string before = Repeat("nnz", 70) + "nnnz";
  for (size_t seed = 0; seed < Seeds(100); ++seed) {
    Random random(seed);
    std::string grammar = std::string("S -> L F A\nL -> V*\n") + kLateEnd;
    for (const char* name : {"A", "B", "C"}) {
      grammar += std::string(name) + " -> " + DrawEbnf(random, 3) + " | a | b b\n";
    }
    grammar = (random.OneIn(3) ? "%left \"a\"\n%right \"b\"\n" : "") + Quoted(grammar);
    INFO(grammar);
    const Parser parser = MakeParser(grammar, {.method = random.Pick(kMethods)});
    Strings texts = AllStrings("ab", 4);
    texts.push_back(Repeat("a", 30));
    texts.push_back(Repeat("ab", 15));
    for (const std::string& text : texts) {
      INFO(text);
      CHECK_EQ(LastPart(parser.Parse(before + text), before.size()),
               LastPart(parser.Parse("nnnz" + text), 4));
    }
  }
}

}  // namespace
}  // namespace coppice::test

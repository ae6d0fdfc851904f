#include "runtime/lanes.h"

#include <array>

#include "harness/harness.h"
#include "harness/random.h"

namespace coppice::test {
namespace {

using internal::LaneTable;

TEST_CASE("both ways of finding token starts agree, for both widths of mark") {
  Random random(1);
  std::array<LaneTable::NarrowMark, LaneTable::kGroupSize> narrow{};
  std::array<LaneTable::WideMark, LaneTable::kGroupSize> wide{};
  for (size_t round = 0; round < 1000; ++round) {
    uint64_t starts = 0;
    for (size_t i = 0; i < narrow.size(); ++i) {
      const size_t row = random.Below(1 << 23);
      narrow[i] = static_cast<LaneTable::NarrowMark>(row);
      wide[i] = static_cast<LaneTable::WideMark>(row >> 7);
      starts |= static_cast<uint64_t>(row >> 7 & 1) << i;
    }
    REQUIRE(internal::StartsAmong(narrow.data()) == starts);
    REQUIRE(internal::StartsAmong(wide.data()) == starts);
    REQUIRE(internal::StartsAmongPortably(narrow.data()) == starts);
    REQUIRE(internal::StartsAmongPortably(wide.data()) == starts);
  }
}

// Strings and comments that hold what looks like other tokens lead the lanes' guesses astray.
TEST_CASE("a long text has the tokens of its pieces, wherever the lanes fall") {
  const Parser parser = MakeParser(R"(
    %token NAME /[a-z]+/
    %token NUMBER /[0-9]+(\.[0-9]+)?/
    %token STRING /"[^"]*"/
    %token LONG /\[(=*)\[/ %until "]$1]"
    %token "<" %push tag
    %token TEXT /[^>]+/ %in tag
    %token ">" %in tag %pop
    %skip /[ \n]+/
    %skip /#[^\n]*/
    S -> (NAME | NUMBER | STRING | LONG | "." | "if" | "<" TEXT ">")*)");
  const Strings pieces = {"abc",
                          "if",
                          "iffy",
                          "12.5",
                          "1..2",
                          "7.",
                          "\"\"",
                          "\"a b 12 if\"",
                          "\"" + Repeat("x 1 ", 40) + "\"",
                          "# \"a 1\n",
                          "#" + Repeat(" if", 30) + "\n",
                          "[=[ \" ]] ]=]",
                          "<a \" 1>"};
  for (size_t seed = 0; seed < Seeds(3); ++seed) {
    Random random(seed);
    Strings expected;
    std::string text;
    Strings names_of;
    for (const std::string& piece : pieces) names_of.push_back(TokenNames(parser, piece));
    while (text.size() < 3 * LaneTable::kLanes * LaneTable::kLongestLane) {
      const size_t choice = random.Below(pieces.size());
      text += pieces[choice] + " ";
      if (!names_of[choice].empty()) expected.push_back(names_of[choice]);
    }
    CHECK((TokenNames(parser, text) == Join(expected)));
    CHECK(parser.Parse(Join({text, text}, "?")).errors()[0].position.offset == text.size());
  }
}

}  // namespace
}  // namespace coppice::test

#include "harness/harness.h"

namespace coppice::test {
namespace {

TEST_CASE("faulty patterns") {
  const auto faults = [](const std::string& pattern) {
    return Faults("%token T /" + pattern + "/\nS -> T");
  };
  CHECK(faults("a*") ==
        "1:11: error: the pattern of T can match the empty string, and a token must take at least "
        "one character; use + in place of *, or leave out a ?");
  CHECK(faults(R"(a[^\s\S])") ==
        "1:12: error: this class matches no character, so the token can match nothing");
  CHECK(faults("a(b") == R"(1:12: error: this "(" is never closed)");
  CHECK(faults("a{3,2}") == "1:12: error: this count's least is more than its most");
  CHECK(faults("a{99999999999}") == "1:12: error: a count may be at most 1000");
  CHECK(faults(R"(\u{D800})") == "1:11: error: this escape is not a Unicode character");
  CHECK(faults("^a") ==
        R"(1:11: error: patterns have no anchors; write \^ to match this character)");
}

TEST_CASE("case is folded before a class is complemented") {
  for (const std::string set : {R"(\P{Lu})", R"([\P{Lu}])", R"([^\p{Lu}])", R"(\P{Ll})"}) {
    INFO(set);
    const Parser parser = MakeParser("%token T /(?i)" + set + "/\nS -> T");
    for (const char* letter : {"A", "a", "É", "é"}) CHECK_FALSE(parser.Parse(letter).ok());
    CHECK(parser.Parse("7").ok());
  }
  const Parser twice = MakeParser("%token T /(?i)[^\\P{Lu}]+/\nS -> T");
  CHECK(twice.Parse("AaÉé").ok());
  CHECK_FALSE(twice.Parse("7").ok());
}

}  // namespace
}  // namespace coppice::test

// Grammars and tables as editors, word processors and slides save them.

#include "harness/encodings.h"
#include "harness/harness.h"

namespace coppice::test {
namespace {

constexpr std::string_view kPlainBnf = "%left +\nE -> E + E\n  | é := | ε\n";
constexpr std::string_view kPlainEbnf =
    "%token N /[0-9]+/\n// Sums.\nE -> N (\"+\" N)*\n  | 'é' /* Odd. */\n";
constexpr std::string_view kPlainYacc =
    "%token N \"num\"\n%%\ne: e '+' N { f(); } // Sums.\n  | 'é';\n";

// The whole table, and any warnings.
std::string Meaning(std::string_view text) {
  const Parser parser = MakeParser(text);
  return JsonOf(parser.table()) + Brief(parser.grammar().warnings());
}

TEST_CASE("a grammar means the same in every Unicode encoding, and with any line ends") {
  for (const std::string_view plain : {kPlainBnf, kPlainEbnf, kPlainYacc}) {
    const std::string meaning = Meaning(plain);
    for (const std::string& saved : SavedForms(plain)) CHECK_EQ(Meaning(saved), meaning);
    CHECK_EQ(Meaning(Replaced(plain, " ", "\t")), meaning);
    CHECK_EQ(Meaning(Replaced(plain, " ", "\u00A0")), meaning);
  }
}

TEST_CASE("so does a saved table") {
  const std::string json = JsonOf(MakeParser(kPlainEbnf).table());
  for (const std::string& saved : SavedForms(json)) {
    CHECK_EQ(JsonOf(Table::FromJson(saved).value()), json);
  }
  CHECK_HAS(Table::FromJson(Replaced(json, "é", "\xE9")).status().message(), "is not UTF-8");
  CHECK_HAS(Table::FromJson(Replaced(json, "\"format", "“format")).status().message(),
            "has a word processor changed it?");
}

TEST_CASE("Windows-1252 is read, with a warning where the guess matters") {
  for (const std::string_view plain : {kPlainEbnf, kPlainYacc}) {
    const Parser parser = MakeParser(Replaced(plain, "é", "\xE9"));
    CHECK(parser.Parse("é").ok());
    CHECK_HAS(Brief(parser.grammar().warnings()), "read as Windows-1252");
  }
  CHECK_EQ(Faults("%%\ns: 'a'; /* \xA9 */"), "");
}

TEST_CASE("UTF-16 that is cut short is refused, and not patched up") {
  std::string text = Widened("\uFEFFS -> a\nS -> b", 2, false);
  text.pop_back();
  CHECK_HAS(Faults(text), "2:6: error: this text is UTF-16 only up to here");
}

TEST_CASE("UTF-16 is known without its mark, even if it starts beyond Latin") {
  CHECK_EQ(RulesOf(MakeParser(Widened("⟨s⟩ → a b", 2, false)).grammar()), "s -> a b");
}

TEST_CASE("curly quotes, arrows and rule numbers are read as the plain ones") {
  const auto rules = [](const std::string& text) {
    const Parser parser = MakeParser(text);
    return RulesOf(parser.grammar()) + Brief(parser.grammar().warnings());
  };
  for (const std::string arrow : {"⟶", "⇒", "-->", "–>", "\uF0E0"}) {
    CHECK_EQ(rules(Replaced("S -> a T\nT -> b", "->", arrow)), "S -> a T; T -> b");
  }
  CHECK_EQ(rules("S -> “a” S’ ‘c’\nS’ -> “b”"), "S -> a S' c; S' -> b");
  CHECK_EQ(rules("%%\ns: “if” ‘+’;"), "s -> if +");
  CHECK_EQ(rules("1. S -> a T\n(2) T -> b\n3)   | c"), "S -> a T; T -> b; T -> c");
  CHECK_EQ(rules("%%\n1 s: 'a' t\n2. t: 'b' %dprec\n1\n3  | 'c'"), "s -> a t; t -> b; t -> c");
}

TEST_CASE("what may have been meant otherwise is named") {
  CHECK_HAS(Faults("Sums and products\nE -> n"), "1:1: error: expected a rule");
  CHECK_HAS(Faults("Sums and products\nE -> n"), "a title or a remark needs //");
  CHECK_HAS(Faults("Sums and products\n%%\ne: 'n';"), "a title or a remark needs //");
  CHECK_HAS(Faults("E ⟶ n\nThe terms\nT ⟶ m"), "2:1: warning: this line is read as more");
  CHECK_HAS(Faults("E -> E + n   (1)\nE -> n   (2)"), "1:14: warning: (1) is read as terminals");
  CHECK_HAS(Faults("E -> E – n | n"), "1:8: warning: – is read as itself, and is not the -");
  CHECK_HAS(Faults("E -> a ∣ b"), "is not the |");
  CHECK_HAS(Faults("E -> a\n\x1A"), "the invisible character \\x1A");
  CHECK_HAS(Faults("%skip /[\u00A0\\n]+/\nE -> 'a'"), "1:9: warning: the invisible character");
  CHECK_HAS(Faults("%token S /“[^”]*”/\nE -> “a” S"), "1:11: warning: “ is read as itself");
  CHECK_EQ(Faults("%token S /“[^”]*”\\u{A0}/\nE -> \"–\" S"), "");
}

}  // namespace
}  // namespace coppice::test

#include <algorithm>
#include <map>

#include "harness/harness.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

Options Ll(size_t k = 1) { return {.method = Method::kLl, .k = k}; }

TEST_CASE("LL gives the trees and errors that LR gives, also from a saved table") {
  const Strings inputs = AllStrings(kToyTerminals, 4);
  std::map<size_t, size_t> by_least_k;
  for (size_t seed = 0; seed < Seeds(1500); ++seed) {
    Random random(seed);
    const std::string text = ToyGrammar::Draw(random).Bnf();
    INFO(text);
    const Grammar grammar = Grammar::FromText(text).value();
    for (size_t k = 1; k <= 3; ++k) {
      const absl::StatusOr<Parser> ll = Parser::FromGrammar(grammar, Ll(k));
      if (!ll.ok()) continue;
      if (++by_least_k[k] > Seeds(40)) break;
      const Parser lr = Parser::FromGrammar(grammar).value();
      const Parser reloaded = Reloaded(*ll);
      CHECK(JsonOf(reloaded.table()) == JsonOf(ll->table()));
      for (const std::string& input : inputs) {
        REQUIRE(Outcome(*ll, input) == Outcome(lr, input));
        REQUIRE(Outcome(reloaded, input) == Outcome(lr, input));
      }
      break;
    }
  }
  CHECK(by_least_k[1] > 10);
  CHECK(by_least_k[2] > 10);
  CHECK(by_least_k[3] > 0);
}

TEST_CASE("full LL(k) keeps contexts apart only where they differ") {
  const Parser parser = MakeParser("S -> a A a a | b A b a\nA -> b | ε", Ll(2));
  CHECK(Outcome(parser, "a b a a") == "S(a A(b) a a)");
  CHECK(Outcome(parser, "b b a") == "S(b A() b a)");
  const auto contexts = [](const Table& table) {
    return std::ranges::max(table.Predictions(), {}, &Prediction::context).context + 1;
  };
  CHECK(contexts(parser.table()) == 2);
  CHECK(contexts(MakeParser("S -> a A c | b A d\nA -> x y | x z", Ll(2)).table()) == 1);
}

TEST_CASE("to LL a repetition is a loop") {
  const Parser parser = ParserOfFile("grammars/json.ebnf", Ll());
  CHECK(parser.table().ll_conflicts().empty());
  CHECK(Outcome(parser, "[1,2]") == "value(array([ value(1) , value(2) ]))");
  CHECK(parser.Parse(Repeat("[", 100'000) + Repeat("]", 100'000)).ok());
}

TEST_CASE("priority and greed settle the dangling else for LL") {
  const std::string input = "if if s else s";
  CHECK(Outcome(MakeParser("S -> 'if' S ['else' S] | 's'", Ll()), input) ==
        "S(if S(if S(s) else S(s)))");
  CHECK(Outcome(MakeParser("S -> if S T | s\nT -> else S %priority 1 | ε", Ll()), input) ==
        "S(if S(if S(s) T(else S(s))) T())");
}

TEST_CASE("LL breaks ties between tokens and splits punctuation as LR does") {
  const std::string types = "T -> 'a' ['<' T '>'] | 'b' '>>'";
  CHECK(Outcome(MakeParser(types, Ll()), "a<a<a>>") == Outcome(MakeParser(types), "a<a<a>>"));
  CHECK(TokenNames(MakeParser("%token H /[a-f]+/\n%token W /[a-z]+/\nS -> '<' H | '>' W", Ll()),
                   ">abc") == "> W");
}

TEST_CASE("an LL table with a choice or a loop in it makes no parser") {
  CHECK_HAS(Parser::FromText("S -> a b | a c", Ll()).status().message(),
            "two ways to go on in S on a");
  CHECK_HAS(Parser::FromText("E -> E + n %priority 1 | n", Ll()).status().message(),
            "can begin with itself");
  CHECK_HAS(Parser::FromText("S -> a", Ll(0)).status().message(), "k must be from 1");
  CHECK_HAS(MakeParser("S -> a", Ll()).Parse("", {.recover = true}).status().message(),
            "needs one of the LR methods");
}

TEST_CASE("no edit of a saved LL table crashes a parse") {
  const std::string saved = JsonOf(MakeParser("S -> a A a a | b A b a\nA -> b | ε", Ll(2)).table());
  size_t refused = 0;
  for (size_t at = saved.find("\"predict\""); at < saved.size(); ++at) {
    if (std::string_view("0123abAS").find(saved[at]) == std::string_view::npos) continue;
    for (const char replacement : std::string_view("0123abAS")) {
      std::string edited = saved;
      edited[at] = replacement;
      const absl::StatusOr<Table> table = Table::FromJson(edited);
      const absl::StatusOr<Parser> parser = table.ok() ? Parser::FromTable(*table) : table.status();
      refused += parser.ok() ? 0 : 1;
      if (parser.ok()) CHECK_FALSE(parser->Parse("a b b b b").ok());
    }
  }
  CHECK(refused > 100);
}

}  // namespace
}  // namespace coppice::test

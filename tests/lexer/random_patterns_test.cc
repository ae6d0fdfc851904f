// Random patterns against a naive matcher.

#include "harness/harness.h"
#include "harness/toy_grammar.h"
#include "lexer/lexer.h"
#include "support/access.h"

namespace coppice::test {
namespace {

// Here a digit stands for a character. There is one of each length in UTF-8.
constexpr std::array<std::string_view, 5> kCharacters = {"a", "b", "é", "€", "😀"};
constexpr size_t kLongestText = 4;

// A pattern, and the set of all short texts that it matches.
struct Language {
  std::string pattern;
  std::set<std::string> texts;
};

std::set<std::string> Product(const std::set<std::string>& heads,
                              const std::set<std::string>& tails) {
  std::set<std::string> texts;
  for (const std::string& head : heads) {
    for (const std::string& tail : tails) {
      if (head.size() + tail.size() <= kLongestText) texts.insert(head + tail);
    }
  }
  return texts;
}

Language DrawClass(Random& random) {
  static const std::vector<Language> classes = {
      {"a", {"0"}},         {"b", {"1"}},           {"\\x61", {"0"}},
      {"é", {"2"}},         {"\\u{20AC}", {"3"}},   {"😀", {"4"}},
      {"[ab]", {"0", "1"}}, {"[b-é]", {"1", "2"}},  {"[^a-é#]", {"3", "4"}},
      {"\\w", {"0", "1"}},  {"[€-😀]", {"3", "4"}}, {"[^b€#]", {"0", "2", "4"}}};
  return random.Pick(classes);
}

Language DrawRepetition(Random& random, const Language& body) {
  struct Quantifier {
    const char* text;
    size_t least;
    size_t most;
  };
  constexpr std::array<Quantifier, 7> kQuantifiers = {{{"*", 0, kLongestText},
                                                       {"+", 1, kLongestText},
                                                       {"?", 0, 1},
                                                       {"{2}", 2, 2},
                                                       {"{2,}", 2, kLongestText},
                                                       {"{1,3}", 1, 3},
                                                       {"{0,2}", 0, 2}}};
  const Quantifier quantifier = random.Pick(kQuantifiers);
  Language repeated = {"(" + body.pattern + ")" + quantifier.text, {}};
  std::set<std::string> power = {""};
  for (size_t n = 0; n <= quantifier.most; ++n, power = Product(power, body.texts)) {
    if (n >= quantifier.least) repeated.texts.insert(power.begin(), power.end());
  }
  return repeated;
}

Language DrawLanguage(Random& random, int depth) {
  if (depth == 0 || random.OneIn(6)) return DrawClass(random);
  Language first = DrawLanguage(random, depth - 1);
  if (random.OneIn(3)) return DrawRepetition(random, first);
  const Language second = DrawLanguage(random, depth - 1);
  if (random.OneIn(2)) return {first.pattern + second.pattern, Product(first.texts, second.texts)};
  first.texts.insert(second.texts.begin(), second.texts.end());
  return {"(" + first.pattern + "|" + second.pattern + ")", first.texts};
}

Language DrawToken(Random& random) {
  Language language = DrawLanguage(random, 3);
  return language.texts.contains("") ? DrawToken(random) : language;
}

std::string Spelled(std::string_view digits) {
  std::string text;
  for (char digit : digits) text += kCharacters[digit - '0'];
  return text;
}

// The longest match each time, and X before Y.
std::string NaiveTokens(const Language& x, const Language& y, const std::string& text) {
  Strings tokens;
  for (size_t at = 0; at < text.size();) {
    std::string match = text.substr(at);
    while (!match.empty() && !x.texts.contains(match) && !y.texts.contains(match)) match.pop_back();
    if (match.empty()) return ErrorText(Spelled(text.substr(0, at)).size(), {"X", "Y", "$end"});
    tokens.push_back((x.texts.contains(match) ? "x(" : "y(") + Spelled(match) + ")");
    at += match.size();
  }
  return "S(" + Join(tokens) + ")";
}

// Moore's refinement: how many states differ in what they make of some text.
size_t DistinctStates(const internal::Lexer& lexer) {
  std::vector<size_t> group(lexer.state_count());
  for (size_t count = 1;;) {
    std::map<std::vector<size_t>, size_t> groups;
    std::vector<size_t> refined(group.size());
    for (size_t state = 1; state < group.size(); ++state) {
      std::vector<size_t> key;
      for (internal::Lexer::State next : lexer.rows[state]) key.push_back(group[next]);
      for (SymbolId terminal : lexer.Terminals(static_cast<internal::Lexer::State>(state))) {
        key.push_back(static_cast<size_t>(terminal));
      }
      refined[state] = groups.emplace(key, groups.size() + 1).first->second;
    }
    if (std::exchange(count, groups.size() + 1) == groups.size() + 1) return count;
    group = refined;
  }
}

TEST_CASE("random patterns cut text as a naive matcher does, by a minimal DFA") {
  const Strings texts = AllStrings("01234", kLongestText);
  for (size_t seed = 0; seed < Seeds(40); ++seed) {
    Random random(seed);
    const Language x = DrawToken(random);
    const Language y = DrawToken(random);
    const std::string grammar = "%token X /" + x.pattern + "/\n%token Y /" + y.pattern +
                                "/\n%skip /#/\nS -> (x | y)*\nx -> X\ny -> Y\n";
    INFO(grammar);
    const Parser parser = MakeParser(grammar);
    for (const std::string& text : texts) {
      if (text.size() > 2 && !x.texts.contains(text) && !random.OneIn(6)) continue;
      INFO(Spelled(text));
      REQUIRE(Outcome(parser, Spelled(text)) == NaiveTokens(x, y, text));
    }
    internal::StateBudget budget = internal::LexerBudget({});
    const auto lexer = internal::Lexer::Build(internal::DataOf(parser.grammar()), "main", budget);
    CHECK(DistinctStates(lexer.value()) == lexer->state_count());
  }
}

}  // namespace
}  // namespace coppice::test

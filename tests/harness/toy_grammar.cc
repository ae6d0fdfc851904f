#include "harness/toy_grammar.h"

#include <algorithm>
#include <array>
#include <set>

namespace coppice::test {
namespace {

size_t CountProductive(const std::vector<ToyRule>& rules) {
  std::set<char> productive;
  const auto ends = [&](char symbol) {
    return !IsNonterminal(symbol) || productive.contains(symbol);
  };
  for (size_t round = 0; round < rules.size(); ++round) {
    for (const ToyRule& rule : rules) {
      if (std::all_of(rule.rhs.begin(), rule.rhs.end(), ends)) productive.insert(rule.lhs);
    }
  }
  return productive.size();
}

std::string RulesText(const std::vector<ToyRule>& rules, std::string_view arrow) {
  std::string text;
  for (const ToyRule& rule : rules) {
    text.append(1, rule.lhs).append(arrow);
    for (char symbol : rule.rhs) text += {' ', symbol};
    text += rule.declarations + "\n";
  }
  return text;
}

}  // namespace

ToyGrammar ToyGrammar::Draw(Random& random) {
  constexpr std::array<size_t, 10> kLengths = {0, 0, 1, 1, 2, 2, 2, 3, 3, 4};
  const std::string_view names = std::string_view("ABCD").substr(0, 1 + random.Below(4));
  const std::string_view terminals = kToyTerminals.substr(0, 2 + random.Below(2));
  ToyGrammar grammar;
  do {
    grammar.rules.clear();
    for (char lhs : names) {
      for (size_t count = 2 + random.Below(2); count > 0; --count) {
        std::string rhs(random.Pick(kLengths), ' ');
        for (char& symbol : rhs) symbol = random.Pick(random.OneIn(2) ? names : terminals);
        grammar.rules.push_back({lhs, rhs});
      }
    }
  } while (CountProductive(grammar.rules) < names.size());
  return grammar;
}

void ToyGrammar::Declare(Random& random, bool with_priorities) {
  constexpr std::array kKinds = {"\n%left", "\n%right", "\n%nonassoc", "\n%precedence"};
  std::string ranked;
  for (char terminal : kToyTerminals) {
    if (!ranked.empty() && random.OneIn(4)) continue;
    if (ranked.empty() || !random.OneIn(3)) declarations += random.Pick(kKinds);
    declarations += {' ', terminal};
    ranked += terminal;
  }
  declarations += '\n';
  for (ToyRule& rule : rules) {
    if (random.OneIn(4)) rule.declarations += std::string(" %prec ") + random.Pick(ranked);
    if (with_priorities && random.OneIn(3)) {
      rule.declarations += " %priority " + std::to_string(1 + random.Below(2));
    }
  }
}

std::string ToyGrammar::Bnf() const { return declarations + RulesText(rules, " ->"); }

std::string ToyGrammar::Yacc() const {
  return "%token a b c\n" + declarations + "%%\n" + RulesText(rules, ":");
}

std::vector<std::string> AllStrings(std::string_view letters, size_t length) {
  std::vector<std::string> strings = {""};
  for (size_t i = 0; strings[i].size() < length; ++i) {
    for (char letter : letters) strings.push_back(strings[i] + letter);
  }
  return strings;
}

}  // namespace coppice::test

// Every step on seeded grammars: the language stays, the form is reached, and restored trees are
// the original's.

#include "harness/reference_parser.h"
#include "harness/rewriting.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

using enum RewriteStep;

constexpr std::array kAllSteps = {kUseless,    kEpsilon, kUnit,       kCnf,          kLeftRecursion,
                                  kLeftFactor, kLoops,   kPrecedence, kDanglingElse, kLl};

// Each node must match the rule that it names, and the tokens must spell the input.
void CheckIsDerivation(const Tree& tree, const Grammar& grammar, const std::string& input) {
  CHECK_EQ(tree.root().symbol(), grammar.entry_points()[0]);
  std::string spelled;
  for (Cursor cursor(tree.root()); cursor.Next();) {
    const Node& node = cursor.node();
    if (cursor.leaving()) continue;
    if (node.is_token()) {
      CHECK_EQ(node.name(), node.text());
      spelled += node.text();
      continue;
    }
    CHECK(std::ranges::equal(node.children(), grammar.rhs(*node.rule()), {}, &Node::symbol));
  }
  CHECK_EQ(spelled, input);
}

void CheckAgainstReference(const ToyGrammar& toy, const Rewrite& rewrite) {
  const Parser parser = ParserOf(rewrite.grammar());
  for (const std::string& input : AllStrings(kToyTerminals, 4)) {
    CAPTURE(input);
    const ParseResult result = rewrite.Restore(parser.Parse(input));
    REQUIRE_EQ(result.ok(), ReferenceParser(toy, input).IsSentence());
    if (result.ok()) CheckIsDerivation(result.tree(), rewrite.original(), input);
  }
}

struct PlainRule {
  SymbolId lhs;
  std::span<const SymbolId> rhs;
};

bool HasLeftRecursion(const std::vector<PlainRule>& rules) {
  std::set<SymbolId> nullable;
  std::map<SymbolId, std::set<SymbolId>> corners;
  for (bool grew = true; std::exchange(grew, false);) {
    for (const auto& [lhs, rhs] : rules) {
      const size_t before = nullable.size() + corners[lhs].size();
      size_t i = 0;
      for (; i < rhs.size(); ++i) {
        corners[lhs].insert(rhs[i]);
        corners[lhs].merge(std::set(corners[rhs[i]]));
        if (!nullable.contains(rhs[i])) break;
      }
      if (i == rhs.size()) nullable.insert(lhs);
      if (corners[lhs].contains(lhs)) return true;
      grew = grew || nullable.size() + corners[lhs].size() > before;
    }
  }
  return false;
}

bool HasForm(const Grammar& grammar, RewriteStep step) {
  std::vector<PlainRule> rules;
  std::set<SymbolId> used;
  for (uint32_t i = 1; i < grammar.rule_count(); ++i) {
    rules.push_back({grammar.lhs(RuleId{i}), grammar.rhs(RuleId{i})});
    used.insert(rules.back().rhs.begin(), rules.back().rhs.end());
  }
  const auto is_token = [&](SymbolId id) {
    return static_cast<size_t>(id) < grammar.terminal_count();
  };
  std::set<std::pair<SymbolId, SymbolId>> starts;
  if (step == kLeftRecursion) return !HasLeftRecursion(rules);
  return std::ranges::all_of(rules, [&](const PlainRule& rule) {
    const auto& [lhs, rhs] = rule;
    if (step == kLeftFactor) return starts.emplace(lhs, rhs.empty() ? SymbolId{} : rhs[0]).second;
    if (rhs.empty()) return (step != kEpsilon && step != kCnf) || !used.contains(lhs);
    if (rhs.size() == 1) return (step != kUnit && step != kCnf) || is_token(rhs[0]);
    return step != kCnf || (rhs.size() == 2 && std::ranges::none_of(rhs, is_token));
  });
}

TEST_CASE("each step keeps the language, reaches its form and restores derivations") {
  for (size_t seed = 0; seed < Seeds(60); ++seed) {
    Random random(seed);
    const ToyGrammar toy = ToyGrammar::Draw(random);
    for (RewriteStep step : kAllSteps) {
      const Rewrite rewrite = Rewritten(toy.Bnf(), {step});
      INFO(toy.Bnf(), RewriteStepName(step), " gives\n", Printed(rewrite));
      CHECK(HasForm(rewrite.grammar(), step));
      CHECK(rewrite.grammar().warnings().size() <= rewrite.original().warnings().size());
      CheckAgainstReference(toy, rewrite);
    }
  }
}

TEST_CASE("trees are restored through any chain of steps") {
  for (size_t seed = 0; seed < Seeds(150); ++seed) {
    Random random(seed);
    const ToyGrammar toy = ToyGrammar::Draw(random);
    const Steps steps = {random.Pick(kAllSteps), random.Pick(kAllSteps), random.Pick(kAllSteps)};
    const Rewrite rewrite = Rewritten(toy.Bnf(), steps);
    INFO(toy.Bnf(), TextOf(rewrite));
    CheckAgainstReference(toy, rewrite);
  }
}

std::string DrawOperand(Random& random, size_t depth) {
  if (depth == 0 || !random.OneIn(3))
    return random.Pick(Strings{"\"a\"", "\"b\"", "\"c\"", "A", "B"});
  std::string group = "(" + DrawOperand(random, depth - 1);
  group += random.Pick(Strings{" ", " | "});
  group += DrawOperand(random, depth - 1) + ")";
  return "(" + group + random.Pick(Strings{"", "?", "*", "+", " ** \"c\"", " ++ \"b\""}) + ")";
}

std::string DrawEbnf(Random& random) {
  std::string text = "A -> \"a\"\nB -> \"b\"\n";
  for (size_t rule = 0; rule < 3; ++rule) {
    text += random.Pick(Strings{"A ->", "A ->", "B ->"});
    for (size_t count = random.Below(4); count > 0; --count) text += " " + DrawOperand(random, 2);
    text += "\n";
  }
  return text;
}

// Whether the forest has the tree, node for node.
bool Holds(const Node& shared, const Node& node) {
  if (shared.symbol() != node.symbol() || shared.text() != node.text()) return false;
  return node.is_token() ||
         std::ranges::any_of(shared.Alternatives(5000), [&](const Alternative& alternative) {
           return alternative.rule == node.rule() &&
                  std::ranges::equal(alternative.children, node.children(), Holds);
         });
}

TEST_CASE("EBNF keeps its language and its trees through each step and each notation") {
  for (size_t seed = 0; seed < Seeds(150); ++seed) {
    Random random(seed);
    const std::string text = DrawEbnf(random);
    const Rewrite rewrite = Rewritten(text, {kAllSteps[seed % kAllSteps.size()]});
    INFO(text, TextOf(rewrite), Printed(rewrite));
    const Parser original = ParserOf(rewrite.original());
    const Parser parser = ParserOf(rewrite.grammar());
    const Parser reprinted =
        Reprinted(rewrite.grammar(),
                  random.Pick(std::array{Notation::kBnf, Notation::kEbnf, Notation::kYacc}));
    for (const std::string& input : AllStrings(kToyTerminals, 3)) {
      CAPTURE(input);
      const ParseResult expected = original.Parse(input);
      const ParseResult restored = rewrite.Restore(parser.Parse(input));
      REQUIRE_EQ(restored.ok(), expected.ok());
      CHECK_EQ(reprinted.Parse(input).ok(), expected.ok());
      if (expected.ok() && !expected.forest().Count().infinite())
        CHECK(Holds(expected.forest().root(), restored.tree().root()));
    }
  }
}

// The restored trees, which are all of the original's unless two of its rules are the same.
std::set<std::string> RestoredTrees(const Rewrite& rewrite, const Forest& forest) {
  std::set<std::string> trees;
  for (const Tree& tree : forest.trees())
    trees.insert(Compact(ValueOf(rewrite.Restore(tree)).root()));
  return trees;
}

TEST_CASE("precedence keeps exactly the trees that any declarations do") {
  size_t compared = 0;
  for (size_t seed = 0; seed < Seeds(300); ++seed) {
    Random random(seed);
    ToyGrammar toy = ToyGrammar::Draw(random);
    toy.Declare(random, /*with_priorities=*/random.OneIn(2));
    const std::string text = random.OneIn(4) ? toy.declarations + DrawEbnf(random) : toy.Bnf();
    CAPTURE(text);
    const Parser original = MakeParser(text);
    const absl::StatusOr<Rewrite> rewrite = Rewrite::Apply(original.grammar(), {kPrecedence});
    if (!rewrite.ok()) CHECK_HAS(rewrite.status().message(), "no sentence");
    const Parser parser = rewrite.ok() ? ParserOf(rewrite->grammar()) : MakeParser("S -> never");
    if (rewrite.ok()) CHECK_EQ(Printed(*rewrite).find('%'), std::string::npos);
    for (const std::string& input : AllStrings(kToyTerminals, 4)) {
      CAPTURE(input);
      const ParseResult expected = original.Parse(input);
      const ParseResult result = parser.Parse(input);
      REQUIRE_EQ(result.ok(), expected.ok());
      if (!expected.ok() || expected.forest().Count().ToUint64().value_or(100) >= 100) continue;
      const Strings trees = AllTrees(expected.forest());
      CHECK(RestoredTrees(*rewrite, result.forest()) == std::set(trees.begin(), trees.end()));
      ++compared;
    }
  }
  CHECK_GT(compared, 500);
}

TEST_CASE("ll keeps the language as declared, and where it succeeds an LL parser has it") {
  size_t predicted = 0;
  for (size_t seed = 0; seed < Seeds(200); ++seed) {
    Random random(seed);
    ToyGrammar toy = ToyGrammar::Draw(random);
    toy.Declare(random, /*with_priorities=*/random.OneIn(2));
    const Parser original = MakeParser(toy.Bnf());
    const absl::StatusOr<Rewrite> rewrite = Rewrite::Apply(original.grammar(), {kLl});
    if (!rewrite.ok()) {
      CHECK_HAS(rewrite.status().message(), "no sentence");
      continue;
    }
    INFO(toy.Bnf(), TextOf(*rewrite), Printed(*rewrite));
    const bool succeeded = rewrite->obstacles().empty();
    predicted += succeeded ? 1 : 0;
    const Parser parser =
        ParserOf(rewrite->grammar(), {.method = succeeded ? Method::kLl : Method::kLalr});
    for (const std::string& input : AllStrings(kToyTerminals, 5)) {
      CAPTURE(input);
      REQUIRE_EQ(parser.Parse(input).ok(), original.Parse(input).ok());
    }
  }
  CHECK_GT(predicted, 20);
}

struct Operators {
  static Operators Draw(Random& random, const Strings& associativities) {
    Operators drawn;
    for (const char* rule : {"E p E", "E q E", "E s E", "u E", "v E", "E w"}) {
      if (drawn.rules.empty() || !random.OneIn(3)) drawn.rules.emplace_back(rule);
    }
    for (std::string tokens = "pqsuvw"; !tokens.empty();) {
      if (tokens.size() == 6 || !random.OneIn(4)) drawn.text += "\n" + random.Pick(associativities);
      const size_t at = random.Below(tokens.size());
      drawn.text += {' ', tokens[at]};
      tokens.erase(at, 1);
    }
    drawn.rules.emplace_back("l E r");
    drawn.text += "\nE -> " + Join(drawn.rules, " | ") + " | n\n";
    return drawn;
  }

  std::string Sentence(Random& random) const {
    std::string sentence = "E";
    for (size_t count = random.Below(7); count > 0; --count) {
      const size_t at = sentence.find('E', random.Below(sentence.size()));
      sentence.replace(at == std::string::npos ? sentence.find('E') : at, 1, random.Pick(rules));
    }
    std::ranges::replace(sentence, 'E', 'n');
    return sentence;
  }

  Strings rules;
  std::string text;
};

void CheckSameTrees(const Operators& operators, const Rewrite& rewrite, const Options& options,
                    Random& random) {
  INFO(operators.text, Printed(rewrite));
  const Parser original = ParserOf(rewrite.original());
  const Parser parser = ParserOf(rewrite.grammar(), options);
  for (size_t i = 0; i < 40; ++i) {
    const std::string input = operators.Sentence(random);
    CAPTURE(input);
    const ParseResult expected = original.Parse(input);
    const ParseResult result = parser.Parse(input);
    REQUIRE_EQ(result.ok(), expected.ok());
    if (!expected.ok()) continue;
    CHECK_FALSE(result.forest().ambiguous());
    CHECK_EQ(JsonOf(rewrite.Restore(result)), JsonOf(expected));
  }
}

TEST_CASE("layers bracket prefix, infix and postfix operators at any level as before") {
  for (size_t seed = 0; seed < Seeds(60); ++seed) {
    Random random(seed);
    const Operators operators = Operators::Draw(random, {"%left", "%right", "%nonassoc"});
    CheckSameTrees(operators, Rewritten(operators.text, {kPrecedence}), {}, random);
  }
}

TEST_CASE("an operator grammar parsed top-down gives the trees that LR gives") {
  for (size_t seed = 0; seed < Seeds(60); ++seed) {
    Random random(seed);
    const Operators operators = Operators::Draw(random, {"%left", "%right"});
    const Rewrite rewrite = Rewritten(operators.text, {kLl});
    INFO(operators.text, Printed(rewrite));
    REQUIRE_EQ(Brief(rewrite.obstacles()), "");
    CheckSameTrees(operators, rewrite, {.method = Method::kLl}, random);
  }
}

}  // namespace
}  // namespace coppice::test

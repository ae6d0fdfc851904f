// A caller's own values from a parse.

#include <memory>
#include <optional>
#include <tuple>

#include "harness/harness.h"
#include "harness/random.h"
#include "harness/toy_grammar.h"

namespace coppice::test {
namespace {

constexpr char kSums[] = R"g(
  %token NUM /[0-9]+/
  %drop "(" ")"
  %left "+"
  %left "/"
  E -> E "+" E %as Add | E "/" E %as Div | "(" E ")" | NUM %as Num
)g";

Actions SumActions() {
  return Actions()
      .On("Num", [](const std::string& digits) { return std::stoi(digits); })
      .On("Add", [](int a, int b) { return a + b; })
      .On("Div", [](int a, int b) -> absl::StatusOr<int> {
        if (b == 0) return absl::OutOfRangeError("division by zero");
        return a / b;
      });
}

template <typename T>
std::string FaultsOf(const absl::StatusOr<T>& value) {
  return Brief(DiagnosticsOf(value.status()));
}

TEST_CASE("actions give a value, from text, from a tree and from a saved table") {
  for (const Parser& parser : {MakeParser(kSums), Reloaded(MakeParser(kSums))}) {
    const Evaluator<int> sums = SumActions().Bind<int>(parser).value();
    CHECK(sums.Evaluate("1 + 12 / (1 + 3)").value() == 4);
    CHECK(sums.Evaluate(parser.Parse("(7)").tree()).value() == 7);
    CHECK_HAS(FaultsOf(sums.Evaluate("1 + +")), R"(1:5: error: unexpected "+")");
    CHECK(FaultsOf(sums.Evaluate("1 + 2 / 0")) == "1:5: error: division by zero");
    CHECK(sums.Evaluate("2 / 0").status().code() == absl::StatusCode::kOutOfRange);
    CHECK(!sums.Evaluate(Tree()).ok());
    CHECK(!sums.Evaluate(MakeParser(kSums).Parse("1").tree()).ok());
  }
}

TEST_CASE("actions that do not fit the grammar are refused at set-up") {
  const Parser parser = MakeParser(kSums);
  const auto faults = [&](const Actions& actions) { return FaultsOf(actions.Bind<int>(parser)); };
  const auto constant = [] { return 0; };
  CHECK_HAS(faults(SumActions().On("Addd", constant)), "no label or rule Addd; did you mean Add?");
  CHECK_HAS(faults(SumActions().On("Add", constant)), "Add has two actions");
  CHECK_HAS(faults(Actions().On("Add", constant)), "takes 0 arguments, and the rule gives 2");
  CHECK_HAS(faults(Actions()), "there is no action for Num");
  CHECK_HAS(faults(Actions().On("Num", [](int n) { return n; })), "cannot be made from NUM");
  CHECK_HAS(FaultsOf(SumActions().Bind<double>(parser)), "returns int, but the result is double");
  CHECK(SumActions().Bind<int>(parser, "F").status().code() == absl::StatusCode::kNotFound);
}

TEST_CASE("lists, optional parts, groups and tokens arrive as standard types") {
  const Parser parser = MakeParser(R"g(
    %token W /[a-z]+/
    S -> W? ":" (W "=" W) ** "," ";" W W %as Line
  )g");
  using Pairs = std::vector<std::pair<std::string, std::string_view>>;
  const auto line = [](Matched all, std::optional<std::string_view> head, const Pairs& pairs,
                       Token token, Ignored /*last*/) {
    Strings parts = {std::string(head.value_or("-"))};
    for (const auto& [key, value] : pairs) parts.push_back(key + std::string(value));
    return Join(parts) + " " + std::to_string(token.start) + " " + std::to_string(all.end);
  };
  const auto lines = Actions().On("Line", line).Bind<std::string>(parser).value();
  CHECK(lines.Evaluate("h: a=b, c=d; x y ").value() == "h ab cd 13 16");
  CHECK(lines.Evaluate(":;x y").value() == "- 2 5");
}

TEST_CASE("values and callables may be move-only, and nesting a million deep") {
  using Box = std::unique_ptr<size_t>;
  const Parser parser = MakeParser(R"g(N -> "(" N ")" %as Wrap | "x" %as Core)g");
  const auto depth = Actions()
                         .On("Core", [] { return std::make_unique<size_t>(0); })
                         .On("Wrap",
                             [step = std::make_unique<size_t>(1)](Box inner) {
                               *inner += *step;
                               return inner;
                             })
                         .Bind<Box>(parser)
                         .value();
  constexpr size_t kDepth = 1'000'000;
  const std::string text = Repeat("(", kDepth) + "x" + Repeat(")", kDepth);
  CHECK(*depth.Evaluate(text).value() == kDepth);
  CHECK(*depth.Evaluate(parser.Parse(text).tree()).value() == kDepth);
}

TEST_CASE("every value is destroyed once, soon after its use, and also after a failure") {
  struct alignas(64) Counted {
    std::shared_ptr<int> count;
    std::array<char, 3000> ballast{};
  };
  const auto count = std::make_shared<int>();
  long most_alive = 0;
  const auto make = [&] {
    most_alive = std::max(most_alive, count.use_count());
    return Counted{count};
  };
  const Evaluator<Counted> evaluator =
      Actions()
          .On("Num", [&](Ignored /*digits*/) { return make(); })
          .On("Add", [&](const Counted& /*a*/, Ignored /*b*/) { return make(); })
          .On("Div",
              [](const Counted& /*a*/, const Counted& /*b*/) -> absl::StatusOr<Counted> {
                return absl::InternalError("no");
              })
          .Bind<Counted>(MakeParser(kSums))
          .value();
  const std::string sum = "1" + Repeat(" + (1 + 1)", 2000);
  CHECK(evaluator.Evaluate(sum).value().count == count);
  CHECK(most_alive <= 4);
  CHECK(!evaluator.Evaluate(sum + " + 1 / 1 + " + sum).ok());
  CHECK(!evaluator.Evaluate(sum + " + (").ok());
  CHECK(count.use_count() == 1);
}

TEST_CASE("a tree may come from another parser of the same grammar") {
  const Grammar grammar = Grammar::FromText(kSums).value();
  const Evaluator<int> sums = SumActions().Bind<int>(Parser::FromGrammar(grammar).value()).value();
  for (const Method method : kMethods) {
    const Parser other = Parser::FromGrammar(grammar, {.method = method}).value();
    CHECK(sums.Evaluate(other.Parse("1 + 12 / (1 + 3)").tree()).value() == 4);
  }
}

TEST_CASE("a deterministic parse runs actions without keeping a tree") {
  const Parser parser = MakeParser(kSums, {.limits = {.forest_nodes = 5000}});
  const std::string text = "0" + Repeat("+1", 50'000);
  CHECK(!parser.Parse(text).ok());
  CHECK(SumActions().Bind<int>(parser).value().Evaluate(text).value() == 50'000);
}

TEST_CASE("actions never run on a dead branch, or on an ambiguous input") {
  const Parser parser = MakeParser(R"(
    S -> A "x" "a" | B "x" "b" | A "!" | B "!"
    A -> "n"
    B -> "n"
  )");
  std::string log;
  const auto logger = Actions()
                          .On("A", [&](Ignored) { log += 'A'; })
                          .On("B", [&](Ignored) { log += 'B'; })
                          .Bind<Ignored>(parser)
                          .value();
  CHECK(logger.Evaluate("n x b").ok());
  CHECK_HAS(FaultsOf(logger.Evaluate("n !")), "this S is ambiguous");
  CHECK(log == "B");
}

// Logs what a rule matched, and takes as many children as it is told to.
template <typename... Children>
void AddLogger(Actions& actions, const std::string& label, size_t children, Strings& log) {
  if (children == 0) {
    actions.On(label, [&log, label](Matched matched, Children...) {
      log.push_back(label + " " + std::to_string(matched.start) + " " + std::string(matched.text));
    });
  } else if constexpr (sizeof...(Children) < 4) {
    AddLogger<Children..., Ignored>(actions, label, children - 1, log);
  }
}

TEST_CASE("streamed actions see what a walk of the tree sees") {
  size_t compared = 0;
  for (size_t seed = 0; seed < Seeds(150); ++seed) {
    Random random(seed);
    ToyGrammar toy = ToyGrammar::Draw(random);
    for (ToyRule& rule : toy.rules) {
      rule.declarations = " %as n" + std::to_string(std::ranges::count_if(rule.rhs, IsNonterminal));
    }
    const std::string grammar = "%drop a b c\nTop -> Top A ; | A ;\n" + toy.Bnf();
    INFO(grammar);
    const Parser parser = MakeParser(grammar);
    Strings log;
    Actions actions;
    for (size_t children = 0; children <= 4; ++children) {
      const std::string label = "n" + std::to_string(children);
      if (JsonOf(parser.table()).find('"' + label + '"') != std::string::npos)
        AddLogger(actions, label, children, log);
    }
    Strings sentences;
    for (const std::string& text : AllStrings(kToyTerminals, 4)) {
      if (parser.Parse(text + ";").forest().Count().ToUint64() == 1) sentences.push_back(text);
    }
    if (sentences.empty()) continue;
    std::string text;  // Long enough for actions to run in several batches.
    while (text.size() < 1500) {
      for (const char token : random.Pick(sentences) + ";") {
        text += Repeat(" ", random.Below(2)) + token;
      }
    }

    const ParseResult result = parser.Parse(text);
    Strings expected;
    for (Cursor cursor(result.tree().root()); cursor.Next();) {
      const Node& node = cursor.node();
      if (!cursor.leaving() || node.is_token() || node.name() == "Top") continue;
      const std::vector<Node> children = node.children();
      const size_t count = children.size() - std::ranges::count_if(children, &Node::is_token);
      expected.push_back("n" + std::to_string(count) + " " + std::to_string(node.start()) + " " +
                         std::string(node.text()));
    }
    const Evaluator<Ignored> logger = actions.Bind<Ignored>(parser).value();
    CHECK(logger.Evaluate(text).ok());
    CHECK(std::exchange(log, {}) == expected);
    CHECK(logger.Evaluate(result.tree()).ok());
    CHECK(log == expected);
    ++compared;
  }
  CHECK(compared > 50);
}

TEST_CASE("an evaluator refuses the options that it cannot honour") {
  const Parser parser = MakeParser("%start A B\nA -> a\nB -> a");
  const Evaluator<std::string> evaluator = Actions().Bind<std::string>(parser).value();
  CHECK_EQ(evaluator.Evaluate("a", {.start = "A"}).value(), "a");
  CHECK_HAS(evaluator.Evaluate("a", {.start = "B"}).status().message(), "not bound to B");
  CHECK_FALSE(evaluator.Evaluate("a", {.start = "C"}).ok());
  CHECK_HAS(evaluator.Evaluate("a", {.recover = true}).status().message(), "evaluate the tree");
}

TEST_CASE("an empty match lies where the tree has it, however late its parent comes") {
  const Parser parser = MakeParser("S -> a E L c | a T d\nT -> E L\nL -> L b | b\nE -> ε");
  size_t start = 0;
  const auto note = [&](Matched matched) { start = matched.start; };
  const auto evaluator = Actions().On("E", note).Bind<Ignored>(parser).value();
  for (const size_t length : {1, 2000}) {
    CHECK(evaluator.Evaluate("a  " + Repeat("b", length) + "c").ok());
    CHECK(start == 1);
    CHECK(evaluator.Evaluate("a  " + Repeat("b", length) + "d").ok());
    CHECK(start == 3);
  }
}

}  // namespace
}  // namespace coppice::test

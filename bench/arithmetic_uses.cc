#include <numeric>
#include <vector>

#include <coppice/coppice.h>

#include "Arithmetic.h"
#include "contenders.h"
#include "files.h"
#include "uses.h"

namespace coppice::bench {
namespace {

Compute Evaluating(const Parser& parser) {
  const Evaluator<uint64_t> evaluator =
      Actions()
          .On("Number", ReadInteger)
          .On("Negate", [](uint64_t a) { return -a; })
          .On("Multiply", [](uint64_t a, uint64_t b) { return a * b; })
          .On("Subtract", [](uint64_t a, uint64_t b) { return a - b; })
          .On("Add", [](uint64_t a, uint64_t b) { return a + b; })
          .On("Total",
              [](const std::vector<uint64_t>& lines) {
                return std::reduce(lines.begin(), lines.end());
              })
          .Bind<uint64_t>(parser)
          .value();
  return [evaluator](std::string_view text) { return evaluator.Evaluate(text).value(); };
}

enum class Operation { kNothing, kNumber, kNegate, kAdd, kSubtract, kMultiply };

Operation OperationOf(const Grammar& grammar, RuleId rule) {
  const std::span<const SymbolId> rhs = grammar.rhs(rule);
  const auto has = [&](size_t place, std::string_view name) {
    return place < rhs.size() && grammar.name(rhs[place]) == name;
  };
  if (has(0, "NUMBER")) return Operation::kNumber;
  if (has(0, "-")) return Operation::kNegate;
  if (has(1, "+")) return Operation::kAdd;
  if (has(1, "-")) return Operation::kSubtract;
  return has(1, "*") ? Operation::kMultiply : Operation::kNothing;
}

// Works out each rule's value on the way out of its node, on a stack.
uint64_t ValueWithCursor(const Tree& tree, const std::vector<Operation>& operations) {
  std::vector<uint64_t> stack;
  for (Cursor cursor(tree.root()); cursor.Next();) {
    if (!cursor.leaving() || cursor.node().is_token()) continue;
    const Operation operation = operations[static_cast<size_t>(*cursor.node().rule())];
    if (operation == Operation::kNothing) continue;
    if (operation == Operation::kNumber) {
      stack.push_back(ReadInteger(cursor.node().text()));
    } else if (operation == Operation::kNegate) {
      stack.back() = -stack.back();
    } else {
      const uint64_t b = stack.back();
      stack.pop_back();
      uint64_t& a = stack.back();
      a = operation == Operation::kMultiply ? a * b : a + (operation == Operation::kAdd ? b : -b);
    }
  }
  return std::reduce(stack.begin(), stack.end());
}

Compute WalkingWithCursor(const Parser& parser) {
  std::vector<Operation> operations;
  for (size_t rule = 0; rule < parser.grammar().rule_count(); ++rule) {
    operations.push_back(OperationOf(parser.grammar(), static_cast<RuleId>(rule)));
  }
  return
      [=](std::string_view text) { return ValueWithCursor(parser.Parse(text).tree(), operations); };
}

uint64_t ValueOf(const AstNode& node) {
  const std::string_view name = node.name();
  const std::span<const AstNode> children = node.children();
  if (name == "Number") return ReadInteger(node.text());
  if (name == "Add") return ValueOf(children[0]) + ValueOf(children[1]);
  if (name == "Subtract") return ValueOf(children[0]) - ValueOf(children[1]);
  if (name == "Multiply") return ValueOf(children[0]) * ValueOf(children[1]);
  if (name == "Negate") return -ValueOf(children[0]);
  uint64_t sum = 0;
  for (const AstNode& child : children) sum += ValueOf(child);
  return sum;
}

uint64_t ValueOf(Arithmetic::ast::Sum sum) {
  namespace ast = Arithmetic::ast;
  return sum.Visit(
      [](ast::Number number) { return ReadInteger(number.text()); },
      [](ast::Add add) { return ValueOf(add.sum()) + ValueOf(add.product()); },
      [](ast::Subtract subtract) { return ValueOf(subtract.sum()) - ValueOf(subtract.product()); },
      [](ast::Multiply multiply) {
        return ValueOf(multiply.product()) * ValueOf(multiply.factor());
      },
      [](ast::Negate negate) { return -ValueOf(negate.factor()); });
}

uint64_t WalkTypedTree(std::string_view text) {
  const Arithmetic::SyntaxTree tree(Arithmetic::Parse(text));
  uint64_t total = 0;
  for (const Arithmetic::ast::Sum line : tree.root().sums()) total += ValueOf(line);
  return total;
}

}  // namespace

Uses ArithmeticUses() {
  const Parser parser = ParserOf(ReadFile(SOURCE_DIR "/bench/grammars/arithmetic.ebnf"));
  const auto walk_ast = [parser](std::string_view text) {
    return ValueOf(Ast::FromTree(parser.Parse(text).tree()).value().root());
  };
  return {parser,   Evaluating(parser), WalkingWithCursor(parser),
          walk_ast, WalkTypedTree,      ArithmeticFlex};
}

}  // namespace coppice::bench

#include <numeric>
#include <vector>

#include <coppice/coppice.h>

#include "JsonSum.h"
#include "contenders.h"
#include "files.h"
#include "uses.h"

namespace coppice::bench {
namespace {

Compute Evaluating(const Parser& parser) {
  const auto add = [](const std::vector<uint64_t>& values) {
    return std::reduce(values.begin(), values.end());
  };
  const Evaluator<uint64_t> evaluator =
      Actions()
          .On("Number", ReadDoubleBits)
          .On("String", [](Ignored /*text*/) { return uint64_t{0}; })
          .On("Constant", [] { return uint64_t{0}; })
          .On("Member", [](Ignored /*key*/, uint64_t value) { return value; })
          .On("Object", add)
          .On("Array", add)
          .Bind<uint64_t>(parser)
          .value();
  return [evaluator](std::string_view text) { return evaluator.Evaluate(text).value(); };
}

uint64_t SumWithCursor(const Tree& tree, SymbolId number) {
  uint64_t sum = 0;
  for (Cursor cursor(tree.root()); cursor.Next();) {
    if (!cursor.leaving() && cursor.node().symbol() == number) {
      sum += ReadDoubleBits(cursor.node().text());
    }
  }
  return sum;
}

uint64_t SumOf(const AstNode& node) {
  if (node.name() == "Number") return ReadDoubleBits(node.text());
  uint64_t sum = 0;
  for (const AstNode& child : node.children()) sum += SumOf(child);
  return sum;
}

uint64_t SumOf(JsonSum::ast::Value value) {
  namespace ast = JsonSum::ast;
  return value.Visit([](ast::Number number) { return ReadDoubleBits(number.text()); },
                     [](ast::String /*string*/) { return uint64_t{0}; },
                     [](ast::Constant /*constant*/) { return uint64_t{0}; },
                     [](ast::Object object) {
                       uint64_t sum = 0;
                       for (const ast::Member member : object.members())
                         sum += SumOf(member.value());
                       return sum;
                     },
                     [](ast::Array array) {
                       uint64_t sum = 0;
                       for (const ast::Value element : array.values()) sum += SumOf(element);
                       return sum;
                     });
}

}  // namespace

Uses JsonUses() {
  const Parser parser = ParserOf(ReadFile(SOURCE_DIR "/bench/grammars/json_sum.ebnf"));
  const SymbolId number = parser.grammar().FindSymbol("NUMBER").value();
  return {parser,
          Evaluating(parser),
          [=](std::string_view text) { return SumWithCursor(parser.Parse(text).tree(), number); },
          [=](std::string_view text) {
            return SumOf(Ast::FromTree(parser.Parse(text).tree()).value().root());
          },
          [](std::string_view text) {
            const JsonSum::SyntaxTree tree(JsonSum::Parse(text));
            return SumOf(tree.root());
          },
          JsonSumFlex};
}

}  // namespace coppice::bench

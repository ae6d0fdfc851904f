#include "harness/harness.h"

#include <utility>

namespace coppice::test {
namespace {

template <typename T>
T Required(absl::StatusOr<T> value) {
  if (!value.ok()) FAIL(std::string(value.status().message()));
  return *std::move(value);
}

std::string FailureText(const ParseResult& result) {
  if (result.errors().empty()) return result.status().ToString();
  return ErrorText(result.errors()[0].position.offset, result.errors()[0].expected);
}

}  // namespace

Parser MakeParser(std::string_view grammar, const Options& options) {
  return Required(Parser::FromText(grammar, options));
}

Parser ParserOfFile(const std::string& path, const Options& options) {
  return Required(Parser::FromFile(path, options));
}

Parser Reloaded(const Parser& parser) {
  return Required(Parser::FromTable(Required(Table::FromJson(JsonOf(parser.table())))));
}

std::string Compact(const Node& root) {
  std::string text;
  bool after_sibling = false;
  for (Cursor cursor(root); cursor.Next(); after_sibling = cursor.leaving()) {
    const Node& node = cursor.node();
    if (cursor.leaving()) {
      if (!node.is_token()) text += ')';
      continue;
    }
    if (after_sibling) text += ' ';
    text += node.is_token() ? node.text() : node.name();
    if (!node.is_token()) text += '(';
  }
  return text;
}

Strings AllTrees(const Forest& forest) {
  Strings trees;
  for (const Tree& tree : forest.trees()) trees.push_back(Compact(tree.root()));
  std::sort(trees.begin(), trees.end());
  return trees;
}

std::string ErrorText(size_t offset, Strings expected) {
  std::sort(expected.begin(), expected.end());
  return "error at " + std::to_string(offset) + ", expected " + Join(expected);
}

std::string Outcome(const Parser& parser, std::string_view input, const ParseOptions& options) {
  const ParseResult result = parser.Parse(input, options);
  if (!result.ok()) return FailureText(result);
  return result.forest().Count().infinite() ? "infinite" : Join(AllTrees(result.forest()), " | ");
}

std::string TokenNames(const Parser& parser, std::string_view input) {
  const ParseResult result = parser.Parse(input);
  if (!result.ok()) return FailureText(result);
  Strings names;
  const Tree tree = result.tree();
  for (Cursor cursor(tree.root()); cursor.Next();) {
    if (cursor.node().is_token() && !cursor.leaving()) names.emplace_back(cursor.node().name());
  }
  return Join(names);
}

std::string AstText(const Parser& parser, std::string_view input, const ParseOptions& options) {
  const ParseResult result = parser.Parse(input, options);
  if (result.forest().empty()) return FailureText(result);
  std::stringstream lines;
  lines << Required(Ast::FromTree(result.tree()));
  std::string text;
  for (std::string line; std::getline(lines >> std::ws, line);)
    text += (text.ends_with(',') ? " " : "") + line;
  return text;
}

std::string Rebuilt(const Tree& tree) {
  std::string text;
  for (Cursor cursor(tree.root()); cursor.Next();) {
    const Node& node = cursor.node();
    if (node.is_token() && !cursor.leaving()) text.append(node.leading_text()).append(node.text());
  }
  return text.append(tree.trailing_text());
}

std::string RulesOf(const Grammar& grammar) {
  Strings rules;
  for (uint32_t i = 1; i < grammar.rule_count(); ++i) {
    Strings words = {std::string(grammar.name(grammar.lhs(RuleId{i}))), "->"};
    for (SymbolId symbol : grammar.rhs(RuleId{i})) words.emplace_back(grammar.name(symbol));
    rules.push_back(Join(words));
  }
  return Join(rules, "; ");
}

std::string Brief(std::span<const Diagnostic> diagnostics) {
  Strings lines;
  for (const Diagnostic& each : diagnostics) {
    lines.push_back(
        std::to_string(each.position.line) + ":" + std::to_string(each.position.column) +
        (each.severity == Severity::kError ? ": error: " : ": warning: ") + each.message);
  }
  return Join(lines, "\n");
}

std::string Faults(std::string_view grammar, const Options& options) {
  const absl::StatusOr<Grammar> read = Grammar::FromText(grammar, options);
  return read.ok() ? Brief(read->warnings()) : Brief(DiagnosticsOf(read.status()));
}

std::string Join(const Strings& parts, std::string_view separator) {
  std::string text;
  for (size_t i = 0; i < parts.size(); ++i) text.append(i > 0 ? separator : "").append(parts[i]);
  return text;
}

std::string Repeat(std::string_view text, size_t times) {
  std::string repeated;
  while (times-- > 0) repeated += text;
  return repeated;
}

}  // namespace coppice::test

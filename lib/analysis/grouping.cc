// Shows how a parser groups a conflict's example, by parsing it.

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "analysis/check_steps.h"
#include "analysis/partial_derivation.h"

namespace coppice::internal {

std::string GroupingOf(const Example& example, const ShortestSentences& shortest,
                       const Parser& parser, Budget& budget) {
  constexpr size_t kLongestShown = 40;
  const GrammarData& grammar = DataOf(parser.grammar());
  const std::optional<Sentence> sentence = ShortestInstance(shortest, example.symbols);
  if (!sentence || example.derivation.empty() || !budget.Spend(StepsToParse(*sentence))) return "";
  const std::span<const SymbolId> symbols = example.symbols;
  const size_t first = shortest.LengthOf(symbols.first(example.derivation.back().start));
  const size_t limit = shortest.LengthOf(symbols.first(example.derivation.back().end));
  const auto start = std::ranges::find_if(
      grammar.entry_points, [&](SymbolId entry) { return Accepts(parser, *sentence, entry); });
  if (limit - first > kLongestShown || start == grammar.entry_points.end()) return "";
  const ParseResult result = ParseSentence(parser, *sentence, *start);
  if (!result.ok() || result.forest().ambiguous()) return "";

  // The spans of the nodes, in tokens. A node comes up twice: as it opens, and as it closes.
  const Tree tree = result.tree();
  std::set<std::pair<size_t, size_t>> spans;
  size_t at = 0;
  for (std::vector<std::pair<Node, size_t>> stack = {{tree.root(), SIZE_MAX}}; !stack.empty();) {
    const auto [node, opened] = stack.back();
    stack.pop_back();
    if (node.is_token()) {
      ++at;
    } else if (opened == SIZE_MAX) {
      stack.emplace_back(node, at);
      const std::vector<Node> children = node.children();
      for (size_t i = children.size(); i-- > 0;) stack.emplace_back(children[i], SIZE_MAX);
    } else if (opened >= first && at <= limit && at > opened + 1 && at - opened < limit - first) {
      spans.emplace(opened, at);
    }
  }
  if (spans.empty()) return "";
  std::string text;
  for (size_t i = first; i < limit; ++i) {
    text.append(i > first ? " " : "");
    text.append(std::ranges::count(spans, i, &std::pair<size_t, size_t>::first), '(');
    text += grammar.symbols[(*sentence)[i]].written;
    text.append(std::ranges::count(spans, i + 1, &std::pair<size_t, size_t>::second), ')');
  }
  return text;
}

}  // namespace coppice::internal

// Trees, forests and parse results as text and as DOT.

#include <algorithm>
#include <ostream>
#include <string>
#include <vector>

#include "coppice/ast.h"
#include "coppice/output.h"
#include "forest/forest_data.h"
#include "forest/listing.h"
#include "grammar/wording.h"
#include "report/layout.h"
#include "report/node_wording.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

std::string Range(const Node& node) { return Cat(node.start(), "..", node.end()); }

// The children's text, with brackets around each nonterminal's: `[1 + 2] * [3]`.
std::string Reading(const Alternative& alternative) {
  constexpr size_t kMostChildren = 20;
  std::string text;
  for (size_t i = 0; i < std::min(alternative.children.size(), kMostChildren); ++i) {
    const Node& child = alternative.children[i];
    const std::string own = Printable(Abridged(child.text()));
    text +=
        Cat(i > 0 ? " " : "", child.is_token() ? own : Cat(Printable(child.name()), "[", own, "]"));
  }
  return text.empty() ? "ε" : alternative.children.size() > kMostChildren ? text + " ..." : text;
}

void WriteAmbiguities(std::ostream& out, const Forest& forest) {
  constexpr size_t kMostPlaces = 10;
  constexpr size_t kMostReadings = 6;
  const std::vector<Node> nodes = forest.Ambiguities();
  out << TreesText(forest) << ", ambiguous in " << Counted(nodes.size(), "place") << '\n';
  for (size_t i = 0; i < std::min(nodes.size(), kMostPlaces); ++i) {
    const Position position = nodes[i].position();
    out << '\n'
        << position.line << ':' << position.column << ": " << Label(nodes[i])
        << " can be read as\n";
    const std::vector<Alternative> alternatives = nodes[i].Alternatives(kMostReadings + 1);
    TextRows rows;
    for (size_t j = 0; j < std::min(alternatives.size(), kMostReadings); ++j) {
      rows.push_back({Reading(alternatives[j]),
                      Cat("by ", WrittenRuleText(DataOf(forest).grammar(), alternatives[j].rule))});
    }
    if (alternatives.size() > kMostReadings) rows.push_back({"and in more ways"});
    WriteColumns(out, rows, "  ");
  }
  if (nodes.size() > kMostPlaces) {
    out << "\nand in " << Counted(nodes.size() - kMostPlaces, "more place") << '\n';
  }
}

// An ambiguous node gets a point for each alternative, between itself and that one's children.
void WriteDotNode(std::ostream& out, const ListedNode& listed) {
  const bool is_ambiguous = listed.alternatives.size() > 1 || listed.has_more;
  out << "  n" << listed.number << " [label=\"" << DotEscaped(Label(listed.node))
      << (listed.has_more ? "\\n(and more)" : "") << '"'
      << (listed.node.is_token() ? ", shape=box" : "") << (is_ambiguous ? ", color=red" : "")
      << "];\n";
  for (size_t i = 0; i < listed.alternatives.size(); ++i) {
    std::string parent = Cat("n", listed.number);
    if (is_ambiguous) {
      const std::string point = Cat(parent, "_", i);
      out << "  " << point << " [shape=point, color=red];\n  " << parent << " -> " << point
          << " [color=red];\n";
      parent = point;
    }
    for (const auto& [number, child] : listed.alternatives[i].children) {
      out << "  " << parent << " -> n" << number << ";\n";
    }
  }
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Tree& tree) {
  // Below this depth a line gives its depth as a number, or a deep tree would take quadratic space.
  constexpr size_t kDeepestDrawn = 60;
  if (tree.empty()) return out;
  std::string margin;
  std::vector<size_t> margin_sizes;
  for (Cursor cursor(tree.root()); cursor.Next() && out;) {
    const size_t depth = cursor.depth();
    const bool is_drawn = depth > 0 && depth <= kDeepestDrawn;
    if (cursor.leaving()) {
      if (!is_drawn) continue;
      margin.resize(margin_sizes.back());
      margin_sizes.pop_back();
      continue;
    }
    const std::string branch = is_drawn    ? (cursor.is_last_child() ? "└─ " : "├─ ")
                               : depth > 0 ? Cat("[", depth, "] ")
                                           : "";
    out << Cat(depth > kDeepestDrawn ? "" : margin, branch, Label(cursor.node()), "\n");
    if (!is_drawn) continue;
    margin_sizes.push_back(margin.size());
    margin += cursor.is_last_child() ? "   " : "│  ";
  }
  return out;
}

void WriteText(std::ostream& out, const ParseResult& result, const TreeOptions& options) {
  const bool is_ambiguous = result.forest().ambiguous();
  if (is_ambiguous) WriteAmbiguities(out, result.forest());
  ForFirstTrees(result.forest(), options.max_trees, [&](const Tree& tree, size_t n) {
    if (is_ambiguous) out << "\nTree " << n + 1 << '\n';
    if (!options.ast) {
      out << tree;
    } else if (const absl::StatusOr<Ast> ast = Ast::FromTree(tree); ast.ok()) {
      out << *ast;
    }
  });
}

void WriteText(std::ostream& out, const Forest& forest, size_t max_alternatives) {
  out << TreesText(forest) << '\n';
  ListNodes(forest, max_alternatives, [&](const ListedNode& listed) {
    if (listed.node.is_token()) return;
    out << '#' << listed.number << ' ' << Label(listed.node) << ' ' << Range(listed.node) << '\n';
    for (const ListedAlternative& alternative : listed.alternatives) {
      out << "  ->" << (alternative.children.empty() ? " ε" : "");
      for (const auto& [number, child] : alternative.children) {
        out << ' ' << Label(child) << (child.is_token() ? "" : Cat("#", number));
      }
      out << '\n';
    }
    if (listed.has_more) out << "  and more\n";
  });
}

void WriteDot(std::ostream& out, const Forest& forest, size_t max_alternatives) {
  out << "digraph forest {\n  ordering=out;\n  node [fontname=monospace];\n  edge "
         "[arrowhead=none];\n";
  ListNodes(forest, max_alternatives, [&](const ListedNode& listed) { WriteDotNode(out, listed); });
  out << "}\n";
}

void WriteDot(std::ostream& out, const Tree& tree) {
  WriteDot(out, Access::Wrap<Forest>(Access::Pointer(tree)));
}

}  // namespace coppice

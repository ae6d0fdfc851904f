// Reduces a forest of grammars/c11.ebnf to its one tree, by finding out which names are types.
//
// A scope flows down and to the right, and a filter works from the leaves up. So one walk of the
// forest first notes each name that a reading takes for what it is not. The filter rejects those
// nodes, and with them goes every reading that needs one. The walk recurses as deep as the C nests.

#ifndef COPPICE_DOCS_EXAMPLES_C_TYPEDEFS_H_
#define COPPICE_DOCS_EXAMPLES_C_TYPEDEFS_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include <coppice/coppice.h>

namespace c_typedefs {

using coppice::Node;
using coppice::SymbolId;

// A scope is an earlier one with one name changed: it became a type, or stopped being one. So the
// readings of a forest share the part that they agree on.
struct Scope {
  std::string_view name{};
  const Scope* earlier = nullptr;
  size_t depth = 0;
};

class Scopes {
 public:
  const Scope* empty() const { return &scopes_.front(); }

  // One hash table serves all scopes. It moves to each by way of their common ancestor.
  bool IsType(const Scope* scope, std::string_view name) {
    for (const Scope* from = std::exchange(current_, scope); from != scope;) {
      const Scope*& deeper = from->depth > scope->depth ? from : scope;
      if (types_.erase(deeper->name) == 0) types_.insert(deeper->name);
      deeper = deeper->earlier;
    }
    return types_.contains(name);
  }

  const Scope* Declare(const Scope* scope, std::string_view name, bool is_type) {
    if (IsType(scope, name) == is_type) return scope;
    return &scopes_.emplace_back(Scope{name, scope, scope->depth + 1});
  }

 private:
  std::deque<Scope> scopes_{1};
  const Scope* current_ = empty();
  std::unordered_set<std::string_view> types_;
};

struct Symbols {
  SymbolId Find(std::string_view text) const { return grammar.FindSymbol(text).value(); }

  const coppice::Grammar& grammar;
  SymbolId identifier = Find("IDENTIFIER");
  SymbolId declarator = Find("Declarator");

  // What can be misread.
  SymbolId name = Find("Name");
  SymbolId typedef_name = Find("TypedefName");
  SymbolId parameter_name = Find("ParameterName");
  SymbolId named_parameter = Find("NamedParameter");

  // What else declares a name.
  SymbolId function = Find("FunctionDefinition");
  SymbolId declaration = Find("Declaration");
  SymbolId init_declarator = Find("InitDeclarator");
  SymbolId enumerator = Find("Enumerator");

  // What opens a scope.
  SymbolId compound = Find("Compound");
  SymbolId control = Find("Control");
  SymbolId clause = Find("Clause");
  SymbolId parameters = Find("Parameters");
  SymbolId prototype = Find("Prototype");
};

class NameChecker {
 public:
  NameChecker(const Symbols& c, const coppice::Forest& forest)
      : c_(c),
        finder_(forest, std::array{c.name, c.typedef_name, c.parameter_name, c.named_parameter,
                                   c.function, c.declaration, c.init_declarator, c.enumerator,
                                   c.compound, c.control, c.clause, c.parameters, c.prototype}),
        is_misread_at_(forest.root().end()) {
    Walk(forest.root(), forest.root().symbol(), scopes_.empty());
  }

  bool IsMisread(const Node& node) const {
    return is_misread_at_[node.start()] && misread_.contains(node.id());
  }

 private:
  // These give the scope after the node, or null if no reading of it fits this scope.
  const Scope* Walk(const Node& top, SymbolId parent, const Scope* scope) {
    const bool fits = top.is_token() || finder_.ForEach(top, [&](const Node& node) {
      const Scope* after = Visit(node, scope);
      if (!OpensScope(parent, node.symbol())) scope = after;
      return after != nullptr;
    });
    return fits ? scope : nullptr;
  }

  const Scope* Visit(const Node& node, const Scope* scope) {
    const SymbolId kind = node.symbol();
    const bool is_name = kind == c_.name || kind == c_.typedef_name || kind == c_.parameter_name;
    if (is_name ? scopes_.IsType(scope, node.text()) != (kind == c_.typedef_name)
                : kind == c_.named_parameter && IsFunctionOfType(node, scope)) {
      misread_.insert(node.id());
      is_misread_at_[node.start()] = true;
      return nullptr;
    }
    if (is_name) return scope;
    if (!node.is_ambiguous()) return VisitChildren(kind, node.child_range(), scope);
    // Readings share nodes, so without a memo this would take as long as listing the trees.
    const auto [after, is_new] = memo_.try_emplace({node.id(), scope});
    if (!is_new) return after->second;
    for (const coppice::Alternative& reading : node.Alternatives(SIZE_MAX)) {
      if (const Scope* fit = VisitChildren(kind, reading.children, scope)) after->second = fit;
    }
    return after->second;
  }

  const Scope* VisitChildren(SymbolId kind, auto&& children, const Scope* outer) {
    const Scope* scope = outer;
    std::optional<Node> first;
    for (const Node& child : children) {
      if (!first) first = child;
      scope = Walk(child, kind, scope);
      if (scope == nullptr) return nullptr;

      // A name's scope starts at the end of its declarator, before any initializer.
      const SymbolId part = child.symbol();
      if (part == c_.declarator && (kind == c_.init_declarator || kind == c_.named_parameter)) {
        scope = scopes_.Declare(scope, DeclaredName(child), /*is_type=*/false);
      } else if (part == c_.init_declarator && HasTypedef(*first)) {
        scope = scopes_.Declare(scope, DeclaredName(child), /*is_type=*/true);
      } else if (part == c_.declarator && kind == c_.function) {
        outer = scope = scopes_.Declare(scope, DeclaredName(child), /*is_type=*/false);
        // The parameters come back into scope for the body.
        if (const std::optional<Node> list = First(child, c_.parameters))
          scope = Visit(*list, scope);
        if (scope == nullptr) return nullptr;
      }
    }
    if (kind == c_.enumerator) return scopes_.Declare(scope, first->text(), /*is_type=*/false);
    return kind == c_.function ? outer : scope;
  }

  bool OpensScope(SymbolId parent, SymbolId kind) const {
    return kind == c_.compound || kind == c_.control || kind == c_.clause ||
           kind == c_.parameters || (kind == c_.prototype && parent != c_.parameters);
  }

  // The parameter `int (T)` is a function that takes a T, if T is a type (6.7.6.3).
  bool IsFunctionOfType(const Node& parameter, const Scope* scope) {
    std::string_view last;
    for (coppice::Cursor cursor(parameter.children()[1]); cursor.Next();) {
      const Node& node = cursor.node();
      if (node.symbol() == c_.identifier) return last == "(" && scopes_.IsType(scope, node.text());
      if (node.is_token()) last = node.text();
    }
    return false;
  }

  // The first such node in or under `top`. All readings of a declarator agree on its first
  // identifier, and on its first list of parameters.
  static std::optional<Node> First(const Node& top, SymbolId symbol) {
    for (coppice::Cursor cursor(top); cursor.Next();) {
      if (cursor.node().symbol() == symbol) return cursor.node();
    }
    return std::nullopt;
  }

  std::string_view DeclaredName(const Node& declarator) const {
    return First(declarator, c_.identifier).value().text();
  }

  static bool HasTypedef(const Node& specifiers) {
    for (const Node& list : specifiers.child_range()) {
      for (const Node& specifier : list.child_range()) {
        if (specifier.text() == "typedef") return true;
      }
    }
    return false;
  }

  const Symbols& c_;
  coppice::NodeFinder finder_;
  Scopes scopes_;
  std::map<std::pair<uint64_t, const Scope*>, const Scope*> memo_;
  std::unordered_set<uint64_t> misread_;
  std::vector<bool> is_misread_at_;  // By offset. It spares most nodes the hash table.
};

inline absl::StatusOr<coppice::Forest> ResolveTypedefs(const coppice::Grammar& grammar,
                                                       const coppice::Forest& forest) {
  const Symbols c = {grammar};
  const NameChecker names(c, forest);
  return forest.Filtered(std::array{c.name, c.typedef_name, c.parameter_name, c.named_parameter},
                         [&](const Node& node, const coppice::Alternative& /*reading*/) {
                           return names.IsMisread(node) ? std::nullopt : std::optional(0);
                         });
}

}  // namespace c_typedefs

#endif  // COPPICE_DOCS_EXAMPLES_C_TYPEDEFS_H_

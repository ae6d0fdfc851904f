// Reduces a C file's forest to its one tree, by finding out which names are types.
//
//   c_typedefs grammars/c11.ebnf FILE.i [--ast]
//
// A scope flows down and to the right, and a filter works from the leaves up. So one walk of the
// forest first notes each name that a reading takes for what it is not. The filter rejects those
// nodes, and with them goes every reading that needs one. The walk recurses as deep as the C nests.

#include <algorithm>
#include <cstdint>
#include <deque>
#include <fstream>
#include <iostream>
#include <map>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include <coppice/coppice.h>

namespace {

using coppice::Alternative;
using coppice::Node;

// The names in scope, the latest first. Readings share the part that they agree on.
struct Scope {
  std::string_view name;
  bool is_type = false;
  const Scope* earlier = nullptr;
};

bool IsType(const Scope* scope, std::string_view name) {
  while (scope != nullptr && scope->name != name) scope = scope->earlier;
  return scope != nullptr && scope->is_type;
}

// The first node of that name in or under `top`. All readings of a declarator agree on its first
// identifier, and on its first list of parameters.
std::optional<Node> First(const Node& top, std::string_view name) {
  for (coppice::Cursor cursor(top); cursor.Next();) {
    if (cursor.node().name() == name) return cursor.node();
  }
  return std::nullopt;
}

std::string_view DeclaredName(const Node& declarator) {
  return First(declarator, "IDENTIFIER").value().text();
}

bool NameFollowsParenthesis(const Node& declarator) {
  std::string_view last;
  for (coppice::Cursor cursor(declarator); cursor.Next() && cursor.node().name() != "IDENTIFIER";) {
    if (cursor.node().is_token()) last = cursor.node().name();
  }
  return last == "(";
}

bool HasTypedef(const Node& specifiers) {
  return std::ranges::any_of(specifiers.children()[0].children(),
                             [](const Node& specifier) { return specifier.text() == "typedef"; });
}

class NameChecker {
 public:
  explicit NameChecker(const Node& root) { Walk(root, &empty_); }

  bool IsMisread(const Node& node) const { return misread_.contains(node.id()); }

 private:
  // The scope after the node, or null if no reading of it fits this scope.
  const Scope* Walk(const Node& node, const Scope* scope) {
    if (node.is_token()) return scope;
    if (!Fits(node, scope)) {
      misread_.insert(node.id());
      return nullptr;
    }
    const std::vector<Alternative> readings = node.Alternatives(SIZE_MAX);
    if (readings.size() == 1) return WalkChildren(node, readings[0].children, scope);
    // Readings share nodes, so without a memo this would take as long as listing the trees.
    const auto [after, is_new] = memo_.try_emplace({node.id(), scope});
    for (size_t i = 0; is_new && i < readings.size(); ++i) {
      if (const Scope* fit = WalkChildren(node, readings[i].children, scope)) after->second = fit;
    }
    return after->second;
  }

  static bool Fits(const Node& node, const Scope* scope) {
    const std::string_view kind = node.name();
    if (kind == "TypedefName") return IsType(scope, node.text());
    if (kind == "Name" || kind == "ParameterName") return !IsType(scope, node.text());
    if (kind != "NamedParameter") return true;
    // The parameter `int (T)` is a function that takes a T, if T is a type (6.7.6.3).
    const Node declarator = node.children()[1];
    return !NameFollowsParenthesis(declarator) || !IsType(scope, DeclaredName(declarator));
  }

  const Scope* WalkChildren(const Node& node, const std::vector<Node>& children,
                            const Scope* outer) {
    const std::string_view kind = node.name();
    const Scope* scope = outer;
    for (const Node& child : children) {
      const std::string_view part = child.name();
      const Scope* after = Walk(child, scope);
      if (after == nullptr) return nullptr;
      if (!OpensScope(kind, part)) scope = after;

      // A name's scope starts at the end of its declarator, before any initializer.
      if (part == "Enumerator" ||
          (part == "Declarator" && (kind == "InitDeclarator" || kind == "NamedParameter"))) {
        scope = Declare(scope, DeclaredName(child), /*is_type=*/false);
      } else if (part == "InitDeclarator" && HasTypedef(children[0])) {
        scope = Declare(scope, DeclaredName(child), /*is_type=*/true);
      } else if (part == "Declarator" && kind == "FunctionDefinition") {
        outer = scope = Declare(scope, DeclaredName(child), /*is_type=*/false);
        // The parameters come back into scope for the body.
        if (const std::optional<Node> list = First(child, "Parameters")) scope = Walk(*list, scope);
        if (scope == nullptr) return nullptr;
      }
    }
    return kind == "FunctionDefinition" ? outer : scope;
  }

  static bool OpensScope(std::string_view kind, std::string_view part) {
    return part == "Compound" || part == "Control" || part == "Clause" || part == "Parameters" ||
           (part == "Prototype" && kind != "Parameters");
  }

  // An ordinary name matters only where it hides a type, which keeps the list short.
  const Scope* Declare(const Scope* scope, std::string_view name, bool is_type) {
    if (IsType(scope, name) == is_type) return scope;
    return &scopes_.emplace_back(Scope{name, is_type, scope});
  }

  Scope empty_;
  std::deque<Scope> scopes_;
  std::map<std::pair<uint64_t, const Scope*>, const Scope*> memo_;
  std::unordered_set<uint64_t> misread_;
};

absl::Status Run(const std::string& grammar, const std::string& path, bool print_ast) {
  const absl::StatusOr<coppice::Parser> parser = coppice::Parser::FromFile(grammar);
  if (!parser.ok()) return parser.status();
  const std::ifstream file(path, std::ios::binary);
  if (!file) return absl::NotFoundError("cannot read " + path);
  std::ostringstream text;
  text << file.rdbuf();
  const coppice::ParseResult result = parser->Parse(text.str(), {.file_name = path});
  if (!result.ok()) return result.status();

  const NameChecker names(result.forest().root());
  const absl::StatusOr<coppice::Forest> forest =
      result.forest().Filtered([&](const Node& node, const Alternative& /*reading*/) {
        return names.IsMisread(node) ? std::nullopt : std::optional(0);
      });
  if (!forest.ok()) return forest.status();

  std::cout << "ambiguous spans: " << result.forest().Ambiguities().size() << "\n"
            << "trees after filtering: " << forest->Count().ToString() << "\n";
  if (print_ast) std::cout << coppice::Ast::FromTree(forest->TreeAt(0).value()).value();
  return absl::OkStatus();
}

}  // namespace

int main(int argc, char** argv) {
  const bool print_ast = argc == 4 && std::string_view(argv[3]) == "--ast";
  if (argc != 3 && !print_ast) {
    std::cerr << "usage: c_typedefs grammars/c11.ebnf FILE.i [--ast]\n";
    return 2;
  }
  const absl::Status status = Run(argv[1], argv[2], print_ast);
  if (!status.ok()) std::cerr << status.message() << "\n";
  return status.ok() ? 0 : 1;
}

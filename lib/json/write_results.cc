// Parse results and forests as JSON.

#include <array>
#include <ostream>

#include "coppice/output.h"
#include "forest/ast_walk.h"
#include "forest/forest_data.h"
#include "forest/listing.h"
#include "json/shared_fields.h"
#include "json/writer.h"

namespace coppice {
namespace {

using namespace internal;

void WriteNodeFields(JsonWriter& json, const Node& node) {
  json.EncodedKey(R"("symbol")").Value(node.name());
  if (node.is_token()) json.EncodedKey(R"("text")").Value(node.text());
  if (node.is_missing()) json.Member("missing", true);
  if (node.is_skipped()) json.Member("skipped", true);
  json.EncodedKey(R"("start")").Value(node.start()).EncodedKey(R"("end")").Value(node.end());
}

void WriteTree(JsonWriter& json, const Tree& tree) {
  for (Cursor cursor(tree.root()); cursor.Next();) {
    const bool has_children = !cursor.node().is_token();
    if (cursor.leaving()) {
      if (has_children) json.Close(']');
      json.Close('}');
    } else {
      WriteNodeFields(json.Open('{'), cursor.node());
      if (has_children) json.EncodedKey(R"("children")").Open('[');
    }
  }
}

void WriteRepairs(JsonWriter& json, const SyntaxError& error) {
  json.Member("fell_back", error.fell_back).Key("repairs").Open('[');
  for (const Repair& repair : error.repairs) {
    const bool inserts = repair.kind == Repair::Kind::kInsert;
    json.Open('{').Member("kind", inserts ? "insert" : "delete");
    if (inserts) json.Member("token", repair.token);
    json.Member("start", repair.start).Member("end", repair.end).Close('}');
  }
  json.Close(']');
}

void WriteAst(JsonWriter& json, const Ast& ast) {
  constexpr std::array<std::string_view, 5> kKinds = {"node", "token", "list", "group", "absent"};
  const auto enter = [&](const AstNode& node, size_t /*place*/) {
    json.Open('{').Member("kind", kKinds[Raw(node.kind())]);
    if (!node.field().empty()) json.Member("field", node.field());
    if (!node.name().empty()) {
      json.Member("name", node.name()).Member("start", node.start()).Member("end", node.end());
    }
    if (node.kind() == AstNode::Kind::kToken) json.Member("text", node.text());
    if (node.is_missing()) json.Member("missing", true);
    const bool has_children =
        node.kind() != AstNode::Kind::kToken && node.kind() != AstNode::Kind::kAbsent;
    has_children ? json.Key("children").Open('[') : json.Close('}');
    return has_children;
  };
  WalkAst(ast.root(), enter, [&](const AstNode& /*node*/) { json.Close(']').Close('}'); });
}

void WriteErrors(JsonWriter& json, const ParseResult& result) {
  json.Key("errors").Open('[');
  for (const SyntaxError& error : result.errors()) {
    WritePlace(json.Open('{'), error);
    json.Member("found", error.found).Key("expected").Array(error.expected);
    json.Member("message", error.message);
    if (!result.forest().empty()) WriteRepairs(json, error);
    json.Close('}');
  }
  if (result.errors().empty()) {
    json.Open('{').Member("message", std::string(result.status().message())).Close('}');
  }
  json.Close(']');
}

}  // namespace

void WriteJson(std::ostream& out, const ParseResult& result, const TreeOptions& options) {
  JsonWriter json(out);
  json.Open('{').Member("ok", result.ok());
  if (!result.ok()) WriteErrors(json, result);
  if (!result.forest().empty()) {
    json.Member("count", result.forest().Count().ToString()).Key("trees").Open('[');
    ForFirstTrees(result.forest(), options.max_trees, [&](const Tree& tree, size_t /*n*/) {
      if (!options.ast) return WriteTree(json, tree);
      if (const absl::StatusOr<Ast> ast = Ast::FromTree(tree); ast.ok()) WriteAst(json, *ast);
    });
    json.Close(']');
  }
  json.Close('}').Finish();
}

void WriteJson(std::ostream& out, const Forest& forest, size_t max_alternatives) {
  JsonWriter json(out);
  json.Open('{').Member("ok", !forest.empty() && DataOf(forest).damage == nullptr);
  json.Member("count", forest.Count().ToString()).Key("nodes").Open('[');
  ListNodes(forest, max_alternatives, [&](const ListedNode& listed) {
    WriteNodeFields(json.Open('{'), listed.node);
    if (!listed.node.is_token()) {
      json.Key("alternatives").Open('[');
      for (const ListedAlternative& alternative : listed.alternatives) {
        json.Open('{').Member("rule", alternative.rule).Key("children").Open('[');
        for (const auto& [number, child] : alternative.children) json.Value(number);
        json.Close(']').Close('}');
      }
      json.Close(']');
    }
    if (listed.has_more) json.Member("more", true);
    json.Close('}');
  });
  json.Close(']').Close('}').Finish();
}

}  // namespace coppice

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
  json.EncodedKey(R"("symbol")").String(node.name());
  if (node.is_token()) json.EncodedKey(R"("text")").String(node.text());
  if (node.is_missing()) json.Key("missing").Bool(true);
  if (node.is_skipped()) json.Key("skipped").Bool(true);
  json.EncodedKey(R"("start")").Number(node.start()).EncodedKey(R"("end")").Number(node.end());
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
  json.Key("fell_back").Bool(error.fell_back).Key("repairs").Open('[');
  for (const Repair& repair : error.repairs) {
    const bool inserts = repair.kind == Repair::Kind::kInsert;
    json.Open('{').Key("kind").String(inserts ? "insert" : "delete");
    if (inserts) json.Key("token").String(repair.token);
    json.Key("start").Number(repair.start).Key("end").Number(repair.end).Close('}');
  }
  json.Close(']');
}

void WriteAst(JsonWriter& json, const Ast& ast) {
  constexpr std::array<std::string_view, 5> kKinds = {"node", "token", "list", "group", "absent"};
  const auto enter = [&](const AstNode& node, size_t /*place*/) {
    json.Open('{').Key("kind").String(kKinds[Raw(node.kind())]);
    if (!node.field().empty()) json.Key("field").String(node.field());
    if (!node.name().empty()) {
      json.Key("name")
          .String(node.name())
          .Key("start")
          .Number(node.start())
          .Key("end")
          .Number(node.end());
    }
    if (node.kind() == AstNode::Kind::kToken) json.Key("text").String(node.text());
    if (node.is_missing()) json.Key("missing").Bool(true);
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
    json.Key("found")
        .String(error.found)
        .Key("expected")
        .Strings(error.expected)
        .Key("message")
        .String(error.message);
    if (!result.forest().empty()) WriteRepairs(json, error);
    json.Close('}');
  }
  if (result.errors().empty()) {
    json.Open('{').Key("message").String(std::string(result.status().message())).Close('}');
  }
  json.Close(']');
}

}  // namespace

void WriteJson(std::ostream& out, const ParseResult& result, const TreeOptions& options) {
  JsonWriter json(out);
  json.Open('{').Key("ok").Bool(result.ok());
  if (!result.ok()) WriteErrors(json, result);
  if (!result.forest().empty()) {
    json.Key("count").String(result.forest().Count().ToString()).Key("trees").Open('[');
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
  json.Open('{')
      .Key("ok")
      .Bool(!forest.empty() && DataOf(forest).damage == nullptr)
      .Key("count")
      .String(forest.Count().ToString())
      .Key("nodes")
      .Open('[');
  ListNodes(forest, max_alternatives, [&](const ListedNode& listed) {
    WriteNodeFields(json.Open('{'), listed.node);
    if (!listed.node.is_token()) {
      json.Key("alternatives").Open('[');
      for (const ListedAlternative& alternative : listed.alternatives) {
        json.Open('{').Key("rule").Number(Raw(alternative.rule)).Key("children").Open('[');
        for (const auto& [number, child] : alternative.children) json.Number(number);
        json.Close(']').Close('}');
      }
      json.Close(']');
    }
    if (listed.has_more) json.Key("more").Bool(true);
    json.Close('}');
  });
  json.Close(']').Close('}').Finish();
}

}  // namespace coppice

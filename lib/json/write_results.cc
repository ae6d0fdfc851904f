// Parse results, forests and check reports as JSON.

#include <ostream>

#include "coppice/output.h"
#include "forest/listing.h"
#include "json/table_format.h"
#include "json/writer.h"
#include "table/conflict_wording.h"

namespace coppice {
namespace {

using namespace internal;

void WriteNodeFields(JsonWriter& json, const Node& node) {
  json.EncodedKey(R"("symbol")").String(node.name());
  if (node.is_token()) json.EncodedKey(R"("text")").String(node.text());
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

void WritePlace(JsonWriter& json, const Diagnostic& diagnostic) {
  const Position& position = diagnostic.position;
  if (position.line > 0) {
    json.Key("offset")
        .Number(position.offset)
        .Key("line")
        .Number(position.line)
        .Key("column")
        .Number(position.column);
  }
  if (!diagnostic.file.empty()) json.Key("file").String(diagnostic.file);
}

void WriteErrors(JsonWriter& json, const ParseResult& result) {
  json.Key("errors").Open('[');
  for (const SyntaxError& error : result.errors()) {
    WritePlace(json.Open('{'), error);
    json.Key("found").String(error.found).Key("expected").Open('[');
    for (const std::string& name : error.expected) json.String(name);
    json.Close(']').Key("message").String(error.message).Close('}');
  }
  if (result.errors().empty())
    json.Open('{').Key("message").String(std::string(result.status().message())).Close('}');
  json.Close(']');
}

void WriteDiagnostics(JsonWriter& json, std::span<const Diagnostic> diagnostics) {
  json.Key("diagnostics").Open('[');
  for (const Diagnostic& diagnostic : diagnostics) {
    json.Open('{')
        .Key("severity")
        .String(diagnostic.severity == Severity::kError ? "error" : "warning");
    WritePlace(json, diagnostic);
    json.Key("message").String(diagnostic.message).Close('}');
  }
  json.Close(']');
}

}  // namespace

void WriteJson(std::ostream& out, const ParseResult& result, size_t max_trees) {
  JsonWriter json(out);
  json.Open('{').Key("ok").Bool(result.ok());
  if (result.ok()) {
    json.Key("count").String(result.forest().Count().ToString()).Key("trees").Open('[');
    ForFirstTrees(result.forest(), max_trees,
                  [&](const Tree& tree, size_t /*n*/) { WriteTree(json, tree); });
    json.Close(']');
  } else {
    WriteErrors(json, result);
  }
  json.Close('}').Finish();
}

void WriteJson(std::ostream& out, const Forest& forest, size_t max_alternatives) {
  JsonWriter json(out);
  json.Open('{')
      .Key("ok")
      .Bool(!forest.empty())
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

void WriteJson(std::ostream& out, const CheckReport& report) {
  const GrammarData& grammar = DataOf(report.table.grammar());
  JsonWriter json(out);
  json.Open('{')
      .Key("ok")
      .Bool(report.passed)
      .Key("method")
      .String(kMethodKeys[Raw(report.table.method())]);
  json.Key("states").Number(report.table.state_count());
  json.Key("shift_reduce")
      .Number(report.counts.shift_reduce)
      .Key("reduce_reduce")
      .Number(report.counts.reduce_reduce);
  WriteDiagnostics(json, report.diagnostics);
  json.Key("conflicts").Open('[');
  for (const OpenConflict& open : report.conflicts) {
    WriteConflictFields(json.Open('{'), grammar, open.conflict);
    json.Key("from_merging").Bool(open.from_merging).Key("prefix").Open('[');
    for (SymbolId symbol : open.prefix) json.String(grammar.symbols[symbol].name);
    json.Close(']').Close('}');
  }
  json.Close(']').Close('}').Finish();
}

void WriteJson(std::ostream& out, std::span<const Diagnostic> diagnostics) {
  JsonWriter json(out);
  WriteDiagnostics(json.Open('{').Key("ok").Bool(false), diagnostics);
  json.Key("conflicts").Open('[').Close(']').Close('}').Finish();
}

}  // namespace coppice

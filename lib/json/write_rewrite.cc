// The result of a rewrite, as plain rules.

#include "coppice/output.h"
#include "coppice/rewrite.h"
#include "grammar/grammar_data.h"
#include "json/writer.h"
#include "support/access.h"

namespace coppice {

void WriteJson(std::ostream& out, const Rewrite& rewrite) {
  const Grammar& grammar = rewrite.grammar();
  const internal::GrammarData& data = internal::DataOf(grammar);
  internal::JsonWriter json(out);
  json.Open('{').Key("start").String(grammar.name(data.entry_points.front()));
  json.Key("entry_points").Open('[');
  for (SymbolId entry : data.entry_points) json.String(grammar.name(entry));
  json.Close(']').Break(1).Key("rules").Open('[');
  for (const internal::Rule& rule : data.rules) {
    if (rule.lhs == data.accept()) continue;
    json.Break(2).Open('{').Key("lhs").String(grammar.name(rule.lhs)).Key("rhs").Open('[');
    for (SymbolId symbol : rule.rhs) json.String(grammar.name(symbol));
    json.Close(']');
    if (rule.priority != 0) json.Key("priority").Number(rule.priority);
    json.Close('}');
  }
  json.Close(']').Break(1).Key("stages").Open('[');
  for (const Rewrite::Stage& stage : rewrite.stages()) {
    json.Break(2).Open('{').Key("step").String(RewriteStepName(stage.step));
    json.Key("changed").Bool(stage.changed).Key("reason").String(stage.reason).Close('}');
  }
  json.Close(']').Close('}').Finish();
}

}  // namespace coppice

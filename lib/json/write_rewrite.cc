// The result of a rewrite, as plain rules.

#include "coppice/output.h"
#include "coppice/rewrite.h"
#include "grammar/grammar_data.h"
#include "json/shared_fields.h"
#include "json/writer.h"
#include "support/access.h"

namespace coppice {

void WriteJson(std::ostream& out, const Rewrite& rewrite) {
  const Grammar& grammar = rewrite.grammar();
  const internal::GrammarData& data = internal::DataOf(grammar);
  internal::JsonWriter json(out);
  json.Open('{').Member("start", grammar.name(data.entry_points.front()));
  internal::WriteSymbols(json.Key("entry_points"), data, data.entry_points);
  json.Break(1).Key("rules").Open('[');
  for (const internal::Rule& rule : data.rules) {
    if (rule.lhs == data.accept()) continue;
    json.Break(2).Open('{').Member("lhs", grammar.name(rule.lhs));
    internal::WriteSymbols(json.Key("rhs"), data, rule.rhs);
    if (rule.priority != 0) json.Member("priority", rule.priority);
    json.Close('}');
  }
  json.Close(']').Break(1).Key("stages").Open('[');
  for (const Rewrite::Stage& stage : rewrite.stages()) {
    json.Break(2).Open('{').Member("step", RewriteStepName(stage.step));
    json.Member("changed", stage.changed).Member("reason", stage.reason).Close('}');
  }
  json.Close(']').Close('}').Finish();
}

}  // namespace coppice

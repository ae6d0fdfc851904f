// Checks, comparisons and traces as JSON.

#include <algorithm>
#include <array>
#include <ostream>

#include "coppice/output.h"
#include "json/shared_fields.h"
#include "json/writer.h"
#include "table/conflict_wording.h"

namespace coppice {
namespace {

using namespace internal;

// By Cause.
constexpr auto kCauseKeys = std::to_array<std::string_view>(
    {"precedence", "associativity", "dangling-else", "ambiguity", "lookahead", "merging",
     "left-recursion", "common-prefix", "first-follow", "dprec"});

void WriteExample(JsonWriter& json, const GrammarData& grammar, const Example& example) {
  WriteSymbols(json.Key("example"), grammar, example.symbols);
  json.Member("dot", example.dot);
}

void WriteOpenConflict(JsonWriter& json, const GrammarData& grammar, const OpenConflict& open) {
  WriteConflictFields(json.Open('{'), grammar, open.conflict);
  json.Member("from_merging", open.from_merging).Member("unifying", open.unifying);
  WriteExample(json, grammar, open.examples[0]);
  json.TextOrNull("grouping", open.grouping);
  json.Key("derivations").Open('[');
  for (const Example& example : open.examples) {
    WriteExample(json.Open('{'), grammar, example);
    json.Key("steps").Open('[');
    for (const Example::Step& step : example.derivation) {
      json.Open('{').Member("rule", step.rule).Member("start", step.start).Member("end", step.end);
      if (!step.matched.empty()) json.Key("matched").Array(step.matched);
      json.Close('}');
    }
    json.Close(']').Close('}');
  }
  json.Close(']').Close('}');
}

void WriteLlProblem(JsonWriter& json, const GrammarData& grammar, const LlProblem& problem) {
  json.Open('{').Member("symbol", grammar.symbols[grammar.rules[problem.rules[0]].lhs].name);
  json.Member("cause", kCauseKeys[Raw(problem.cause)]).Key("rules").Array(problem.rules);
  json.Member("defeats_any_k", problem.defeats_any_k);
  json.Member("message", problem.explanation);
  json.TextOrNull("fix", problem.fix);
  WriteExample(json, grammar, problem.example);
  json.Close('}');
}

void WriteGroup(JsonWriter& json, const ConflictGroup& group) {
  json.Open('{').Member("cause", kCauseKeys[Raw(group.cause)]);
  json.Key("conflicts").Array(group.conflicts);
  json.TextOrNull("explanation", group.explanation);
  json.TextOrNull("fix", group.fix);
  json.Key("fix_lines").Array(group.fix_lines).Close('}');
}

void WriteTrace(JsonWriter& json, const Trace& trace) {
  json.Open('{').Member("method", trace.title).Member("accepted", trace.accepted);
  json.Member("step_count", trace.step_count).Key("steps").Open('[');
  for (const Trace::Step& step : trace.steps) {
    json.Open('{').Member("stack", step.stack).Member("input", step.input);
    json.Member("action", step.action).Close('}');
  }
  json.Close(']').Close('}');
}

// Returns the keys that a budget left null.
std::vector<std::string> WriteClasses(JsonWriter& json, const Comparison& comparison) {
  std::vector<std::string> undecided;
  const auto least = std::ranges::find_if(comparison.methods, [](const MethodVerdict& m) {
    return m.method != Method::kLl || m.in_class != false;
  });
  json.Member("ll", least->method == Method::kLl && least->in_class ? std::optional(least->k)
                                                                    : std::nullopt);
  if (least->method == Method::kLl && !least->in_class) undecided.emplace_back("ll");
  for (const MethodVerdict& method : comparison.methods) {
    if (method.method == Method::kLl || method.method == Method::kIelr) continue;
    json.Member(kMethodKeys[Raw(method.method)], method.in_class);
    if (!method.in_class) undecided.emplace_back(kMethodKeys[Raw(method.method)]);
  }
  json.Member("ambiguous", comparison.ambiguous);
  if (!comparison.ambiguous) undecided.emplace_back("ambiguous");
  return undecided;
}

}  // namespace

void WriteJson(std::ostream& out, const CheckReport& report) {
  const GrammarData& grammar = DataOf(report.table.grammar());
  JsonWriter json(out);
  json.Open('{').Member("ok", report.passed);
  json.Member("method", kMethodKeys[Raw(report.table.method())]);
  json.Member("states", report.table.state_count());
  json.Member("shift_reduce", report.counts.shift_reduce);
  json.Member("reduce_reduce", report.counts.reduce_reduce);
  WriteDiagnostics(json, report.diagnostics);
  json.Key("conflicts").Open('[');
  for (const OpenConflict& open : report.conflicts) WriteOpenConflict(json, grammar, open);
  for (const LlProblem& problem : report.ll_problems) WriteLlProblem(json, grammar, problem);
  json.Close(']').Key("groups").Open('[');
  for (const ConflictGroup& group : report.groups) WriteGroup(json, group);
  json.Close(']').Key("edits").Open('[');
  for (const Edit& edit : report.edits) {
    json.Open('{').Member("offset", edit.position.offset).Member("line", edit.position.line);
    json.Member("column", edit.position.column).Member("length", edit.length);
    json.Member("text", edit.text).Close('}');
  }
  json.Close(']').Key("lost_sentences").Open('[');
  for (const LostSentence& lost : report.lost_sentences) {
    WriteSymbols(json.Open('{').Key("sentence"), grammar, lost.sentence);
    json.Member("blame", lost.blame).Close('}');
  }
  json.Close(']').Close('}').Finish();
}

void WriteJson(std::ostream& out, std::span<const Diagnostic> diagnostics) {
  JsonWriter json(out);
  WriteDiagnostics(json.Open('{').Member("ok", false), diagnostics);
  json.Key("conflicts").Open('[').Close(']').Close('}').Finish();
}

void WriteJson(std::ostream& out, const GrammarSets& sets) {
  const GrammarData& grammar = DataOf(sets.grammar);
  JsonWriter json(out);
  json.Open('{').Key("sets").Open('[');
  for (const SymbolSets& own : sets.nonterminals) {
    json.Break(1).Open('{').Member("symbol", grammar.symbols[own.symbol].name);
    json.Member("nullable", own.nullable);
    WriteSymbols(json.Key("first"), grammar, own.first);
    WriteSymbols(json.Key("follow"), grammar, own.follow);
    json.Close('}');
  }
  json.Close(']').Close('}').Finish();
}

void WriteJson(std::ostream& out, const Comparison& comparison, const RunComparison* runs) {
  JsonWriter json(out);
  const std::vector<std::string> undecided = WriteClasses(json.Open('{'), comparison);
  if (comparison.ambiguous == true) {
    WriteSymbols(json.Key("witness"), DataOf(comparison.grammar), comparison.witness);
  }
  if (!comparison.ambiguous) json.Member("unambiguous_up_to", comparison.unambiguous_up_to);
  json.Key("undecided").Array(undecided);
  json.TextOrNull("simplest",
                  comparison.simplest ? comparison.methods[*comparison.simplest].title : "");
  json.Key("methods").Open('[');
  for (const MethodVerdict& method : comparison.methods) {
    json.Open('{').Member("method", kMethodKeys[Raw(method.method)]).Member("k", method.k);
    json.Member("title", method.title);
    json.Member("in_class", method.in_class).Member("works", method.works);
    json.Member("size", method.size);
    json.Member("conflicts_before", method.conflicts_before);
    json.Member("conflicts_after", method.conflicts_after);
    json.Member("reason", method.reason).Close('}');
  }
  json.Close(']');
  if (runs != nullptr) {
    WriteTrace(json.Key("input").Open('{').Member("ok", runs->result.ok()).Key("ll"), runs->ll);
    WriteTrace(json.Key("lr"), runs->lr);
    json.Key("leftmost").Array(runs->leftmost).Key("rightmost").Array(runs->rightmost);
    json.Member("glr_steps", runs->glr_steps);
    json.Member("backtracking_steps", runs->backtracking_steps);
    json.Member("backtracking_ended", runs->backtracking_ended).Close('}');
  }
  json.Close('}').Finish();
}

void WriteJson(std::ostream& out, const Trace& trace) {
  JsonWriter json(out);
  WriteTrace(json, trace);
  json.Finish();
}

void WriteJson(std::ostream& out, std::span<const std::string> derivation) {
  JsonWriter json(out);
  json.Open('{').Member("ok", true).Key("derivation").Array(derivation).Close('}').Finish();
}

void WriteJson(std::ostream& out, const Equivalence& equivalence) {
  JsonWriter json(out);
  json.Open('{').Member("equivalent", equivalence.equivalent);
  if (equivalence.equivalent == false) {
    json.Key("witness").Array(equivalence.witness);
    json.Member("only_in", equivalence.in_first ? "first" : "second");
    json.Member("shortest", equivalence.is_shortest);
  } else if (equivalence.equivalent == true) {
    json.Member("proof", equivalence.proof);
  }
  if (!equivalence.equivalent) {
    json.Member("checked_up_to", equivalence.checked_up_to);
    json.Member("longer_checked", equivalence.longer_checked);
  }
  if (!equivalence.spelled_differently.empty()) {
    json.Key("spelled_differently").Array(equivalence.spelled_differently);
  }
  json.Close('}').Finish();
}

}  // namespace coppice

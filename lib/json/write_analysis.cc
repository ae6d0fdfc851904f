// Checks, comparisons and traces as JSON.

#include <algorithm>
#include <array>
#include <ostream>

#include "coppice/output.h"
#include "json/shared_fields.h"
#include "json/table_format.h"
#include "json/writer.h"
#include "table/conflict_wording.h"

namespace coppice {
namespace {

using namespace internal;

// By Cause.
constexpr auto kCauseKeys = std::to_array<std::string_view>(
    {"precedence", "associativity", "dangling-else", "ambiguity", "lookahead", "merging",
     "left-recursion", "common-prefix", "first-follow"});

void WriteExample(JsonWriter& json, const GrammarData& grammar, const Example& example) {
  WriteSymbols(json.Key("example"), grammar, example.symbols);
  json.Key("dot").Number(example.dot);
}

void WriteOpenConflict(JsonWriter& json, const GrammarData& grammar, const OpenConflict& open) {
  WriteConflictFields(json.Open('{'), grammar, open.conflict);
  json.Key("from_merging").Bool(open.from_merging).Key("unifying").Bool(open.unifying);
  WriteExample(json, grammar, open.examples[0]);
  json.Key("derivations").Open('[');
  for (const Example& example : open.examples) {
    WriteExample(json.Open('{'), grammar, example);
    json.Key("steps").Open('[');
    for (const Example::Step& step : example.derivation) {
      json.Open('{')
          .Key("rule")
          .Number(Raw(step.rule))
          .Key("start")
          .Number(step.start)
          .Key("end")
          .Number(step.end)
          .Close('}');
    }
    json.Close(']').Close('}');
  }
  json.Close(']').Close('}');
}

void WriteLlProblem(JsonWriter& json, const GrammarData& grammar, const LlProblem& problem) {
  json.Open('{').Key("symbol").String(grammar.symbols[grammar.rules[problem.rules[0]].lhs].name);
  json.Key("cause").String(kCauseKeys[Raw(problem.cause)]).Key("rules").Open('[');
  for (RuleId rule : problem.rules) json.Number(Raw(rule));
  json.Close(']')
      .Key("defeats_any_k")
      .Bool(problem.defeats_any_k)
      .Key("message")
      .String(problem.explanation);
  WriteExample(json, grammar, problem.example);
  json.Close('}');
}

void WriteGroup(JsonWriter& json, const ConflictGroup& group) {
  json.Open('{').Key("cause").String(kCauseKeys[Raw(group.cause)]).Key("conflicts").Open('[');
  for (const size_t place : group.conflicts) json.Number(place);
  json.Close(']')
      .Key("fix")
      .Encoded(group.fix.empty() ? "null" : JsonString(group.fix))
      .Key("fix_lines")
      .Strings(group.fix_lines)
      .Close('}');
}

void WriteTrace(JsonWriter& json, const Trace& trace) {
  json.Open('{')
      .Key("method")
      .String(trace.title)
      .Key("accepted")
      .Bool(trace.accepted)
      .Key("step_count")
      .Number(trace.step_count)
      .Key("steps")
      .Open('[');
  for (const Trace::Step& step : trace.steps) {
    json.Open('{')
        .Key("stack")
        .String(step.stack)
        .Key("input")
        .String(step.input)
        .Key("action")
        .String(step.action)
        .Close('}');
  }
  json.Close(']').Close('}');
}

// Returns the keys that a budget left null.
std::vector<std::string> WriteClasses(JsonWriter& json, const Comparison& comparison) {
  std::vector<std::string> undecided;
  const auto least = std::ranges::find_if(comparison.methods, [](const MethodVerdict& m) {
    return m.method != Method::kLl || m.in_class != false;
  });
  json.Key("ll").Maybe(least->method == Method::kLl && least->in_class ? std::optional(least->k)
                                                                       : std::nullopt);
  if (least->method == Method::kLl && !least->in_class) undecided.emplace_back("ll");
  for (const MethodVerdict& method : comparison.methods) {
    if (method.method == Method::kLl || method.method == Method::kIelr) continue;
    json.Key(kMethodKeys[Raw(method.method)]).Maybe(method.in_class);
    if (!method.in_class) undecided.emplace_back(kMethodKeys[Raw(method.method)]);
  }
  json.Key("ambiguous").Maybe(comparison.ambiguous);
  if (!comparison.ambiguous) undecided.emplace_back("ambiguous");
  return undecided;
}

}  // namespace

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
  for (const OpenConflict& open : report.conflicts) WriteOpenConflict(json, grammar, open);
  for (const LlProblem& problem : report.ll_problems) WriteLlProblem(json, grammar, problem);
  json.Close(']').Key("groups").Open('[');
  for (const ConflictGroup& group : report.groups) WriteGroup(json, group);
  json.Close(']').Key("lost_sentences").Open('[');
  for (const LostSentence& lost : report.lost_sentences) {
    WriteSymbols(json.Open('{').Key("sentence"), grammar, lost.sentence);
    json.Key("blame").String(lost.blame).Close('}');
  }
  json.Close(']').Close('}').Finish();
}

void WriteJson(std::ostream& out, std::span<const Diagnostic> diagnostics) {
  JsonWriter json(out);
  WriteDiagnostics(json.Open('{').Key("ok").Bool(false), diagnostics);
  json.Key("conflicts").Open('[').Close(']').Close('}').Finish();
}

void WriteJson(std::ostream& out, const GrammarSets& sets) {
  const GrammarData& grammar = DataOf(sets.grammar);
  JsonWriter json(out);
  json.Open('{').Key("sets").Open('[');
  for (const SymbolSets& own : sets.nonterminals) {
    json.Break(1)
        .Open('{')
        .Key("symbol")
        .String(grammar.symbols[own.symbol].name)
        .Key("nullable")
        .Bool(own.nullable);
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
  if (!comparison.ambiguous) json.Key("unambiguous_up_to").Number(comparison.unambiguous_up_to);
  json.Key("undecided").Strings(undecided);
  json.Key("simplest")
      .Encoded(comparison.simplest ? JsonString(comparison.methods[*comparison.simplest].title)
                                   : "null")
      .Key("methods")
      .Open('[');
  for (const MethodVerdict& method : comparison.methods) {
    json.Open('{')
        .Key("method")
        .String(kMethodKeys[Raw(method.method)])
        .Key("k")
        .Number(method.k)
        .Key("title")
        .String(method.title);
    json.Key("in_class")
        .Maybe(method.in_class)
        .Key("works")
        .Maybe(method.works)
        .Key("size")
        .Maybe(method.size);
    json.Key("conflicts_before")
        .Maybe(method.conflicts_before)
        .Key("conflicts_after")
        .Maybe(method.conflicts_after);
    json.Key("reason").String(method.reason).Close('}');
  }
  json.Close(']');
  if (runs != nullptr) {
    WriteTrace(json.Key("input").Open('{').Key("ok").Bool(runs->result.ok()).Key("ll"), runs->ll);
    WriteTrace(json.Key("lr"), runs->lr);
    json.Key("leftmost")
        .Strings(runs->leftmost)
        .Key("rightmost")
        .Strings(runs->rightmost)
        .Key("glr_steps")
        .Number(runs->glr_steps);
    json.Key("backtracking_steps")
        .Number(runs->backtracking_steps)
        .Key("backtracking_ended")
        .Bool(runs->backtracking_ended)
        .Close('}');
  }
  json.Close('}').Finish();
}

void WriteJson(std::ostream& out, const Trace& trace) {
  JsonWriter json(out);
  WriteTrace(json, trace);
  json.Finish();
}

void WriteJson(std::ostream& out, std::span<const std::string> derivation) {
  JsonWriter(out)
      .Open('{')
      .Key("ok")
      .Bool(true)
      .Key("derivation")
      .Strings(derivation)
      .Close('}')
      .Finish();
}

void WriteJson(std::ostream& out, const Equivalence& equivalence) {
  JsonWriter json(out);
  json.Open('{').Key("equivalent").Maybe(equivalence.equivalent);
  if (equivalence.equivalent == false) {
    json.Key("witness")
        .Strings(equivalence.witness)
        .Key("only_in")
        .String(equivalence.in_first ? "first" : "second")
        .Key("shortest")
        .Bool(equivalence.is_shortest);
  } else if (equivalence.equivalent == true) {
    json.Key("proof").String(equivalence.proof);
  }
  if (!equivalence.equivalent) {
    json.Key("checked_up_to")
        .Number(equivalence.checked_up_to)
        .Key("longer_checked")
        .Number(equivalence.longer_checked);
  }
  if (!equivalence.spelled_differently.empty()) {
    json.Key("spelled_differently").Strings(equivalence.spelled_differently);
  }
  json.Close('}').Finish();
}

}  // namespace coppice

#include "codegen/descent_functions.h"

#include <algorithm>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

using FormKind = Expression::Kind;

bool IsNothing(const Form& form) { return form.kind == FormKind::kSequence && form.parts.empty(); }

void Append(Form& sequence, Form part) {
  if (part.kind != FormKind::kSequence) return sequence.parts.push_back(std::move(part));
  for (Form& inner : part.parts) sequence.parts.push_back(std::move(inner));
}

Form AsSequence(Form form) {
  Form sequence;
  Append(sequence, std::move(form));
  return sequence;
}

// The form without its parts that derive no sentence, and with no sequence directly in another.
std::optional<Form> Live(const Form& form) {
  if (form.kind == FormKind::kAtom) {
    return form.symbol == kNone<SymbolId> ? std::nullopt : std::optional(form);
  }
  std::vector<std::optional<Form>> parts;
  for (const Form& part : form.parts) parts.push_back(Live(part));
  Form live = {.kind = form.kind};
  if (form.kind == FormKind::kSequence) {
    for (std::optional<Form>& part : parts) {
      if (!part) return std::nullopt;
      Append(live, *std::move(part));
    }
    return live;
  }
  const bool may_be_left_out =
      form.kind == FormKind::kOptional || form.kind == FormKind::kZeroOrMore;
  if (form.kind != FormKind::kChoice && !parts[0]) {
    return may_be_left_out ? std::optional(Form()) : std::nullopt;
  }
  for (std::optional<Form>& part : parts) {
    if (part) live.parts.push_back(*std::move(part));
  }
  if (live.parts.empty()) return std::nullopt;
  const bool is_single =
      live.parts.size() == 1 && (form.kind == FormKind::kChoice || parts.size() > 1);
  if (is_single && !may_be_left_out) return std::move(live.parts[0]);
  if (is_single) live.kind = FormKind::kOptional;
  return live;
}

class FunctionWriter {
 public:
  FunctionWriter(const TableData& table, const TerminalsBySymbol& first, const Enums& enums,
                 Code& code)
      : grammar_(table.grammar()),
        ll_(*table.ll),
        first_(first),
        enums_(enums),
        code_(code),
        rows_(grammar_.symbols.size()) {
    for (const LlRow& row : ll_.rows) rows_[row.symbol] = &row;
  }

  void Run() {
    WriteEntry();
    code_.Line();
    code_.Label("private:");
    bool is_first = true;
    for (SymbolId symbol : grammar_.nonterminals()) {
      if (!IsWritten(grammar_, symbol)) continue;
      if (!std::exchange(is_first, false)) code_.Line();
      WriteFunction(symbol);
    }
    if (!named_sets_.empty()) code_.Line();
    for (SymbolId symbol : named_sets_) {
      code_.Wrapped(Cat("static constexpr Symbol ", SetName(symbol), "[] = {",
                        Enumerators(first_[symbol]), "};"));
    }
  }

 private:
  // A condition, and what is left to parse once it holds.
  struct Test {
    std::string condition;
    Form rest;
  };

  void WriteEntry() {
    code_.Line();
    code_.Open("std::optional<Error> Run()");
    for (SymbolId symbol : grammar_.entry_points) {
      code_.Line(grammar_.entry_points.size() == 1
                     ? Call(symbol)
                     : Cat("if (start() == ", enums_[symbol], ") ", Call(symbol)));
    }
    code_.Line("return Finish();");
    code_.Close();
  }

  void WriteFunction(SymbolId symbol) {
    const std::span<const RuleId> rules = grammar_.rules_of[symbol];
    for (RuleId rule : rules) code_.Comment(RuleComment(grammar_, rule));
    code_.Open(Cat("void Parse", enums_.StemOf(symbol), "()"));
    code_.Line("if (!Enter()) return;");
    // What no test chooses goes to the only rule, or to one that can be empty.
    RuleId fallback = rules.size() == 1 ? rules[0] : kNone<RuleId>;
    for (RuleId rule : rules) {
      if (IsNullable(FormOf(rule))) fallback = rule;
    }
    for (RuleId rule : rules) {
      if (rule != fallback) WriteAlternative(rule);
    }
    if (fallback != kNone<RuleId>) Write(FormOf(fallback));
    code_.Line(fallback != kNone<RuleId> ? Cat("Leave(", enums_[fallback], ");") : "Fail();");
    code_.Close();
  }

  void WriteAlternative(RuleId rule) {
    const Form form = FormOf(rule);
    TerminalSet on = PredictedOn(rule);
    on.KeepOnly(First(form));
    if (on.empty()) return;
    const Test test = TestFor(form, on);
    const std::string leave = Cat("return Leave(", enums_[rule], ");");
    if (IsNothing(test.rest)) return code_.Wrapped(Cat("if (", test.condition, ") ", leave));
    code_.Open(Cat("if (", test.condition, ")"));
    Write(test.rest);
    code_.Line(leave);
    code_.Close();
  }

  void Write(const Form& form) {
    if (IsOneToken(form)) return code_.Wrapped(Cat("Expect(", Argument(First(form)), ");"));
    if (form.kind == FormKind::kAtom) return code_.Line(Call(form.symbol));
    if (form.kind == FormKind::kChoice) return WriteChoice(form);
    if (form.kind == FormKind::kOptional) return WriteGuarded("if", form.parts[0]);
    if (form.kind == FormKind::kOneOrMore) return WriteLoop(form);
    if (form.kind == FormKind::kSequence) {
      for (const Form& part : form.parts) Write(part);
    } else if (form.parts.size() == 1) {
      WriteGuarded("while", form.parts[0]);
    } else {
      WriteGuarded("if", {.kind = FormKind::kOneOrMore, .parts = form.parts});
    }
  }

  void WriteGuarded(std::string_view keyword, const Form& body) {
    const Test test = TestFor(body, First(body));
    if (keyword == "if" && IsNothing(test.rest)) return code_.Wrapped(Cat(test.condition, ";"));
    code_.Open(Cat(keyword, " (", test.condition, ")"));
    Write(test.rest);
    code_.Close();
  }

  void WriteChoice(const Form& choice) {
    const auto fallback =
        std::ranges::find_if(choice.parts, [&](const Form& part) { return IsNullable(part); });
    bool is_open = false;
    for (auto option = choice.parts.begin(); option != choice.parts.end(); ++option) {
      if (option == fallback) continue;
      const Test test = TestFor(*option, First(*option));
      const std::string head = Cat("if (", test.condition, ")");
      std::exchange(is_open, true) ? code_.Reopen(Cat("else ", head)) : code_.Open(head);
      Write(test.rest);
    }
    if (fallback == choice.parts.end()) {
      code_.Reopen("else");
      code_.Line("Fail();");
    } else if (!IsNothing(*fallback)) {
      code_.Reopen("else");
      Write(*fallback);
    }
    code_.Close();
  }

  // One or more, with the element written only once: it may hold loops of its own.
  void WriteLoop(const Form& list) {
    const Form& element = list.parts[0];
    const Form separator = list.parts.size() > 1 ? list.parts[1] : Form();
    Form round = AsSequence(separator);
    Append(round, element);
    const Test again =
        IsNothing(separator) ? Test{At(round, First(round)), {}} : TestFor(separator, First(round));
    code_.Open(IsNothing(again.rest) ? "do" : "while (true)");
    Write(element);
    if (IsNothing(again.rest)) return code_.Close(Cat("} while (", again.condition, ");"));
    code_.Wrapped(Cat("if (!", again.condition, ") break;"));
    Write(again.rest);
    code_.Close();
  }

  // A form that begins with the very token that is tested for takes it in the test.
  Test TestFor(const Form& form, const TerminalSet& on) {
    Form rest = AsSequence(form);
    if (rest.parts.empty() || !IsOneToken(rest.parts[0]) || !AreEqual(First(rest.parts[0]), on)) {
      return {At(rest, on), rest};
    }
    rest.parts.erase(rest.parts.begin());
    return {Cat("Accept(", Argument(on), ")"), rest};
  }

  std::string At(const Form& form, const TerminalSet& on) {
    const Form* lead = &form;
    while (!lead->parts.empty()) lead = lead->parts.data();
    const bool has_name =
        on.Count() > 2 && lead->kind == FormKind::kAtom && AreEqual(first_[lead->symbol], on);
    if (has_name) named_sets_.insert(lead->symbol);
    return Cat("At(", has_name ? SetName(lead->symbol) : Argument(on), ")");
  }

  std::string Call(SymbolId nonterminal) const {
    return Cat("Parse", enums_.StemOf(nonterminal), "();");
  }
  std::string SetName(SymbolId nonterminal) const {
    return Cat("kFirstOf", enums_.StemOf(nonterminal));
  }

  std::string Enumerators(BitView<SymbolId> terminals) const {
    std::vector<std::string> names;
    for (SymbolId terminal : terminals) names.push_back(enums_[terminal]);
    return absl::StrJoin(names, ", ");
  }

  std::string Argument(const TerminalSet& terminals) const {
    return terminals.Count() == 1 ? Enumerators(terminals) : Cat("{", Enumerators(terminals), "}");
  }

  Form FormOf(RuleId id) const {
    const Rule& rule = grammar_.rules[id];
    if (rule.form != nullptr) return Live(*rule.form).value_or(Form());
    Form plain;
    for (SymbolId symbol : rule.rhs) plain.parts.push_back({FormKind::kAtom, symbol});
    return plain;
  }

  // Less the tokens on which the rule lost a conflict.
  TerminalSet PredictedOn(RuleId rule) const {
    TerminalSet on(grammar_.terminal_count);
    const LlRow* row = rows_[grammar_.rules[rule].lhs];
    if (row == nullptr) return on;
    for (const LlPrediction& prediction : row->predictions) {
      if (prediction.rule != rule) continue;
      for (const Word word : prediction.on) on.Add(ll_.words.At(word, 0));
    }
    return on;
  }

  bool IsOneToken(const Form& form) const {
    if (form.kind == FormKind::kAtom) return grammar_.IsTerminal(form.symbol);
    return form.kind == FormKind::kChoice &&
           std::ranges::all_of(form.parts, [&](const Form& part) { return IsOneToken(part); });
  }

  bool IsNullable(const Form& form) const {
    const auto is_nullable = [&](const Form& part) { return IsNullable(part); };
    if (form.kind == FormKind::kAtom) return grammar_.nullable[form.symbol];
    if (form.kind == FormKind::kSequence) return std::ranges::all_of(form.parts, is_nullable);
    if (form.kind == FormKind::kChoice) return std::ranges::any_of(form.parts, is_nullable);
    return form.kind != FormKind::kOneOrMore || IsNullable(form.parts[0]);
  }

  // The parts of a list are read as those of a sequence are: the element, and then the separator.
  TerminalSet First(const Form& form) const {
    if (form.kind == FormKind::kAtom) return TerminalSet(first_[form.symbol]);
    TerminalSet terminals(grammar_.terminal_count);
    for (const Form& part : form.parts) {
      terminals.AddAll(First(part));
      if (form.kind != FormKind::kChoice && !IsNullable(part)) break;
    }
    return terminals;
  }

  static bool AreEqual(BitView<SymbolId> a, BitView<SymbolId> b) {
    return std::ranges::equal(a.words(), b.words());
  }

  const GrammarData& grammar_;
  const LlTable& ll_;
  const TerminalsBySymbol& first_;
  const Enums& enums_;
  Code& code_;
  IdVector<SymbolId, const LlRow*> rows_;
  std::set<SymbolId> named_sets_;
};

}  // namespace

void WriteDescentFunctions(const TableData& table, const TerminalsBySymbol& first,
                           const Enums& enums, Code& code) {
  FunctionWriter(table, first, enums, code).Run();
}

}  // namespace coppice::internal

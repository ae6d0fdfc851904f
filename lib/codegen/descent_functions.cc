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

using ExprKind = Expression::Kind;

bool IsNothing(const EbnfExpr& expr) {
  return expr.kind == ExprKind::kSequence && expr.parts.empty();
}

void Append(EbnfExpr& sequence, EbnfExpr part) {
  if (part.kind != ExprKind::kSequence) return sequence.parts.push_back(std::move(part));
  for (EbnfExpr& inner : part.parts) sequence.parts.push_back(std::move(inner));
}

EbnfExpr AsSequence(EbnfExpr expr) {
  EbnfExpr sequence;
  Append(sequence, std::move(expr));
  return sequence;
}

// The same without its parts that derive no sentence, and with no sequence directly in another.
std::optional<EbnfExpr> Live(const EbnfExpr& expr) {
  if (expr.kind == ExprKind::kAtom) {
    return expr.symbol == kNone<SymbolId> ? std::nullopt : std::optional(expr);
  }
  std::vector<std::optional<EbnfExpr>> parts;
  for (const EbnfExpr& part : expr.parts) parts.push_back(Live(part));
  EbnfExpr live = {.kind = expr.kind};
  if (expr.kind == ExprKind::kSequence) {
    for (std::optional<EbnfExpr>& part : parts) {
      if (!part) return std::nullopt;
      Append(live, *std::move(part));
    }
    return live;
  }
  const bool may_be_left_out =
      expr.kind == ExprKind::kOptional || expr.kind == ExprKind::kZeroOrMore;
  if (expr.kind != ExprKind::kChoice && !parts[0]) {
    return may_be_left_out ? std::optional(EbnfExpr()) : std::nullopt;
  }
  for (std::optional<EbnfExpr>& part : parts) {
    if (part) live.parts.push_back(*std::move(part));
  }
  if (live.parts.empty()) return std::nullopt;
  const bool is_single =
      live.parts.size() == 1 && (expr.kind == ExprKind::kChoice || parts.size() > 1);
  if (is_single && !may_be_left_out) return std::move(live.parts[0]);
  if (is_single) live.kind = ExprKind::kOptional;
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
    EbnfExpr rest;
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
      if (IsNullable(ExprOf(rule))) fallback = rule;
    }
    for (RuleId rule : rules) {
      if (rule != fallback) WriteAlternative(rule);
    }
    if (fallback != kNone<RuleId>) Write(ExprOf(fallback));
    code_.Line(fallback != kNone<RuleId> ? Cat("Leave(", enums_[fallback], ");") : "Fail();");
    code_.Close();
  }

  void WriteAlternative(RuleId rule) {
    const EbnfExpr expr = ExprOf(rule);
    TerminalSet on = PredictedOn(rule);
    on.KeepOnly(First(expr));
    if (on.empty()) return;
    const Test test = TestFor(expr, on);
    const std::string leave = Cat("return Leave(", enums_[rule], ");");
    if (IsNothing(test.rest)) return code_.Wrapped(Cat("if (", test.condition, ") ", leave));
    code_.Open(Cat("if (", test.condition, ")"));
    Write(test.rest);
    code_.Line(leave);
    code_.Close();
  }

  void Write(const EbnfExpr& expr) {
    if (IsOneToken(expr)) return code_.Wrapped(Cat("Expect(", Argument(First(expr)), ");"));
    if (expr.kind == ExprKind::kAtom) return code_.Line(Call(expr.symbol));
    if (expr.kind == ExprKind::kChoice) return WriteChoice(expr);
    if (expr.kind == ExprKind::kOptional) return WriteGuarded("if", expr.parts[0]);
    if (expr.kind == ExprKind::kOneOrMore) return WriteLoop(expr);
    if (expr.kind == ExprKind::kSequence) {
      for (const EbnfExpr& part : expr.parts) Write(part);
    } else if (expr.parts.size() == 1) {
      WriteGuarded("while", expr.parts[0]);
    } else {
      WriteGuarded("if", {.kind = ExprKind::kOneOrMore, .parts = expr.parts});
    }
  }

  void WriteGuarded(std::string_view keyword, const EbnfExpr& body) {
    const Test test = TestFor(body, First(body));
    if (keyword == "if" && IsNothing(test.rest)) return code_.Wrapped(Cat(test.condition, ";"));
    code_.Open(Cat(keyword, " (", test.condition, ")"));
    Write(test.rest);
    code_.Close();
  }

  void WriteChoice(const EbnfExpr& choice) {
    const auto fallback =
        std::ranges::find_if(choice.parts, [&](const EbnfExpr& part) { return IsNullable(part); });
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
  void WriteLoop(const EbnfExpr& list) {
    const EbnfExpr& element = list.parts[0];
    const EbnfExpr separator = list.parts.size() > 1 ? list.parts[1] : EbnfExpr();
    EbnfExpr round = AsSequence(separator);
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

  // An expression that begins with the very token that is tested for takes it in the test.
  Test TestFor(const EbnfExpr& expr, const TerminalSet& on) {
    EbnfExpr rest = AsSequence(expr);
    if (rest.parts.empty() || !IsOneToken(rest.parts[0]) || First(rest.parts[0]) != on) {
      return {At(rest, on), rest};
    }
    rest.parts.erase(rest.parts.begin());
    return {Cat("Accept(", Argument(on), ")"), rest};
  }

  std::string At(const EbnfExpr& expr, const TerminalSet& on) {
    const EbnfExpr* lead = &expr;
    while (!lead->parts.empty()) lead = lead->parts.data();
    const bool has_name =
        on.Count() > 2 && lead->kind == ExprKind::kAtom && first_[lead->symbol] == on;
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

  EbnfExpr ExprOf(RuleId id) const {
    const Rule& rule = grammar_.rules[id];
    if (rule.ebnf != nullptr) return Live(*rule.ebnf).value_or(EbnfExpr());
    EbnfExpr plain;
    for (SymbolId symbol : rule.rhs) plain.parts.push_back({ExprKind::kAtom, symbol});
    return plain;
  }

  // Less the tokens on which the rule lost a conflict.
  TerminalSet PredictedOn(RuleId rule) const {
    TerminalSet on(grammar_.terminal_count);
    const LlRow* row = rows_[grammar_.rules[rule].lhs];
    if (row == nullptr) return on;
    for (const LlPrediction& prediction : row->predictions) {
      if (prediction.rule != rule) continue;
      for (const LookaheadString lookahead : prediction.on) on.Add(ll_.codec.At(lookahead, 0));
    }
    return on;
  }

  bool IsOneToken(const EbnfExpr& expr) const {
    if (expr.kind == ExprKind::kAtom) return grammar_.IsTerminal(expr.symbol);
    return expr.kind == ExprKind::kChoice &&
           std::ranges::all_of(expr.parts, [&](const EbnfExpr& part) { return IsOneToken(part); });
  }

  bool IsNullable(const EbnfExpr& expr) const {
    const auto is_nullable = [&](const EbnfExpr& part) { return IsNullable(part); };
    if (expr.kind == ExprKind::kAtom) return grammar_.nullable[expr.symbol];
    if (expr.kind == ExprKind::kSequence) return std::ranges::all_of(expr.parts, is_nullable);
    if (expr.kind == ExprKind::kChoice) return std::ranges::any_of(expr.parts, is_nullable);
    return expr.kind != ExprKind::kOneOrMore || IsNullable(expr.parts[0]);
  }

  // The parts of a list are read as those of a sequence are: the element, and then the separator.
  TerminalSet First(const EbnfExpr& expr) const {
    if (expr.kind == ExprKind::kAtom) return TerminalSet(first_[expr.symbol]);
    TerminalSet terminals(grammar_.terminal_count);
    for (const EbnfExpr& part : expr.parts) {
      terminals.AddAll(First(part));
      if (expr.kind != ExprKind::kChoice && !IsNullable(part)) break;
    }
    return terminals;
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

#include "codegen/enums.h"

#include <algorithm>

#include "codegen/identifiers.h"
#include "grammar/wording.h"
#include "support/text.h"

namespace coppice::internal {

bool IsWritten(const GrammarData& grammar, SymbolId symbol) {
  return symbol != grammar.accept() && !grammar.symbols[symbol].is_helper;
}

std::string RuleComment(const GrammarData& grammar, RuleId id) {
  const Rule& rule = grammar.rules[id];
  std::string text = WrittenRuleText(grammar, id);
  // Only a rule with operators keeps its text, and with it the names of its children.
  if (rule.written.empty() && rule.ebnf != nullptr && rule.ebnf->parts.size() == rule.rhs.size()) {
    text = Cat(grammar.symbols[rule.lhs].written, " ->");
    for (size_t i = 0; i < rule.rhs.size(); ++i) {
      const std::string& name = rule.ebnf->parts[i].name;
      text += Cat(" ", grammar.symbols[rule.rhs[i]].written, name.empty() ? "" : "@", name);
    }
  }
  return Cat(text, rule.label.empty() ? "" : "  %as ", rule.label);
}

std::string PlaceSuffix(const GrammarData& grammar, RuleId rule) {
  const std::span<const RuleId> rules = grammar.rules_of[grammar.rules[rule].lhs];
  return rules.size() == 1 ? "" : Cat(std::ranges::lower_bound(rules, rule) - rules.begin() + 1);
}

Enums::Enums(const GrammarData& grammar)
    : grammar_(grammar), symbols_(grammar.symbols.size()), rules_(grammar.rules.size()) {
  Scope symbol_scope;
  symbols_[kEnd] = symbol_scope.Claim({"EndOfInput"});
  for (SymbolId id : grammar.nonterminals()) {
    if (IsWritten(grammar, id))
      symbols_[id] = symbol_scope.Claim({CamelCase(grammar.symbols[id].name)});
  }
  for (SymbolId id : IdRange<SymbolId>(1, grammar.terminal_count)) {
    const std::string name = CamelCase(grammar.symbols[id].name);
    symbols_[id] = symbol_scope.Claim({name, Cat(name, "Token")});
  }
  Scope rule_scope;
  for (RuleId id : grammar.rules.ids()) {
    const std::string& label = grammar.rules[id].label;
    if (!label.empty()) rules_[id] = rule_scope.Claim({CamelCase(label)});
  }
  for (RuleId id : grammar.rules.ids()) {
    const SymbolId lhs = grammar.rules[id].lhs;
    if (!rules_[id].empty() || !IsWritten(grammar, lhs)) continue;
    rules_[id] = rule_scope.Claim({Cat(symbols_[lhs], PlaceSuffix(grammar, id))});
  }
}

void Enums::Write(Code& code) const {
  code.Open("enum class Symbol : std::uint32_t");
  for (SymbolId id : symbols_.ids()) {
    if (!symbols_[id].empty()) code.Line(Cat("k", symbols_[id], " = ", Raw(id), ","));
  }
  code.Close("};");
  code.Line();
  code.Open("enum class Rule : std::uint32_t");
  for (RuleId id : rules_.ids()) {
    if (rules_[id].empty()) continue;
    code.Comment(RuleComment(grammar_, id));
    code.Line(Cat("k", rules_[id], " = ", Raw(id), ","));
  }
  code.Close("};");
}

std::string Enums::operator[](SymbolId symbol) const {
  if (symbol == kNoMatch) return "kNoMatch";
  if (symbol == kSkipped) return "kSkipped";
  const bool has_name = !IsSkip(symbol) && !symbols_[symbol].empty();
  return has_name ? Cat("Symbol::k", symbols_[symbol]) : Cat("Symbol{", Raw(symbol), "}");
}

std::string Enums::operator[](RuleId rule) const {
  return rules_[rule].empty() ? Cat("Rule{", Raw(rule), "}") : Cat("Rule::k", rules_[rule]);
}

}  // namespace coppice::internal

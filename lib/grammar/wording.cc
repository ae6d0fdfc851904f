#include "grammar/wording.h"

#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

std::string Head(const GrammarData& grammar, RuleId rule) {
  return Cat(grammar.symbols[grammar.rules[rule].lhs].written, " -> ");
}

}  // namespace

std::string SymbolsText(const GrammarData& grammar, std::span<const SymbolId> symbols) {
  std::string text;
  for (SymbolId symbol : symbols) {
    if (!text.empty()) text += ' ';
    text += grammar.symbols[symbol].written;
  }
  return text;
}

std::string PlainRuleText(const GrammarData& grammar, RuleId rule) {
  const std::vector<SymbolId>& rhs = grammar.rules[rule].rhs;
  return Head(grammar, rule) + (rhs.empty() ? "ε" : SymbolsText(grammar, rhs));
}

std::string PlainItemText(const GrammarData& grammar, ItemId item) {
  const RuleId rule = grammar.rule_of[item];
  const std::span<const SymbolId> rhs = grammar.rules[rule].rhs;
  const size_t dot = grammar.DotOf(item);
  return Cat(Head(grammar, rule), SymbolsText(grammar, rhs.first(dot)), dot > 0 ? " •" : "•",
             dot < rhs.size() ? " " : "", SymbolsText(grammar, rhs.subspan(dot)));
}

std::string WrittenRuleText(const GrammarData& grammar, RuleId rule) {
  const RuleId host = grammar.HostOf(rule);
  const std::string& written = grammar.rules[host].written;
  return written.empty() ? PlainRuleText(grammar, host) : Head(grammar, host) + written;
}

std::string WrittenItemText(const GrammarData& grammar, ItemId item) {
  const RuleId rule = grammar.rule_of[item];
  const RuleId host = grammar.HostOf(rule);
  const std::string_view written = grammar.rules[host].written;
  const std::vector<uint32_t>& places = grammar.rules[rule].written_at;
  const size_t dot = grammar.DotOf(item);
  if (!written.empty() && grammar.after_dot[item] == kNone<SymbolId>) {
    return Cat(Head(grammar, host), written, " •");
  }
  if (!written.empty() && places.empty() && rule == host && dot == 0) {
    return Cat(Head(grammar, host), "• ", written);
  }
  if (dot >= places.size()) return PlainItemText(grammar, item);
  return Cat(Head(grammar, host), written.substr(0, places[dot]), "• ",
             written.substr(places[dot]));
}

std::string TerminalText(const GrammarData& grammar, SymbolId terminal) {
  const Symbol& symbol = grammar.symbols[terminal];
  if (!symbol.alias.empty()) {
    const bool is_prose = IsWordCharacter(CharacterAt(symbol.alias, 0).code);
    return is_prose ? Printable(symbol.alias) : Quoted(symbol.alias);
  }
  if (terminal == kEnd) return "end of input";
  return symbol.spellings.empty() ? Printable(symbol.name) : Quoted(symbol.spellings.back());
}

}  // namespace coppice::internal

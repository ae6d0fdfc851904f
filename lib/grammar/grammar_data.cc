#include "grammar/grammar_data.h"

#include <algorithm>
#include <utility>

#include "support/unicode.h"

namespace coppice::internal {

bool Symbol::IsLiteral() const {
  if (spellings.empty()) return false;
  return spellings.back() != name || written != name || !IsWordCharacter(CharacterAt(name, 0).code);
}

void GrammarData::Index() {
  std::vector<std::pair<SymbolId, RuleId>> by_lhs;
  for (RuleId id : rules.ids()) {
    const Rule& rule = rules[id];
    by_lhs.emplace_back(rule.lhs, id);
    if (rule.lhs == accept()) entry_points.push_back(rule.rhs.front());
    first_item.Add(ToId<ItemId>(rule_of.size()));
    for (size_t dot = 0; dot <= rule.rhs.size(); ++dot) {
      rule_of.Add(id);
      after_dot.Add(dot < rule.rhs.size() ? rule.rhs[dot] : kNone<SymbolId>);
    }
  }
  rules_of = Jagged<SymbolId, RuleId>::FromPairs(symbols.size(), by_lhs);
  for (SymbolId id : symbols.ids()) by_name.emplace(symbols[id].name, id);
  nullable = IdVector<SymbolId, bool>(symbols.size());
  MarkDeriving(rules, nullable);

  modes = {std::string(kMainMode)};
  const auto add_modes = [&](const Scanning& scanning) {
    for (const std::string& mode : scanning.modes) {
      if (std::ranges::count(modes, mode) == 0) modes.push_back(mode);
    }
  };
  for (const Symbol& symbol : symbols) add_modes(symbol.scanning);
  for (const Skip& skip : skips) add_modes(skip.scanning);
}

RuleId GrammarData::RuleWithEnd() const {
  for (RuleId id : rules.ids()) {
    if (rules[id].lhs != accept() && std::ranges::count(rules[id].rhs, kEnd) > 0) return id;
  }
  return kNone<RuleId>;
}

RuleId GrammarData::HostOf(RuleId rule) const {
  while (symbols[rules[rule].lhs].is_helper) rule = RuleId{Raw(rule) - 1};
  return rule;
}

void MarkDeriving(const IdVector<RuleId, Rule>& rules, IdVector<SymbolId, bool>& marked) {
  IdVector<RuleId, size_t> unmarked(rules.size());
  std::vector<std::pair<SymbolId, RuleId>> uses;
  std::vector<RuleId> ready;
  for (RuleId id : rules.ids()) {
    for (SymbolId symbol : rules[id].rhs) {
      if (marked[symbol]) continue;
      ++unmarked[id];
      uses.emplace_back(symbol, id);
    }
    if (unmarked[id] == 0) ready.push_back(id);
  }
  const auto users = Jagged<SymbolId, RuleId>::FromPairs(marked.size(), uses);
  while (!ready.empty()) {
    const SymbolId lhs = rules[ready.back()].lhs;
    ready.pop_back();
    if (marked[lhs]) continue;
    marked[lhs] = true;
    for (RuleId user : users[lhs]) {
      if (--unmarked[user] == 0) ready.push_back(user);
    }
  }
}

}  // namespace coppice::internal

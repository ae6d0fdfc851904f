#include "grammar/grammar_data.h"

#include <algorithm>
#include <utility>

#include "support/graph.h"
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
  nullable = Deriving(rules, SymbolFlags(symbols.size()));

  modes = {std::string(kMainMode)};
  const auto add_modes = [&](const Scanning& scanning) {
    for (const std::string& mode : scanning.modes) {
      if (std::ranges::count(modes, mode) == 0) modes.push_back(mode);
    }
  };
  for (const Symbol& symbol : symbols) add_modes(symbol.scanning);
  for (const Skip& skip : skips) add_modes(skip.scanning);
}

bool GrammarData::AreNullable(std::span<const SymbolId> string) const {
  return std::ranges::all_of(string, [&](SymbolId symbol) { return nullable[symbol]; });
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

SymbolFlags Deriving(const IdVector<RuleId, Rule>& rules, SymbolFlags marked) {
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
  return marked;
}

SymbolFlags TerminalFlags(size_t terminal_count, size_t symbol_count) {
  SymbolFlags terminals(symbol_count);
  std::fill_n(terminals.begin(), terminal_count, true);
  return terminals;
}

Usefulness::Usefulness(const IdVector<RuleId, Rule>& rules, SymbolFlags terminals,
                       std::vector<SymbolId> entry_points)
    : productive(Deriving(rules, std::move(terminals))) {
  const auto uses = Jagged<SymbolId, SymbolId>::Collect(productive.size(), [&](auto add) {
    for (const Rule& rule : rules) {
      if (!IsProductive(rule)) continue;
      for (SymbolId used : rule.rhs) add(rule.lhs, used);
    }
  });
  reached = Reached(uses, std::move(entry_points));
}

bool Usefulness::IsProductive(const Rule& rule) const {
  return std::ranges::all_of(rule.rhs, [&](SymbolId used) { return productive[used]; });
}

}  // namespace coppice::internal

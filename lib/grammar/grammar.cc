#include "coppice/grammar.h"

#include "grammar/grammar_data.h"
#include "grammar/wording.h"

namespace coppice {

std::span<const Diagnostic> Grammar::warnings() const { return data_->warnings; }
size_t Grammar::symbol_count() const { return data_->symbols.size(); }
size_t Grammar::terminal_count() const { return data_->terminal_count; }
size_t Grammar::rule_count() const { return data_->rules.size(); }
bool Grammar::takes_bytes() const { return data_->takes_bytes; }
std::string_view Grammar::name(SymbolId symbol) const { return data_->symbols[symbol].name; }

std::optional<SymbolId> Grammar::FindSymbol(std::string_view name) const {
  const auto found = data_->by_name.find(std::string(name));
  return found == data_->by_name.end() ? std::nullopt : std::optional(found->second);
}

std::span<const SymbolId> Grammar::entry_points() const { return data_->entry_points; }
SymbolId Grammar::lhs(RuleId rule) const { return data_->rules[rule].lhs; }
std::span<const SymbolId> Grammar::rhs(RuleId rule) const { return data_->rules[rule].rhs; }
std::string Grammar::RuleText(RuleId rule) const { return WrittenRuleText(*data_, rule); }

}  // namespace coppice

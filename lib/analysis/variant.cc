#include "analysis/variant.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "grammar/compile.h"
#include "support/access.h"

namespace coppice::internal {

std::optional<Grammar> Variant(const Grammar& grammar, absl::FunctionRef<void(Draft&)> change) {
  const GrammarData& data = DataOf(grammar);
  if (data.draft == nullptr) return std::nullopt;
  Draft draft = *data.draft;
  change(draft);
  absl::StatusOr<Grammar> variant = Compile(std::move(draft), {});
  if (!variant.ok()) return std::nullopt;
  const auto same_name = [&](SymbolId id) { return variant->name(id) == grammar.name(id); };
  for (SymbolId terminal : data.terminals()) {
    if (variant->terminal_count() != data.terminal_count || !same_name(terminal)) {
      return std::nullopt;
    }
  }
  return *std::move(variant);
}

Grammar WithoutDeclarations(const Grammar& grammar, absl::FunctionRef<void(GrammarData&)> remove) {
  const GrammarData& data = DataOf(grammar);
  const auto copy = std::make_shared<GrammarData>();
  copy->symbols = data.symbols;
  copy->terminal_count = data.terminal_count;
  copy->rules = data.rules;
  copy->skips = data.skips;
  copy->takes_bytes = data.takes_bytes;
  remove(*copy);
  copy->Index();
  return Access::Wrap<Grammar>(copy);
}

Grammar WithoutNonassoc(const Grammar& grammar) {
  const auto is_nonassoc = [](const PrecedenceLevel& level) {
    return level.associativity == Associativity::kNonassoc;
  };
  const std::shared_ptr<const Draft>& draft = DataOf(grammar).draft;
  if (draft == nullptr || std::ranges::none_of(draft->levels, is_nonassoc)) return grammar;
  return Variant(grammar,
                 [&](Draft& changed) {
                   for (PrecedenceLevel& level : changed.levels) {
                     if (is_nonassoc(level)) level.associativity = Associativity::kUnstated;
                   }
                 })
      .value_or(grammar);
}

bool HasDeclarations(const GrammarData& grammar) {
  return std::ranges::any_of(grammar.rules, [](const Rule& rule) {
    return rule.precedence.level != 0 || rule.priority != 0 || rule.dprec;
  });
}

Grammar BareRules(const Grammar& grammar) {
  const GrammarData& data = DataOf(grammar);
  if (!HasDeclarations(data)) return grammar;
  const std::optional<Grammar> bare = Variant(grammar, [](Draft& draft) {
    // The levels stay, since they also declare tokens. With no rule to meet, they do nothing.
    draft.rules_inherit_precedence = false;
    for (RuleDraft& rule : draft.rules) {
      rule = {.lhs = rule.lhs, .rhs = std::move(rule.rhs), .label = rule.label};
    }
  });
  if (bare) return *bare;
  return WithoutDeclarations(grammar, [](GrammarData& copy) {
    for (Rule& rule : copy.rules)
      rule = {.lhs = rule.lhs, .rhs = rule.rhs, .written = rule.written};
  });
}

}  // namespace coppice::internal

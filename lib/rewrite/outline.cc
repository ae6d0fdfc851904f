#include "rewrite/outline.h"

#include <algorithm>
#include <utility>

namespace coppice::internal {
namespace {

class Grouper {
 public:
  Grouper(Outline& outline, Revision& revision) : outline_(outline), revision_(revision) {}

  RuleId AddGrouped(RuleId id) {
    const Rule& host = outline_.grammar().rules[id];
    owner_ = host.lhs;
    Rule rule = {.lhs = owner_, .priority = host.priority, .dprec = host.dprec};
    Append(*host.ebnf, rule.rhs);
    outline_.written.Add(id);
    return revision_.grammar.rules.Add(std::move(rule));
  }

 private:
  using Kind = Expression::Kind;
  using Alternatives = std::vector<Symbols>;

  // Stands for a group in its own alternatives, until it has an id.
  static constexpr SymbolId kItself = SymbolId{Raw(kNone<SymbolId>) - 1};

  void Append(const EbnfExpr& expr, Symbols& symbols) {
    if (expr.kind == Kind::kAtom) {
      symbols.push_back(expr.symbol);
    } else if (expr.kind == Kind::kSequence) {
      for (const EbnfExpr& part : expr.parts) Append(part, symbols);
    } else {
      symbols.push_back(GroupOf(AlternativesOf(expr)));
      if (IsWhole(expr)) outline_.exprs.emplace(symbols.back(), &expr);
    }
  }

  Alternatives OptionsOf(const EbnfExpr& expr) {
    Alternatives options;
    const bool is_choice = expr.kind == Kind::kChoice;
    for (const EbnfExpr& option : is_choice ? std::span(expr.parts) : std::span(&expr, 1)) {
      Append(option, options.emplace_back());
    }
    return options;
  }

  Alternatives AlternativesOf(const EbnfExpr& expr) {
    if (expr.kind == Kind::kChoice) return OptionsOf(expr);
    Alternatives alternatives;
    if (expr.kind == Kind::kOneOrMore || expr.parts.size() == 2) {
      Symbols item;
      Symbols round;
      Append(expr.parts[0], item);
      if (expr.parts.size() == 2) Append(expr.parts[1], round);
      round.insert(round.end(), item.begin(), item.end());
      round.push_back(kItself);
      item.push_back(GroupOf({round, {}}));
      alternatives = {item};
    } else {
      alternatives = OptionsOf(expr.parts[0]);
      if (expr.kind == Kind::kZeroOrMore) {
        for (Symbols& round : alternatives) round.push_back(kItself);
      }
    }
    if (expr.kind != Kind::kOneOrMore) alternatives.emplace_back();
    return alternatives;
  }

  // Equal groups are one symbol, so that they can be a common prefix.
  SymbolId GroupOf(Alternatives alternatives) {
    std::erase_if(alternatives,
                  [](const Symbols& rhs) { return std::ranges::count(rhs, kNone<SymbolId>) > 0; });
    if (alternatives.empty()) return kNone<SymbolId>;
    const auto [found, is_new] = groups_.try_emplace(alternatives);
    if (!is_new) return found->second;
    GrammarData& grammar = revision_.grammar;
    const SymbolId group =
        grammar.symbols.Add({.name = grammar.symbols[owner_].name + "_", .is_helper = true});
    revision_.ancestor.Add(owner_);
    for (Symbols& rhs : alternatives) {
      std::ranges::replace(rhs, kItself, group);
      grammar.rules.Add({.lhs = group, .rhs = std::move(rhs)});
      outline_.written.Add(kNone<RuleId>);
    }
    return found->second = group;
  }

  Outline& outline_;
  Revision& revision_;
  SymbolId owner_{};
  absl::flat_hash_map<Alternatives, SymbolId> groups_;
};

}  // namespace

bool IsWhole(const EbnfExpr& expr) {
  return expr.kind == Expression::Kind::kAtom ? expr.symbol != kNone<SymbolId>
                                              : std::ranges::all_of(expr.parts, IsWhole);
}

Outline::Outline(Grammar source) : handle(std::move(source)) {
  const auto first = std::make_shared<Revision>();
  GrammarData& plain = first->grammar;
  plain.terminal_count = grammar().terminal_count;
  for (SymbolId id : grammar().symbols.ids()) {
    const Symbol& symbol = grammar().symbols[id];
    plain.symbols.Add({.name = symbol.name, .is_helper = symbol.is_helper});
    first->ancestor.Add(grammar().IsTerminal(id) ? kNone<SymbolId> : id);
  }
  SymbolId owner{};
  for (RuleId id : grammar().rules.ids()) {
    const Rule& rule = grammar().rules[id];
    plain.rules.Add({rule.lhs, rule.rhs, rule.precedence, rule.priority, rule.dprec});
    const bool is_helper = plain.symbols[rule.lhs].is_helper;
    written.Add(is_helper ? kNone<RuleId> : id);
    if (!is_helper) owner = rule.lhs;
    first->ancestor[rule.lhs] = owner;
    if (is_helper) plain.symbols[rule.lhs].name = plain.symbols[owner].name + "_";
  }
  Grouper grouper(*this, *first);
  for (RuleId id : grammar().rules.ids()) {
    const bool has_operators = !grammar().rules[id].written.empty();
    const RuleId rule = has_operators ? grouper.AddGrouped(id) : written[id];
    grouped.Add(rule);
  }
  for (RuleId id : plain.rules.ids()) first->model.Add(id);
  plain.Index();
  revision = first;
}

RevisionPtr Outline::Grouped() const {
  Pass pass(revision);
  for (RuleId rule : grouped) {
    if (rule != kNone<RuleId>) pass.Add(pass.old().rules[rule].lhs, pass.BodyOf(rule));
  }
  for (SymbolId group : IdRange<SymbolId>(grammar().symbols.size(), pass.old().symbols.size())) {
    pass.Keep(group);
  }
  return pass.Finish();
}

RevisionPtr Outline::Lowered() const {
  Pass pass(revision);
  for (RuleId rule : grammar().rules.ids()) {
    const SymbolId lhs = grammar().rules[rule].lhs;
    pass.Add(lhs, pass.BodyOf(rule));
    pass.symbol(lhs).is_helper = false;
  }
  return pass.Finish();
}

}  // namespace coppice::internal

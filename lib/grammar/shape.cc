#include "grammar/shape.h"

#include <algorithm>

namespace coppice::internal {
namespace {

using Kind = Expression::Kind;

enum class Keep { kNothing, kAllButLiterals, kAllButDropped, kAll };

bool Keeps(const GrammarData& grammar, SymbolId id, Keep keep) {
  if (keep == Keep::kNothing || keep == Keep::kAll || id == kNone<SymbolId>) {
    return keep != Keep::kNothing;
  }
  const Symbol& symbol = grammar.symbols[id];
  return !symbol.Has(Trait::kDrop) && (keep == Keep::kAllButDropped || !symbol.IsLiteral());
}

// Where a part has no name, that of its only value serves: `("else" Block@otherwise)?`.
void HoistName(Shape& shape) {
  const std::vector<const Shape*> fields = shape.Fields();
  if (!shape.name.empty() || fields.empty() ||
      (shape.kind == Shape::Kind::kSequence && fields.size() > 1)) {
    return;
  }
  const std::string& name = fields[0]->name;
  if (std::ranges::all_of(fields, [&](const Shape* field) { return field->name == name; })) {
    shape.name = name;
  }
}

Shape ShapeOfExpr(const GrammarData& grammar, const EbnfExpr& expr, Keep keep);

Shape ShapeAt(const GrammarData& grammar, const EbnfExpr& expr, Keep keep) {
  Shape shape = {.name = expr.name};
  if (expr.kind == Kind::kAtom) {
    shape.kind = Shape::Kind::kSymbol;
    shape.symbol = expr.symbol;
    shape.has_value = Keeps(grammar, expr.symbol, keep);
    return shape;
  }
  const bool is_choice = expr.kind == Kind::kChoice && expr.parts.size() > 1;
  const bool is_list = expr.kind == Kind::kZeroOrMore || expr.kind == Kind::kOneOrMore;
  const bool varies = is_list || expr.kind == Kind::kOptional;
  if (is_choice || varies) {
    shape.kind = is_choice ? Shape::Kind::kChoice
                 : is_list ? Shape::Kind::kList
                           : Shape::Kind::kOptional;
  }
  shape.at_least_one = expr.kind == Kind::kOneOrMore;
  if (is_choice && keep == Keep::kAllButLiterals) keep = Keep::kAllButDropped;
  for (const EbnfExpr& part : expr.parts) {
    const bool is_separator = is_list && !shape.parts.empty();
    shape.parts.push_back(ShapeOfExpr(grammar, part, is_separator ? Keep::kNothing : keep));
  }
  if (varies && keep == Keep::kAllButLiterals && !shape.parts[0].has_value) {
    shape.parts[0] = ShapeOfExpr(grammar, expr.parts[0], Keep::kAllButDropped);
  }
  shape.has_value = !shape.Fields().empty();
  HoistName(shape);
  return shape;
}

Shape ShapeOfExpr(const GrammarData& grammar, const EbnfExpr& expr, Keep keep) {
  Shape shape = ShapeAt(grammar, expr, keep);
  const bool is_wanted = !expr.name.empty() && keep != Keep::kNothing && keep != Keep::kAll;
  return is_wanted && !shape.has_value ? ShapeAt(grammar, expr, Keep::kAll) : shape;
}

}  // namespace

std::vector<const Shape*> Shape::Fields() const {
  std::vector<const Shape*> fields;
  for (const Shape& part : parts) {
    if (part.has_value) fields.push_back(&part);
  }
  return fields;
}

Shape ShapeOf(const GrammarData& grammar, RuleId id) {
  const Rule& rule = grammar.rules[id];
  EbnfExpr plain;
  for (SymbolId symbol : rule.rhs) plain.parts.push_back({Kind::kAtom, symbol});
  return ShapeOfExpr(grammar, rule.ebnf != nullptr ? *rule.ebnf : plain,
                     rule.label.empty() ? Keep::kAllButDropped : Keep::kAllButLiterals);
}

std::string_view FamilyName(const Symbol& nonterminal) {
  const std::string_view name = nonterminal.name;
  return name.ends_with(')') && !nonterminal.written.starts_with('<')
             ? name.substr(0, name.find('('))
             : name;
}

std::string_view AbstractName(const GrammarData& grammar, RuleId rule) {
  const std::string& label = grammar.rules[rule].label;
  return label.empty() ? FamilyName(grammar.symbols[grammar.rules[rule].lhs]) : label;
}

}  // namespace coppice::internal

#include "rewrite/resugar.h"

#include <algorithm>
#include <utility>

namespace coppice::internal {
namespace {

// An operand that is itself an operator needs parentheses, which a sequence of one gives it.
Expression Operator(Expression::Kind kind, Expression sequence) {
  using Kind = Expression::Kind;
  Expression applied = {.kind = kind};
  const bool is_bare = sequence.parts.size() == 1 && (sequence.parts[0].kind == Kind::kAtom ||
                                                      sequence.parts[0].kind == Kind::kChoice);
  applied.parts.push_back(is_bare ? std::move(sequence.parts[0]) : std::move(sequence));
  return applied;
}

void Extend(Expression& sequence, const std::vector<Expression>& parts) {
  sequence.parts.insert(sequence.parts.end(), parts.begin(), parts.end());
}

}  // namespace

Expression Resugarer::FromExpr(const EbnfExpr& expr) const {
  using Kind = Expression::Kind;
  Expression expression = {.kind = expr.kind, .name = expr.name};
  if (expr.kind == Kind::kAtom) expression.atom = atoms_[expr.symbol];
  const bool is_operator = expr.kind != Kind::kSequence && expr.kind != Kind::kChoice;
  for (const EbnfExpr& part : expr.parts) {
    const bool is_primary =
        part.name.empty() &&
        (part.kind == Kind::kAtom || part.kind == Kind::kSequence || part.kind == Kind::kChoice);
    expression.parts.push_back(is_operator && !is_primary ? Expression{.parts = {FromExpr(part)}}
                                                          : FromExpr(part));
  }
  return expression;
}

Expression Resugarer::Sequence(std::span<const SymbolId> symbols) const {
  Expression sequence;
  for (size_t i = 0, plain = 0; i < symbols.size(); ++i) {
    const auto found = groups_.find(symbols[i]);
    if (found == groups_.end()) {
      sequence.parts.push_back(Expression::Of(atoms_[symbols[i]]));
      ++plain;
      continue;
    }
    const auto& [parts, body] = found->second;
    Extend(sequence, parts);
    if (!body.empty() && body.size() <= plain &&
        std::ranges::equal(body, symbols.first(i).last(body.size()))) {
      const auto last = sequence.parts.end() - 1;  // `x x*` is `x+`.
      last->kind = Expression::Kind::kOneOrMore;
      sequence.parts.erase(last - body.size(), last);
    }
    plain = 0;
  }
  return sequence;
}

// Gives a sequence: the choice, and then the suffix that all its options share.
Expression Resugarer::Choice(Options options) const {
  if (options.size() == 1) return Sequence(options[0]);
  const bool is_optional = std::erase_if(options, [](auto option) { return option.empty(); }) > 0;
  if (is_optional) return {.parts = {Operator(Expression::Kind::kOptional, Choice(options))}};
  const std::span<const SymbolId> first = options[0];
  size_t shared = 0;
  while (std::ranges::all_of(options, [&](std::span<const SymbolId> option) {
    return shared + 1 < option.size() && option.rbegin()[shared] == first.rbegin()[shared];
  })) {
    ++shared;
  }
  Expression choice = {.kind = Expression::Kind::kChoice};
  for (const std::span<const SymbolId> option : options) {
    choice.parts.push_back(Sequence(option.first(option.size() - shared)));
  }
  Expression sequence = {.parts = {std::move(choice)}};
  Extend(sequence, Sequence(first.last(shared)).parts);
  return sequence;
}

void Resugarer::Inline(SymbolId group, const EbnfExpr* expr) {
  using Kind = Expression::Kind;
  if (expr != nullptr) {
    groups_[group].parts = {FromExpr(*expr)};
    return;
  }
  Options bodies;
  Options exits;
  for (RuleId rule : grammar_.rules_of[group]) {
    const std::span<const SymbolId> rhs = grammar_.rules[rule].rhs;
    if (rhs.empty() || rhs.back() != group) {
      exits.push_back(rhs);
    } else if (rhs.size() > 1) {
      bodies.push_back(rhs.first(rhs.size() - 1));
    }
  }
  Expression whole;
  const bool is_simple = bodies.size() == 1 && exits.size() == 1;
  const size_t item = exits[0].size();
  if (!is_simple || item == 0 || item > bodies[0].size() ||
      !std::ranges::equal(exits[0], bodies[0].first(item))) {
    if (!bodies.empty()) whole.parts = {Operator(Kind::kZeroOrMore, Choice(bodies))};
    Extend(whole, Choice(exits).parts);
  } else if (item == bodies[0].size()) {
    whole.parts = {Operator(Kind::kOneOrMore, Sequence(exits[0]))};
  } else {
    whole = Sequence(exits[0]);
    Expression body = Sequence(bodies[0].subspan(item));
    Extend(body, whole.parts);
    whole.parts.push_back(Operator(Kind::kZeroOrMore, std::move(body)));
  }
  groups_[group] = {std::move(whole.parts),
                    is_simple && item == 0 ? bodies[0] : std::span<const SymbolId>()};
}

}  // namespace coppice::internal

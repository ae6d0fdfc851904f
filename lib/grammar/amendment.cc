#include "grammar/amendment.h"

#include <utility>

namespace coppice::internal {
namespace {

// As a group, so that the rule keeps its place. Returns whether the mention was found.
bool Inline(const Amendment::Alternative& change, Expression& expression) {
  if (expression.kind != Expression::Kind::kAtom) {
    return std::ranges::any_of(expression.parts,
                               [&](Expression& part) { return Inline(change, part); });
  }
  if (!expression.atom.is_name() || expression.atom.text != change.inlined->text) return false;
  expression.kind = Expression::Kind::kChoice;
  for (const std::vector<Atom>& expansion : change.expansions) {
    Expression& sequence = expression.parts.emplace_back();
    for (const Atom& atom : expansion) sequence.parts.push_back(Expression::Of(atom));
  }
  return true;
}

}  // namespace

void Amendment::ApplyTo(Draft& draft) const {
  const std::vector<PrecedenceLevel> declared = std::exchange(draft.levels, {});
  for (const Level& level : levels) {
    PrecedenceLevel& amended =
        draft.levels.emplace_back(level.declared ? declared[*level.declared] : PrecedenceLevel());
    amended.associativity = level.associativity;
    amended.tokens.insert(amended.tokens.end(), level.added.begin(), level.added.end());
  }
  for (const auto& [origin, change] : alternatives) {
    RuleDraft& rule = draft.rules[origin];
    if (change.prec) rule.prec = change.prec;
    if (change.priority) rule.priority = *change.priority;
    if (change.inlined) Inline(change, rule.rhs);
  }
}

}  // namespace coppice::internal

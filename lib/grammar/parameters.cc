#include "grammar/parameters.h"

#include <algorithm>
#include <deque>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "grammar/expression_text.h"
#include "support/budget.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// A rule that passes ever larger arguments to itself reaches one of these.
constexpr size_t kMostInstances = 10'000;
constexpr size_t kLongestInstanceName = 1000;

size_t SizeOf(const Expression& expression) {
  size_t size = 1 + expression.atom.text.size();
  for (const Expression& part : expression.parts) size += SizeOf(part);
  return size;
}

class Instantiator {
 public:
  Instantiator(Draft& draft, Diagnostics& diagnostics) : draft_(draft), diagnostics_(diagnostics) {}

  void Run() {
    for (RuleDraft& rule : std::exchange(draft_.rules, {})) {
      (rule.parameters.empty() ? draft_.rules : templates_[rule.lhs.text].rules)
          .push_back(std::move(rule));
    }
    for (RuleDraft& rule : draft_.rules) {
      if (templates_.contains(rule.lhs.text)) {
        Fail(rule.lhs.span, Cat(AtomText(rule.lhs), " has parameters in another of its rules"));
      }
      Substitute(rule.rhs, {}, {});
    }
    for (; !unwritten_.empty() && !failed_; unwritten_.pop_front()) AddRules(unwritten_.front());
    for (const auto& [name, known] : templates_) {
      if (!known.used && !failed_) {
        diagnostics_.Warn(known.rules[0].lhs.span, Cat("no rule uses ", Printable(name)));
      }
    }
    if (!failed_) return;
    // Give the instances that have no rules an empty one, so that they cause no further errors.
    for (const Instance& instance : unwritten_) draft_.rules.push_back({.lhs = instance.name});
  }

 private:
  struct Template {
    std::vector<RuleDraft> rules;
    bool used = false;
  };

  struct Instance {
    Atom name;
    const Template* of;
    std::vector<Expression> arguments;
  };

  void Fail(const Span& span, std::string message) {
    diagnostics_.Error(span, std::move(message));
    failed_ = true;
  }

  // What the copies come to counts as the grammar's own size does.
  bool HasRoomFor(const Expression& copied) {
    if (room_.spent() || room_.Spend(SizeOf(copied))) return !room_.spent();
    diagnostics_.Refuse(
        copied.span, LimitError("writing out the rules with parameters", draft_.limits.grammar_size,
                                "bytes", "grammar_size"));
    failed_ = true;
    return false;
  }

  void AddRules(const Instance& instance) {
    for (RuleDraft rule : instance.of->rules) {
      if (!HasRoomFor(rule.rhs)) rule.rhs = {};
      const std::vector<std::string> parameters = std::exchange(rule.parameters, {});
      rule.lhs = instance.name;
      Substitute(rule.rhs, parameters, instance.arguments);
      if (rule.prec) {
        Expression token = Expression::Of(*rule.prec);
        Substitute(token, parameters, instance.arguments);
        if (token.kind == Expression::Kind::kAtom) rule.prec = token.atom;
      }
      draft_.rules.push_back(std::move(rule));
    }
  }

  void Substitute(Expression& expression, const std::vector<std::string>& parameters,
                  const std::vector<Expression>& arguments) {
    for (Expression& part : expression.parts) Substitute(part, parameters, arguments);
    const Atom& atom = expression.atom;
    const auto parameter = std::ranges::find(parameters, atom.text);
    std::optional<Expression> replacement;
    if (expression.kind == Expression::Kind::kAtom && atom.is_name() &&
        parameter != parameters.end()) {
      const Expression& argument = arguments[parameter - parameters.begin()];
      replacement = HasRoomFor(argument) ? argument : Expression();
    } else if (atom.is_name() && templates_.contains(atom.text)) {
      replacement = Instantiate(expression);
    }
    if (!replacement) return;
    if (!expression.name.empty()) replacement->name = expression.name;
    expression = *std::move(replacement);
  }

  Expression Instantiate(Expression call) {
    Template& known = templates_[call.atom.text];
    known.used = true;
    for (const RuleDraft& rule : known.rules) {
      if (rule.parameters.size() == call.parts.size()) continue;
      Fail(call.span,
           Cat(AtomText(call.atom), " takes ", Counted(rule.parameters.size(), "argument"),
               ", and is given ", call.parts.size()));
      return {};
    }
    call.name.clear();
    const Span place = {call.span.source, call.span.start, call.span.start};
    Atom name = {.text = ExpressionText(
                     call, [](const Atom& atom, size_t /*at*/) { return AtomText(atom); }),
                 .span = place};
    if (name.text.size() > kLongestInstanceName || names_.size() > kMostInstances) {
      Fail(call.span, Cat("the arguments of ", AtomText(call.atom), " grow without end"));
      return {};
    }
    if (names_.insert(name.text).second) {
      unwritten_.push_back({name, &known, std::move(call.parts)});
    }
    return Expression::Of(std::move(name));
  }

  Draft& draft_;
  Diagnostics& diagnostics_;
  std::map<std::string, Template> templates_;
  absl::flat_hash_set<std::string> names_;
  std::deque<Instance> unwritten_;
  Budget room_{draft_.limits.grammar_size};
  bool failed_ = false;
};

}  // namespace

void ExpandParameters(Draft& draft, Diagnostics& diagnostics) {
  const auto has_parameters = [](const RuleDraft& rule) { return !rule.parameters.empty(); };
  if (std::ranges::any_of(draft.rules, has_parameters)) Instantiator(draft, diagnostics).Run();
}

}  // namespace coppice::internal

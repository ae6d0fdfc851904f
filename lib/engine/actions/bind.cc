// Checks at set-up that each action can take what its rule gives, so that no parse has to.

#include <cxxabi.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <set>
#include <string>
#include <utility>

#include "absl/strings/str_replace.h"
#include "engine/actions/evaluator_data.h"
#include "engine/session.h"
#include "grammar/wording.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

std::string TypeName(const std::type_info& type) {
  const std::unique_ptr<char, decltype(&std::free)> name(
      abi::__cxa_demangle(type.name(), nullptr, nullptr, nullptr), std::free);
  return absl::StrReplaceAll(
      name != nullptr ? name.get() : type.name(),
      {{"__cxx11::basic_string<char, std::char_traits<char>, std::allocator<char> >", "string"},
       {"basic_string_view<char, std::char_traits<char> >", "string_view"}});
}

class Binder {
 public:
  explicit Binder(EvaluatorData& bound) : bound_(bound), grammar_(DataOf(bound.parser.grammar())) {
    action_of_ = IdVector<RuleId, const Action*>(grammar_.rules.size());
    bound.handling = IdVector<RuleId, EvaluatorData::Handling>(grammar_.rules.size());
    for (RuleId rule : grammar_.rules.ids()) {
      const SymbolId lhs = grammar_.rules[rule].lhs;
      if (!grammar_.symbols[lhs].is_helper && lhs != grammar_.accept()) {
        written_.push_back(rule);
      }
    }
  }

  absl::Status Run(const TypeSpec& result) {
    AttachActions();
    // A misspelt name would only make every rule around it look wrong too.
    if (diagnostics_.has_errors()) return StatusOf(diagnostics_.Take());
    demands_.push_back({grammar_.entry_points[Raw(bound_.start)], &result, "the result"});
    for (RuleId rule : written_) {
      if (action_of_[rule] != nullptr) CheckParameters(rule, *action_of_[rule]);
    }
    while (!demands_.empty()) {
      const Demand demand = std::move(demands_.back());
      demands_.pop_back();
      for (RuleId rule : grammar_.rules_of[demand.symbol]) CheckResult(rule, demand);
    }
    return diagnostics_.has_errors() ? StatusOf(diagnostics_.Take()) : absl::OkStatus();
  }

 private:
  // Some taker wants every alternative of the nonterminal to give this type.
  struct Demand {
    SymbolId symbol;
    const TypeSpec* type;
    std::string taker;
  };

  void AttachActions() {
    std::vector<std::string_view> known;
    for (RuleId rule : written_) {
      const std::string_view label = grammar_.rules[rule].label;
      for (const std::string_view name :
           {FamilyName(grammar_.symbols[grammar_.rules[rule].lhs]), label}) {
        const auto action = std::ranges::find(bound_.actions, name, &Action::name);
        if (name.empty()) continue;
        known.push_back(name);
        if (action == bound_.actions.end()) continue;
        action_of_[rule] = &*action;
        bound_.handling[rule] = {action->run, action->callable.get()};
      }
    }
    bound_.places_empty_nodes = std::ranges::any_of(written_, [&](RuleId rule) {
      return action_of_[rule] != nullptr && action_of_[rule]->takes_matched &&
             grammar_.AreNullable(grammar_.rules[rule].rhs);
    });
    std::set<std::string_view> seen;
    for (const Action& action : bound_.actions) {
      if (!seen.insert(action.name).second) {
        diagnostics_.Error({}, Cat(Printable(action.name), " has two actions"));
      }
      if (std::ranges::count(known, action.name) > 0) continue;
      diagnostics_.Error({}, Cat("the grammar has no label or rule ", Printable(action.name),
                                 DidYouMean(action.name, known)));
    }
  }

  void Fail(RuleId rule, const std::string& cause) {
    std::string message = Cat("in ", WrittenRuleText(grammar_, rule), ": ", cause);
    if (said_.insert(message).second) {
      diagnostics_.Error(grammar_.rules[rule].span, std::move(message));
    }
  }

  void CheckParameters(RuleId rule, const Action& action) {
    const std::vector<const Shape*> fields = bound_.shapes[rule].Fields();
    if (fields.size() != action.parameters.size()) {
      std::vector<std::string> names;
      names.reserve(fields.size());
      for (const Shape* field : fields) names.push_back(Describe(*field));
      return Fail(rule, Cat("the action for ", Printable(action.name), " takes ",
                            Counted(action.parameters.size(), "argument"), ", and the rule gives ",
                            fields.size(), fields.empty() ? "" : ": ", Listed(names, "and")));
    }
    for (size_t i = 0; i < fields.size(); ++i) {
      CheckShape(rule, *fields[i], action.parameters[i],
                 Cat("argument ", i + 1, " of ", Printable(action.name)));
    }
  }

  void CheckResult(RuleId rule, const Demand& demand) {
    const std::string wanted = Cat(demand.taker, " is ", TypeName(*demand.type->type));
    if (const Action* action = action_of_[rule]) {
      const TypeSpec* type = demand.type;
      while (*type->type != *action->result && type->kind == TypeSpec::Kind::kOptional) {
        type = type->parts.data();
      }
      if (*type->type == *action->result) return;
      return Fail(rule, Cat("the action for ", Printable(action->name), " returns ",
                            TypeName(*action->result), ", but ", wanted));
    }
    if (const std::string& label = grammar_.rules[rule].label; !label.empty()) {
      return Fail(rule, Cat("there is no action for ", Printable(label), ", and ", wanted));
    }
    bound_.handling[rule].is_wanted = true;
    CheckShape(rule, bound_.shapes[rule], *demand.type, demand.taker);
  }

  void CheckShape(RuleId rule, const Shape& shape, const TypeSpec& type, const std::string& taker) {
    using Wants = TypeSpec::Kind;
    if (type.kind == Wants::kIgnored) return;
    const std::vector<const Shape*> fields = shape.Fields();
    const bool is_symbol = shape.kind == Shape::Kind::kSymbol && shape.has_value;
    if (is_symbol && shape.symbol == kNone<SymbolId>) return;
    if (is_symbol && !grammar_.IsTerminal(shape.symbol)) {
      if (demanded_.emplace(shape.symbol, &type).second) {
        demands_.push_back({shape.symbol, &type, taker});
      }
    } else if (shape.has_value && (shape.kind == Shape::Kind::kChoice ||
                                   (shape.kind == Shape::Kind::kSequence && fields.size() == 1))) {
      for (const Shape& part : shape.parts) {
        if (part.has_value || shape.kind == Shape::Kind::kChoice) {
          CheckShape(rule, part, type, taker);
        }
      }
    } else if (!CheckParts(rule, shape, type, taker) &&
               (!is_symbol || type.kind != Wants::kToken)) {
      Fail(rule,
           Cat(taker, " needs ", TypeName(*type.type), ", which cannot be made from ",
               Describe(shape), action_of_[rule] == nullptr ? "; give this rule an action" : ""));
    }
  }

  // False unless the type is an optional, a list or a tuple that has the shape's build.
  bool CheckParts(RuleId rule, const Shape& shape, const TypeSpec& type, const std::string& taker) {
    using Wants = TypeSpec::Kind;
    if (!shape.has_value) return type.kind == Wants::kOptional;
    const std::vector<const Shape*> fields = shape.Fields();
    if (type.kind == Wants::kOptional && shape.kind == Shape::Kind::kOptional) {
      CheckShape(rule, shape.parts[0], type, taker);
    } else if (type.kind == Wants::kOptional) {
      CheckShape(rule, shape, type.parts[0], taker);
    } else if (type.kind == Wants::kList && shape.kind == Shape::Kind::kList) {
      CheckShape(rule, shape.parts[0], type.parts[0], taker);
    } else if (type.kind == Wants::kGroup && shape.kind == Shape::Kind::kSequence &&
               type.parts.size() == fields.size()) {
      for (size_t i = 0; i < fields.size(); ++i) CheckShape(rule, *fields[i], type.parts[i], taker);
    } else {
      return false;
    }
    return true;
  }

  std::string Describe(const Shape& shape) const {
    const std::vector<const Shape*> fields = shape.Fields();
    if (!shape.has_value) return "nothing";
    if (shape.kind == Shape::Kind::kSymbol) {
      return shape.symbol == kNone<SymbolId> ? "nothing" : grammar_.symbols[shape.symbol].written;
    }
    if (shape.kind == Shape::Kind::kList) return Cat("a list of ", Describe(shape.parts[0]));
    if (shape.kind == Shape::Kind::kOptional) return Cat("an optional ", Describe(shape.parts[0]));
    std::vector<std::string> parts;
    parts.reserve(fields.size());
    for (const Shape* field : fields) parts.push_back(Describe(*field));
    return parts.size() == 1
               ? parts[0]
               : Cat("(", Listed(parts, shape.kind == Shape::Kind::kChoice ? "or" : "and"), ")");
  }

  EvaluatorData& bound_;
  const GrammarData& grammar_;
  std::vector<RuleId> written_;
  IdVector<RuleId, const Action*> action_of_;
  std::vector<Demand> demands_;
  std::set<std::pair<SymbolId, const TypeSpec*>> demanded_;
  std::set<std::string> said_;
  Diagnostics diagnostics_;
};

}  // namespace

absl::StatusOr<std::shared_ptr<const EvaluatorData>> Bind(const Parser& parser,
                                                          std::string_view start,
                                                          const std::vector<Action>& actions,
                                                          const TypeSpec& result) {
  const GrammarData& grammar = DataOf(parser.grammar());
  const absl::StatusOr<StateId> state = StartState(grammar, start);
  if (!state.ok()) return state.status();
  const auto bound =
      std::make_shared<EvaluatorData>(EvaluatorData{parser, *state, actions, ShapesOf(grammar)});
  if (absl::Status status = Binder(*bound).Run(result); !status.ok()) return status;
  bound->fold = bound->PlanFor(DataOf(parser).tree_tables->chains);
  return bound;
}

}  // namespace coppice::internal

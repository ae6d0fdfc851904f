#include "forest/fold_tables.h"

#include <algorithm>
#include <optional>
#include <set>
#include <span>
#include <utility>

namespace coppice::internal {
namespace {

// Adds the symbols that the part can start with, and says whether it can be empty.
bool AddFirstSymbols(const Shape& shape, std::vector<SymbolId>& first) {
  const auto add = [&](const Shape& part) { return AddFirstSymbols(part, first); };
  switch (shape.kind) {
    case Shape::Kind::kSymbol:
      if (shape.symbol != kNone<SymbolId>) first.push_back(shape.symbol);
      return false;
    case Shape::Kind::kChoice:
      return std::ranges::count_if(shape.parts, add) > 0;
    case Shape::Kind::kList:
      if (!add(shape.parts[0])) return !shape.at_least_one;
      if (shape.parts.size() > 1) add(shape.parts[1]);
      return true;
    default:
      return std::ranges::all_of(shape.parts, add) || shape.kind == Shape::Kind::kOptional;
  }
}

// The name of a part that is always one child, kept or dropped alike whichever it is.
std::optional<std::string_view> NameOfOneChild(const Shape& shape) {
  if (shape.kind == Shape::Kind::kSymbol) return shape.name;
  if (shape.kind != Shape::Kind::kChoice &&
      (shape.kind != Shape::Kind::kSequence || shape.parts.size() != 1)) {
    return std::nullopt;
  }
  std::optional<std::string_view> name;
  for (const Shape& part : shape.parts) {
    const std::optional<std::string_view> own = NameOfOneChild(part);
    if (!own || part.has_value != shape.has_value) return std::nullopt;
    const std::string_view given = shape.name.empty() ? *own : shape.name;
    if (given != name.value_or(given)) return std::nullopt;
    name = given;
  }
  return name;
}

// Parts that are one child each, and the orders in which they may come: a position automaton.
struct ChildPattern {
  using Positions = std::set<size_t>;  // The one past the last part is the rule's end.

  // False if it is not one child.
  bool Add(const Shape& part) {
    parts.push_back(&part);
    follow.push_back({parts.size()});
    return NameOfOneChild(part).has_value();
  }
  bool AddEach(const Shape& shape) {
    if (shape.kind != Shape::Kind::kSequence) return Add(shape);
    return std::ranges::all_of(shape.parts, [this](const Shape& part) { return Add(part); });
  }

  // False unless each item of the list is one child.
  bool AddList(const Shape& list, FoldPlan::ListPlace& place) {
    const size_t start = parts.size();
    if (!AddEach(list.parts[0])) return false;
    const size_t separator = parts.size();
    if (list.parts.size() > 1 && !AddEach(list.parts[1])) return false;
    const auto round = std::span(parts).subspan(start);
    const size_t item = start + (std::ranges::find_if(round, &Shape::has_value) - round.begin());
    if (item >= separator || std::ranges::count_if(round, &Shape::has_value) > 1) return false;
    follow.back() = {start};
    follow[separator].insert(parts.size());
    if (!list.at_least_one) follow[start].insert(parts.size());
    place = {static_cast<uint8_t>(start), 0, static_cast<uint8_t>(item),
             static_cast<uint8_t>(round.size())};
    return true;
  }

  Positions After(const Positions& positions, SymbolId symbol) const {
    Positions next;
    for (const size_t position : positions) {
      std::vector<SymbolId> allowed;
      if (position < parts.size()) AddFirstSymbols(*parts[position], allowed);
      if (std::ranges::count(allowed, symbol) == 0) continue;
      next.insert(follow[position + 1].begin(), follow[position + 1].end());
    }
    return next;
  }

  // Whether all that the rule derives fits. A saved table can say anything of its shapes, and the
  // fold does not look at these children again.
  bool Covers(const GrammarData& grammar, RuleId rule) const {
    std::set<std::pair<RuleId, Positions>> seen;
    for (std::vector<std::pair<RuleId, Positions>> pending = {{rule, follow[0]}};
         !pending.empty();) {
      auto [next, positions] = std::move(pending.back());
      pending.pop_back();
      const std::span<const SymbolId> rhs = grammar.rules[next].rhs;
      const bool has_helper = !rhs.empty() && grammar.symbols[rhs.back()].is_helper;
      for (SymbolId symbol : rhs.first(rhs.size() - (has_helper ? 1 : 0))) {
        positions = After(positions, symbol);
      }
      if (!has_helper && !positions.contains(parts.size())) return false;
      if (!has_helper) continue;
      for (RuleId rest : grammar.rules_of[rhs.back()]) {
        if (seen.emplace(rest, positions).second) pending.emplace_back(rest, positions);
      }
      if (seen.size() > 4 * grammar.rules.size()) return false;  // The sets could be very many.
    }
    return true;
  }

  std::vector<const Shape*> parts;
  std::vector<Positions> follow = {{0}};  // At the start, and after each part.
};

class FoldPlanner {
 public:
  FoldPlanner(const GrammarData& grammar, absl::FunctionRef<uint32_t(std::string_view)> number_of)
      : grammar_(grammar), number_of_(number_of) {}

  FoldTables Run(const Shapes& shapes, const Chains& chains,
                 absl::FunctionRef<bool(RuleId)> passes_on) {
    tables_.guards.push_back(kNoMatch);
    for (const Shape& shape : shapes) {
      while (tables_.places.size() < shape.parts.size()) {
        tables_.places.push_back({SizeOf(tables_.places), 0});
      }
    }
    for (RuleId rule : shapes.ids()) AddRule(rule, shapes[rule]);
    tables_.chains.emplace_back();
    for (size_t chain = 1; chain < chains.size(); ++chain) {
      const auto [rule, inner] = chains[ToId<ChainId>(chain)];
      tables_.chains.push_back(tables_.chains[Raw(inner)]);
      const FoldPlan::Rule& unit = tables_.rules[Raw(rule)];
      if (unit.arity != 1 || unit.places.count != 1 || !passes_on(rule)) Extend(rule);
    }
    return std::move(tables_);
  }

 private:
  template <typename T>
  static uint32_t SizeOf(const std::vector<T>& array) {
    return static_cast<uint32_t>(array.size());
  }

  // Adds a unit reduction to the last chain, which can share the array's end with its inner one.
  void Extend(RuleId rule) {
    FoldPlan::Range& chain = tables_.chains.back();
    if (chain.first + chain.count != tables_.units.size()) {
      const uint32_t first = std::exchange(chain.first, SizeOf(tables_.units));
      for (uint32_t i = 0; i < chain.count; ++i) tables_.units.push_back(tables_.units[first + i]);
    }
    tables_.units.push_back({rule, grammar_.rules[rule].rhs[0]});
    ++chain.count;
  }

  void AddRule(RuleId id, const Shape& shape) {
    rule_ = {.steps = {SizeOf(tables_.steps)}};
    if (!grammar_.symbols[grammar_.rules[id].lhs].is_helper) {
      for (const Shape& part : shape.parts) Compile(part);
      rule_.steps.count = NextStep();
      if (rule_.arity == FoldPlan::Rule::kVaries) TryPlaces(id, shape.parts);
    }
    tables_.rules.push_back(rule_);
  }

  // Spares the rule its steps, if the number of its children says where each field is.
  void TryPlaces(RuleId id, const std::vector<Shape>& parts) {
    ChildPattern pattern;
    bool has_list = false;
    FoldPlan::ListPlace list;
    std::vector<FieldPlace> places;
    for (uint32_t child = 0; child < parts.size(); ++child) {
      const Shape* part = &parts[child];
      std::string_view name = part->name;
      while (part->kind == Shape::Kind::kSequence && part->parts.size() == 1) {
        part = part->parts.data();
        if (name.empty()) name = part->name;
      }
      if (part->kind != Shape::Kind::kList) {
        if (!pattern.Add(parts[child])) return;
        name = *NameOfOneChild(parts[child]);
      } else if (std::exchange(has_list, true) || !parts[child].has_value ||
                 !pattern.AddList(*part, list)) {
        return;
      }
      if (parts[child].has_value) places.push_back({child, NumberOf(name)});
      if (has_list && pattern.parts.size() > FoldPlan::Rule::kMostPartsWithList) return;
    }
    if (!pattern.Covers(grammar_, id)) return;
    rule_.arity = has_list ? FoldPlan::Rule::kOneList : SizeOf(parts);
    rule_.places = {SizeOf(tables_.places), SizeOf(places)};
    tables_.places.insert(tables_.places.end(), places.begin(), places.end());
    list.after = static_cast<uint8_t>(parts.size() - list.before - 1);
    if (has_list) rule_.list = list;
  }

  uint32_t NumberOf(std::string_view name) const { return name.empty() ? 0 : number_of_(name); }
  uint32_t NextStep() const { return SizeOf(tables_.steps) - rule_.steps.first; }

  // Returns its place, for Land to point it at the step that comes next by then.
  size_t Add(ShapeStep::Kind kind, size_t operand = 0, uint32_t guard = 0) {
    tables_.steps.push_back({kind, static_cast<uint32_t>(operand), guard});
    return tables_.steps.size() - 1;
  }
  void Land(size_t step) { tables_.steps[step].operand = NextStep(); }

  // A fork that goes on into these parts, in turn.
  size_t AddFork(std::initializer_list<const Shape*> parts) {
    const uint32_t guard = SizeOf(tables_.guards);
    const auto add = [&](const Shape* part) { return AddFirstSymbols(*part, tables_.guards); };
    const bool can_be_empty = std::ranges::all_of(parts, add);
    tables_.guards.push_back(kNoMatch);
    if (can_be_empty) tables_.guards.resize(guard);
    return Add(ShapeStep::kFork, 0, can_be_empty ? 0 : guard);
  }

  void Compile(const Shape& shape) {
    switch (shape.kind) {
      case Shape::Kind::kSymbol:
        Add(shape.has_value ? ShapeStep::kKeep : ShapeStep::kDrop, Raw(shape.symbol));
        break;
      case Shape::Kind::kSequence:
        for (const Shape& part : shape.parts) Compile(part);
        if (const size_t fields = shape.Fields().size(); fields > 1) Add(ShapeStep::kGroup, fields);
        break;
      case Shape::Kind::kChoice:
      case Shape::Kind::kOptional:
        CompileChoice(shape);
        break;
      case Shape::Kind::kList:
        CompileList(shape);
        break;
    }
    if (const uint32_t name = shape.has_value ? NumberOf(shape.name) : 0)
      Add(ShapeStep::kName, name);
  }

  // An optional part is a choice between itself and nothing.
  void CompileChoice(const Shape& choice) {
    const bool is_optional = choice.kind == Shape::Kind::kOptional;
    std::vector<size_t> exits;
    for (const Shape& option : choice.parts) {
      const bool is_last = !is_optional && &option == &choice.parts.back();
      const size_t fork = is_last ? 0 : AddFork({&option});
      Compile(option);
      if (choice.has_value && !option.has_value) Add(ShapeStep::kAbsent);
      if (is_last) break;
      exits.push_back(Add(ShapeStep::kJump));
      Land(fork);
    }
    if (is_optional && choice.has_value) Add(ShapeStep::kAbsent);
    for (const size_t exit : exits) Land(exit);
  }

  void CompileList(const Shape& list) {
    const Shape* const element = list.parts.data();
    const Shape* const separator = list.parts.size() > 1 ? &list.parts[1] : nullptr;
    if (list.has_value) Add(ShapeStep::kBeginList);
    const size_t skip = list.at_least_one ? 0 : AddFork({element});
    const size_t round = NextStep();
    Compile(*element);
    const size_t leave = separator != nullptr ? AddFork({separator, element}) : AddFork({element});
    if (tables_.steps[leave].guard == 0) rule_.arity = FoldPlan::Rule::kNeedsBacktracking;
    if (separator != nullptr) Compile(*separator);
    Add(ShapeStep::kJump, round);
    Land(leave);
    if (!list.at_least_one) Land(skip);
    if (list.has_value) Add(ShapeStep::kEndList);
  }

  const GrammarData& grammar_;
  absl::FunctionRef<uint32_t(std::string_view)> number_of_;
  FoldTables tables_;
  FoldPlan::Rule rule_;
};

}  // namespace

Shapes ShapesOf(const GrammarData& grammar) {
  Shapes shapes;
  for (RuleId rule : grammar.rules.ids()) {
    const bool is_helper = grammar.symbols[grammar.rules[rule].lhs].is_helper;
    shapes.Add(is_helper ? Shape() : ShapeOf(grammar, rule));
  }
  return shapes;
}

FoldTables PlanFold(const GrammarData& grammar, const Shapes& shapes, const Chains& chains,
                    absl::FunctionRef<uint32_t(std::string_view)> number_of,
                    absl::FunctionRef<bool(RuleId)> passes_on) {
  return FoldPlanner(grammar, number_of).Run(shapes, chains, passes_on);
}

}  // namespace coppice::internal

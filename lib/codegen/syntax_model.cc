#include "codegen/syntax_model.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "codegen/enums.h"
#include "codegen/identifiers.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

// Whether its value is always that of one symbol.
bool IsOneSymbol(const Shape& shape) {
  if (shape.kind == Shape::Kind::kSymbol) return true;
  const std::vector<const Shape*> fields = shape.Fields();
  const bool has_one = shape.kind == Shape::Kind::kChoice
                           ? fields.size() == shape.parts.size()
                           : shape.kind == Shape::Kind::kSequence && fields.size() == 1;
  return has_one && std::ranges::all_of(fields, [](const Shape* field) {
           return field->name.empty() && IsOneSymbol(*field);
         });
}

// A type that holds both. There is none for a list and what is not one.
std::optional<SyntaxType> United(SyntaxType type, const SyntaxType& other) {
  if (type.is_list() != other.is_list()) return std::nullopt;
  if (type.is_list()) {
    std::optional<SyntaxType> element = United(type.element[0], other.element[0]);
    if (!element) return std::nullopt;
    type.element[0] = *std::move(element);
  }
  type.symbols.insert(other.symbols.begin(), other.symbols.end());
  type.records.insert(other.records.begin(), other.records.end());
  type.is_optional |= other.is_optional;
  return type;
}

// Adds one more alternative to a record, and returns the slots of its fields. A field that only
// some of the alternatives have is optional.
std::vector<size_t> Merge(SyntaxRecord& record, std::vector<SyntaxField> fields, bool is_first) {
  std::vector<size_t> slots;
  const auto is_filled = [&](size_t slot) { return std::ranges::count(slots, slot) > 0; };
  for (SyntaxField& field : fields) {
    const auto fits = [&](size_t slot) {
      const SyntaxField& old = record.fields[slot];
      return old.name == field.name && old.is_named == field.is_named && !is_filled(slot) &&
             United(old.type, field.type);
    };
    size_t slot = is_first ? record.fields.size() : 0;
    while (slot < record.fields.size() && !fits(slot)) ++slot;
    if (slot < record.fields.size()) {
      record.fields[slot].type = *United(record.fields[slot].type, field.type);
    } else {
      field.type.is_optional |= !is_first;
      record.fields.push_back(std::move(field));
    }
    slots.push_back(slot);
  }
  for (size_t slot = 0; slot < record.fields.size(); ++slot) {
    record.fields[slot].type.is_optional |= !is_filled(slot);
  }
  return slots;
}

class Modeller {
 public:
  explicit Modeller(const GrammarData& grammar) : grammar_(grammar) {
    model_.nonterminals = IdVector<SymbolId, SyntaxModel::Nonterminal>(grammar.symbols.size());
    for (RuleId id : grammar.rules.ids()) {
      model_.layouts.Add({});
      model_.shapes.Add({});
      if (IsWritten(grammar, grammar.rules[id].lhs)) rules_.push_back(id);
    }
  }

  // The names that the grammar's author chose come first.
  SyntaxModel Run() {
    AddLabelledRecords();
    for (SymbolId symbol : grammar_.nonterminals()) {
      if (IsWritten(grammar_, symbol)) NameNonterminal(symbol);
    }
    for (RuleId rule : rules_) AddUnlabelledRecord(rule);
    for (RuleId rule : rules_) AddRecordLayout(rule);
    CloseCases();
    return std::move(model_);
  }

 private:
  void AddLabelledRecords() {
    std::map<std::string_view, RecordId> by_label;
    for (RuleId rule : rules_) {
      const std::string& label = grammar_.rules[rule].label;
      if (label.empty()) continue;
      const auto [found, is_new] = by_label.try_emplace(label);
      if (is_new) found->second = model_.records.Add({ClaimType(TypeName(label))});
      model_.layouts[rule].record = found->second;
    }
  }

  void NameNonterminal(SymbolId symbol) {
    SyntaxModel::Nonterminal& nonterminal = model_.nonterminals[symbol];
    const std::span<const RuleId> rules = grammar_.rules_of[symbol];
    const RecordId labelled = model_.layouts[rules[0]].record;
    if (std::ranges::all_of(rules,
                            [&](RuleId rule) { return model_.layouts[rule].record == labelled; })) {
      nonterminal.only = labelled;
    }
    const std::string name = TypeName(grammar_.symbols[symbol].name);
    const bool is_its_label =
        nonterminal.only != kNone<RecordId> && model_.records[labelled].type_name == name;
    nonterminal.type_name = is_its_label ? name : scope_.Claim({name, Cat("Any", name)});
  }

  void AddUnlabelledRecord(RuleId rule) {
    if (!grammar_.rules[rule].label.empty() || IsOneSymbol(ShapeOf(grammar_, rule))) return;
    SyntaxModel::Nonterminal& nonterminal = model_.nonterminals[grammar_.rules[rule].lhs];
    const std::string place = PlaceSuffix(grammar_, rule);
    const RecordId record = model_.records.Add(
        {place.empty() ? nonterminal.type_name : ClaimType(Cat(nonterminal.type_name, place))});
    model_.layouts[rule].record = record;
    if (place.empty()) nonterminal.only = record;
  }

  void AddRecordLayout(RuleId rule) {
    SyntaxModel::RecordLayout& layout = model_.layouts[rule];
    SyntaxType& cases = model_.nonterminals[grammar_.rules[rule].lhs].cases;
    Shape shape = ShapeOf(grammar_, rule);
    if (layout.record != kNone<RecordId>) owner_ = model_.records[layout.record].type_name;
    std::vector<SyntaxField> fields = FieldsOf(shape);
    if (layout.record == kNone<RecordId>) {
      cases.symbols.merge(fields[0].type.symbols);
    } else {
      SyntaxRecord& record = model_.records[layout.record];
      layout.slots = Merge(record, std::move(fields), record.rules.empty());
      record.rules.push_back(rule);
      cases.records.insert(layout.record);
    }
    model_.shapes[rule] = std::move(shape);
  }

  // So far a nonterminal's cases include the nonterminals that it passes on.
  void CloseCases() {
    IdVector<SymbolId, SyntaxType> closed(grammar_.symbols.size());
    for (SymbolId root : grammar_.nonterminals()) {
      std::set<SymbolId> seen = {root};
      for (std::vector<SymbolId> unvisited = {root}; !unvisited.empty();) {
        const SyntaxType& own = model_.nonterminals[unvisited.back()].cases;
        unvisited.pop_back();
        closed[root].records.insert(own.records.begin(), own.records.end());
        for (SymbolId symbol : own.symbols) {
          if (grammar_.IsTerminal(symbol)) {
            closed[root].symbols.insert(symbol);
          } else if (seen.insert(symbol).second) {
            unvisited.push_back(symbol);
          }
        }
      }
    }
    for (SymbolId id : grammar_.nonterminals())
      model_.nonterminals[id].cases = std::move(closed[id]);
  }

  // From here down, shapes lose the grammar's names and get those of their records.
  std::vector<SyntaxField> FieldsOf(Shape& shape) {
    std::vector<SyntaxField> fields;
    for (Shape& part : shape.parts) {
      if (!part.has_value) continue;
      const std::string name = part.name;
      const std::string outer =
          std::exchange(group_name_, name.empty() ? group_name_ : CamelCase(name));
      SyntaxType type = TypeOf(part);
      group_name_ = outer;
      fields.push_back({name.empty() ? NounFor(type) : name, !name.empty(), std::move(type)});
    }
    return fields;
  }

  SyntaxType TypeOf(Shape& shape) {
    shape.name.clear();
    if (shape.kind == Shape::Kind::kSymbol) {
      return shape.symbol == kNone<SymbolId> ? SyntaxType() : SyntaxType{.symbols = {shape.symbol}};
    }
    std::vector<SyntaxField> fields = FieldsOf(shape);
    if (shape.kind == Shape::Kind::kChoice) return TypeOfChoice(shape, std::move(fields));
    if (shape.kind == Shape::Kind::kList) return {.element = {fields[0].type}};
    if (fields.size() > 1) return Grouped(shape, std::move(fields));
    fields[0].type.is_optional |= shape.kind == Shape::Kind::kOptional;
    return fields[0].type;
  }

  // A list gets a record around it if that is what tells it from the other options.
  SyntaxType TypeOfChoice(Shape& choice, std::vector<SyntaxField> options) {
    const auto unite = [&] {
      std::optional<SyntaxType> type = options[0].type;
      for (size_t i = 1; type && i < options.size(); ++i) type = United(*type, options[i].type);
      return type;
    };
    if (!unite()) {
      auto option = options.begin();
      for (Shape& part : choice.parts) {
        if (!part.has_value) continue;
        if (option->type.is_list()) option->type = Grouped(part, {*option});
        ++option;
      }
    }
    SyntaxType type = *unite();
    type.is_optional |= options.size() < choice.parts.size();
    return type;
  }

  // Like groups in the alternatives of one record share a type.
  SyntaxType Grouped(Shape& shape, std::vector<SyntaxField> fields) {
    std::vector<RecordId>& groups = groups_[owner_ + group_name_];
    auto found = std::ranges::find_if(
        groups, [&](RecordId id) { return model_.records[id].fields == fields; });
    if (found == groups.end()) {
      found = groups.insert(
          found, model_.records.Add({scope_.Claim({owner_ + group_name_}), {}, std::move(fields)}));
    }
    shape.name = model_.records[*found].type_name;
    return {.records = {*found}};
  }

  std::string NounFor(const SyntaxType& type) const {
    if (type.is_list()) {
      const std::string one = SnakeCase(NounFor(type.element[0]));
      return Cat(one,
                 one.ends_with('s') || one.ends_with('x') || one.ends_with('y') ? "_list" : "s");
    }
    if (type.symbols.size() + type.records.size() == 1) {
      if (type.symbols.empty()) return "part";
      return std::string(grammar_.IsTerminal(*type.symbols.begin())
                             ? grammar_.symbols[*type.symbols.begin()].name
                             : FamilyName(grammar_.symbols[*type.symbols.begin()]));
    }
    const auto is_terminal = [&](SymbolId symbol) { return grammar_.IsTerminal(symbol); };
    return type.records.empty() && std::ranges::all_of(type.symbols, is_terminal) ? "token"
                                                                                  : "choice";
  }

  std::string ClaimType(const std::string& name) { return scope_.Claim({name, Cat(name, "Node")}); }

  const GrammarData& grammar_;
  std::vector<RuleId> rules_;
  SyntaxModel model_;

  // What the types inherit would hide another of the same name.
  Scope scope_ = {"As", "CallWith", "CaseTypes", "FieldAs",     "Holds",
                  "Is", "OneOf",    "TypedNode", "TypedRecord", "Visit"};
  std::string owner_;
  std::string group_name_ = "Part";  // Or the nearest `@name` around.
  std::map<std::string, std::vector<RecordId>> groups_;
};

}  // namespace

SyntaxType SyntaxModel::Cases(const GrammarData& grammar, const SyntaxType& type) const {
  SyntaxType cases = {.records = type.records};
  for (SymbolId symbol : type.symbols) {
    cases = *United(std::move(cases), grammar.IsTerminal(symbol) ? SyntaxType{.symbols = {symbol}}
                                                                 : nonterminals[symbol].cases);
  }
  return cases;
}

SyntaxModel ModelSyntax(const GrammarData& grammar) { return Modeller(grammar).Run(); }

}  // namespace coppice::internal

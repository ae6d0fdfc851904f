#include "codegen/syntax_writer.h"

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "codegen/constants.h"
#include "codegen/identifiers.h"
#include "codegen/syntax_model.h"

namespace coppice::internal {
namespace {

std::string WriteFoldPlan(const FoldTables& fold, Constants& constants) {
  const auto range = [](FoldPlan::Range part) { return Braced(part.first, part.count); };
  const auto symbol = [](SymbolId id) { return Cat("SymbolId{", Raw(id), "}"); };
  const auto rule = [&](const FoldPlan::Rule& planned) {
    const FoldPlan::ListPlace list = planned.list;
    return Braced(planned.arity, range(planned.places), range(planned.steps),
                  Braced(+list.before, +list.after, +list.first, +list.stride));
  };
  const auto unit = [&](FoldPlan::UnitReduction reduction) {
    return Braced(Cat("RuleId{", Raw(reduction.rule), "}"), symbol(reduction.child));
  };
  const auto place = [](FieldPlace field) { return Braced(field.child, field.name); };
  const auto step = [](ShapeStep one) { return Braced(one.kind, one.operand, one.guard); };
  constants.Struct("FoldPlan", "kFoldPlan",
                   {constants.Array("FoldPlan::Rule", "kFoldRules", fold.rules, rule),
                    constants.Array("FoldPlan::Range", "kFoldChains", fold.chains, range),
                    constants.Array("FoldPlan::UnitReduction", "kUnits", fold.units, unit),
                    constants.Array("FieldPlace", "kPlaces", fold.places, place),
                    constants.Array("ShapeStep", "kSteps", fold.steps, step),
                    constants.Array("SymbolId", "kGuards", fold.guards, symbol)});
  return "kFoldPlan";
}

class SyntaxWriter {
 public:
  SyntaxWriter(const GrammarData& grammar, const Enums& enums, std::string_view name_space,
               Code& code)
      : grammar_(grammar),
        enums_(enums),
        model_(ModelSyntax(grammar)),
        outer_(Cat("::", name_space, "::")),
        code_(code) {}

  void Run(const Chains& chains) {
    code_.Line("namespace ast {");
    code_.Line();
    Declare();
    for (SymbolId symbol : grammar_.nonterminals()) DefineNonterminal(symbol);
    for (RecordId record : model_.records.ids()) DefineRecord(record);
    for (const SyntaxRecord& record : model_.records) DefineAccessors(record);
    code_.Line();
    code_.Line("}  // namespace ast");
    code_.Line();
    DefineTables(chains);
    DefineTree();
  }

 private:
  bool HasOwnClass(SymbolId symbol) const {
    return IsWritten(grammar_, symbol) && model_.nonterminals[symbol].only == kNone<RecordId>;
  }

  void Declare() {
    for (const SyntaxRecord& record : model_.records)
      code_.Line(Cat("class ", record.type_name, ";"));
    for (SymbolId symbol : grammar_.nonterminals()) {
      const SyntaxModel::Nonterminal& nonterminal = model_.nonterminals[symbol];
      if (HasOwnClass(symbol)) code_.Line(Cat("class ", nonterminal.type_name, ";"));
      if (nonterminal.only == kNone<RecordId>) continue;
      const std::string& record = model_.records[nonterminal.only].type_name;
      if (record != nonterminal.type_name)
        code_.Line(Cat("using ", nonterminal.type_name, " = ", record, ";"));
    }
    code_.Line();
  }

  void DefineNonterminal(SymbolId symbol) {
    if (!HasOwnClass(symbol)) return;
    const SyntaxModel::Nonterminal& nonterminal = model_.nonterminals[symbol];
    for (RuleId rule : grammar_.rules_of[symbol]) code_.Comment(RuleComment(grammar_, rule));
    code_.Open(
        Cat("class ", nonterminal.type_name, " : public ", OneOfText(nonterminal.cases, "")));
    code_.Label("public:");
    code_.Line("using OneOf::OneOf;");
    // No inherited constructor takes the base itself, which a choice of the same cases is.
    code_.Line(Cat(nonterminal.type_name, "(const OneOf& same) : OneOf(same) {}"));
    code_.Close("};");
    code_.Line();
  }

  void DefineRecord(RecordId id) {
    const SyntaxRecord& record = model_.records[id];
    for (RuleId rule : record.rules) code_.Comment(RuleComment(grammar_, rule));
    code_.Open(Cat("class ", record.type_name, " : public detail::TypedRecord<", TypeOf(id), ">"));
    code_.Label("public:");
    code_.Line("using TypedRecord::TypedRecord;");
    const std::vector<std::string> names = AccessorNames(record);
    for (size_t slot = 0; slot < names.size(); ++slot) {
      code_.Wrapped(Cat(TypeText(record.fields[slot].type, ""), " ", names[slot], "() const;"));
    }
    code_.Close("};");
    code_.Line();
  }

  // Only now is every type that they return complete.
  void DefineAccessors(const SyntaxRecord& record) {
    const std::vector<std::string> names = AccessorNames(record);
    for (size_t slot = 0; slot < names.size(); ++slot) {
      const std::string type = TypeText(record.fields[slot].type, "");
      code_.Open(Cat("inline ", type, " ", record.type_name, "::", names[slot], "() const"));
      code_.Wrapped(Cat("return FieldAs<", type, ">(", slot, ");"));
      code_.Close();
    }
  }

  static std::vector<std::string> AccessorNames(const SyntaxRecord& record) {
    Scope scope = {"end", "position", "ref_", "start", "symbol", "text"};
    const Scope inherited = scope;
    std::vector<std::string> names(record.fields.size());
    for (const bool is_named : {true, false}) {
      for (size_t slot = 0; slot < names.size(); ++slot) {
        if (record.fields[slot].is_named != is_named) continue;
        const std::string name = SnakeCase(record.fields[slot].name);
        names[slot] =
            inherited.IsFree(name) ? scope.Claim({name}) : scope.Claim({name, Cat(name, "_")});
      }
    }
    return names;
  }

  uint32_t TypeOf(RecordId record) const {
    return static_cast<uint32_t>(grammar_.terminal_count + Raw(record));
  }

  void DefineTables(const Chains& chains) {
    std::map<std::string_view, uint32_t> types;
    for (RecordId id : model_.records.ids()) types[model_.records[id].type_name] = TypeOf(id);
    const FoldTables fold = PlanFold(
        grammar_, model_.shapes, chains, [&](std::string_view name) { return types[name]; },
        [&](RuleId rule) { return model_.layouts[rule].record == kNone<RecordId>; });
    std::vector<size_t> slots;
    const auto layout_text = [&](const SyntaxModel::RecordLayout& layout) {
      if (layout.record == kNone<RecordId>) return Braced("RecordLayout::kPassesOn", 0, 0);
      slots.insert(slots.end(), layout.slots.begin(), layout.slots.end());
      return Braced(TypeOf(layout.record),
                    layout.slots.empty() ? 0 : std::ranges::max(layout.slots) + 1,
                    slots.size() - layout.slots.size());
    };
    code_.Line("namespace detail::tables {");
    code_.Line();
    Constants constants(code_);
    constants.Struct(
        "SyntaxTables", "kSyntax",
        {WriteFoldPlan(fold, constants),
         constants.Array("RecordLayout", "kRecordLayouts", model_.layouts, layout_text),
         constants.Array("uint32_t", "kSlots", slots, std::identity())});
    code_.Line();
    code_.Line("}  // namespace detail::tables");
    code_.Line();
  }

  void DefineTree() {
    const SyntaxType root = {
        .symbols = {grammar_.entry_points.begin(), grammar_.entry_points.end()}};
    code_.Comment(
        "Empty unless the result is ok. The result may then be dropped, but not its text.");
    code_.Open(
        Cat("class SyntaxTree : public detail::SyntaxTreeOf<", TypeText(root, "ast::"), ">"));
    code_.Label("public:");
    code_.Line(
        "explicit SyntaxTree(const Result& result) : SyntaxTreeOf(result, "
        "detail::tables::kSyntax) {}");
    code_.Close("};");
  }

  // The grammar's own types may hide any name of the outer namespace, so those are given in full.
  std::string TypeText(const SyntaxType& type, std::string_view prefix) const {
    std::string text = "detail::TypedNode";  // For a symbol that derives no sentence.
    if (type.is_list()) {
      text = Cat(outer_, "List<", TypeText(type.element[0], prefix), ">");
    } else if (type.symbols.size() + type.records.size() > 1) {
      text = OneOfText(model_.Cases(grammar_, type), prefix);
    } else if (!type.symbols.empty() || !type.records.empty()) {
      text = MemberTexts(type, prefix)[0];
    }
    return type.is_optional ? Cat("std::optional<", text, ">") : text;
  }

  std::string OneOfText(const SyntaxType& cases, std::string_view prefix) const {
    return Cat(outer_, "OneOf<", absl::StrJoin(MemberTexts(cases, prefix), ", "), ">");
  }

  std::vector<std::string> MemberTexts(const SyntaxType& type, std::string_view prefix) const {
    std::vector<std::string> texts;
    for (RecordId record : type.records)
      texts.push_back(Cat(prefix, model_.records[record].type_name));
    for (SymbolId symbol : type.symbols) {
      texts.push_back(grammar_.IsTerminal(symbol)
                          ? Cat(outer_, "TokenOf<", outer_, enums_[symbol], ">")
                          : Cat(prefix, model_.nonterminals[symbol].type_name));
    }
    return texts;
  }

  const GrammarData& grammar_;
  const Enums& enums_;
  const SyntaxModel model_;
  const std::string outer_;
  Code& code_;
};

}  // namespace

void WriteSyntaxTypes(const GrammarData& grammar, const Enums& enums, const Chains& chains,
                      std::string_view name_space, Code& code) {
  SyntaxWriter(grammar, enums, name_space, code).Run(chains);
}

}  // namespace coppice::internal

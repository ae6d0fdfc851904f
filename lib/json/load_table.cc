// Loads a saved table. The drivers check nothing as they run: they pop a rule's length and take a
// goto for granted. What makes that safe is checked here: every transition leads to the very kernel
// that its symbol gives, no goto is missing, and only complete rules are reduced.

#include <algorithm>
#include <climits>
#include <memory>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "coppice/table.h"
#include "grammar/first_follow.h"
#include "json/field.h"
#include "json/load_grammar.h"
#include "json/load_ll.h"
#include "json/table_format.h"
#include "support/encoding.h"
#include "support/text.h"
#include "support/unicode.h"
#include "table/conflict_wording.h"
#include "table/table_data.h"

namespace coppice {
namespace {

using namespace internal;

class StateLoader {
 public:
  StateLoader(TableData& table, Budget& budget)
      : table_(table),
        budget_(budget),
        grammar_(table.grammar()),
        automaton_(table.automaton),
        expander_(grammar_) {
    table.lookaheads = {0, grammar_.terminal_count};
  }

  void LoadStates(const Field& states) {
    const std::vector<Field> each = states.Elements();
    for (const Field& state : each) LoadKernel(state["kernel"]);
    const std::span<const RuleId> accepts = grammar_.rules_of[grammar_.accept()];
    for (size_t i = 0; i < accepts.size(); ++i) {
      const Field state = i < each.size() ? each[i] : states[i];  // The latter fails.
      const std::span<const ItemId> kernel = automaton_.kernels[ToId<StateId>(i)];
      if (kernel.size() != 1 || kernel[0] != grammar_.first_item[accepts[i]]) {
        state.Fail(Cat("is a start state, so its kernel must be [[", Raw(accepts[i]), ", 0]]"));
      }
    }
    for (StateId state : automaton_.states()) {
      if (!budget_.spent()) LoadActions(state, each[Raw(state)]);
    }
  }

  void LoadConflict(const Field& field) {
    if (budget_.spent()) return;
    Conflict& conflict = table_.conflicts.emplace_back();
    conflict.state = ToId<StateId>(field["state"].Index(automaton_.size()));
    conflict.terminal = LoadTerminal(grammar_, field["on"].String(), field["on"]);
    conflict.shift = field["kind"].OneOf({{"shift/reduce", "reduce/reduce"}}) == 0;
    field["rules"].ForEach(
        [&](const Field& rule) { conflict.rules.push_back(LoadReducible(conflict.state, rule)); });
    conflict.resolution = LoadResolution(field);
    if (conflict.rules.size() < (conflict.shift ? 1 : 2)) {
      field.Fail("has too few rules for its kind");
    }
    if (!conflict.shift) return;
    Expand(conflict.state);
    if (!expander_.symbols().Has(conflict.terminal)) {
      field.Fail("has a shift that no item of its state allows");
    }
  }

 private:
  void Expand(StateId state) {
    if (std::exchange(expanded_, state) == state) return;
    budget_.Spend(expander_.Expand(automaton_.kernels[state]));
  }

  void LoadKernel(const Field& field) {
    std::vector<ItemId> kernel;
    field.ForEach([&](const Field& item) {
      if (item.size() != 2) item.Fail("must be a rule and a dot");
      const auto rule = ToId<RuleId>(item[0].Index(grammar_.rules.size()));
      kernel.push_back(grammar_.ItemAt(rule, item[1].Index(grammar_.rules[rule].rhs.size() + 1)));
      if (grammar_.DotOf(kernel.back()) == 0 && grammar_.rules[rule].lhs != grammar_.accept()) {
        item.Fail("is no kernel item: its dot has not moved");
      }
    });
    std::ranges::sort(kernel);
    if (kernel.empty() || std::ranges::adjacent_find(kernel) != kernel.end()) {
      field.Fail("must have some items, each once");
    }
    automaton_.kernels.AddRow(kernel);
  }

  void LoadActions(StateId state, const Field& field) {
    Expand(state);
    LoadShifts(state, field.Find("shift"));
    LoadTransitions(field.Find("goto"), LoadNonterminal, automaton_.gotos);
    for (SymbolId symbol : expander_.symbols()) {
      if (!grammar_.IsTerminal(symbol) && automaton_.Goto(state, symbol) == kNone<StateId>) {
        field.Fail(Cat("lacks its goto on ", grammar_.symbols[symbol].written));
      }
    }
    if (!budget_.Spend(expander_.complete().size() * WordsFor(grammar_.terminal_count))) return;
    automaton_.reductions.AddRow(expander_.complete());
    table_.lookaheads.Resize(automaton_.reductions.values().size());
    const std::optional<Field> reductions = field.Find("reduce");
    if (!reductions) return;
    reductions->ForEach([&](const Field& reduction) {
      if (budget_.spent()) return;
      const ReductionId id =
          automaton_.FindReduction(state, LoadReducible(state, reduction["rule"]));
      AddTerminals(reduction["on"], table_.lookaheads[id]);
    });
  }

  // Most of a table's text is a few long lists, over and over.
  void AddTerminals(const Field& list, BitRef<SymbolId> set) {
    const auto load = [&](BitRef<SymbolId> into) {
      list.ForEach(
          [&](const Field& name) { into.Add(LoadTerminal(grammar_, name.String(), name)); });
    };
    if (!list.text_id()) return load(set);
    const auto [found, is_new] =
        terminal_sets_.try_emplace(*list.text_id(), grammar_.terminal_count);
    if (is_new && budget_.Spend(set.words().size())) load(found->second);
    set.AddAll(found->second);
  }

  bool LeadsToItsKernel(const Transition& move) {
    return std::ranges::equal(expander_.KernelAfter(move.symbol), automaton_.kernels[move.target]);
  }

  // Shifts recur too. They are read again only to say what is wrong with them.
  void LoadShifts(StateId state, const std::optional<Field>& field) {
    const std::optional<size_t> id = field ? field->text_id() : std::nullopt;
    const StateId first = id ? first_with_shifts_.try_emplace(*id, state).first->second : state;
    if (first != state &&
        std::ranges::all_of(automaton_.shifts[first], [&](const Transition& move) {
          return expander_.symbols().Has(move.symbol) && LeadsToItsKernel(move);
        })) {
      automaton_.shifts.RepeatRow(first);
    } else {
      LoadTransitions(field, LoadTerminal, automaton_.shifts);
    }
  }

  void LoadTransitions(const std::optional<Field>& field, decltype(LoadTerminal) load_symbol,
                       Jagged<StateId, Transition>& rows) {
    std::vector<Transition> row;
    const auto load = [&](std::string_view name, const Field& target) {
      const Transition move = {load_symbol(grammar_, name, target),
                               ToId<StateId>(target.Index(automaton_.size()))};
      if (!expander_.symbols().Has(move.symbol)) {
        target.Fail("is for a symbol that no item of the state has next");
      }
      if (!LeadsToItsKernel(move)) {
        target.Fail("leads to a state whose kernel does not follow from this one");
      }
      row.push_back(move);
    };
    if (field) field->ForEachMember(load);
    if (!std::ranges::is_sorted(row, {}, &Transition::symbol)) {
      std::ranges::stable_sort(row, {}, &Transition::symbol);
    }
    // Of members with one key, the last counts.
    for (size_t i = 0; i < row.size(); ++i) {
      if (i + 1 == row.size() || row[i + 1].symbol != row[i].symbol) rows.Add(row[i]);
    }
    rows.EndRow();
  }

  RuleId LoadReducible(StateId state, const Field& field) const {
    const auto rule = ToId<RuleId>(field.Index(grammar_.rules.size()));
    if (!std::ranges::binary_search(automaton_.reductions[state], rule)) {
      field.Fail("is not a rule that its state can reduce by");
    }
    return rule;
  }

  TableData& table_;
  Budget& budget_;
  const GrammarData& grammar_;
  Automaton& automaton_;
  Expander expander_;
  StateId expanded_ = kNone<StateId>;

  // By Field::text_id.
  absl::flat_hash_map<size_t, TerminalSet> terminal_sets_;
  absl::flat_hash_map<size_t, StateId> first_with_shifts_;
};

absl::StatusOr<Table> Load(const Field& document, const Options& options) {
  document["format"].OneOf({&kTableFormat, 1});
  if (const int64_t version = document["version"].Integer(1, INT_MAX); version > kTableVersion) {
    document["version"].Fail(
        Cat("is ", version, ", from a later Coppice; this one reads up to ", kTableVersion));
  }
  const std::shared_ptr<GrammarData> grammar = LoadGrammar(document, options.limits);
  Preferences& preferences = grammar->preferences;
  preferences.method = ToId<Method>(document["method"].OneOf(kMethodKeys));
  preferences.conflicts = ToId<ConflictPolicy>(document["policy"].OneOf(kPolicyKeys));
  const auto table = std::make_shared<TableData>(
      TableData{Access::Wrap<Grammar>(grammar), preferences.method, preferences.conflicts});
  if (table->method == Method::kLl) {
    table->ll = LoadLl(document, *grammar);
    return Access::Wrap<Table>(table);
  }
  StateBudget budget = TableBudget(options);
  if (!budget.Admits(document["states"].size())) return TableTooLarge(budget);
  StateLoader loader(*table, budget);
  loader.LoadStates(document["states"]);
  document["conflicts"].ForEach([&](const Field& conflict) { loader.LoadConflict(conflict); });
  if (budget.spent()) return TableTooLarge(budget);
  std::ranges::stable_sort(table->conflicts, {}, [](const Conflict& conflict) {
    return std::pair(conflict.state, conflict.terminal);
  });
  return Access::Wrap<Table>(table);
}

absl::StatusOr<Table> LoadText(std::string_view json, const Options& options) {
  // A table is large, so one that needs no decoding is not copied.
  const bool is_plain = !DetectWide(json) && IsUtf8(json);
  const absl::StatusOr<DecodedText> decoded = DecodeText(is_plain ? "" : json, options.file_name);
  if (!decoded.ok()) return decoded.status();
  const Source source(options.file_name, Source::Borrowed{is_plain ? json : decoded->text});
  if (const std::optional<size_t> at = decoded->first_guess) {
    return StatusOf({MakeDiagnostic(Severity::kError, {&source, *at, *at},
                                    "this byte is not UTF-8; save the table as UTF-8")});
  }
  const auto document = JsonDocument::Parse(source, options.limits);
  if (!document.ok()) return document.status();
  try {
    return Load(Field(*document), options);
  } catch (const BadField& fault) {
    Diagnostic diagnostic =
        MakeDiagnostic(Severity::kError, {}, Cat("this is not a sound table: ", fault.what()));
    diagnostic.file_name = options.file_name;
    return StatusOf({diagnostic});
  }
}

}  // namespace

absl::StatusOr<Table> Table::FromJson(std::string_view json, const Options& options) {
  absl::Status fits = SizeLimit::OfTable(options.limits).Check(options.file_name, json.size());
  if (!fits.ok()) return fits;
  return Guarded(options.cancel, [&] { return LoadText(json, options); });
}

}  // namespace coppice

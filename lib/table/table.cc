#include "coppice/table.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/strings/str_join.h"
#include "grammar/first_follow.h"
#include "grammar/wording.h"
#include "support/text.h"
#include "table/conflict.h"
#include "table/conflict_wording.h"
#include "table/ielr.h"
#include "table/lookaheads.h"
#include "table/split.h"
#include "table/table_data.h"

namespace coppice {
namespace {

using namespace internal;

// A state with nothing but one reduction takes no cells when the table is packed.
size_t CountReducingCells(const TableData& table) {
  const Automaton& automaton = table.automaton;
  size_t cells = 0;
  for (StateId state : automaton.states()) {
    if (automaton.kernels[state].size() == 1 && automaton.gotos[state].empty()) continue;
    for (ReductionId id : automaton.ReductionsOf(state)) cells += table.lookaheads[id].Count();
  }
  return cells;
}

void FillLr(TableData& table, StateBudget& budget) {
  const GrammarData& grammar = table.grammar();
  table.automaton = BuildLr0(grammar, budget);
  if (table.method == Method::kLr1 && !budget.spent()) {
    SplitCanonically(grammar, AllTerminals(grammar), budget, table.automaton);
  }
  const auto compute = table.method == Method::kLr0   ? Lr0Lookaheads
                       : table.method == Method::kSlr ? SlrLookaheads
                                                      : LalrLookaheads;
  table.lookaheads = compute(grammar, table.automaton, budget);
  if (table.method == Method::kIelr && !budget.spent()) {
    SplitInadequateStates(grammar, budget, table.automaton, table.lookaheads);
  }
  if (!budget.spent() && budget.Spend(2 * CountReducingCells(table))) {
    ResolveConflicts(table, budget);
  }
}

absl::Status Fill(TableData& table, const Options& options) {
  if (table.method == Method::kLl) {
    absl::StatusOr<LlTable> ll = BuildLl(table.grammar(), table.policy, options);
    if (!ll.ok()) return ll.status();
    table.ll = *std::move(ll);
    return absl::OkStatus();
  }
  StateBudget budget = TableBudget(options);
  FillLr(table, budget);
  return budget.spent() ? TableTooLarge(budget) : absl::OkStatus();
}

absl::Status RefuseOpenConflicts(const TableData& table) {
  Diagnostics diagnostics;
  for (const Conflict& conflict : table.conflicts) {
    if (!conflict.undeclared() || diagnostics.has_too_many_errors()) continue;
    diagnostics.Error(
        PlaceOf(table.grammar(), conflict),
        Cat(KindOf(conflict), " conflict on ", table.grammar().symbols[conflict.terminal].written,
            " in state ", Raw(conflict.state), ", and open conflicts are refused:\n    ",
            absl::StrJoin(ActionLines(table, conflict), "\n    ")));
  }
  for (const LlConflict& conflict :
       table.ll ? std::span(table.ll->conflicts) : std::span<const LlConflict>()) {
    if (!conflict.undeclared() || diagnostics.has_too_many_errors()) continue;
    const GrammarData& grammar = table.grammar();
    diagnostics.Error(
        grammar.rules[conflict.rules.back()].span,
        Cat(SymbolsText(grammar, conflict.on),
            " predicts more than one way to go on here, and open conflicts are refused"));
  }
  return diagnostics.has_errors() ? diagnostics.TakeStatus() : absl::OkStatus();
}

}  // namespace

bool internal::TableData::Accepts(StateId state) const {
  return std::ranges::any_of(automaton.kernels[state], [&](ItemId item) {
    return grammar().after_dot[item] == kNone<SymbolId> &&
           grammar().LhsOf(item) == grammar().accept();
  });
}

size_t internal::TableData::CountActions(StateId state, SymbolId terminal) const {
  size_t count = automaton.Shift(state, terminal) == kNone<StateId> ? 0 : 1;
  for (ReductionId id : automaton.ReductionsOf(state)) {
    count += lookaheads[id].Has(terminal) ? 1 : 0;
  }
  return count;
}

absl::StatusOr<Table> Table::Build(const Grammar& grammar, const Options& options) {
  const Preferences& preferred = DataOf(grammar).preferences;
  const Method method = options.method.value_or(preferred.method);
  // What yacc would do says nothing of LL.
  const ConflictPolicy policy = options.conflicts.value_or(
      method == Method::kLl ? ConflictPolicy::kGlr : preferred.conflicts);
  return Guarded(options.cancel, [&]() -> absl::StatusOr<Table> {
    const auto table = std::make_shared<TableData>(TableData{grammar, method, policy});
    absl::Status status = Fill(*table, options);
    if (status.ok() && policy == ConflictPolicy::kError) status = RefuseOpenConflicts(*table);
    if (!status.ok()) return status;
    return Table(table);
  });
}

const Grammar& Table::grammar() const { return data_->handle; }
Method Table::method() const { return data_->method; }
size_t Table::state_count() const { return data_->automaton.size(); }
std::span<const Conflict> Table::conflicts() const { return data_->conflicts; }

size_t Table::k() const {
  return data_->ll ? data_->ll->codec.k() : data_->method == Method::kLr0 ? 0 : 1;
}

std::span<const LlConflict> Table::ll_conflicts() const {
  if (!data_->ll) return {};
  return data_->ll->conflicts;
}

std::vector<Prediction> Table::Predictions() const {
  std::vector<Prediction> predictions;
  if (!data_->ll) return predictions;
  for (const LlRow& row : data_->ll->rows) {
    for (const LlPrediction& prediction : row.predictions) {
      predictions.push_back({row.symbol, row.context, prediction.rule, {}});
      for (const LookaheadString lookahead : prediction.on) {
        predictions.back().on.push_back(data_->ll->codec.Terminals(lookahead));
      }
    }
  }
  return predictions;
}

std::vector<Item> Table::Kernel(StateId state) const {
  std::vector<Item> items;
  for (ItemId item : data_->automaton.kernels[state]) {
    items.push_back({data_->grammar().rule_of[item], data_->grammar().DotOf(item)});
  }
  return items;
}

std::optional<StateId> Table::Next(StateId state, SymbolId symbol) const {
  const StateId next = data_->automaton.Next(data_->grammar(), state, symbol);
  return next == kNone<StateId> ? std::nullopt : std::optional(next);
}

std::vector<RuleId> Table::Reductions(StateId state, SymbolId terminal) const {
  std::vector<RuleId> rules;
  for (ReductionId id : data_->automaton.ReductionsOf(state)) {
    if (data_->lookaheads[id].Has(terminal)) rules.push_back(data_->automaton[id]);
  }
  return rules;
}

}  // namespace coppice

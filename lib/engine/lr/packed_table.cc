#include "engine/lr/packed_table.h"

#include <algorithm>
#include <cassert>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "engine/lr/loops.h"
#include "engine/lr/row_placer.h"
#include "grammar/first_follow.h"
#include "table/conflict.h"

namespace coppice::internal {
namespace {

// Past these sizes folding would cost more, in time to build and in cache, than it saves.
constexpr size_t kMostShiftsToFold = 100'000;
constexpr size_t kMostCopiedCells = 500'000;
// Of those that make up one nonterminal. Each takes its own chains, and copies of rows.
constexpr size_t kMostTokensToFold = 64;

class Packer {
 public:
  explicit Packer(const TableData& table)
      : table_(table),
        grammar_(table.grammar()),
        automaton_(table.automaton),
        decided_(table.lookaheads.size(), grammar_.terminal_count),
        folds_(automaton_.shifts.values().size() <= kMostShiftsToFold) {}

  PackedTable Run() {
    FindDecided();
    FindDefaults();
    FindFoldable();
    std::vector<uint32_t> columns;
    for (StateId state : automaton_.states()) {
      FindColumns(state, columns);
      packed_.rows.Add(PlaceRow(state, columns));
    }
    for (StateId state : automaton_.states()) FillRow(state, packed_.rows[state]);

    for (const Copy& copy : copies_) FillCopy(copy);
    return std::move(packed_);
  }

 private:
  // Where a chain of unit reductions ends.
  struct ChainEnd {
    StateId state;
    ChainId chain;
  };

  enum class UnitId : uint32_t {};

  struct Copy {
    StateId state;
    uint32_t row;
    IdRange<UnitId> units;
  };

  void FindDecided() {
    const IdVector<ReductionId, bool> may_loop = ReductionsThatMayLoop(table_);
    for (ReductionId id : may_loop.ids()) {
      const bool fits = grammar_.rules[automaton_[id]].rhs.size() <= Cell::kMaxLength;
      if (fits && !may_loop[id]) decided_[id].Assign(table_.lookaheads[id]);
    }
    std::vector<std::pair<StateId, SymbolId>> conflicting;
    ForEachConflict(grammar_, automaton_, table_.lookaheads, [&](const ConflictCell& cell) {
      for (ReductionId id : cell.reductions) decided_[id].Remove(cell.token);
      conflicting.emplace_back(cell.state, cell.token);
    });
    conflicting_ = Jagged<StateId, SymbolId>::FromPairs(automaton_.size(), conflicting);
  }

  // A state with one item reduces whatever comes next. If that is an error, the driver undoes it.
  void FindDefaults() {
    for (StateId state : automaton_.states()) {
      const bool has_one_item = automaton_.kernels[state].size() == 1 &&
                                automaton_.gotos[state].empty() &&
                                automaton_.reductions[state].size() == 1;
      const ReductionId only = *automaton_.ReductionsOf(state).begin();
      defaults_.Add(has_one_item && !decided_[only].empty() ? only : kNone<ReductionId>);
      arrivals_.Add(defaults_[state] == kNone<ReductionId> ? Cell()
                                                           : Reduction(only, Cell::kShiftReduce));
    }
  }

  Cell Reduction(ReductionId id, Cell::Kind kind) const {
    const Rule& rule = grammar_.rules[automaton_[id]];
    return {.length = static_cast<uint8_t>(rule.rhs.size()),
            .lhs = Raw(rule.lhs) & Entry::kIdMask,
            .kind = kind & 3U,
            .leaves_node = !grammar_.symbols[rule.lhs].is_helper,
            .rule = Raw(automaton_[id]) & Entry::kIdMask};
  }

  static Cell Keyed(Cell cell, SymbolId symbol, uint32_t row = 0, ChainId chain = kNoChain) {
    cell.tag = Raw(symbol) | Raw(chain) << Entry::kChainShift;
    cell.row = row;
    return cell;
  }

  IdRange<ReductionId> ReductionsInRow(StateId state) const {
    return defaults_[state] == kNone<ReductionId> ? automaton_.ReductionsOf(state)
                                                  : IdRange<ReductionId>(0, 0);
  }

  template <typename Visit>
  void ForEachDecidedMove(StateId state, Visit visit) const {
    const std::span<const SymbolId> conflicting = conflicting_[state];
    automaton_.ForEachTransition(state, [&](const Transition& move) {
      if (move.symbol != kEnd &&
          (conflicting.empty() || !std::ranges::binary_search(conflicting, move.symbol))) {
        visit(move);
      }
    });
  }

  // The header's comes first, and then one for each symbol that has a cell.
  void FindColumns(StateId state, std::vector<uint32_t>& columns) {
    symbols_.Clear();
    ForEachDecidedMove(state, [&](const Transition& move) { symbols_.Add(move.symbol); });
    for (ReductionId id : ReductionsInRow(state)) {
      for (SymbolId token : decided_[id]) symbols_.Add(token);
    }
    columns.assign(1, 0);
    for (SymbolId symbol : symbols_) columns.push_back(Raw(symbol) + 1);
  }

  uint32_t PlaceRow(StateId state, std::span<const uint32_t> columns) {
    const size_t header = placer_.Place(columns);
    // Any terminal may be looked up in any row.
    packed_.cells.Resize(placer_.size() + grammar_.terminal_count, Cell());
    packed_.cells[header].row = Raw(state);
    if (defaults_[state] != kNone<ReductionId>) {
      packed_.cells[header] =
          Keyed(Reduction(defaults_[state], Cell::kReduce), SymbolId{Entry::kIdMask}, Raw(state));
    }
    return static_cast<uint32_t>((header + 1) * sizeof(Cell));
  }

  Cell& At(uint32_t row, SymbolId symbol) {
    return packed_.cells[row / sizeof(Cell) + Raw(symbol)];
  }

  void FillRow(StateId state, uint32_t row) {
    ForEachDecidedMove(state, [&](const Transition& move) {
      const Cell cell = folds_
                            ? FoldedMove(state, move)
                            : Keyed(arrivals_[move.target], move.symbol, packed_.rows[move.target]);
      assert(At(row, move.symbol).tag == Cell().tag);
      At(row, move.symbol) = cell;
    });
    for (ReductionId id : ReductionsInRow(state)) {
      const Cell reduction = Reduction(id, Cell::kReduce);
      for (SymbolId token : decided_[id]) {
        assert(At(row, token).tag == Cell().tag && table_.CountActions(state, token) == 1);
        At(row, token) = Keyed(reduction, token);
      }
    }
  }

  void FillCopy(const Copy& copy) {
    const uint32_t plain = packed_.rows[copy.state];
    for (const uint32_t column : std::span(copied_columns_[copy.state]).subspan(1)) {
      At(copy.row, SymbolId{column - 1}) = At(plain, SymbolId{column - 1});
    }
    Cell unit_reduction = Cell();
    unit_reduction.kind = Cell::kUnitReduce;
    for (UnitId unit : copy.units) {
      const ChainEnd& end = chain_ends_[Raw(unit)];
      const uint32_t row = packed_.rows[end.state];
      for (SymbolId token : reduced_on_[unit]) {
        At(copy.row, token) = Keyed(unit_reduction, token, row, end.chain);
      }
    }
  }

  void FindFoldable() {
    IdVector<SymbolId, size_t> tokens(grammar_.symbols.size());
    for (const Rule& rule : grammar_.rules) {
      if (rule.rhs.size() == 1 && grammar_.IsTerminal(rule.rhs[0])) ++tokens[rule.lhs];
    }
    for (RuleId id : automaton_.reductions.values()) {
      const Rule& rule = grammar_.rules[id];
      foldable_.Add(rule.rhs.size() == 1 && !grammar_.symbols[rule.lhs].is_helper &&
                    !grammar_.symbols[rule.rhs[0]].is_helper &&
                    (!grammar_.IsTerminal(rule.rhs[0]) || tokens[rule.lhs] <= kMostTokensToFold));
    }
  }

  // Nothing if there is no room for another chain.
  std::optional<ChainEnd> After(StateId below, ChainEnd end, ReductionId unit) {
    const RuleId rule = automaton_[unit];
    auto found = chain_ids_.find(std::pair(rule, end.chain));
    if (found == chain_ids_.end()) {
      if (packed_.chains.size() == Entry::kMaxChains) return std::nullopt;
      found = chain_ids_.emplace(std::pair(rule, end.chain), packed_.chains.Add({rule, end.chain}))
                  .first;
    }
    return ChainEnd{automaton_.Goto(below, grammar_.rules[rule].lhs), found->second};
  }

  // A helper leaves no node, so a symbol that makes up a whole one can simply stand for it.
  std::optional<ChainEnd> IntoHelper(StateId below, ChainEnd end, ReductionId id) const {
    const Rule& rule = grammar_.rules[automaton_[id]];
    if (rule.rhs.size() != 1 || !grammar_.symbols[rule.lhs].is_helper) return std::nullopt;
    return ChainEnd{automaton_.Goto(below, rule.lhs), end.chain};
  }

  Cell FoldedMove(StateId from, const Transition& move) {
    ChainEnd end = {move.target, kNoChain};
    while (defaults_[end.state] != kNone<ReductionId>) {
      const ReductionId only = defaults_[end.state];
      const std::optional<ChainEnd> next =
          foldable_[only] ? After(from, end, only) : IntoHelper(from, end, only);
      if (!next) break;
      end = *next;
    }
    return Keyed(arrivals_[end.state], move.symbol, RowWithUnitReductions(from, end), end.chain);
  }

  UnitId AddChainEnd(ChainEnd end) {
    chain_ends_.push_back(end);
    reduced_on_.Resize(chain_ends_.size());
    return ToId<UnitId>(chain_ends_.size() - 1);
  }

  // Adds `start` to the lifts, and then every landing that it leads to. Fills in `key_`.
  void AddUnitReductions(StateId below, ChainEnd start) {
    key_.assign(1, Raw(start.state));
    const UnitId first = AddChainEnd(start);
    reduced_on_[first].Assign(all_terminals_);
    for (size_t i = Raw(first); i < chain_ends_.size(); ++i) {
      const auto from = ToId<UnitId>(i);
      for (ReductionId id : automaton_.ReductionsOf(chain_ends_[i].state)) {
        if (!foldable_[id] || !reduced_on_[from].Meets(decided_[id])) continue;
        const std::optional<ChainEnd> next = After(below, chain_ends_[i], id);
        if (!next) continue;
        const UnitId onward = AddChainEnd(*next);
        reduced_on_[onward].Assign(reduced_on_[from]);
        reduced_on_[onward].KeepOnly(decided_[id]);
        reduced_on_[from].RemoveAll(decided_[id]);
        key_.insert(key_.end(), {Raw(next->state), Raw(next->chain)});
      }
    }
  }

  uint32_t RowWithUnitReductions(StateId below, ChainEnd start) {
    uint32_t row = packed_.rows[start.state];
    if (ReductionsInRow(start.state).size() == 0) return row;
    const size_t first = chain_ends_.size();
    AddUnitReductions(below, start);
    if (chain_ends_.size() > first + 1) {
      if (const auto found = copy_rows_.find(key_); found != copy_rows_.end()) {
        row = found->second;
      } else if (copied_cells_ <= kMostCopiedCells) {
        std::vector<uint32_t>& columns = copied_columns_[start.state];
        if (columns.empty()) FindColumns(start.state, columns);
        copies_.push_back(
            {start.state, PlaceRow(start.state, columns), {first + 1, chain_ends_.size()}});
        copied_cells_ += columns.size();
        return copy_rows_[key_] = copies_.back().row;
      }
    }
    chain_ends_.resize(first);
    return row;
  }

  const TableData& table_;
  const GrammarData& grammar_;
  const Automaton& automaton_;
  const TerminalSet all_terminals_ = AllTerminals(grammar_);
  Lookaheads decided_;  // Where each reduction is the sole action, and safe to make.
  Jagged<StateId, SymbolId> conflicting_;
  IdVector<StateId, ReductionId> defaults_;
  IdVector<ReductionId, bool> foldable_;
  IdVector<StateId, Cell>
      arrivals_;  // What a move into each state does, but for its symbol and row.
  bool folds_;

  PackedTable packed_;
  RowPlacer placer_;
  BitSet<SymbolId> symbols_{grammar_.symbols.size()};

  absl::flat_hash_map<std::pair<RuleId, ChainId>, ChainId> chain_ids_;
  std::vector<ChainEnd> chain_ends_;
  BitMatrix<UnitId, SymbolId> reduced_on_{0, grammar_.terminal_count};
  std::vector<Copy> copies_;
  IdVector<StateId, std::vector<uint32_t>> copied_columns_{automaton_.size()};
  std::vector<uint32_t> key_;
  absl::flat_hash_map<std::vector<uint32_t>, uint32_t> copy_rows_;
  size_t copied_cells_ = 0;
};

}  // namespace

PackedTable Pack(const TableData& table) { return Packer(table).Run(); }

}  // namespace coppice::internal

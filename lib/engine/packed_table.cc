// Packing also compiles unit reductions away. After a move from state p on X, with
//
//   Atom -> NUM      Product -> Atom      Sum -> Product
//
// every such reduction uncovers p again, so where they end is known beforehand. Those made on any
// lookahead become part of the move. For the others the move leads to a copy of its target's row,
// in which one lift takes the place of the whole chain.

#include "engine/packed_table.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "engine/loops.h"
#include "engine/row_placer.h"
#include "grammar/first_follow.h"
#include "table/contest.h"

namespace coppice::internal {
namespace {

// Past these sizes folding would cost more, in time to build and in cache, than it saves.
constexpr size_t kMostShiftsToFold = 100'000;
constexpr size_t kMostCopiedCells = 500'000;

class Packer {
 public:
  Packer(const TableData& table, bool packs_soft_keywords)
      : table_(table),
        grammar_(table.grammar()),
        automaton_(table.automaton),
        decided_(table.lookaheads.size(), grammar_.terminal_count),
        folds_(automaton_.shifts.values().size() <= kMostShiftsToFold),
        packs_soft_keywords_(packs_soft_keywords) {}

  PackedTable Run() {
    FindDecided();
    FindDefaults();
    for (StateId state : automaton_.states()) packed_.rows.Add(PlaceRow(state));
    for (StateId state : automaton_.states()) FillRow(state, packed_.rows[state]);

    for (const Copy& copy : copies_) FillCopy(copy);
    return std::move(packed_);
  }

 private:
  // Where a chain of unit reductions ends.
  struct Landing {
    StateId state;
    ChainId chain;
  };

  struct Lift {
    Landing landing;
    TerminalSet lookaheads;
  };

  struct Copy {
    StateId state;
    uint32_t row;
    std::vector<Lift> lifts;
  };

  void FindDecided() {
    const IdVector<ReductionId, bool> may_loop = ReductionsThatMayLoop(table_);
    for (ReductionId id : may_loop.ids()) {
      const bool fits = grammar_.rules[automaton_[id]].rhs.size() <= Cell::kMaxLength;
      if (fits && !may_loop[id]) decided_[id].Assign(table_.lookaheads[id]);
    }
    std::vector<std::pair<StateId, SymbolId>> contested;
    ForEachContest(grammar_, automaton_, table_.lookaheads, [&](const ContestedCell& cell) {
      for (ReductionId id : cell.reductions) decided_[id].Remove(cell.token);
      contested.emplace_back(cell.state, cell.token);
    });
    // A soft keyword may have to be taken as a name as well, which the plain driver cannot do.
    for (SymbolId token : grammar_.terminals()) {
      if (packs_soft_keywords_ || !grammar_.symbols[token].Has(Trait::kSoft)) continue;
      packed_.leaves_out_soft_keywords = true;
      for (ReductionId id : may_loop.ids()) decided_[id].Remove(token);
    }
    contested_ = Jagged<StateId, SymbolId>::FromPairs(automaton_.size(), contested);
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
                                                           : Reduction(only, Cell::kMoveAndReduce));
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
    const std::span<const SymbolId> contested = contested_[state];
    automaton_.ForEachTransition(state, [&](const Transition& move) {
      if (packed_.leaves_out_soft_keywords && grammar_.symbols[move.symbol].Has(Trait::kSoft))
        return;
      if (move.symbol != kEnd &&
          (contested.empty() || !std::ranges::binary_search(contested, move.symbol))) {
        visit(move);
      }
    });
  }

  uint32_t PlaceRow(StateId state) {
    symbols_.Clear();
    ForEachDecidedMove(state, [&](const Transition& move) { symbols_.Add(move.symbol); });
    for (ReductionId id : ReductionsInRow(state)) {
      for (SymbolId token : decided_[id]) symbols_.Add(token);
    }
    columns_.assign(1, 0);
    for (SymbolId symbol : symbols_) columns_.push_back(Raw(symbol) + 1);
    const size_t header = placer_.Place(columns_);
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
      At(row, move.symbol) = cell;
    });
    for (ReductionId id : ReductionsInRow(state)) {
      const Cell reduction = Reduction(id, Cell::kReduce);
      for (SymbolId token : decided_[id]) At(row, token) = Keyed(reduction, token);
    }
  }

  void FillCopy(const Copy& copy) {
    const auto take_over = [&](SymbolId symbol) {
      At(copy.row, symbol) = At(packed_.rows[copy.state], symbol);
    };
    ForEachDecidedMove(copy.state, [&](const Transition& move) { take_over(move.symbol); });
    for (ReductionId id : automaton_.ReductionsOf(copy.state)) {
      for (SymbolId token : decided_[id]) take_over(token);
    }
    Cell lifting = Cell();
    lifting.kind = Cell::kLift;
    for (const Lift& lift : copy.lifts) {
      for (SymbolId token : lift.lookaheads) {
        At(copy.row, token) =
            Keyed(lifting, token, packed_.rows[lift.landing.state], lift.landing.chain);
      }
    }
  }

  bool IsFoldable(ReductionId id) const {
    const Rule& rule = grammar_.rules[automaton_[id]];
    return rule.rhs.size() == 1 && !grammar_.symbols[rule.lhs].is_helper &&
           !grammar_.symbols[rule.rhs[0]].is_helper && !decided_[id].empty();
  }

  // Nothing if there is no room for another chain.
  std::optional<Landing> After(StateId below, Landing landing, ReductionId unit) {
    const RuleId rule = automaton_[unit];
    auto found = chain_ids_.find(std::pair(rule, landing.chain));
    if (found == chain_ids_.end()) {
      if (packed_.chains.size() == Entry::kMaxChains) return std::nullopt;
      found =
          chain_ids_
              .emplace(std::pair(rule, landing.chain), packed_.chains.Add({rule, landing.chain}))
              .first;
    }
    return Landing{automaton_.Goto(below, grammar_.rules[rule].lhs), found->second};
  }

  // A helper leaves no node, so a symbol that makes up a whole one can simply stand for it.
  std::optional<Landing> IntoHelper(StateId below, Landing landing, ReductionId id) const {
    const Rule& rule = grammar_.rules[automaton_[id]];
    if (rule.rhs.size() != 1 || !grammar_.symbols[rule.lhs].is_helper) return std::nullopt;
    return Landing{automaton_.Goto(below, rule.lhs), landing.chain};
  }

  Cell FoldedMove(StateId from, const Transition& move) {
    Landing landing = {move.target, kNoChain};
    while (defaults_[landing.state] != kNone<ReductionId>) {
      const ReductionId only = defaults_[landing.state];
      const std::optional<Landing> next =
          IsFoldable(only) ? After(from, landing, only) : IntoHelper(from, landing, only);
      if (!next) break;
      landing = *next;
    }
    return Keyed(arrivals_[landing.state], move.symbol, RowWithLifts(from, landing), landing.chain);
  }

  uint32_t RowWithLifts(StateId below, Landing start) {
    const uint32_t plain = packed_.rows[start.state];
    if (ReductionsInRow(start.state).size() == 0) return plain;
    std::vector<Lift> lifts = {{start, all_terminals_}};
    std::vector<uint32_t> key = {Raw(start.state)};
    for (size_t i = 0; i < lifts.size(); ++i) {
      for (ReductionId id : automaton_.ReductionsOf(lifts[i].landing.state)) {
        if (!IsFoldable(id)) continue;
        TerminalSet onward = lifts[i].lookaheads;
        onward.KeepOnly(decided_[id]);
        const std::optional<Landing> next =
            onward.empty() ? std::nullopt : After(below, lifts[i].landing, id);
        if (!next) continue;
        lifts[i].lookaheads.RemoveAll(onward);
        lifts.push_back({*next, std::move(onward)});
        key.insert(key.end(), {Raw(next->state), Raw(next->chain)});
      }
    }
    if (lifts.size() == 1) return plain;
    if (const auto found = copy_rows_.find(key); found != copy_rows_.end()) return found->second;
    if (copied_cells_ > kMostCopiedCells) return plain;
    lifts.erase(lifts.begin());
    copies_.push_back({start.state, PlaceRow(start.state), std::move(lifts)});
    copied_cells_ += columns_.size();
    return copy_rows_[key] = copies_.back().row;
  }

  const TableData& table_;
  const GrammarData& grammar_;
  const Automaton& automaton_;
  const TerminalSet all_terminals_ = AllTerminals(grammar_);
  Lookaheads decided_;  // Where each reduction is the sole action, and safe to make.
  Jagged<StateId, SymbolId> contested_;
  IdVector<StateId, ReductionId> defaults_;
  IdVector<StateId, Cell>
      arrivals_;  // What a move into each state does, but for its symbol and row.
  bool folds_;
  bool packs_soft_keywords_;

  PackedTable packed_;
  RowPlacer placer_;
  BitSet<SymbolId> symbols_{grammar_.symbols.size()};
  std::vector<uint32_t> columns_;

  absl::flat_hash_map<std::pair<RuleId, ChainId>, ChainId> chain_ids_;
  std::vector<Copy> copies_;
  absl::flat_hash_map<std::vector<uint32_t>, uint32_t> copy_rows_;
  size_t copied_cells_ = 0;
};

}  // namespace

PackedTable Pack(const TableData& table, bool packs_soft_keywords) {
  return Packer(table, packs_soft_keywords).Run();
}

}  // namespace coppice::internal

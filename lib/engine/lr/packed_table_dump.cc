#include <algorithm>
#include <vector>

#include "absl/strings/str_join.h"
#include "engine/lr/packed_table.h"
#include "support/text.h"

namespace coppice::internal {

std::string Dump(const PackedTable& packed, const GrammarData& grammar) {
  std::vector<uint32_t> rows = {packed.rows[StateId{0}]};
  const auto name_of = [&](uint32_t row) {
    if (std::ranges::count(rows, row) == 0) rows.push_back(row);
    const StateId state = packed.StateOf(row);
    const auto is_copy = [&](uint32_t other) {
      return packed.StateOf(other) == state && other != packed.rows[state];
    };
    const auto primes = std::count_if(rows.begin(), std::ranges::find(rows, row) + 1, is_copy);
    return Cat(Raw(state), std::string(is_copy(row) ? primes : 0, '\''));
  };
  const auto text_of = [&](const Cell& cell) {
    if (cell.kind == Cell::kReduce) return Cat("reduce ", uint32_t{cell.rule});
    std::string text = Cat(cell.kind == Cell::kUnitReduce ? "units " : "shift ", name_of(cell.row));
    if (cell.chain() != kNoChain) {
      text += " as " + grammar.symbols[grammar.rules[packed.chains[cell.chain()].rule].lhs].name;
    }
    return cell.kind == Cell::kShiftReduce ? Cat(text, " and reduce ", uint32_t{cell.rule}) : text;
  };
  std::string text;
  for (size_t i = 0; i < rows.size(); ++i) {
    std::vector<std::string> cells;
    const Cell& header = *HeaderOf(packed.cells.data(), rows[i]);
    if (header.kind == Cell::kReduce) cells.push_back(text_of(header));
    for (SymbolId symbol : grammar.symbols.ids()) {
      const bool is_inside = rows[i] / sizeof(Cell) + Raw(symbol) < packed.cells.size();
      if (const Cell* cell = is_inside ? packed.Find(rows[i], symbol) : nullptr) {
        cells.push_back(Cat(grammar.symbols[symbol].name, " ", text_of(*cell)));
      }
    }
    text += Cat(name_of(rows[i]), cells.empty() ? ":" : ": ", absl::StrJoin(cells, "; "), "\n");
  }
  return text;
}

}  // namespace coppice::internal

#include "lexer/lanes.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "runtime/arena.h"

namespace coppice::internal {

Lanes BuildLanes(const DfaTable& dfa) {
  using Row = LaneTable::Row;
  constexpr size_t kMostStates = 1200;
  constexpr size_t kMostBodies = 2;
  constexpr size_t kRowSize = 256;
  if (dfa.rows.size() > kMostStates) return {};
  std::vector<SymbolId> kinds = {kNoMatch};
  size_t size = 0;
  std::vector<std::pair<Row, DfaTable::State>> placed;
  const auto place = [&](DfaTable::State state, uint8_t flag) {
    const SymbolId plain = dfa.verdicts[state].plain;
    const size_t kind = std::ranges::find(kinds, plain) - kinds.begin();
    if (kind == kinds.size()) kinds.push_back(plain);
    const auto row = static_cast<Row>(size + ((kind | flag) - size) % kRowSize);
    size = row + kRowSize;
    return placed.emplace_back(row, state).first;
  };
  // A state has a second row for when its token has just started.
  std::vector<Row> inner(dfa.rows.size());
  std::vector<std::optional<Row>> first(dfa.rows.size());
  for (size_t state = 0; state < inner.size(); ++state) {
    inner[state] = place(static_cast<DfaTable::State>(state), 0);
  }
  const DfaTable::Row& start = dfa.rows[DfaTable::kStart];
  for (const DfaTable::State state : start) {
    if (!first[state]) first[state] = place(state, LaneTable::kStartsToken);
  }
  if (kinds.size() > LaneTable::kKindMask + size_t{1}) return {};

  Arena<Row> next(size, 0);
  std::vector<Row> bodies;
  for (const auto& [row, state] : placed) {
    const DfaTable::Row& own = dfa.rows[state];
    for (size_t byte = 0; byte < kRowSize; ++byte) {
      next[row + byte] = own[byte] != DfaTable::kDead ? inner[own[byte]] : *first[start[byte]];
    }
    const bool is_body =
        state != DfaTable::kDead && row == inner[state] && std::ranges::count(own, state) > 80;
    if (is_body && bodies.size() < kMostBodies) bodies.push_back(row);
  }
  Lanes lanes;
  lanes.table = {lanes.keeper.Keep(std::move(next)), inner[DfaTable::kDead],
                 lanes.keeper.Keep(std::move(bodies)), lanes.keeper.Keep(std::move(kinds))};
  return lanes;
}

}  // namespace coppice::internal

#include "lexer/lanes.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <optional>
#include <utility>
#include <vector>

#include "runtime/arena.h"

namespace coppice::internal {

namespace {

// What the states are taken for, each once. Empty if narrow marks cannot tell that many.
std::vector<SymbolId> KindsOf(const DfaTable& dfa) {
  std::vector<SymbolId> kinds;
  for (const DfaTable::Verdict& verdict : dfa.verdicts) {
    if (std::ranges::find(kinds, verdict.plain) != kinds.end()) continue;
    if (kinds.size() > LaneTable::kKindMask) return {};
    kinds.push_back(verdict.plain);
  }
  return kinds;
}

template <typename Visit>
void ForEachLiveByte(const DfaTable::Row& row, Visit visit) {
  static constexpr std::array<DfaTable::State, 8> kDeadRun{};
  static_assert(DfaTable::kDead == 0);
  for (size_t run = 0; run < row.size(); run += kDeadRun.size()) {
    if (std::equal(kDeadRun.begin(), kDeadRun.end(), &row[run])) continue;
    for (size_t byte = run; byte < run + kDeadRun.size(); ++byte) {
      if (row[byte] != DfaTable::kDead) visit(byte);
    }
  }
}

}  // namespace

Lanes BuildLanes(const DfaTable& dfa) {
  using Row = LaneTable::Row;
  constexpr size_t kMostStates = 8000;  // Each takes over a kilobyte.
  constexpr size_t kMostBodies = 2;
  constexpr size_t kRowSize = LaneTable::kRowSize;
  static_assert(2 * (kMostStates + kRowSize) <= UINT16_MAX / 2, "an index must fit a wide mark");
  if (dfa.rows.size() > kMostStates) return {};
  std::vector<SymbolId> kinds = KindsOf(dfa);
  std::vector<SymbolId> by_index;
  size_t size = 0;
  std::vector<std::pair<Row, DfaTable::State>> placed;
  const auto place = [&](DfaTable::State state, Row flag) {
    const SymbolId plain = dfa.verdicts[state].plain;
    // Wide marks leave these bits free, to spread the rows over the cache's sets.
    const size_t kind = kinds.empty() ? state & LaneTable::kKindMask
                                      : std::ranges::find(kinds, plain) - kinds.begin();
    const auto row = static_cast<Row>(size + ((kind | flag) - size) % kRowSize);
    size = row + kRowSize;
    by_index.resize(row / kRowSize + 1, plain);
    assert((row & LaneTable::kStartsToken) == flag && by_index[row / kRowSize] == plain);
    assert(kinds.empty() || kinds[row & LaneTable::kKindMask] == plain);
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

  // Where a token cannot go on, the byte starts the next. That is so for most bytes of most states.
  std::array<Row, kRowSize> restart{};
  for (size_t byte = 0; byte < kRowSize; ++byte) restart[byte] = *first[start[byte]];
  Arena<Row> next(size, 0);
  std::vector<Row> bodies;
  for (const auto& [row, state] : placed) {
    const DfaTable::Row& own = dfa.rows[state];
    std::ranges::copy(restart, &next[row]);
    size_t loops = 0;
    ForEachLiveByte(own, [&, row = row, state = state](size_t byte) {
      next[row + byte] = inner[own[byte]];
      loops += own[byte] == state ? 1 : 0;
    });
    const bool is_body = row == inner[state] && loops > 80;
    if (is_body && bodies.size() < kMostBodies) bodies.push_back(row);
  }
  Lanes lanes;
  lanes.table = {lanes.storage.Store(std::move(next)), inner[DfaTable::kDead],
                 lanes.storage.Store(std::move(bodies)), lanes.storage.Store(std::move(by_index)),
                 lanes.storage.Store(std::move(kinds))};
  return lanes;
}

}  // namespace coppice::internal

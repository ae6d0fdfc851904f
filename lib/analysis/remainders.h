// Strings of symbols that a search has yet to match, as lists that share their tails. Equal strings
// have one id, and each knows what it can begin with.

#ifndef COPPICE_ANALYSIS_REMAINDERS_H_
#define COPPICE_ANALYSIS_REMAINDERS_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "grammar/first_follow.h"

namespace coppice::internal {

enum class RemainderId : uint32_t {};
inline constexpr RemainderId kNothingLeft{0};

class Remainders {
 public:
  struct Cell {
    SymbolId head;
    RemainderId tail;
    uint32_t non_nullable;  // How many of its symbols cannot be empty,
    uint32_t size;          // and how many there are.
  };

  Remainders(const GrammarData& grammar, const TerminalsBySymbol& first)
      : grammar_(grammar), symbol_first_(first), first_(1, grammar.terminal_count) {
    cells_.Add({kNone<SymbolId>, kNothingLeft, 0, 0});
  }

  const Cell& operator[](RemainderId id) const { return cells_[id]; }
  BitView<SymbolId> FirstOf(RemainderId id) const { return first_[id]; }

  // How many cells have been looked up since the last call.
  size_t TakeWork() { return std::exchange(work_, 0); }

  // What follows the item's dot, and then `tail`.
  RemainderId Prepend(ItemId item, RemainderId tail) {
    const std::vector<SymbolId>& rhs = grammar_.rules[grammar_.rule_of[item]].rhs;
    for (size_t i = rhs.size(); i-- > grammar_.DotOf(item);) tail = Cons(rhs[i], tail);
    return tail;
  }

  RemainderId Append(RemainderId front, ItemId item) {
    if (grammar_.after_dot[item] == kNone<SymbolId>) return front;
    heads_.clear();
    for (; front != kNothingLeft; front = cells_[front].tail) heads_.push_back(cells_[front].head);
    RemainderId whole = Prepend(item, kNothingLeft);
    for (size_t i = heads_.size(); i-- > 0;) whole = Cons(heads_[i], whole);
    return whole;
  }

 private:
  RemainderId Cons(SymbolId head, RemainderId tail) {
    ++work_;
    const auto [found, is_new] = ids_.try_emplace({head, tail});
    if (!is_new) return found->second;
    const bool nullable = grammar_.nullable[head];
    const RemainderId id = cells_.Add(
        {head, tail, cells_[tail].non_nullable + (nullable ? 0 : 1), cells_[tail].size + 1});
    first_.Resize(cells_.size());
    first_[id].Assign(symbol_first_[head]);
    if (nullable) first_[id].AddAll(first_[tail]);
    return found->second = id;
  }

  const GrammarData& grammar_;
  const TerminalsBySymbol& symbol_first_;
  IdVector<RemainderId, Cell> cells_;
  BitMatrix<RemainderId, SymbolId> first_;
  absl::flat_hash_map<std::pair<SymbolId, RemainderId>, RemainderId> ids_;
  std::vector<SymbolId> heads_;
  size_t work_ = 0;
};

}  // namespace coppice::internal

#endif  // COPPICE_ANALYSIS_REMAINDERS_H_

// How often each terminal, and each pair of neighbours, occurs in the text around its errors. Both
// measures are in whole bits, and are 0 where there is too little text to tell.

#ifndef COPPICE_ENGINE_REPAIR_TOKEN_STATISTICS_H_
#define COPPICE_ENGINE_REPAIR_TOKEN_STATISTICS_H_

#include <cstddef>
#include <cstdint>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "coppice/internal/runtime/entry.h"
#include "engine/repair/token_window.h"
#include "support/ids.h"

namespace coppice::internal {

class TokenStatistics {
 public:
  explicit TokenStatistics(size_t terminal_count) : uses_(terminal_count) {}

  // Takes in the tokens near an error that it has not seen yet: `taken` has those before it.
  void Learn(Slice<Entry> taken, TokenWindow& tokens, size_t error);

  uint64_t UsesOf(SymbolId terminal) const { return uses_[terminal]; }

  // How much more often the terminal occurs than the average one.
  int Frequency(SymbolId terminal) const;

  // How much more often `second` follows `first` than by chance: their pointwise mutual
  // information.
  int Affinity(SymbolId first, SymbolId second) const;

 private:
  void Count(const ScannedToken& token);

  IdVector<SymbolId, uint64_t> uses_;
  absl::flat_hash_map<std::pair<SymbolId, SymbolId>, uint64_t> pairs_;
  uint64_t total_ = 0;
  ScannedToken last_ = {kNoMatch, 0, 0};
  size_t next_unseen_ = 0;  // In the window.
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_TOKEN_STATISTICS_H_

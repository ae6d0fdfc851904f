// All that lexing needs of a grammar.

#ifndef COPPICE_RUNTIME_LEXER_TABLES_H_
#define COPPICE_RUNTIME_LEXER_TABLES_H_

#include <algorithm>
#include <cstdint>

#include "coppice/internal/runtime/ids.h"
#include "coppice/internal/runtime/portable.h"
#include "runtime/closer.h"
#include "runtime/dfa_table.h"

namespace coppice::internal {

// What the lexer does on matching a terminal or a numbered skip, where that is not all.
struct Effect {
  static constexpr uint32_t kNoMode = UINT32_MAX;

  SymbolId matched;
  bool pops;
  uint32_t pushes;  // A mode, entered after any pop.
  Closer closer;    // With no texts if the match is the whole token.
};

struct LexerTables {
  Slice<DfaTable> modes;     // The main one first.
  Slice<DfaTable> at_start;  // None, or one for the patterns that match only there.
  Slice<Effect> effects;     // Sorted by what they are for.
  bool takes_bytes;
  bool declares_skips;

  const Effect* EffectOf(SymbolId matched) const {
    const auto is_before = [matched](const Effect& effect) { return effect.matched < matched; };
    const Effect* found = std::partition_point(effects.begin(), effects.end(), is_before);
    return found != effects.end() && found->matched == matched ? found : nullptr;
  }
};

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_LEXER_TABLES_H_

// The literals and patterns of one of a grammar's modes, as one minimal DFA.
//
// The longest match wins. At equal length a literal beats a pattern, and both beat a skip. What is
// still level is a tie, which the parser breaks: it tries the terminals in the order of their
// declaration, and takes the first that can stand there.

#ifndef COPPICE_RUNTIME_DFA_TABLE_H_
#define COPPICE_RUNTIME_DFA_TABLE_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "coppice/internal/runtime/ids.h"
#include "coppice/internal/runtime/portable.h"

namespace coppice::internal {

struct DfaTable {
  using State = uint16_t;
  static constexpr State kDead = 0;
  static constexpr State kStart = 1;

  using Row = std::array<State, 256>;

  struct Verdict {
    SymbolId plain;  // The first of those that match, if there is no more to do for it.
    bool is_final;   // Every byte leads to the dead state.
  };

  // A run of `terminals`.
  struct Label {
    uint32_t first;
    uint32_t count;
  };

  struct Spelling {
    SymbolId terminal;
    std::string_view text;
  };

  // By state.
  Slice<Row> rows;
  Slice<Verdict> verdicts;
  Slice<Label> labels;

  Slice<SymbolId> terminals;

  // By terminal, those that tie with it where it comes first. It ends at the last that has any.
  static constexpr uint32_t kDependsOnText = UINT32_MAX;  // As a count.
  Slice<Label> ties;

  Slice<Spelling> splittable;  // Punctuation that may be split,
  Slice<SymbolId> pieces;      // and the terminals that it may be split into, sorted.

  State Step(State state, char byte) const { return rows[state][static_cast<uint8_t>(byte)]; }

  State StateAfter(std::string_view text) const {
    State state = kStart;
    for (const char byte : text) state = Step(state, byte);
    return state;
  }

  // What the text that leads to the state is taken for: terminals, a skip or kNoMatch.
  Slice<SymbolId> Terminals(State state) const {
    return terminals.From(labels[state].first).First(labels[state].count);
  }

  // What else the text is taken for, after the terminal that comes first.
  Slice<SymbolId> TiedWith(SymbolId first, std::string_view text) const {
    if (Raw(first) >= ties.size()) return {};
    const Label tied = ties[Raw(first)];
    return tied.count == kDependsOnText ? Terminals(StateAfter(text)).From(1)
                                        : terminals.From(tied.first).First(tied.count);
  }
};

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_DFA_TABLE_H_

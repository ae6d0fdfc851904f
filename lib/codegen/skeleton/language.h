// What a parser knows of its grammar, whichever method it parses by.

#ifndef COPPICE_CODEGEN_SKELETON_LANGUAGE_H_
#define COPPICE_CODEGEN_SKELETON_LANGUAGE_H_

#include <string_view>

#include "coppice/internal/runtime/entry.h"
#include "coppice/internal/runtime/portable.h"
#include "runtime/brackets.h"
#include "runtime/lanes.h"
#include "runtime/lexer_tables.h"

namespace coppice::internal {

struct Terminal {
  std::string_view shown;  // In messages.
  bool shown_says_more;    // Than the text of a token would.
  bool is_ever_expected;
};

struct Language {
  Slice<std::string_view> names;  // By symbol.
  Slice<Terminal> terminals;      // The first of the symbols.
  Slice<SymbolId> left_sides;     // By rule.
  Slice<SymbolId> entry_points;
  Slice<ChainLink> chains;
  Slice<BracketPair> brackets;
  LexerTables lexer;
  LaneTable lanes;

  bool IsTerminal(SymbolId symbol) const { return Raw(symbol) < terminals.size(); }
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_LANGUAGE_H_

// All that a Parser is.

#ifndef COPPICE_ENGINE_PARSER_DATA_H_
#define COPPICE_ENGINE_PARSER_DATA_H_

#include <memory>
#include <optional>

#include "coppice/options.h"
#include "coppice/table.h"
#include "engine/ll/ll_driver.h"
#include "engine/lr/packed_table.h"
#include "lexer/lanes.h"
#include "lexer/lexer.h"
#include "support/bits.h"

namespace coppice::internal {

struct ParserData {
  Table table;
  PackedTable packed;
  Lexers lexers;
  Limits limits;
  Lanes lanes = BuildLanes(lexers.modes[0]);
  PackedLlTable packed_ll{};  // An LL table has this in the place of `packed`.
  std::shared_ptr<const TreeTables> tree_tables{};
  std::optional<BitSet<SymbolId>> soft_keywords{};  // If there are any.
  bool ties_change_mode = false;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_PARSER_DATA_H_

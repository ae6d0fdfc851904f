// All that a Parser is.

#ifndef COPPICE_ENGINE_PARSER_DATA_H_
#define COPPICE_ENGINE_PARSER_DATA_H_

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "coppice/options.h"
#include "coppice/table.h"
#include "engine/ll/ll_driver.h"
#include "engine/lr/packed_table.h"
#include "grammar/brackets.h"
#include "lexer/lanes.h"
#include "lexer/lexer.h"
#include "support/bits.h"

namespace coppice::internal {

// Worked out at the first syntax error.
class Brackets {
 public:
  Slice<BracketPair> Of(const GrammarData& grammar) {
    std::call_once(found_, [&] { pairs_ = BracketPairsOf(grammar); });
    return pairs_;
  }

 private:
  std::once_flag found_;
  std::vector<BracketPair> pairs_;
};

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
  std::unique_ptr<Brackets> brackets = std::make_unique<Brackets>();
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_PARSER_DATA_H_

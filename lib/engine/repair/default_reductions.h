// What Bison's parser does with a token that cannot come next. Its tables have no room for most
// error entries, so a state makes its commonest reduction in their place, and the error shows only
// some reductions later. The `error` rules start from the stack that is left then.

#ifndef COPPICE_ENGINE_REPAIR_DEFAULT_REDUCTIONS_H_
#define COPPICE_ENGINE_REPAIR_DEFAULT_REDUCTIONS_H_

#include "absl/container/flat_hash_map.h"
#include "table/table_data.h"

namespace coppice::internal {

class DefaultReducer {
 public:
  explicit DefaultReducer(const TableData& table) : table_(table) {}

  // The rule that it reduces by, or kNone where it finds the error. The token may be kNoMatch.
  RuleId ReductionOn(StateId state, SymbolId token);

 private:
  struct Row {
    RuleId default_rule = kNone<RuleId>;
    bool needs_lookahead = false;  // It has some action besides its default.
  };

  Row RowOf(StateId state) const;

  const TableData& table_;
  absl::flat_hash_map<StateId, Row> rows_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_DEFAULT_REDUCTIONS_H_

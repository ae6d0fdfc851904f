// What all the trees of one parser need of its grammar, made once and shared between them.

#ifndef COPPICE_FOREST_TREE_TABLES_H_
#define COPPICE_FOREST_TREE_TABLES_H_

#include <memory>
#include <mutex>
#include <string_view>
#include <utility>
#include <vector>

#include "coppice/grammar.h"
#include "coppice/internal/runtime/entry.h"
#include "grammar/grammar_data.h"
#include "support/access.h"
#include "support/ids.h"

namespace coppice::internal {

struct AstPlan;

using Chains = IdVector<ChainId, ChainLink>;

struct TreeTables {
  explicit TreeTables(Grammar grammar_handle, Chains unit_chains = Chains(1))
      : handle(std::move(grammar_handle)), chains(std::move(unit_chains)) {
    for (const Symbol& symbol : grammar().symbols) names.emplace_back(symbol.name);
    for (const Rule& rule : grammar().rules) left_sides.push_back(rule.lhs);
  }

  const GrammarData& grammar() const { return DataOf(handle); }

  Grammar handle;
  Chains chains;
  std::vector<std::string_view> names;
  std::vector<SymbolId> left_sides;

  // Made for the first syntax tree.
  mutable std::once_flag ast_planned;
  mutable std::shared_ptr<const AstPlan> ast_plan;
};

}  // namespace coppice::internal

#endif  // COPPICE_FOREST_TREE_TABLES_H_

// A caller's actions, checked against a grammar and laid out by rule.

#ifndef COPPICE_ENGINE_ACTIONS_EVALUATOR_DATA_H_
#define COPPICE_ENGINE_ACTIONS_EVALUATOR_DATA_H_

#include <vector>

#include "coppice/internal/values.h"
#include "coppice/parser.h"
#include "forest/fold_tables.h"

namespace coppice::internal {

struct EvaluatorData {
  Parser parser;
  StateId start;
  std::vector<Action> actions;
  Shapes shapes;

  // What a rule's value is.
  struct Handling {
    ActionFunction* run = nullptr;  // Null for a rule that passes its fields on,
    void* callable = nullptr;
    bool is_wanted = false;  // which it need do only if anything takes them.
  };
  IdVector<RuleId, Handling> handling{};
  FoldTables fold{};                // For the parser's own trees.
  bool places_empty_nodes = false;  // Some action takes the Matched of what can be empty.

  FoldTables PlanFor(const Chains& chains) const {
    return PlanFold(
        DataOf(parser.grammar()), shapes, chains, [](std::string_view /*name*/) { return 0U; },
        [this](RuleId rule) { return handling[rule].run == nullptr; });
  }
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_ACTIONS_EVALUATOR_DATA_H_

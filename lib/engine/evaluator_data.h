// A caller's actions, checked against a grammar and laid out by rule.

#ifndef COPPICE_ENGINE_EVALUATOR_DATA_H_
#define COPPICE_ENGINE_EVALUATOR_DATA_H_

#include <vector>

#include "coppice/internal/values.h"
#include "coppice/parser.h"
#include "forest/fold.h"

namespace coppice::internal {

struct EvaluatorData {
  Parser parser;
  StateId start;
  std::vector<Action> actions;
  ShapePrograms programs;
  IdVector<RuleId, const Action*> action_of{};  // Null for a rule that passes its children on.
  IdVector<RuleId, bool> is_wanted{};  // Whether anything takes what such a rule passes on.
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_EVALUATOR_DATA_H_

// The predictive engine. Tokens are pushed at it one at a time, and up to k of them wait until they
// choose a rule. A token is rejected as soon as no prediction begins with those that wait, so
// errors are found where LR finds them. It writes the same flat tree.

#ifndef COPPICE_ENGINE_LL_LL_DRIVER_H_
#define COPPICE_ENGINE_LL_LL_DRIVER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/lr/lr_driver.h"
#include "runtime/ll_stepper.h"
#include "table/table_data.h"

namespace coppice::internal {

// Each row's lookahead strings in one sorted list.
struct PackedLlTable {
  struct Choice {
    LookaheadString lookahead;
    LookaheadString last_alike;  // The last of the run that has this same prediction.
    const LlPrediction* prediction;
  };

  // Fails if a driver could be left with a choice, or could predict for ever.
  static absl::StatusOr<PackedLlTable> Build(const TableData& table);

  // The prediction for all the strings that begin with `waiting`: null if there is none, and
  // nothing if it takes more tokens to tell.
  std::optional<const LlPrediction*> Choose(const LookaheadCodec& codec, LlRowId id,
                                            LookaheadString waiting) const;

  Jagged<LlRowId, Choice> choices;
};

// Pushes the prediction's right side.
void Predict(LlStepper& stack, const GrammarData& grammar, const LlPrediction& prediction);

class LlDriver {
 public:
  LlDriver(const TableData& table, const PackedLlTable& packed, StateId start, ForestData& forest);

  // Takes all of the tokens, or else changes nothing.
  Outcome Take(Slice<ScannedToken> tokens) { return Try(tokens, /*keeps=*/true); }
  bool CanTake(Slice<ScannedToken> tokens) {
    return Try(tokens, /*keeps=*/false) != Outcome::kRejected;
  }

  // The tokens that it has taken, but not yet written to the tree.
  Slice<ScannedToken> waiting() const { return waiting_; }

 private:
  using Goal = LlStepper::Goal;

  Outcome Try(Slice<ScannedToken> tokens, bool keeps);
  Outcome Advance();
  void Expand(const LlPrediction& prediction);

  const GrammarData& grammar_;
  const LookaheadCodec& codec_;
  const PackedLlTable& packed_;
  ForestData& forest_;
  LlStepper stack_;
  std::vector<ScannedToken> waiting_;
  std::vector<ScannedToken> was_waiting_;  // For undoing an attempt.
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_LL_LL_DRIVER_H_

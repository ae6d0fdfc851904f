// The predictive engine. Tokens are pushed at it one at a time, and up to k of them wait until they
// choose a rule. A token is rejected as soon as no prediction begins with those that wait, so
// errors are found where LR finds them. It writes the same flat tree.

#ifndef COPPICE_ENGINE_LL_DRIVER_H_
#define COPPICE_ENGINE_LL_DRIVER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/lr_driver.h"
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

class LlDriver {
 public:
  LlDriver(const TableData& table, const PackedLlTable& packed, StateId start, ForestData& forest);

  // Takes all of the tokens, or else changes nothing.
  Outcome Take(std::span<const ScannedToken> tokens) { return Try(tokens, /*keeps=*/true); }
  bool CanTake(std::span<const ScannedToken> tokens) {
    return Try(tokens, /*keeps=*/false) != Outcome::kRejected;
  }

 private:
  struct Goal {
    enum class Kind : uint8_t { kMatch, kPredict, kClose };

    Kind kind;
    uint32_t id;     // A terminal, a row or a rule.
    uint32_t first;  // Where the subtree of the rule to close starts.
  };

  Outcome Try(std::span<const ScannedToken> tokens, bool keeps);
  Outcome Advance();
  void Expand(const LlPrediction& prediction);
  Goal Pop();

  const GrammarData& grammar_;
  const LookaheadCodec& codec_;
  const PackedLlTable& packed_;
  ForestData& forest_;
  Arena<Goal> goals_;
  std::vector<ScannedToken> waiting_;

  // For undoing an attempt: the goals from before it that it has popped, and how many it has not.
  std::vector<Goal> popped_;
  size_t untouched_ = 0;
  std::vector<ScannedToken> was_waiting_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_LL_DRIVER_H_

// One parse in progress. It gives each token to plain LR while there is one stack and the table has
// one action, and to GLR otherwise.

#ifndef COPPICE_ENGINE_DRIVER_H_
#define COPPICE_ENGINE_DRIVER_H_

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "engine/glr/glr_driver.h"
#include "engine/input.h"
#include "engine/lr/lr_driver.h"
#include "engine/parser_data.h"

namespace coppice::internal {

class Driver {
 public:
  Driver(const ParserData& parser, StateId start, ForestData& forest)
      : table_(DataOf(parser.table)),
        brackets_(*parser.brackets),
        forest_(forest),
        lr_(table_, parser.packed, start, forest),
        glr_(table_, parser.packed, lr_, forest, parser.limits.glr_steps) {
    if (table_.ll) ll_.emplace(table_, parser.packed_ll, start, forest);
  }

  // Parses until the input is accepted or cannot go on, or gives kShifted after `most` tokens.
  // After kRejected, `next` is the token at fault and the driver stands just before it.
  Outcome Run(Input& input, Lookahead& next, size_t most = SIZE_MAX);

  // Takes those of the first tokens that need only plain LR, each as one entry, and counts them.
  // It may reduce ahead of the next token, so only Shift, Feed and Checkpoint may follow.
  size_t Shift(Batch batch);

  // Each takes one token, and after kRejected has changed nothing. Feed tries each of its
  // readings, as runtime/lookahead.h says.
  Outcome Take(ScannedToken token);
  Outcome Feed(const Lookahead& next, Input& input);

  // Whether it could take the terminal, or all of the tokens in turn.
  bool CanTake(SymbolId terminal);
  bool CanTake(Slice<ScannedToken> tokens);

  // Exactly the terminals that could come next, with `$end` last.
  std::vector<SymbolId> Expected();

  // Whether only `%nonassoc` keeps the rejected terminal out.
  bool DoesNotChain(SymbolId terminal);

  // The innermost open bracket among the tokens taken, if its closer is one of these.
  std::optional<OpenBracket> OpenBracketFor(std::span<const SymbolId> closers) const;
  Slice<BracketPair> brackets() const { return brackets_.Of(table_.grammar()); }

  // Names the limit, after Outcome::kTooLarge.
  absl::Status TooLarge() const;

  // A place to come back to. There is one only while there is one stack.
  std::optional<size_t> Checkpoint() const;
  void Rewind(size_t checkpoint);

  // Leaves one stack, with the plain driver.
  LrDriver& Collapse();

  const TableData& table() const { return table_; }
  const LrDriver& lr() const { return lr_; }
  const GlrDriver& glr() const { return glr_; }
  ForestData& forest() { return forest_; }

 private:
  // These are Shift, Take and Feed, but may leave reductions that are made ahead of the next token.
  void ShiftAhead(Batch& batch);
  Outcome TakeAhead(const ScannedToken& token);
  Outcome FeedAhead(const Lookahead& next, Input& input);
  Outcome Undone(Outcome outcome);

  Outcome TakeByGlr(const ScannedToken& token);

  // Enough steps to close every open construct, several times over.
  size_t StepsToLookAhead() const { return 100'000 + 8 * (lr_.depth() + glr_.gss().size()); }

  class LookaheadTaker;

  const TableData& table_;
  Brackets& brackets_;
  ForestData& forest_;
  LrDriver lr_;
  GlrDriver glr_;
  std::optional<LlDriver> ll_;  // For an LL table, in the place of both.
  size_t ends_left_ = SIZE_MAX;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_DRIVER_H_

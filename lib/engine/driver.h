// One parse in progress: gives each token to plain LR while there is one stack and the table has
// one action, and to GLR otherwise.

#ifndef COPPICE_ENGINE_DRIVER_H_
#define COPPICE_ENGINE_DRIVER_H_

#include <cstddef>
#include <vector>

#include "engine/glr_driver.h"
#include "engine/lr_driver.h"
#include "engine/parser_data.h"

namespace coppice::internal {

class Driver {
 public:
  Driver(const ParserData& parser, StateId start, ForestData& forest)
      : forest_(forest),
        lr_(DataOf(parser.table), parser.packed, start, forest),
        glr_(DataOf(parser.table), lr_, forest) {}

  // Parses until the input is accepted or cannot go on. After kRejected, `token` is the one at
  // fault and the driver stands just before it.
  template <typename Source>
  Outcome Run(Source& source, ScannedToken& token) {
    while (true) {
      token = source.Next();
      if (token.symbol == kNoMatch) return Outcome::kRejected;
      Outcome outcome = glr_.active() ? Outcome::kUndecided : lr_.Run(source, token);
      if (outcome == Outcome::kUndecided) outcome = TakeByGlr(token);
      if (outcome == Outcome::kRejected) {
        for (SymbolId rival : source.Rivals(token)) {
          if (outcome == Outcome::kRejected) outcome = Take({rival, token.start, token.end});
        }
      }
      if (outcome != Outcome::kShifted) return outcome;
    }
  }

  // After kRejected nothing has changed.
  Outcome Take(ScannedToken token);

  // Exactly the terminals that could come next, with `$end` last.
  std::vector<SymbolId> Expected();

 private:
  Outcome TakeByGlr(const ScannedToken& token);

  ForestData& forest_;
  LrDriver lr_;
  GlrDriver glr_;
  size_t ends_left_ = SIZE_MAX;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_DRIVER_H_

// What every way of parsing starts with and ends in.

#ifndef COPPICE_ENGINE_SESSION_H_
#define COPPICE_ENGINE_SESSION_H_

#include <memory>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/parser.h"
#include "engine/driver.h"

namespace coppice::internal {

absl::StatusOr<StateId> StartState(const GrammarData& grammar, std::string_view entry_point);

std::shared_ptr<const Source> Borrow(std::string_view text, const ParseOptions& options);

class Session {
 public:
  Session(const ParserData& parser, StateId start, std::shared_ptr<const Source> source);

  Driver& driver() { return driver_; }
  ForestData& forest() { return *forest_; }

  // `next` is the token that the driver stopped at, and `repaired` the errors before it.
  ParseResult Conclude(Outcome outcome, const Lookahead& next,
                       std::vector<SyntaxError> repaired = {});

 private:
  std::shared_ptr<ForestData> forest_;
  Driver driver_;
};

struct Access::Results {
  static ParseResult Make(absl::Status status, std::vector<SyntaxError> errors = {},
                          std::shared_ptr<ForestData> forest = nullptr);
  static void MoveMemory(ParseResult& from, ForestData& to);
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_SESSION_H_

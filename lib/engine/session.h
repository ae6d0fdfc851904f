// What every way of parsing starts with and ends in.

#ifndef COPPICE_ENGINE_SESSION_H_
#define COPPICE_ENGINE_SESSION_H_

#include <algorithm>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/parser.h"
#include "engine/driver.h"

namespace coppice::internal {

absl::StatusOr<StateId> StartState(const GrammarData& grammar, std::string_view entry_point);

std::shared_ptr<const Source> Borrow(std::string_view text, const ParseOptions& options);

inline size_t MaxForestNodes(const ParserData& parser) {
  return std::min(parser.limits.forest_nodes, kMaxForestNodes);
}

class Session {
 public:
  Session(const ParserData& parser, StateId start, std::shared_ptr<const Source> source)
      : Session(std::make_shared<ForestData>(parser.tree_tables, std::move(source),
                                             MaxForestNodes(parser)),
                parser, start) {}
  Session(std::shared_ptr<ForestData> forest, const ParserData& parser, StateId start)
      : forest_(std::move(forest)), driver_(parser, start, *forest_) {}

  Driver& driver() { return driver_; }
  ForestData& forest() { return *forest_; }

  // `next` is the token that the driver stopped at, and `repaired` the errors before it. The
  // result takes the forest.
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

#include "engine/session.h"

#include <algorithm>
#include <string>
#include <utility>

#include "engine/syntax_error.h"
#include "forest/prune.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {

absl::StatusOr<StateId> StartState(const GrammarData& grammar, std::string_view entry_point) {
  if (entry_point.empty()) return StateId{0};
  std::vector<std::string> names;
  for (size_t i = 0; i < grammar.entry_points.size(); ++i) {
    const std::string& known = grammar.symbols[grammar.entry_points[i]].name;
    if (entry_point == known) return ToId<StateId>(i);
    names.push_back(Printable(known));
  }
  return absl::NotFoundError(Cat(Printable(entry_point), " is not an entry point; the grammar has ",
                                 Listed(names, "and"), ", and %start adds more"));
}

std::shared_ptr<const Source> Borrow(std::string_view text, const ParseOptions& options) {
  return std::make_shared<const Source>(options.file_name, Source::Borrowed{text});
}

ParseResult Session::Conclude(Outcome outcome, const Lookahead& next,
                              std::vector<SyntaxError> repaired) {
  if (outcome == Outcome::kTooLarge) return Access::Results::Make(driver_.TooLarge());
  const bool has_tree = outcome == Outcome::kAccepted;
  std::vector<SyntaxError> errors = std::move(repaired);
  if (has_tree) {
    ApplyDprec(*forest_);
    forest_->Seal();
  } else {
    Rejection rejection = {next, driver_.Expected(), driver_.DoesNotChain(next.token.symbol)};
    rejection.open_bracket = driver_.OpenBracketFor(rejection.expected);
    errors.push_back(DescribeError(forest_->grammar(), *forest_->source, rejection));
  }
  absl::Status status =
      errors.empty() ? absl::OkStatus() : StatusOf({errors.begin(), errors.end()});
  return Access::Results::Make(std::move(status), std::move(errors),
                               has_tree ? std::move(forest_) : nullptr);
}

ParseResult Access::Results::Make(absl::Status status, std::vector<SyntaxError> errors,
                                  std::shared_ptr<ForestData> forest) {
  ParseResult result;
  result.status_ = std::move(status);
  result.errors_ = std::move(errors);
  result.forest_ = Wrap<Forest>(std::move(forest));
  return result;
}

void Access::Results::MoveMemory(ParseResult& from, ForestData& to) {
  const auto old = std::const_pointer_cast<ForestData>(Pointer(from.forest_));
  from = Make(absl::FailedPreconditionError("this result gave its memory to a later parse"));
  if (old.use_count() != 1) return;
  const auto move = [](auto& source, auto& target) {
    target = std::move(source);
    target.SetSize(0);
  };
  move(old->entries, to.entries);
  move(old->links, to.links);
  move(old->nodes, to.nodes);
  move(old->packed_nodes, to.packed_nodes);
}

}  // namespace coppice::internal

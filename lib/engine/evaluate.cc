// Runs a caller's actions over a tree, or over a parse as it goes.

#include <iterator>
#include <utility>

#include "engine/evaluator_data.h"
#include "engine/session.h"
#include "forest/unpack.h"
#include "support/budget.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// The entries that gather before their actions run, and their room is used again.
constexpr size_t kBatchSize = 512;

// After the first failure it runs no more actions.
class ValueBuilder {
 public:
  using Value = internal::Value;

  ValueBuilder(const EvaluatorData& evaluator, const Source& source)
      : evaluator_(evaluator), source_(source) {}

  Value Token(const Entry& entry) const {
    return {Value::Scanned{{entry.symbol(), entry.first_or_start, entry.end},
                           source_.text().data() + entry.first_or_start}};
  }
  static Value Absent(uint32_t /*here*/) { return {}; }
  static void Name(Value& /*value*/, std::string_view /*name*/) {}
  static Value Collect(std::span<Value> values, bool /*is_list*/, uint32_t /*here*/) {
    return {std::vector<Value>(std::make_move_iterator(values.begin()),
                               std::make_move_iterator(values.end()))};
  }

  Value Reduce(RuleId rule, std::span<Value> fields, bool fit, uint32_t start, uint32_t end) {
    const Span span = {&source_, start, end};
    if (!fit) {
      Fail(span, absl::InvalidArgumentError("this could not be repaired into a whole rule"));
    }
    if (!status_.ok()) return {};
    const Action* action = evaluator_.action_of[rule];
    if (action == nullptr) {
      if (fields.empty() || !evaluator_.is_wanted[rule]) return {};
      return fields.size() == 1 ? std::move(fields[0]) : Collect(fields, /*is_list=*/false, start);
    }
    absl::StatusOr<Value> value = action->run({span.text(), start, end}, fields);
    if (value.ok()) return *std::move(value);
    Fail(span, value.status());
    return {};
  }

  void Fail(const Span& span, const absl::Status& cause) {
    if (status_.ok()) {
      status_ = StatusOf({MakeDiagnostic(Severity::kError, span, std::string(cause.message()))},
                         cause.code());
    }
  }

  const absl::Status& status() const { return status_; }

 private:
  const EvaluatorData& evaluator_;
  const Source& source_;
  absl::Status status_;
};

// `done` is the number of the tree's first entries that the folder has had.
absl::StatusOr<Value> FoldRest(const Tree& tree, size_t done, Folder<ValueBuilder>& folder,
                               const ValueBuilder& builder) {
  const absl::StatusOr<Tree> flat = Flattened(tree);
  if (!flat.ok()) return flat.status();
  folder.Fold(DataOf(*flat), done, DataOf(*flat).entries.size());
  if (!builder.status().ok()) return builder.status();
  return folder.TakeResult();
}

absl::Status CheckOptions(const EvaluatorData& evaluator, const ParseOptions& options) {
  if (options.recover) {
    return absl::InvalidArgumentError(
        "actions cannot run during error repair; parse with `recover`, and evaluate the tree");
  }
  if (options.start.empty()) return absl::OkStatus();
  const absl::StatusOr<StateId> start =
      StartState(DataOf(evaluator.parser.grammar()), options.start);
  if (!start.ok() || *start == evaluator.start) return start.status();
  return absl::InvalidArgumentError(Cat("the actions are not bound to ", Printable(options.start),
                                        "; give that entry point to Bind"));
}

}  // namespace

absl::StatusOr<Value> Evaluate(const EvaluatorData& evaluator, const Tree& tree) {
  const GrammarData& grammar = DataOf(evaluator.parser.grammar());
  if (tree.empty() || &DataOf(tree).grammar() != &grammar ||
      tree.root().symbol() != grammar.entry_points[Raw(evaluator.start)]) {
    return absl::InvalidArgumentError(
        "the tree is empty, or is not from the grammar and entry point that the actions are bound "
        "to");
  }
  ValueBuilder builder(evaluator, *DataOf(tree).source);
  Folder folder(evaluator.programs, builder);
  return FoldRest(tree, 0, folder, builder);
}

absl::StatusOr<Value> Evaluate(const EvaluatorData& evaluator, std::string_view text,
                               const ParseOptions& options) {
  if (absl::Status usable = CheckOptions(evaluator, options); !usable.ok()) return usable;
  const SizeLimit limit = SizeLimit::OfInput(DataOf(evaluator.parser).limits);
  if (absl::Status size = limit.Check(options.file_name, text.size()); !size.ok()) return size;
  Session session(DataOf(evaluator.parser), evaluator.start, Borrow(text, options));
  ForestData& forest = session.forest();
  Driver& driver = session.driver();
  Input input(DataOf(evaluator.parser), *forest.source, options, std::nullopt);
  ValueBuilder builder(evaluator, *forest.source);
  Folder folder(evaluator.programs, builder);

  size_t done = 0;
  Lookahead next;
  Outcome outcome = Outcome::kShifted;
  while (outcome == Outcome::kShifted && builder.status().ok()) {
    if (IsCancelled(options.cancel)) return Cancellation();
    next = input.Next();
    outcome = driver.Feed(next, input);
    const bool is_flat =
        outcome == Outcome::kShifted && forest.nodes.empty() && driver.Checkpoint();
    if (!is_flat || forest.entries.size() < done + kBatchSize) continue;
    // The last token waits, since its chain of unit reductions depends on the next.
    folder.Fold(forest, done, forest.entries.size() - 1);
    driver.Collapse().ForgetSubtrees();
    done = forest.entries.size() - 1;
  }
  if (!builder.status().ok()) return builder.status();
  if (!input.status().ok()) return input.status();
  const ParseResult result = session.Conclude(outcome, next);
  if (!result.ok()) return result.status();
  if (result.forest().ambiguous()) {
    const Node node = result.forest().Ambiguities().front();
    builder.Fail({forest.source.get(), node.start(), node.end()},
                 absl::FailedPreconditionError(Cat("this ", Printable(node.name()),
                                                   " is ambiguous; declare which reading is meant, "
                                                   "or filter the forest and evaluate its tree")));
    return builder.status();
  }
  const absl::StatusOr<Tree> tree = result.forest().TreeAt(0);
  return tree.ok() ? FoldRest(*tree, done, folder, builder) : tree.status();
}

}  // namespace coppice::internal

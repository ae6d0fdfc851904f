// Runs a caller's actions over a tree, or over a parse as it goes.

#include <algorithm>
#include <memory>
#include <utility>

#include "engine/actions/empty_nodes.h"
#include "engine/actions/evaluator_data.h"
#include "engine/session.h"
#include "forest/unpack.h"
#include "runtime/fold.h"
#include "support/budget.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// The tokens that are parsed before their actions run, and their entries are used again.
constexpr size_t kBatchSize = 256;

// After the first failure it runs no more actions.
class ValueBuilder {
 public:
  using Value = internal::Value;

  ValueBuilder(const EvaluatorData& evaluator, const Source& source)
      : handling_(&evaluator.handling[RuleId{0}]),
        source_(source),
        evaluation_(source.text().data()) {}

  static Value Token(const Entry& entry) {
    return Value::OfToken(entry.symbol(), entry.first_or_start, entry.end);
  }

  [[gnu::always_inline]] Value Reduce(const Reduction& reduction, Fields<Value> fields) {
    const EvaluatorData::Handling& handling = handling_[Raw(reduction.rule)];
    if (handling.run == nullptr || Rarely(has_failed_)) {
      if (handling.is_wanted && fields.count > 0 && !has_failed_) return PassOn(reduction, fields);
      evaluation_.ReleaseFrom(reduction.depth);
      return {};
    }
    evaluation_.set_depth(reduction.depth);
    const Value value = handling.run(handling.callable, evaluation_, fields.children, fields.places,
                                     reduction.start, reduction.end);
    if (Rarely(value.Is(Value::Kind::kAbsent, 0))) {
      Fail(reduction.start, reduction.end, evaluation_.failure());
    }
    return value;
  }

  Value Misfit(const Reduction& reduction, Slice<Value> /*children*/) {
    Fail(reduction.start, reduction.end,
         absl::InvalidArgumentError("this could not be repaired into a whole rule"));
    return {};
  }

  static Value Absent(uint32_t /*here*/) { return {}; }
  static Value Named(const Reduction& /*reduction*/, Value value, uint32_t /*name*/,
                     uint32_t /*here*/) {
    return value;
  }

  Value Collect(const Reduction& reduction, Slice<Value> items, bool /*is_list*/,
                uint32_t /*here*/) {
    const EvaluatorData::Handling& handling = handling_[Raw(reduction.rule)];
    if (handling.run == nullptr && !handling.is_wanted) return {};
    return List(reduction, items, items.size());
  }

  [[gnu::noinline]] void Fail(size_t start, size_t end, const absl::Status& cause) {
    if (std::exchange(has_failed_, true)) return;
    const Span span = {&source_, start, end};
    status_ = StatusOf({MakeDiagnostic(Severity::kError, span, std::string(cause.message()))},
                       cause.code());
  }

  const absl::Status& status() const { return status_; }

 private:
  Value PassOn(const Reduction& reduction, Fields<Value> fields) {
    if (fields.count > 1) return List(reduction, fields, fields.count);
    evaluation_.MoveTo(reduction.depth);
    return fields[0];
  }

  template <typename Items>
  Value List(const Reduction& reduction, const Items& items, size_t count) {
    evaluation_.set_depth(reduction.depth);
    auto* const kept =
        static_cast<Value*>(evaluation_.Allocate(count * sizeof(Value), alignof(Value)));
    for (size_t i = 0; i < count; ++i) kept[i] = items[i];
    return Value::OfItems(kept, count);
  }

  const EvaluatorData::Handling* handling_;
  const Source& source_;
  bool has_failed_ = false;
  absl::Status status_;
  Evaluation evaluation_;
};

// Folds as far as the last empty node that must be moved, and returns where that ends.
size_t FoldEmptyNodes(const FlatTree& tree, size_t first, size_t limit,
                      TreeFold<ValueBuilder>& fold) {
  FlatTree moved = tree;
  for (const LeadingEmpties& empties : FindLeadingEmpties(tree.entries, first, limit)) {
    fold.Run(tree, first, empties.first);
    moved.entries = empties.entries.data();
    fold.Run(moved, 0, empties.entries.size());
    first = empties.first + empties.entries.size();
  }
  return first;
}

// `done` is the number of the tree's first entries that the fold has had.
absl::Status FoldRest(const EvaluatorData& evaluator, const ForestData& tree, size_t done,
                      TreeFold<ValueBuilder>& fold, const ValueBuilder& builder, ValueTaker take) {
  if (evaluator.places_empty_nodes) {
    done = FoldEmptyNodes(tree.flat(), done, tree.entries.size(), fold);
  }
  fold.Finish(tree.flat(), done, tree.entries.size(), tree.damage != nullptr);
  if (builder.status().ok()) take(fold.result(), tree.flat().text.data());
  return builder.status();
}

absl::StatusOr<Tree> OnlyTree(const ParseResult& result, ValueBuilder& builder) {
  if (!result.ok()) return result.status();
  if (result.forest().ambiguous()) {
    const Node node = result.forest().Ambiguities().front();
    builder.Fail(node.start(), node.end(),
                 absl::FailedPreconditionError(Cat("this ", Printable(node.name()),
                                                   " is ambiguous; declare which reading is meant, "
                                                   "or filter the forest and evaluate its tree")));
    return builder.status();
  }
  const absl::StatusOr<Tree> tree = result.forest().TreeAt(0);
  return tree.ok() ? Flattened(*tree) : tree;
}

// For what outlives every copy of the pointer. Making and copying it costs nothing.
template <typename T>
std::shared_ptr<T> Unowned(T& object) {
  return {std::shared_ptr<T>(), &object};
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

absl::Status Evaluate(const EvaluatorData& evaluator, const Tree& tree, ValueTaker take) {
  const GrammarData& grammar = DataOf(evaluator.parser.grammar());
  if (tree.empty() || &DataOf(tree).grammar() != &grammar ||
      tree.root().symbol() != grammar.entry_points[Raw(evaluator.start)]) {
    return absl::InvalidArgumentError(
        "the tree is empty, or is not from the grammar and entry point that the actions are bound "
        "to");
  }
  const absl::StatusOr<Tree> flat = Flattened(tree);
  if (!flat.ok()) return flat.status();
  const ForestData& data = DataOf(*flat);
  // Another parser of the same grammar numbers its chains otherwise.
  const bool is_foreign = data.tables != DataOf(evaluator.parser).tree_tables;
  const FoldTables foreign = is_foreign ? evaluator.PlanFor(data.tables->chains) : FoldTables();
  ValueBuilder builder(evaluator, *data.source);
  TreeFold fold((is_foreign ? foreign : evaluator.fold).plan(), builder);
  return FoldRest(evaluator, data, 0, fold, builder, take);
}

absl::Status Evaluate(const EvaluatorData& evaluator, std::string_view text,
                      const ParseOptions& options, ValueTaker take) {
  if (absl::Status usable = CheckOptions(evaluator, options); !usable.ok()) return usable;
  const SizeLimit limit = SizeLimit::OfInput(DataOf(evaluator.parser).limits);
  if (absl::Status size = limit.Check(options.file_name, text.size()); !size.ok()) return size;
  const ParserData& parser = DataOf(evaluator.parser);
  const Source source(options.file_name, Source::Borrowed{text});
  Buffer<Entry, 4 * kBatchSize> entries;
  ForestData forest(Unowned(*parser.tree_tables), Unowned(source), MaxForestNodes(parser));
  forest.entries.Borrow(entries);
  Session session(Unowned(forest), parser, evaluator.start);
  Driver& driver = session.driver();
  Input input(parser, source, options, std::nullopt);
  ValueBuilder builder(evaluator, source);
  TreeFold fold(evaluator.fold.plan(), builder);

  size_t done = 0;
  UnplacedEmpties unplaced;
  Lookahead next;
  Outcome outcome = Outcome::kShifted;
  while ((outcome = driver.Run(input, next, kBatchSize)) == Outcome::kShifted) {
    if (!forest.nodes.empty() || !driver.Checkpoint()) continue;
    forest.Seal();
    if (evaluator.places_empty_nodes) {
      if (unplaced.AreOn(driver.lr(), forest.entries.data(), done)) continue;
      done = FoldEmptyNodes(forest.flat(), done, forest.entries.size(), fold);
    }
    // The last token waits, since its chain of unit reductions depends on the next.
    fold.Run(forest.flat(), done, forest.entries.size() - 1);
    if (!builder.status().ok()) return builder.status();
    driver.Collapse().ForgetSubtrees();
    done = forest.entries.size() - 1;
  }
  if (!input.status().ok()) return input.status();
  if (outcome == Outcome::kAccepted && IsFlatTree(forest)) {
    forest.Seal();
    return FoldRest(evaluator, forest, done, fold, builder, take);
  }
  const absl::StatusOr<Tree> tree = OnlyTree(session.Conclude(outcome, next), builder);
  return tree.ok() ? FoldRest(evaluator, DataOf(*tree), done, fold, builder, take) : tree.status();
}

}  // namespace coppice::internal

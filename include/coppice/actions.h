// Gets your own values from a parse, by attaching callables to a grammar's labels and rules.
//
//   // E -> E "+" E %as Add | NUM %as Num
//   absl::StatusOr<coppice::Evaluator<int>> calculator =
//       coppice::Actions()
//           .On("Num", [](std::string digits) { return std::stoi(digits); })
//           .On("Add", [](int a, int b) { return a + b; })
//           .Bind<int>(*parser);
//   absl::StatusOr<int> sum = calculator->Evaluate("1 + 2");
//
// A callable takes the children that the abstract syntax keeps (see ast.h), in order:
//
//   a token        std::string_view, std::string or coppice::Token
//   a rule         the type that its actions return; or, with no action, that of its one child
//   x?             std::optional<X>
//   x*  x ++ s     std::vector<X>
//   (x y)          std::tuple<X, Y> or std::pair<X, Y>
//   any of them    coppice::Ignored
//
// It may take a coppice::Matched before them. It returns any movable type, or nothing; returning an
// absl::Status or an absl::StatusOr lets it fail. Bind checks all of this against the grammar.

#ifndef COPPICE_ACTIONS_H_
#define COPPICE_ACTIONS_H_

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/internal/values.h"
#include "coppice/parser.h"
#include "coppice/tree.h"

namespace coppice {

// Actions that have been bound to a parser, and give a T. It is immutable and cheap to copy. Many
// threads may use it at once if its callables are thread-safe.
template <typename T>
class Evaluator {
 public:
  // While there is one way to parse the text, actions run as it is parsed and no tree is built.
  // From the first conflict on they wait for the whole forest, and then run only if it has one
  // tree. Borrows the text. Of the options, `file_name`, `hook` and `cancel` apply;
  // `recover` is refused, and so is a `start` other than that given to Bind.
  absl::StatusOr<T> Evaluate(std::string_view text, const ParseOptions& options = {}) const {
    return Unpacked([&](auto take) { return internal::Evaluate(*data_, text, options, take); });
  }

  // Evaluates a tree of the same grammar and entry point, such as one that a filter has chosen.
  absl::StatusOr<T> Evaluate(const Tree& tree) const {
    return Unpacked([&](auto take) { return internal::Evaluate(*data_, tree, take); });
  }

 private:
  friend class Actions;
  explicit Evaluator(std::shared_ptr<const internal::EvaluatorData> data)
      : data_(std::move(data)) {}

  template <typename Run>
  static absl::StatusOr<T> Unpacked(Run run) {
    std::optional<T> result;
    const absl::Status status = run([&](const internal::Value& value, const char* text) {
      result.emplace(internal::Unpack<T>(value, text));
    });
    if (!result) return status;
    return absl::StatusOr<T>(absl::in_place, *std::move(result));
  }

  std::shared_ptr<const internal::EvaluatorData> data_;
};

// Gathers callables by name, for Bind.
class Actions {
 public:
  // `name` is a label or a rule's name. An action for a rule's name applies to each alternative of
  // the rule that has no action for its label. The callable's parameters must not be `auto`.
  template <typename Callable>
  Actions& On(std::string_view name, Callable callable) {
    actions_.push_back(internal::MakeAction(std::string(name), std::move(callable)));
    return *this;
  }

  // `T` is the type of the entry point's value. The entry point is `start`, or by default the
  // grammar's first. Fails, and reports every fault, if a name is not in the grammar or a callable
  // does not fit its rule.
  template <typename T>
  absl::StatusOr<Evaluator<T>> Bind(const Parser& parser, std::string_view start = {}) const {
    auto bound = internal::Bind(parser, start, actions_, internal::Describe<T>());
    if (!bound.ok()) return bound.status();
    return Evaluator<T>(*std::move(bound));
  }

 private:
  std::vector<internal::Action> actions_;
};

}  // namespace coppice

#endif  // COPPICE_ACTIONS_H_

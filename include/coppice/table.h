// An LR or LL parse table, to inspect or to parse with. output.h writes one as text, JSON or DOT.
//
//   absl::StatusOr<coppice::Table> table = coppice::Table::Build(grammar);
//   for (const coppice::Conflict& conflict : table->conflicts()) { ... }
//
// A Table is immutable, cheap to copy, and may be shared between threads.

#ifndef COPPICE_TABLE_H_
#define COPPICE_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/grammar.h"
#include "coppice/options.h"

namespace coppice {

namespace internal {
struct TableData;
}  // namespace internal

// States count from 0. A parse from the grammar's i-th entry point starts in state i.
enum class StateId : uint32_t {};

// A rule, with a dot after the first `dot` symbols of its right side.
struct Item {
  RuleId rule{};
  size_t dot = 0;
};

// What resolved a conflict.
enum class Resolution {
  kOpen,  // Nothing: the table keeps all of its actions.
  kPrecedence,
  kAssociativity,
  kPriority,
  kDefault,  // No declaration, but ConflictPolicy::kYacc, or a `%nonassoc` error in their place.
  kGreed,    // In LL, an optional or repeated part is greedy.
};

// Actions that competed for one terminal in one state. Where a declaration resolves the conflict
// between only some of the actions, the remaining ones form a further Conflict.
struct Conflict {
  StateId state{};
  SymbolId terminal{};
  bool shift = false;         // Whether a shift took part.
  std::vector<RuleId> rules;  // The reductions that did.
  Resolution resolution = Resolution::kOpen;

  // Whether the grammar's own declarations left it open.
  bool undeclared() const {
    return resolution == Resolution::kOpen || resolution == Resolution::kDefault;
  }
};

// In an LL table, the rule to expand a nonterminal by when one of these strings of terminals comes
// next. Where what can follow the nonterminal matters, it has several contexts, from 0.
struct Prediction {
  SymbolId symbol{};
  size_t context = 0;
  RuleId rule{};
  std::vector<std::vector<SymbolId>> on;
};

// Rules of one nonterminal that the same lookahead predicts.
struct LlConflict {
  SymbolId symbol{};
  size_t context = 0;
  std::vector<SymbolId> on;
  std::vector<RuleId> rules;
  Resolution resolution = Resolution::kOpen;

  // Whether the grammar's own declarations left it open.
  bool undeclared() const {
    return resolution == Resolution::kOpen || resolution == Resolution::kDefault;
  }
};

// Counted as Bison counts: a token of a state is one shift/reduce conflict if it has a shift and a
// reduction, and one reduce/reduce conflict for each reduction after the first.
struct ConflictCounts {
  size_t shift_reduce = 0;
  size_t reduce_reduce = 0;

  bool operator==(const ConflictCounts&) const = default;
};

// The actions of one method for one grammar, and the conflicts met on the way.
class Table {
 public:
  // Builds the table by `options.method`. Open conflicts make it fail only under
  // ConflictPolicy::kError.
  static absl::StatusOr<Table> Build(const Grammar& grammar, const Options& options = {});

  // Loads what WriteJson saved. The text is checked in full, so it need not be trusted.
  static absl::StatusOr<Table> FromJson(std::string_view json, const Options& options = {});

  // What it was built from, and how.
  const Grammar& grammar() const;
  Method method() const;

  // An id that is passed to the functions below must be less than its count.
  size_t state_count() const;

  // The items that define the state.
  std::vector<Item> Kernel(StateId state) const;

  // Where a shift of the terminal, or a goto on the nonterminal, leads.
  std::optional<StateId> Next(StateId state, SymbolId symbol) const;

  // The rules to reduce by when the terminal comes next.
  std::vector<RuleId> Reductions(StateId state, SymbolId terminal) const;

  // Every conflict, resolved or not, sorted by state and then by terminal.
  std::span<const Conflict> conflicts() const;

  // An LL table has no states. Instead it has a lookahead length, predictions and its own kind of
  // conflict.
  size_t k() const;
  std::vector<Prediction> Predictions() const;
  std::span<const LlConflict> ll_conflicts() const;

 private:
  friend struct internal::Access;
  explicit Table(std::shared_ptr<const internal::TableData> data) : data_(std::move(data)) {}

  std::shared_ptr<const internal::TableData> data_;
};

}  // namespace coppice

#endif  // COPPICE_TABLE_H_

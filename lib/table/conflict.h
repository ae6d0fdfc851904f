// The actions that compete for one token in one state, and how declarations choose among them.
// Precedence goes first, as in Bison: rule by rule against the shift, for as long as the shift
// stands. Priority then keeps the highest of what is left.

#ifndef COPPICE_TABLE_CONFLICT_H_
#define COPPICE_TABLE_CONFLICT_H_

#include <compare>
#include <cstddef>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "absl/functional/function_ref.h"
#include "coppice/table.h"
#include "grammar/grammar_data.h"
#include "table/table_data.h"

namespace coppice::internal {

// All that decides a conflict. It names no rule or token, so that conflicts which must be resolved
// alike compare equal.
struct ConflictSignature {
  // What precedence says of a reduction against the shift.
  enum class Verdict { kNothing, kShift, kReduce, kNeither };

  struct Reduction {
    Verdict verdict = Verdict::kNothing;
    bool by_associativity = false;
    int priority = 0;

    auto operator<=>(const Reduction&) const = default;
  };

  bool shift = false;
  int shift_priority = 0;
  std::vector<Reduction> reductions;  // In the order of their rules.

  auto operator<=>(const ConflictSignature&) const = default;  // NOLINT(modernize-use-nullptr)
};

// Some of a conflict's actions.
struct Actions {
  bool shift = false;
  absl::InlinedVector<size_t, 4> reductions;  // Places in ConflictSignature::reductions, ascending.

  size_t size() const { return reductions.size() + (shift ? 1 : 0); }
};

// Returns the competing actions that remain. Calls `record` with those each decision concerned.
Actions ResolveConflict(const ConflictSignature& signature, const Actions& competing,
                        absl::FunctionRef<void(const Actions&, Resolution)> record);

struct ConflictCell {
  StateId state{};
  SymbolId token{};
  ConflictSignature signature;
  std::vector<ReductionId> reductions;  // In step with those of the signature.
};

// Visits each state and token with more than one action, in order. `visit` may change the
// lookaheads of the cell that it is given.
void ForEachConflict(const GrammarData& grammar, const Automaton& automaton,
                     const Lookaheads& lookaheads,
                     absl::FunctionRef<void(const ConflictCell&)> visit);

// Applies the grammar's declarations and the table's policy to all its conflicts, records each, and
// drops the states that can no longer be reached.
void ResolveConflicts(TableData& table, Budget& budget);

}  // namespace coppice::internal

#endif  // COPPICE_TABLE_CONFLICT_H_

// A deterministic automaton over bytes. Bytes that no state tells apart share a class.

#ifndef COPPICE_LEXER_DFA_H_
#define COPPICE_LEXER_DFA_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "absl/functional/function_ref.h"
#include "lexer/nfa.h"
#include "support/budget.h"
#include "support/ids.h"
#include "support/jagged.h"

namespace coppice::internal {

enum class DfaStateId : uint32_t {};

struct DfaEdge {
  uint32_t byte_class;
  DfaStateId target;
};

// State 0 is the start. Where there is no edge, no token goes on.
struct Dfa {
  std::array<uint8_t, 256> class_of{};
  Jagged<DfaStateId, DfaEdge> edges;      // By class.
  IdVector<DfaStateId, uint32_t> labels;  // What the text that leads there is taken for.
};

// What all of a grammar's lexers may take together. The limit on states holds for each.
StateBudget LexerBudget(const Options& options);

// The subset construction. `label` is given the matches of each state, sorted. Gives nothing if the
// NFA has overflowed or the budget is spent.
std::optional<Dfa> Determinize(const Nfa& nfa, StateBudget& budget,
                               absl::FunctionRef<uint32_t(std::span<const MatchId>)> label);

// Hopcroft's algorithm.
Dfa Minimize(const Dfa& dfa);

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_DFA_H_

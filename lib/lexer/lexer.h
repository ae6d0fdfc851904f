// All of a grammar's literals and patterns as one minimal DFA.
//
// The longest match wins. At equal length a literal beats a pattern, and both beat a skip. What is
// still level is a tie, which the parser breaks: it tries the terminals in the order of their
// declaration, and takes the first that can stand there.

#ifndef COPPICE_LEXER_LEXER_H_
#define COPPICE_LEXER_LEXER_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/options.h"
#include "grammar/grammar_data.h"
#include "lexer/dfa.h"
#include "support/arena.h"

namespace coppice::internal {

// These stand where a terminal would.
inline constexpr SymbolId kNoMatch = kNone<SymbolId>;
inline constexpr SymbolId kSkipped{UINT32_MAX - 1};

class Lexer {
 public:
  // The states as they run: the DFA's, numbered from 1 so that 0 can be the dead one.
  using State = uint16_t;
  static constexpr State kDead = 0;
  static constexpr State kStart = 1;

  using Row = std::array<State, 256>;

  struct Verdict {
    SymbolId first = kNoMatch;  // Of the terminals that match.
    bool is_final = false;      // Every byte leads to the dead state.
  };

  static absl::StatusOr<Lexer> Build(const GrammarData& grammar, const Limits& limits);

  const Row* rows() const { return rows_.data(); }
  const Verdict* verdicts() const { return verdicts_.data(); }
  size_t state_count() const { return verdicts_.size(); }

  // The terminals that the text leading to a live state is taken for.
  std::span<const SymbolId> Terminals(State state) const { return terminals_[labels_[state]]; }

  // For each state, a shortest text that leads there, printable if possible.
  std::vector<std::string> Examples() const;

 private:
  Lexer(const Dfa& dfa, std::vector<std::vector<SymbolId>> terminals);

  Arena<Row> rows_;
  std::vector<Verdict> verdicts_;
  std::vector<uint32_t> labels_;
  std::vector<std::vector<SymbolId>> terminals_;  // By label.
};

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_LEXER_H_

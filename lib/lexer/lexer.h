// The literals and patterns of one of a grammar's modes, as one minimal DFA.
//
// The longest match wins. At equal length a literal beats a pattern, and both beat a skip. What is
// still level is a tie, which the parser breaks: it tries the terminals in the order of their
// declaration, and takes the first that can stand there.

#ifndef COPPICE_LEXER_LEXER_H_
#define COPPICE_LEXER_LEXER_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "coppice/options.h"
#include "grammar/grammar_data.h"
#include "lexer/dfa.h"
#include "support/arena.h"

namespace coppice::internal {

// These stand where a terminal would. A skip that does more than skip has a number of its own.
inline constexpr SymbolId kNoMatch = kNone<SymbolId>;
inline constexpr SymbolId kSkipped{UINT32_MAX - 1};
inline constexpr uint32_t kFirstSkip = 1U << 20;

constexpr bool IsSkip(SymbolId symbol) { return Raw(symbol) >= kFirstSkip && symbol != kNoMatch; }

class Lexer {
 public:
  // The states as they run: the DFA's, numbered from 1 so that 0 can be the dead one.
  using State = uint16_t;
  static constexpr State kDead = 0;
  static constexpr State kStart = 1;

  using Row = std::array<State, 256>;

  struct Verdict {
    SymbolId plain = kNoMatch;  // The first of those that match, if there is no more to do for it.
    bool is_final = false;      // Every byte leads to the dead state.
  };

  // With no mode, it has just the patterns that match only at the start of the input.
  static absl::StatusOr<Lexer> Build(const GrammarData& grammar,
                                     std::optional<std::string_view> mode, const Limits& limits);

  const Row* rows() const { return rows_.data(); }
  const Verdict* verdicts() const { return verdicts_.data(); }
  size_t state_count() const { return verdicts_.size(); }
  bool has_ties() const { return has_ties_; }

  State StateAfter(std::string_view text) const {
    State state = kStart;
    for (const char byte : text) state = rows_[state][static_cast<uint8_t>(byte)];
    return state;
  }

  // The terminals that the text leading to a live state is taken for.
  std::span<const SymbolId> Terminals(State state) const { return terminals_[labels_[state]]; }

  // For each state, a shortest text that leads there, printable if possible.
  std::vector<std::string> Examples() const;

 private:
  Lexer(const GrammarData& grammar, const Dfa& dfa, std::vector<std::vector<SymbolId>> terminals);

  Arena<Row> rows_;
  std::vector<Verdict> verdicts_;
  std::vector<uint32_t> labels_;
  std::vector<std::vector<SymbolId>> terminals_;  // By label.
  bool has_ties_ = false;
};

struct Lexers {
  static absl::StatusOr<Lexers> Build(const GrammarData& grammar, const Limits& limits);

  std::vector<Lexer> modes;  // In step with GrammarData::modes.
  std::optional<Lexer> at_start;
};

// What the lexer does for a terminal or a numbered skip; null for any other.
const Scanning* ScanningOf(const GrammarData& grammar, SymbolId matched);

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_LEXER_H_

// All of lexing, with no haste: backtracking, modes, closers and faults. Tokenizer is the fast way
// through the usual case, and comes here for the rest.

#ifndef COPPICE_LEXER_MATCHER_H_
#define COPPICE_LEXER_MATCHER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "lexer/lexer.h"
#include "support/source.h"

namespace coppice::internal {

// A terminal, `$end` or kNoMatch, and its bytes.
struct ScannedToken {
  SymbolId symbol;
  uint32_t start;
  uint32_t end;

  bool operator==(const ScannedToken&) const = default;
};

class Matcher {
 public:
  Matcher(const GrammarData& grammar, const Lexers& lexers, const Source& source)
      : grammar_(grammar), lexers_(lexers), source_(source), text_(source.text()) {}

  // The next token, kSkipped, `$end`, or kNoMatch for text that is none of these.
  ScannedToken Match(uint32_t start);

  // The lexer for the next token.
  const Lexer& lexer() const { return lexers_.modes[modes_.empty() ? 0 : modes_.back().mode]; }

  bool in_main_mode() const { return modes_.empty() || modes_.back().mode == 0; }

  // How far a failed attempt has read. Before here, matching without this class may be wasted.
  uint32_t reach() const { return reach_; }

  // These concern the latest token, whether Tokenizer or this class found it.
  std::span<const SymbolId> Rivals(const ScannedToken& token) const;  // Those that tied with it.
  void Retake(const ScannedToken& token, SymbolId rival);  // Changes mode as the rival says.
  std::string Complaint(const ScannedToken& token) const;  // Why it is kNoMatch.

 private:
  struct Entered {
    size_t mode;
    ScannedToken opener;
  };

  // How to go back to the modes before the latest match.
  struct Latest {
    uint32_t start = UINT32_MAX;
    const Lexer* lexer = nullptr;
    Lexer::State state = Lexer::kDead;
    std::optional<Entered> popped{};
    bool pushed = false;
    std::string missing_closer{};
  };

  // Remembering only every so many places bounds the waste just as well, in less memory.
  static constexpr uint32_t kStride = 16;

  ScannedToken MatchLongest(const Lexer& lexer, uint32_t start);
  ScannedToken MatchEnd();
  void FindCloser(const std::string& until, ScannedToken& token);
  void ChangeMode(const ScannedToken& token);

  const GrammarData& grammar_;
  const Lexers& lexers_;
  const Source& source_;
  std::string_view text_;
  std::vector<Entered> modes_;  // Above the main one.
  Latest latest_;
  std::optional<ScannedToken> unclosed_;

  // The states that led nowhere from each place, after Reps, "Maximal-munch tokenization in linear
  // time", 1998. Else a million `a`s under the tokens `a+b` and `a` would each be read a million
  // times.
  absl::flat_hash_set<std::pair<uint32_t, const Lexer::Row*>> hopeless_;
  uint32_t reach_ = 0;
};

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_MATCHER_H_

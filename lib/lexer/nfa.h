// Thompson's construction over the bytes of UTF-8, for all of a lexer's tokens at once.

#ifndef COPPICE_LEXER_NFA_H_
#define COPPICE_LEXER_NFA_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "pattern/pattern.h"
#include "support/ids.h"

namespace coppice::internal {

enum class NfaStateId : uint32_t {};

// What a match stands for. The NFA and DFA only compare these; the lexer gives them meaning.
enum class MatchId : uint32_t {};

struct NfaState {
  enum class Kind : uint8_t { kByte, kFork, kMatch };

  Kind kind = Kind::kByte;
  uint8_t first = 0;  // The bytes that lead to `next`.
  uint8_t last = 0;
  NfaStateId next = kNone<NfaStateId>;
  NfaStateId other = kNone<NfaStateId>;  // A fork leads to both, on no input.
  MatchId match = kNone<MatchId>;
  bool exclusive = false;  // Once an exclusive state has matched, only exclusive ones go on.
};

class Nfa {
 public:
  // With `takes_bytes`, a character up to U+FF stands for one byte.
  Nfa(size_t max_dfa_states, bool takes_bytes)
      : max_states_(max_dfa_states * kStatesPerDfaState), takes_bytes_(takes_bytes) {}

  // The text is the very bytes to match.
  void AddBytes(std::string_view text, MatchId match);
  void AddRegex(const Regex& regex, MatchId match, bool exclusive = false);

  // Once this is true the automaton is unfinished, and must not be used.
  bool overflowed() const { return states_.size() > max_states_; }

  const IdVector<NfaStateId, NfaState>& states() const { return states_; }
  const std::vector<NfaStateId>& starts() const { return starts_; }

 private:
  // An NFA has several states for each of the DFA's, and many more where classes go beyond ASCII.
  static constexpr size_t kStatesPerDfaState = 40;

  // The texts whose every byte lies between those of `first` and `last`.
  struct ByteRanges {
    std::string first;
    std::string last;
  };
  using Edge = std::tuple<char, char, NfaStateId>;

  static void Encode(char32_t first, char32_t last, std::vector<ByteRanges>& out);

  // Each of these returns a state that matches its subject and goes on to `next`.
  NfaStateId Prepend(const Regex& regex, NfaStateId next);
  NfaStateId PrependRepeat(const Regex& regex, NfaStateId next);
  NfaStateId PrependSet(const CodeSet& set, NfaStateId next);
  NfaStateId PrependTrie(std::span<const ByteRanges> sequences, size_t depth, NfaStateId next);
  NfaStateId PrependByte(char first, char last, NfaStateId next);

  // Either may be kNone.
  NfaStateId Fork(NfaStateId one, NfaStateId other);

  size_t max_states_;
  bool takes_bytes_;
  IdVector<NfaStateId, NfaState> states_;
  std::vector<NfaStateId> starts_;
  absl::flat_hash_map<std::vector<Edge>, NfaStateId> subtries_;
};

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_NFA_H_

#include "lexer/nfa.h"

#include <cassert>

#include "support/unicode.h"

namespace coppice::internal {

void Nfa::AddBytes(std::string_view text, MatchId match) {
  NfaStateId next = states_.Add({.kind = NfaState::Kind::kMatch, .match = match});
  for (size_t i = text.size(); i-- > 0;) next = PrependByte(text[i], text[i], next);
  starts_.push_back(next);
}

void Nfa::AddRegex(const Regex& regex, MatchId match, bool exclusive) {
  const NfaStateId first = states_.Add({.kind = NfaState::Kind::kMatch, .match = match});
  starts_.push_back(Prepend(regex, first));
  for (NfaStateId id : IdRange<NfaStateId>(Raw(first), states_.size())) {
    states_[id].exclusive = exclusive;
  }
}

NfaStateId Nfa::Fork(NfaStateId one, NfaStateId other) {
  if (one == kNone<NfaStateId>) return other;
  if (other == kNone<NfaStateId>) return one;
  return states_.Add({.kind = NfaState::Kind::kFork, .next = one, .other = other});
}

NfaStateId Nfa::Prepend(const Regex& regex, NfaStateId next) {
  if (overflowed()) return next;
  NfaStateId any = kNone<NfaStateId>;
  switch (regex.kind) {
    case Regex::Kind::kSet:
      return PrependSet(regex.set, next);
    case Regex::Kind::kChoice:
      for (const Regex& part : regex.parts) any = Fork(any, Prepend(part, next));
      return any;
    case Regex::Kind::kSequence:
      // Even nothing takes a state, so that the limit also bounds the work.
      if (regex.parts.empty()) return Fork(next, next);
      for (size_t i = regex.parts.size(); i-- > 0;) next = Prepend(regex.parts[i], next);
      return next;
    case Regex::Kind::kRepeat:
      break;
  }
  return PrependRepeat(regex, next);
}

NfaStateId Nfa::PrependRepeat(const Regex& regex, NfaStateId next) {
  const NfaStateId exit = Fork(next, next);
  NfaStateId state = exit;
  uint32_t required = regex.min;
  if (regex.max == Regex::kUnbounded) {
    const NfaStateId round = Prepend(regex.parts[0], exit);
    states_[exit].next = round;
    if (required > 0) {
      state = round;
      --required;
    }
  } else {
    for (uint32_t i = regex.min; i < regex.max; ++i) {
      state = Fork(Prepend(regex.parts[0], state), exit);
    }
  }
  for (uint32_t i = 0; i < required; ++i) state = Prepend(regex.parts[0], state);
  return state;
}

// Cuts the range until its characters are just those whose every byte lies between the bytes of
// its first and last: U+80 to U+7FF is [C2-DF][80-BF].
void Nfa::Encode(char32_t first, char32_t last, std::vector<ByteRanges>& out) {
  const auto cut_after = [&](char32_t cut) {
    Encode(first, cut, out);
    Encode(cut + 1, last, out);
  };
  for (const char32_t longest : {U'\x7F', U'\x7FF', U'\xFFFF'}) {
    if (first <= longest && longest < last) return cut_after(longest);
  }
  for (const char32_t tail : {U'\x3F', U'\xFFF', U'\x3FFFF'}) {
    if (last < 0x80 || (first | tail) == (last | tail)) break;
    if ((first & tail) != 0) return cut_after(first | tail);
    if ((last & tail) != tail) return cut_after((last & ~tail) - 1);
  }
  out.push_back({ToUtf8(first), ToUtf8(last)});
}

NfaStateId Nfa::PrependSet(const CodeSet& set, NfaStateId next) {
  std::vector<ByteRanges> sequences;
  for (const CodeRange& range : set) {
    if (takes_bytes_) {
      sequences.push_back({{static_cast<char>(range.first)}, {static_cast<char>(range.last)}});
    } else {
      Encode(range.first, range.last, sequences);
    }
  }
  return PrependTrie(sequences, 0, next);
}

// A trie whose equal subtrees are shared, after Daciuk, Mihov, Watson and Watson, "Incremental
// Construction of Minimal Acyclic Finite-State Automata", 2000. With a path for each range, the
// subset construction would make thousands of states for each use of a class such as \p{L}.
//
// The sequences are sorted, and alike before `depth`. At `depth`, two are equal or disjoint.
NfaStateId Nfa::PrependTrie(std::span<const ByteRanges> sequences, size_t depth, NfaStateId next) {
  if (depth == sequences[0].first.size()) return next;
  std::vector<Edge> edges;
  while (!sequences.empty()) {
    const char first = sequences[0].first[depth];
    const char last = sequences[0].last[depth];
    size_t count = 1;
    for (; count < sequences.size() && sequences[count].first[depth] == first; ++count) {
      assert(sequences[count].last[depth] == last);
    }
    edges.emplace_back(first, last, PrependTrie(sequences.first(count), depth + 1, next));
    sequences = sequences.subspan(count);
  }
  NfaStateId root = kNone<NfaStateId>;
  NfaStateId& node = depth == 0 ? root : subtries_.try_emplace(edges, root).first->second;
  if (node != kNone<NfaStateId>) return node;
  for (const auto& [first, last, target] : edges) {
    node = Fork(node, PrependByte(first, last, target));
  }
  return node;
}

NfaStateId Nfa::PrependByte(char first, char last, NfaStateId next) {
  return states_.Add(
      {.first = static_cast<uint8_t>(first), .last = static_cast<uint8_t>(last), .next = next});
}

}  // namespace coppice::internal

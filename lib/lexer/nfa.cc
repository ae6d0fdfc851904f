#include "lexer/nfa.h"

#include <string>

#include "support/unicode.h"

namespace coppice::internal {

void Nfa::AddBytes(std::string_view text, MatchId match) {
  starts_.push_back(
      PrependBytes(text, text, states_.Add({.kind = NfaState::Kind::kMatch, .match = match})));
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
      for (const CodeRange& range : regex.set) {
        any = Fork(any, PrependRange(range.first, range.last, next));
      }
      return any;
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
NfaStateId Nfa::PrependRange(char32_t first, char32_t last, NfaStateId next) {
  if (takes_bytes_) {
    return states_.Add(
        {.first = static_cast<uint8_t>(first), .last = static_cast<uint8_t>(last), .next = next});
  }
  const auto cut_after = [&](char32_t cut) {
    const NfaStateId low = PrependRange(first, cut, next);
    return Fork(low, PrependRange(cut + 1, last, next));
  };
  for (const char32_t longest : {U'\x7F', U'\x7FF', U'\xFFFF'}) {
    if (first <= longest && longest < last) return cut_after(longest);
  }
  for (const char32_t tail : {U'\x3F', U'\xFFF', U'\x3FFFF'}) {
    if (last < 0x80 || (first | tail) == (last | tail)) break;
    if ((first & tail) != 0) return cut_after(first | tail);
    if ((last & tail) != tail) return cut_after((last & ~tail) - 1);
  }
  return PrependBytes(ToUtf8(first), ToUtf8(last), next);
}

NfaStateId Nfa::PrependBytes(std::string_view first, std::string_view last, NfaStateId next) {
  for (size_t i = first.size(); i-- > 0;) {
    next = states_.Add({.first = static_cast<uint8_t>(first[i]),
                        .last = static_cast<uint8_t>(last[i]),
                        .next = next});
  }
  return next;
}

}  // namespace coppice::internal

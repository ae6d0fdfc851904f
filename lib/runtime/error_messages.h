// Puts a syntax error into words.

#ifndef COPPICE_RUNTIME_ERROR_MESSAGES_H_
#define COPPICE_RUNTIME_ERROR_MESSAGES_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/matcher.h"
#include "runtime/quoting.h"
#include "runtime/utf8.h"

namespace coppice::internal {

// Where the DFA gives out on the text from `start`, or npos if that is too far to look. The bound
// keeps a run of such faults from taking quadratic time.
inline size_t BreakingPoint(const Matcher& matcher, size_t start) {
  constexpr size_t kFurthest = 4096;
  const std::string_view text = matcher.text();
  size_t stop = start;
  for (DfaTable::State state = DfaTable::kStart; stop < text.size(); ++stop) {
    if (stop - start == kFurthest) return std::string_view::npos;
    state = matcher.dfa().Step(state, text[stop]);
    if (state == DfaTable::kDead) break;
  }
  if (matcher.tables().takes_bytes) return stop;
  // The DFA may have died inside a character, or after the first byte of a faulty one.
  size_t whole = start;
  while (CharacterAt(text, whole).valid && whole + CharacterAt(text, whole).size <= stop) {
    whole += CharacterAt(text, whole).size;
  }
  return whole;
}

// Why the matcher's latest token is kNoMatch. `position_of(offset)` has a line and a column.
template <typename PositionOf>
std::string WhyNoMatch(const Matcher& matcher, const ScannedToken& token, PositionOf position_of) {
  const std::string_view text = matcher.text();
  const auto place = [&](size_t at) {
    const auto position = position_of(at);
    return std::to_string(position.line) + ":" + std::to_string(position.column);
  };
  if (const auto& unclosed = matcher.unclosed(); unclosed && token.end == text.size()) {
    const std::string opener = Quoted(Abridged(unclosed->opener.In(text)));
    if (token.start == token.end) {
      return "the input ends before the " + opener + " at " + place(unclosed->opener.start) +
             " is closed";
    }
    return opener + " is never closed by " + Quoted(Abridged(unclosed->closer));
  }
  const auto character_at = [&](size_t at, const char* noun) {
    const Character character = CharacterAt(text, at);
    if (matcher.tables().takes_bytes) return std::string("byte ") += Quoted(text.substr(at, 1));
    return std::string(character.valid ? noun : "non-UTF-8 byte ") +=
           Quoted(text.substr(at, character.size));
  };
  const size_t stop = BreakingPoint(matcher, token.start);
  if (stop == std::string_view::npos) {
    return "no token matches the text that starts with " + character_at(token.start, "");
  }
  if (stop == token.start) {
    const bool lost_default = matcher.tables().declares_skips && !matcher.in_entered_mode() &&
                              IsAsciiSpace(CharacterAt(text, stop).code);
    return "unexpected " + character_at(stop, "character ") +
           (lost_default ? ", which no %skip takes" : "");
  }
  return "no token matches " + Quoted(Abridged(text.substr(token.start, stop - token.start))) +
         ", which breaks off at " +
         (stop == text.size() ? "the end of input"
                              : character_at(stop, "") + " (" + place(stop) + ")");
}

// `shown` is how the token's terminal reads. It is given beside the text only if it says more.
inline std::string UnexpectedToken(std::string_view shown, bool shown_says_more,
                                   std::string_view text) {
  std::string message = "unexpected ";
  if (text.empty()) return message.append(shown);
  if (shown_says_more) message.append(shown).append(" ");
  return message + Quoted(Abridged(text));
}

inline constexpr size_t kMostNamed = 12;

// What follows either of the above.
inline std::string Expectation(std::vector<std::string> names) {
  if (const size_t count = names.size(); count > kMostNamed + 1) {
    names.resize(kMostNamed);
    names.push_back("one of " + std::to_string(count - kMostNamed) + " others");
  }
  return names.empty() ? "" : "; expected " + Listed(names, "or");
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_ERROR_MESSAGES_H_

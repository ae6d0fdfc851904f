// Puts a syntax error into words.

#ifndef COPPICE_RUNTIME_ERROR_MESSAGES_H_
#define COPPICE_RUNTIME_ERROR_MESSAGES_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/matcher.h"
#include "runtime/quoting.h"
#include "runtime/utf8.h"

namespace coppice::internal {

// The faulty character inside a token that is otherwise whole, if it is such a token.
inline std::optional<ScannedToken> FaultInside(const ScannedToken& token, const DfaTable& dfa,
                                               std::string_view text, bool takes_bytes) {
  if (token.symbol != kNoMatch) return std::nullopt;
  const BrokenToken broken(dfa, text, token.start, takes_bytes);
  if (!broken.goes_on()) return std::nullopt;
  return ScannedToken{kNoMatch, static_cast<uint32_t>(broken.stop()),
                      static_cast<uint32_t>(broken.After(broken.stop()))};
}

// Such as "3:14", from anything that has a line and a column.
template <typename Position>
std::string LineAndColumn(const Position& position) {
  return std::to_string(position.line) + ":" + std::to_string(position.column);
}

// Why the matcher's latest token is kNoMatch. `position_of(offset)` has a line and a column.
template <typename PositionOf>
std::string WhyNoMatch(const Matcher& matcher, const ScannedToken& token, PositionOf position_of) {
  const std::string_view text = matcher.text();
  const auto place = [&](size_t at) { return LineAndColumn(position_of(at)); };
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
  const BrokenToken broken(matcher.dfa(), text, token.start, matcher.tables().takes_bytes);
  const size_t stop = broken.stop();
  if (broken.goes_on()) {
    return "unexpected " + character_at(stop, "character ") + " inside the token that starts at " +
           place(token.start);
  }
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

// What follows that, if only `%nonassoc` keeps the token out.
inline constexpr std::string_view kDoesNotChain = ", an operator that does not chain";

inline constexpr size_t kMostNamed = 12;

// What follows any of the above.
inline std::string Expectation(std::vector<std::string> names) {
  if (const size_t count = names.size(); count > kMostNamed + 1) {
    names.resize(kMostNamed);
    names.push_back("one of " + std::to_string(count - kMostNamed) + " others");
  }
  return names.empty() ? "" : "; expected " + Listed(names, "or");
}

// What comes last, if one of the expected terminals is a closer.
inline std::string StillOpen(std::string_view opener, const std::string& place,
                             std::string_view closer) {
  return "; the " + Quoted(Abridged(opener)) + " at " + place + " has no " + std::string(closer) +
         " yet";
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_ERROR_MESSAGES_H_

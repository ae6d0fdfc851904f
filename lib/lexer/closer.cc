#include "lexer/closer.h"

#include <algorithm>
#include <set>
#include <span>

#include "grammar/scanning.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// A DFA cannot say where a group lay, so this follows the regex itself. Openers are short.
class RegexWalker {
 public:
  using Places = std::set<size_t>;

  RegexWalker(std::string_view text, bool takes_bytes) : text_(text), takes_bytes_(takes_bytes) {}

  // Where the sequence can end if it starts at one of `places`.
  Places Ends(std::span<const Regex> sequence, Places places) const {
    for (const Regex& regex : sequence) places = Ends(regex, places);
    return places;
  }

  Places Ends(const Regex& regex, const Places& starts) const {
    if (regex.kind == Regex::Kind::kSequence) return Ends(regex.parts, starts);
    if (regex.kind == Regex::Kind::kRepeat) return RepeatEnds(regex, starts);
    Places ends;
    for (const Regex& option : regex.parts) ends.merge(Ends(option, starts));
    for (const size_t at : starts) {
      if (at == text_.size()) continue;
      const Character next = takes_bytes_ ? Character{static_cast<unsigned char>(text_[at]), 1}
                                          : CharacterAt(text_, at);
      if (Contains(regex.set, next.code)) ends.insert(at + next.size);
    }
    return ends;
  }

 private:
  Places RepeatEnds(const Regex& repeat, Places latest) const {
    for (uint32_t round = 0; round < repeat.min; ++round) latest = Ends(repeat.parts[0], latest);
    Places all = latest;
    for (uint32_t round = repeat.min; round < repeat.max && !latest.empty(); ++round) {
      latest = Ends(repeat.parts[0], latest);
      std::erase_if(latest, [&](size_t at) { return !all.insert(at).second; });
    }
    return all;
  }

  std::string_view text_;
  bool takes_bytes_;
};

std::string_view RepeatedText(const Regex& opener, std::string_view opened, bool takes_bytes) {
  const std::optional<size_t> group = FindRepeatedGroup(opener);
  if (!group) return {};
  const std::span<const Regex> parts = opener.parts[0].parts;
  const RegexWalker walker(opened, takes_bytes);
  for (const size_t start : walker.Ends(parts.first(*group), {0})) {
    const RegexWalker::Places ends = walker.Ends(parts[*group], {start});
    for (auto end = ends.rbegin(); end != ends.rend(); ++end) {
      if (walker.Ends(parts.subspan(*group + 1), {*end}).contains(opened.size())) {
        return opened.substr(start, *end - start);
      }
    }
  }
  return {};
}

}  // namespace

std::string CloserFor(std::string_view until, const Pattern* pattern, std::string_view opened,
                      bool takes_bytes) {
  std::string closer;
  for (size_t at = 0; takes_bytes && at < until.size(); at += CharacterAt(until, at).size) {
    closer += static_cast<char>(CharacterAt(until, at).code);
  }
  const bool repeats = pattern != nullptr && until.find("$1") != std::string_view::npos;
  return FillCloser(takes_bytes ? closer : until,
                    repeats ? RepeatedText(pattern->regex, opened, takes_bytes) : "");
}

}  // namespace coppice::internal

// Finds the text that closes a token declared with `%until`.

#ifndef COPPICE_RUNTIME_CLOSER_H_
#define COPPICE_RUNTIME_CLOSER_H_

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>

#include "coppice/internal/runtime/portable.h"
#include "runtime/utf8.h"

namespace coppice::internal {

// A part of the pattern that opens such a token.
struct OpenerPart {
  enum Kind : uint32_t { kSet, kSequence, kChoice, kRepeat };

  uint32_t kind;
  Slice<CodeRange> set;
  Slice<OpenerPart> parts;
  uint32_t min;
  uint32_t max;
};

struct Closer {
  Slice<std::string_view> texts;  // What `$1` matched goes between each two of these.
  Slice<OpenerPart> opener;       // A sequence,
  uint32_t group;                 // and the place of `$1` in it.
};

// A DFA cannot say where a group lay, so this follows the pattern itself. Openers are short.
class OpenerWalker {
 public:
  OpenerWalker(std::string_view opened, bool takes_bytes)
      : text_(opened), takes_bytes_(takes_bytes) {}

  // Where the group could stand for several parts of the text, the leftmost and then the longest.
  std::string_view GroupText(Slice<OpenerPart> opener, size_t group) const {
    for (const size_t start : SequenceEnds(opener.First(group), {0})) {
      const Places ends = Ends(opener[group], {start});
      for (auto end = ends.rbegin(); end != ends.rend(); ++end) {
        const Places last = SequenceEnds(opener.From(group + 1), {*end});
        if (!last.empty() && *last.rbegin() == text_.size()) {
          return text_.substr(start, *end - start);
        }
      }
    }
    return {};
  }

 private:
  using Places = std::set<size_t>;

  // Where the sequence can end if it starts at one of `places`.
  Places SequenceEnds(Slice<OpenerPart> sequence, Places places) const {
    for (const OpenerPart& part : sequence) places = Ends(part, places);
    return places;
  }

  Places Ends(const OpenerPart& part, const Places& starts) const {
    if (part.kind == OpenerPart::kSequence) return SequenceEnds(part.parts, starts);
    if (part.kind == OpenerPart::kRepeat) return RepeatEnds(part, starts);
    Places ends;
    for (const OpenerPart& option : part.parts) ends.merge(Ends(option, starts));
    for (const size_t at : starts) {
      if (at == text_.size()) continue;
      const Character next = takes_bytes_ ? Character{static_cast<unsigned char>(text_[at]), 1}
                                          : CharacterAt(text_, at);
      if (Contains(part.set, next.code)) ends.insert(at + next.size);
    }
    return ends;
  }

  Places RepeatEnds(const OpenerPart& repeat, Places latest) const {
    for (uint32_t round = 0; round < repeat.min; ++round) latest = Ends(repeat.parts[0], latest);
    Places all = latest;
    for (uint32_t round = repeat.min; round < repeat.max && !latest.empty(); ++round) {
      const Places reached = Ends(repeat.parts[0], latest);
      latest.clear();
      for (const size_t at : reached) {
        if (all.insert(at).second) latest.insert(at);
      }
    }
    return all;
  }

  std::string_view text_;
  bool takes_bytes_;
};

inline std::string CloserFor(const Closer& closer, std::string_view opened, bool takes_bytes) {
  std::string text(closer.texts[0]);
  if (closer.opener.empty()) return text;
  const std::string_view repeated =
      OpenerWalker(opened, takes_bytes).GroupText(closer.opener, closer.group);
  for (const std::string_view more : closer.texts.From(1)) text.append(repeated).append(more);
  return text;
}

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_CLOSER_H_

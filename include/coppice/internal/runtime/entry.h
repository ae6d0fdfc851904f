// A token or a node in the flat part of a forest.

#ifndef COPPICE_INTERNAL_RUNTIME_ENTRY_H_
#define COPPICE_INTERNAL_RUNTIME_ENTRY_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "coppice/internal/runtime/ids.h"
#include "coppice/internal/runtime/portable.h"

namespace coppice::internal {

enum class ChainId : uint32_t {};
enum class SharedId : uint32_t {};

// A unit reduction, made after those of the `inner` chain. Chain 0 is the empty one.
struct ChainLink {
  RuleId rule{};
  ChainId inner{};
};
inline constexpr ChainId kNoChain{0};

//   tag   31 30 | 29 ... 18 | 17 ... 0
//         kind  | chain     | symbol of a token, or rule      or:  kind | shared node
struct Entry {
  enum class Kind : uint32_t { kToken, kBranch, kEmpty, kLink };

  static constexpr int kChainShift = 18;
  static constexpr int kKindShift = 30;
  static constexpr uint32_t kIdMask = (1U << kChainShift) - 1;
  static constexpr uint32_t kLinkMask = (1U << kKindShift) - 1;
  static constexpr uint32_t kChainMask = kLinkMask & ~kIdMask;
  static constexpr size_t kMaxChains = size_t{1} << (kKindShift - kChainShift);

  static constexpr uint32_t Tag(Kind kind, uint32_t bits) { return Raw(kind) << kKindShift | bits; }

  // `next_start` is where the next token starts, and `end` where the last one ended.
  static constexpr Entry OfRule(uint32_t rule_and_chain, uint32_t first, uint32_t index,
                                uint32_t next_start, uint32_t end) {
    return first == index ? Entry{Tag(Kind::kEmpty, rule_and_chain), next_start, end}
                          : Entry{Tag(Kind::kBranch, rule_and_chain), first, end};
  }

  uint32_t tag;
  uint32_t first_or_start;  // An index for kBranch and kLink, and else a byte offset.
  uint32_t end;

  Kind kind() const { return Kind{tag >> kKindShift}; }
  bool is_leaf() const { return kind() == Kind::kToken || kind() == Kind::kEmpty; }
  ChainId chain() const { return ChainId{(tag & kChainMask) >> kChainShift}; }
  SymbolId symbol() const { return SymbolId{tag & kIdMask}; }
  RuleId rule() const { return RuleId{tag & kIdMask}; }
  SharedId link() const { return SharedId{tag & kLinkMask}; }
};

// The index at which an entry's subtree starts.
inline uint32_t SubtreeStart(const Entry* entries, uint32_t index) {
  return entries[index].is_leaf() ? index : entries[index].first_or_start;
}

// Calls `visit(index)` for the roots of the subtrees that fill the entries from `first` up to
// `limit`, last first.
template <typename Visit>
[[gnu::always_inline]] inline void ForEachRootBackwards(const Entry* entries, uint32_t first,
                                                        uint32_t limit, Visit visit) {
  // In a long list each step would wait for memory, in too uneven a stride for the hardware.
  constexpr uint32_t kAhead = 512;
  constexpr uint32_t kInCacheLine = 64 / sizeof(Entry);
  for (uint32_t fetched = limit; limit > first; limit = SubtreeStart(entries, limit - 1)) {
    if (Rarely(limit - first > 8 * kAhead)) {
      for (fetched = std::min(fetched, limit - kAhead / 2); fetched > limit - kAhead;) {
        fetched -= kInCacheLine;
        Prefetch(entries + fetched);
      }
    }
    visit(limit - 1);
  }
}

}  // namespace coppice::internal

#endif  // COPPICE_INTERNAL_RUNTIME_ENTRY_H_

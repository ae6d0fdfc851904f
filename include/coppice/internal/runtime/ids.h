// The numbers of symbols and rules. Each kind of index is an `enum class` of its own, so that one
// cannot be taken for another.

#ifndef COPPICE_INTERNAL_RUNTIME_IDS_H_
#define COPPICE_INTERNAL_RUNTIME_IDS_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>

// coppice/grammar.h defines these, and a generated parser has its own.
namespace coppice {
enum class SymbolId : uint32_t;
enum class RuleId : uint32_t;
}  // namespace coppice

namespace coppice::internal {

template <typename Id, typename = std::enable_if_t<std::is_enum_v<Id>>>
constexpr uint32_t Raw(Id id) {
  return static_cast<uint32_t>(id);
}

template <typename Id>
constexpr Id ToId(size_t index) {
  return static_cast<Id>(static_cast<uint32_t>(index));
}

template <typename Id>
inline constexpr Id kNone = static_cast<Id>(UINT32_MAX);

inline constexpr SymbolId kEnd{0};

// These stand where a terminal would. A skip that does more than skip has a number of its own.
inline constexpr SymbolId kNoMatch = kNone<SymbolId>;
inline constexpr SymbolId kSkipped{UINT32_MAX - 1};
inline constexpr uint32_t kFirstSkip = 1U << 20;

constexpr bool IsSkip(SymbolId symbol) { return Raw(symbol) >= kFirstSkip && symbol != kNoMatch; }

}  // namespace coppice::internal

#endif  // COPPICE_INTERNAL_RUNTIME_IDS_H_

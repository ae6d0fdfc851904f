// The fixed words of a saved table. docs/json.md describes the format.

#ifndef COPPICE_JSON_TABLE_FORMAT_H_
#define COPPICE_JSON_TABLE_FORMAT_H_

#include <array>
#include <string_view>

namespace coppice::internal {

inline constexpr std::string_view kTableFormat = "coppice-table";
inline constexpr int kTableVersion = 1;

// In the order of Expression::Kind.
inline constexpr std::array<std::string_view, 6> kEbnfKindKeys = {
    "symbol", "sequence", "choice", "optional", "zero_or_more", "one_or_more"};

}  // namespace coppice::internal

#endif  // COPPICE_JSON_TABLE_FORMAT_H_

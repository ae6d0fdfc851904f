// Writes tables as constants, which cost nothing at start-up.

#ifndef COPPICE_CODEGEN_CONSTANTS_H_
#define COPPICE_CODEGEN_CONSTANTS_H_

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_join.h"
#include "codegen/code.h"
#include "support/text.h"

namespace coppice::internal {

// `{a,b,c}`, to initialize a struct.
template <typename... Fields>
std::string Braced(const Fields&... fields) {
  return Cat("{", absl::StrJoin({Cat(fields)...}, ","), "}");
}

inline std::string_view BoolLiteral(bool value) { return value ? "true" : "false"; }

class Constants {
 public:
  explicit Constants(Code& code) : code_(code) {}

  // Defines an array of `spell(value)` for each value, and returns what initializes a Slice of it.
  // `spell` may define arrays of its own.
  template <typename Range, typename Spell>
  std::string Array(std::string_view type, std::string_view name, const Range& values,
                    Spell spell) {
    std::vector<std::string> items;
    for (const auto& value : values) items.push_back(Cat(spell(value)));
    return Array(type, name, items);
  }
  std::string Array(std::string_view type, std::string_view name,
                    const std::vector<std::string>& items);

  // The same for rows of numbers, each without the zeros at its end.
  std::string Rows(std::string_view type, std::string_view name,
                   std::vector<std::vector<std::string>> rows);

  // Defines one value, under just this name.
  void Struct(std::string_view type, std::string_view name, const std::vector<std::string>& fields);

 private:
  std::string OpenArray(std::string_view type, std::string_view name);

  Code& code_;
  std::map<std::string, size_t, std::less<>> uses_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_CONSTANTS_H_

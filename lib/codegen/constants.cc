#include "codegen/constants.h"

namespace coppice::internal {

std::string Constants::OpenArray(std::string_view type, std::string_view name) {
  const size_t use = ++uses_[std::string(name)];
  std::string unique = use == 1 ? std::string(name) : Cat(name, use);
  code_.Open(Cat("inline constexpr ", type, " ", unique, "[] ="));
  return unique;
}

std::string Constants::Array(std::string_view type, std::string_view name,
                             const std::vector<std::string>& items) {
  if (items.empty()) return "{}";
  std::string unique = OpenArray(type, name);
  code_.Fill(items);
  code_.Close("};");
  return unique;
}

std::string Constants::Rows(std::string_view type, std::string_view name,
                            std::vector<std::vector<std::string>> rows) {
  std::string unique = OpenArray(type, name);
  for (std::vector<std::string>& row : rows) {
    while (row.size() > 1 && row.back() == "0") row.pop_back();
    row.front().insert(0, "{{");
    row.back().append("}}");
    code_.Fill(row);
  }
  code_.Close("};");
  return unique;
}

void Constants::Struct(std::string_view type, std::string_view name,
                       const std::vector<std::string>& fields) {
  code_.Open(Cat("inline constexpr ", type, " ", name, " ="));
  for (const std::string& field : fields) code_.Line(Cat(field, ","));
  code_.Close("};");
}

}  // namespace coppice::internal

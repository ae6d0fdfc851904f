// Reads a JSON document without trusting it. A Field knows its path, such as states[5].shift, and
// throws a BadField that names the path if it is not what the reader asks for. This keeps
// nlohmann/json, which is slow to compile, in one file.

#ifndef COPPICE_JSON_FIELD_H_
#define COPPICE_JSON_FIELD_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "support/source.h"

namespace coppice::internal {

// Never leaves the room: Table::FromJson turns it into a status.
struct BadField : std::runtime_error {
  using std::runtime_error::runtime_error;
};

absl::StatusOr<std::shared_ptr<const nlohmann::json>> ParseJson(const Source& source,
                                                                const Limits& limits);

// A Field refers to its parent, which must outlive it.
class Field {
 public:
  explicit Field(const nlohmann::json& document) : value_(&document) {}

  Field operator[](std::string_view key) const;
  std::optional<Field> Find(std::string_view key) const;

  size_t size() const;  // Of an array.
  Field operator[](size_t index) const;
  void ForEach(absl::FunctionRef<void(const Field&)> visit) const;
  void ForEachMember(absl::FunctionRef<void(const std::string& key, const Field&)> visit) const;

  bool is_null() const;
  bool Bool() const;
  const std::string& String() const;
  int64_t Integer(int64_t least, int64_t most) const;
  size_t Index(size_t count) const { return Integer(0, static_cast<int64_t>(count) - 1); }

  // The place of the string among `keys`.
  size_t OneOf(std::span<const std::string_view> keys) const;

  [[noreturn]] void Fail(std::string_view cause) const;

 private:
  Field(const nlohmann::json& value, const Field& parent, std::string_view key, size_t index)
      : value_(&value), parent_(&parent), key_(key), index_(index) {}

  std::string Path() const;

  const nlohmann::json* value_;
  const Field* parent_ = nullptr;
  std::string_view key_;
  size_t index_ = 0;  // If the parent is an array.
};

}  // namespace coppice::internal

#endif  // COPPICE_JSON_FIELD_H_

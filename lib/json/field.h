// Reads a JSON document without trusting it. A Field knows its path, such as states[5].shift, and
// throws a BadField that names the path if it is not what the reader asks for.

#ifndef COPPICE_JSON_FIELD_H_
#define COPPICE_JSON_FIELD_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "json/document.h"

namespace coppice::internal {

// Never leaves the module: Table::FromJson turns it into a status.
struct BadField : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A Field refers to its parent, which must outlive it.
class Field {
 public:
  explicit Field(const JsonDocument& document) : document_(&document), place_(document.root()) {}

  // Of members with one key, the last counts. The key must outlive the Field.
  Field operator[](std::string_view key) const;
  std::optional<Field> Find(std::string_view key) const;

  size_t size() const;                   // Of an array.
  Field operator[](size_t index) const;  // Steps over those before it.
  std::vector<Field> Elements() const;
  void ForEach(absl::FunctionRef<void(const Field&)> visit) const;
  void ForEachMember(absl::FunctionRef<void(std::string_view key, const Field&)> visit) const;

  std::string_view text() const { return document_->TextOf(place_); }  // As it is written.
  std::optional<size_t> text_id() const;  // As JsonDocument::TextIdOf, for any value.
  bool is_null() const;
  bool Bool() const;
  std::string String() const;
  int64_t Integer(int64_t least, int64_t most) const;
  size_t Index(size_t count) const { return Integer(0, static_cast<int64_t>(count) - 1); }

  // The place of the string among `keys`.
  size_t OneOf(std::span<const std::string_view> keys) const;

  [[noreturn]] void Fail(std::string_view cause) const;

 private:
  using Place = JsonDocument::Place;

  Field(Place place, const Field& parent, std::string_view key, size_t index)
      : document_(parent.document_), place_(place), parent_(&parent), key_(key), index_(index) {}

  char first_byte() const { return document_->FirstByte(place_); }
  std::string Path() const;

  const JsonDocument* document_;
  Place place_;
  const Field* parent_ = nullptr;
  std::string_view key_;
  size_t index_ = 0;  // If the parent is an array.
};

}  // namespace coppice::internal

#endif  // COPPICE_JSON_FIELD_H_

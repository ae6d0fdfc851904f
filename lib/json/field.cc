#include "json/field.h"

#include <algorithm>
#include <charconv>

#include "support/text.h"

namespace coppice::internal {

std::optional<Field> Field::Find(std::string_view key) const {
  std::optional<Field> found;
  ForEachMember([&](std::string_view name, const Field& member) {
    if (name == key) found = Field(member.place_, *this, key, 0);
  });
  return found;
}

Field Field::operator[](std::string_view key) const {
  const std::optional<Field> member = Find(key);
  if (!member) Fail(Cat("has no ", Quoted(key)));
  return *member;
}

size_t Field::size() const {
  if (first_byte() != '[') Fail("must be an array");
  return document_->SizeOf(place_);
}

Field Field::operator[](size_t index) const {
  if (index >= size()) Fail(Cat("must have at least ", Counted(index + 1, "element")));
  Place place = document_->FirstIn(place_);
  for (size_t i = 0; i < index; ++i) place = document_->After(place);
  return {place, *this, "", index};
}

void Field::ForEach(absl::FunctionRef<void(const Field&)> visit) const {
  const size_t count = size();
  for (Field element(document_->FirstIn(place_), *this, "", 0); element.index_ < count;
       ++element.index_) {
    visit(element);
    element.place_ = document_->After(element.place_);
  }
}

std::vector<Field> Field::Elements() const {
  std::vector<Field> elements;
  ForEach([&](const Field& element) { elements.push_back(element); });
  return elements;
}

void Field::ForEachMember(absl::FunctionRef<void(std::string_view, const Field&)> visit) const {
  if (first_byte() != '{') Fail("must be an object");
  std::string buffer;
  for (Place place = document_->FirstIn(place_); document_->FirstByte(place) != '}';
       place = document_->After(place)) {
    const std::string_view key = document_->TakeString(place, buffer);
    visit(key, Field(place, *this, key, 0));
  }
}

std::optional<size_t> Field::text_id() const {
  return first_byte() == '[' || first_byte() == '{' ? document_->TextIdOf(place_) : std::nullopt;
}

bool Field::is_null() const { return first_byte() == 'n'; }

bool Field::Bool() const {
  if (first_byte() != 't' && first_byte() != 'f') Fail("must be true or false");
  return first_byte() == 't';
}

std::string Field::String() const {
  if (first_byte() != '"') Fail("must be a string");
  Place place = place_;
  std::string buffer;
  return std::string(document_->TakeString(place, buffer));
}

int64_t Field::Integer(int64_t least, int64_t most) const {
  const std::string_view digits = text();
  int64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size() || value < least ||
      value > most) {
    Fail(Cat("must be a whole number from ", least, " to ", most));
  }
  return value;
}

size_t Field::OneOf(std::span<const std::string_view> keys) const {
  const auto found = std::ranges::find(keys, String());
  if (found != keys.end() && !found->empty()) return found - keys.begin();
  std::vector<std::string> quoted;
  for (std::string_view key : keys) {
    if (!key.empty()) quoted.push_back(Quoted(key));
  }
  Fail(Cat("must be ", Listed(quoted, "or")));
}

std::string Field::Path() const {
  if (parent_ == nullptr) return "";
  const std::string above = parent_->Path();
  if (parent_->first_byte() == '[') return Cat(above, "[", index_, "]");
  const bool is_word = !key_.empty() && std::ranges::all_of(key_, [](char c) {
    return c == '_' || (c >= 'a' && c <= 'z');
  });
  return is_word ? Cat(above, above.empty() ? "" : ".", key_) : Cat(above, "[", Quoted(key_), "]");
}

void Field::Fail(std::string_view cause) const {
  throw BadField(Cat(parent_ == nullptr ? "the document" : Path(), " ", cause));
}

}  // namespace coppice::internal

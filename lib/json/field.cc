#include "json/field.h"

#include <vector>

#include <nlohmann/json.hpp>

#include "grammar/draft.h"
#include "support/text.h"
#include "support/unicode.h"

namespace coppice::internal {
namespace {

// Where the text first nests deeper than any table would. A rule's form takes two levels for each
// of its parts, a group of the grammar may be four parts, and an argument adds groups of its own.
std::optional<size_t> FindTooDeep(std::string_view text, const Limits& limits) {
  constexpr size_t kPartsOfArguments = 1200;
  const size_t deepest = 2 * (4 * MaxNesting(limits) + kPartsOfArguments);
  bool in_string = false;
  for (size_t at = 0, depth = 0; at < text.size(); ++at) {
    const char next = text[at];
    if (next == '\\') ++at;
    if (next == '"') in_string = !in_string;
    if (in_string) continue;
    if ((next == '[' || next == '{') && ++depth > deepest) return at;
    if ((next == ']' || next == '}') && depth > 0) --depth;
  }
  return std::nullopt;
}

}  // namespace

absl::StatusOr<std::shared_ptr<const nlohmann::json>> ParseJson(const Source& source,
                                                                const Limits& limits) {
  const std::string_view text = source.text();
  if (const std::optional<size_t> at = FindTooDeep(text, limits)) {
    Diagnostics diagnostics;
    diagnostics.Refuse({&source, *at, *at + 1}, TooDeep("the grammar of this table", limits));
    return diagnostics.TakeStatus();
  }
  const auto failure = [&](size_t at, std::string_view cause) {
    return StatusOf({MakeDiagnostic(Severity::kError, {&source, at, at},
                                    Cat("this is not a saved table: ", cause))});
  };
  try {
    return std::make_shared<const nlohmann::json>(nlohmann::json::parse(text));
  } catch (const nlohmann::json::parse_error& error) {
    // `byte` counts from 1.
    if (error.byte > text.size()) {
      return failure(text.size(), "the JSON ends too soon; is the file cut short?");
    }
    const size_t at = std::max<size_t>(error.byte, 1) - 1;
    const std::string_view found = text.substr(at, CharacterAt(text, at).size);
    return failure(at, Cat("the text stops being JSON at ", Quoted(found),
                           IsAscii(found) ? "" : "; has a word processor changed it?"));
  } catch (const nlohmann::json::exception& /*error*/) {
    return failure(0, "the JSON has a number out of range");
  }
}

std::optional<Field> Field::Find(std::string_view key) const {
  if (!value_->is_object()) Fail("must be an object");
  const auto found = value_->find(std::string(key));
  if (found == value_->end()) return std::nullopt;
  return Field(*found, *this, found.key(), 0);
}

Field Field::operator[](std::string_view key) const {
  const std::optional<Field> member = Find(key);
  if (!member) Fail(Cat("has no ", Quoted(key)));
  return *member;
}

size_t Field::size() const {
  if (!value_->is_array()) Fail("must be an array");
  return value_->size();
}

Field Field::operator[](size_t index) const {
  if (index >= size()) Fail(Cat("must have at least ", Counted(index + 1, "element")));
  return {(*value_)[index], *this, "", index};
}

void Field::ForEach(absl::FunctionRef<void(const Field&)> visit) const {
  for (size_t i = 0; i < size(); ++i) visit((*this)[i]);
}

void Field::ForEachMember(absl::FunctionRef<void(const std::string&, const Field&)> visit) const {
  if (!value_->is_object()) Fail("must be an object");
  for (auto member = value_->begin(); member != value_->end(); ++member) {
    visit(member.key(), Field(*member, *this, member.key(), 0));
  }
}

bool Field::is_null() const { return value_->is_null(); }

bool Field::Bool() const {
  if (!value_->is_boolean()) Fail("must be true or false");
  return value_->get<bool>();
}

const std::string& Field::String() const {
  if (!value_->is_string()) Fail("must be a string");
  return value_->get_ref<const std::string&>();
}

int64_t Field::Integer(int64_t least, int64_t most) const {
  const bool fits = value_->is_number_integer() &&
                    !(value_->is_number_unsigned() && value_->get<uint64_t>() > INT64_MAX);
  if (!fits || value_->get<int64_t>() < least || value_->get<int64_t>() > most) {
    Fail(Cat("must be a whole number from ", least, " to ", most));
  }
  return value_->get<int64_t>();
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
  if (parent_->value_->is_array()) return Cat(above, "[", index_, "]");
  const bool is_word = !key_.empty() && std::ranges::all_of(key_, [](char c) {
    return c == '_' || (c >= 'a' && c <= 'z');
  });
  return is_word ? Cat(above, above.empty() ? "" : ".", key_) : Cat(above, "[", Quoted(key_), "]");
}

void Field::Fail(std::string_view cause) const {
  throw BadField(Cat(parent_ == nullptr ? "the document" : Path(), " ", cause));
}

}  // namespace coppice::internal

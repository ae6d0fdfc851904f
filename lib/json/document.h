// A text that is known to be JSON, as RFC 8259 defines it. Its values stay in the text, and only
// where each array and object ends is noted, so that a reader can step over one.
//
// A library would be too slow. A large table has millions of small values, and nlohmann/json takes
// several times as long just to accept them as Coppice takes to build the table anew. The speed
// here comes from stepping over the lists that a table repeats.

#ifndef COPPICE_JSON_DOCUMENT_H_
#define COPPICE_JSON_DOCUMENT_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "support/source.h"

namespace coppice::internal {

class JsonDocument {
 public:
  struct Place {
    size_t offset;
    size_t containers;  // How many arrays and objects start before here.
  };

  // The source must be UTF-8, and must outlive the document.
  static absl::StatusOr<JsonDocument> Parse(const Source& source, const Limits& limits);

  Place root() const { return root_; }

  // These take the place of a value or of a key.
  char FirstByte(Place place) const { return text_[place.offset]; }
  std::string_view TextOf(Place place) const {
    return text_.substr(place.offset, EndOf(place).offset - place.offset);
  }
  size_t SizeOf(Place container) const { return containers_[container.containers].size; }

  // Containers with the same id have the same text. Only a long one that holds no other has an id.
  std::optional<size_t> TextIdOf(Place container) const {
    return containers_[container.containers].text_id;
  }

  // Keys and values follow one another, and after the last comes the closing bracket.
  Place FirstIn(Place container) const;
  Place After(Place place) const;

  // Gives what a string stands for, in `buffer` if it has escapes, and moves on as After does.
  std::string_view TakeString(Place& place, std::string& buffer) const;

 private:
  class Checker;

  struct Container {
    Place end;
    size_t size;  // Elements or members.
    std::optional<size_t> text_id;
  };

  explicit JsonDocument(std::string_view text) : text_(text) {}

  Place EndOf(Place place) const;
  Place NextFrom(Place place) const;

  std::string_view text_;
  Place root_{};
  std::vector<Container> containers_;  // In the order in which they start.
};

}  // namespace coppice::internal

#endif  // COPPICE_JSON_DOCUMENT_H_

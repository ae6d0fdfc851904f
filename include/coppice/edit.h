// Changes to a grammar's own text, such as the fixes that Check finds.
//
//   absl::StatusOr<std::string> fixed = coppice::ApplyEdits(text, coppice::Check(*parser).edits);

#ifndef COPPICE_EDIT_H_
#define COPPICE_EDIT_H_

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "coppice/diagnostic.h"

namespace coppice {

// Puts `text` in the place of `length` bytes. As in a diagnostic, the bytes are counted in UTF-8,
// whatever the encoding of the file.
struct Edit {
  Position position;
  size_t length = 0;
  std::string text;
};

// The grammar's text after the edits, in the encoding that it had. Fails unless the edits are in
// order, apart, and within the text.
absl::StatusOr<std::string> ApplyEdits(std::string_view text, std::span<const Edit> edits);

}  // namespace coppice

#endif  // COPPICE_EDIT_H_

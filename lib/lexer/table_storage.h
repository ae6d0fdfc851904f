// Owns the arrays behind a table's slices. In a generated parser the same slices point to
// constants.

#ifndef COPPICE_LEXER_TABLE_STORAGE_H_
#define COPPICE_LEXER_TABLE_STORAGE_H_

#include <memory>
#include <utility>
#include <vector>

#include "coppice/internal/runtime/portable.h"

namespace coppice::internal {

class TableStorage {
 public:
  // The slice is good for as long as this TableStorage, or a copy of it, lives.
  template <typename Array>
  auto Store(Array array) {
    const auto kept = std::make_shared<const Array>(std::move(array));
    arrays_.push_back(kept);
    return Slice(kept->data(), kept->size());
  }

 private:
  std::vector<std::shared_ptr<const void>> arrays_;
};

}  // namespace coppice::internal

#endif  // COPPICE_LEXER_TABLE_STORAGE_H_

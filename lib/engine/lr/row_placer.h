// Finds room for sparse rows in one array, by first fit near its end.

#ifndef COPPICE_ENGINE_LR_ROW_PLACER_H_
#define COPPICE_ENGINE_LR_ROW_PLACER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace coppice::internal {

class RowPlacer {
 public:
  // Takes the cells at these ascending distances from some offset, and returns the offset.
  size_t Place(std::span<const uint32_t> columns);

  // Past the last cell taken.
  size_t size() const { return size_; }

 private:
  // A bit for each of the 64 cells from `cell` on.
  uint64_t TakenFrom(size_t cell) const;

  std::vector<uint64_t> taken_;
  size_t size_ = 0;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_LR_ROW_PLACER_H_

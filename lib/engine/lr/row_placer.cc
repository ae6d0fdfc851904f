#include "engine/lr/row_placer.h"

#include <algorithm>
#include <bit>

namespace coppice::internal {

uint64_t RowPlacer::TakenFrom(size_t cell) const {
  const size_t shift = cell % 64;
  return taken_[cell / 64] >> shift | taken_[cell / 64 + 1] << 1 << (63 - shift);
}

size_t RowPlacer::Place(std::span<const uint32_t> columns) {
  // Holes further back are given up, so that packing takes linear time. A long row seldom fits any.
  const size_t window = columns.back() + size_t{columns.size() > 16 ? 0U : 1024U};
  taken_.resize(std::max(taken_.size(), (size_ + columns.back()) / 64 + 4));
  for (size_t base = size_ - std::min(size_, window);; base += 64) {
    uint64_t fitting = ~uint64_t{0};  // Tries 64 offsets at once.
    for (size_t i = 0; i < columns.size() && fitting != 0; ++i) {
      fitting &= ~TakenFrom(base + columns[i]);
    }
    if (fitting == 0) continue;
    const size_t offset = base + std::countr_zero(fitting);
    for (uint32_t column : columns) {
      taken_[(offset + column) / 64] |= uint64_t{1} << (offset + column) % 64;
    }
    size_ = std::max(size_, offset + columns.back() + 1);
    return offset;
  }
}

}  // namespace coppice::internal

#include "coppice/internal/value.h"

#include <algorithm>

namespace coppice::internal {

void* Evaluation::Allocate(size_t size, size_t alignment) {
  size = (size + alignof(Header) - 1) / alignof(Header) * alignof(Header);
  const size_t most = sizeof(Header) + alignment + size;
  if (most > static_cast<size_t>(limit_ - free_)) {
    if (chunk_ == chunks_.size()) chunks_.emplace_back();
    auto& [bytes, capacity] = chunks_[chunk_];
    if (capacity < most) {
      const size_t wanted = std::max(most, kFirstChunkSize << std::min(chunk_ + 1, 10U));
      bytes = std::make_unique_for_overwrite<std::byte[]>(wanted);
      capacity = wanted;
    }
    EnterChunk(chunk_ + 1);
  }
  above_ = depth_ + 1;
  top_ = ::new (free_) Header{top_, nullptr, nullptr, above_, chunk_};
  std::byte* object = free_ + sizeof(Header);
  object += -reinterpret_cast<uintptr_t>(object) & (alignment - 1);
  free_ = object + size;
  return object;
}

void Evaluation::Release(uint32_t depth) {
  while (depth < above_) {
    Header* const header = std::exchange(top_, top_->below);
    above_ = top_ == nullptr ? 0 : top_->above;
    if (header->chunk != chunk_) EnterChunk(header->chunk);
    free_ = reinterpret_cast<std::byte*>(header);
    if (header->destroy != nullptr) header->destroy(header->object);
  }
}

void Evaluation::EnterChunk(uint32_t chunk) {
  chunk_ = chunk;
  free_ = chunk == 0 ? first_chunk_.data() : chunks_[chunk - 1].first.get();
  limit_ = free_ + (chunk == 0 ? kFirstChunkSize : chunks_[chunk - 1].second);
}

}  // namespace coppice::internal

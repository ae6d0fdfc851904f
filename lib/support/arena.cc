#include "support/arena.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

namespace coppice::internal {
namespace {

#ifdef __linux__

constexpr size_t kHugePage = size_t{2} << 20;

// One huge page faults in as fast as this much memory does in small pages.
constexpr size_t kSmallestMapped = size_t{256} << 10;

// Only an aligned range gets huge pages, so map one page more and trim both ends.
void* MapAligned(size_t size) {
  void* mapped = mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const size_t lead = -reinterpret_cast<uintptr_t>(mapped) % kHugePage;
  char* aligned = static_cast<char*>(mapped) + lead;
  if (lead > 0) munmap(mapped, lead);
  munmap(aligned + size, kHugePage - lead);
  madvise(aligned, size, MADV_HUGEPAGE);
  return aligned;
}

void* GrowMapped(void* old, size_t old_size, size_t size) {
  void* bytes = MapAligned(size);
  if (old_size < kSmallestMapped) {
    if (old != nullptr) std::memcpy(bytes, old, old_size);
    std::free(old);
  } else if (mremap(old, old_size, old_size, MREMAP_MAYMOVE | MREMAP_FIXED, bytes) == MAP_FAILED) {
    std::memcpy(bytes, old, old_size);
    munmap(old, old_size);
  }
  return bytes;
}

#endif

}  // namespace

Block::~Block() {
#ifdef __linux__
  if (size_ >= kSmallestMapped) {
    munmap(bytes_, size_);
    return;
  }
#endif
  std::free(bytes_);
}

void Block::Grow(size_t size) {
#ifdef __linux__
  if (size >= kSmallestMapped) {
    size = (size + kHugePage - 1) / kHugePage * kHugePage;
    bytes_ = GrowMapped(bytes_, size_, size);
    size_ = size;
    return;
  }
#endif
  void* grown = std::realloc(bytes_, size);
  if (grown == nullptr) throw std::bad_alloc();
  bytes_ = grown;
  size_ = size;
}

}  // namespace coppice::internal

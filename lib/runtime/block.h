// Raw memory that can grow. On Linux a large block lies in huge pages, and moves without copying.

#ifndef COPPICE_RUNTIME_BLOCK_H_
#define COPPICE_RUNTIME_BLOCK_H_

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

namespace coppice::internal {

class Block {
 public:
  Block() = default;
  Block(Block&& other) noexcept { *this = std::move(other); }
  Block& operator=(Block&& other) noexcept {
    std::swap(bytes_, other.bytes_);
    std::swap(size_, other.size_);
    return *this;
  }
  [[gnu::noinline]] ~Block() {
#ifdef __linux__
    if (size_ >= kSmallestMapped) {
      munmap(bytes_, size_);
      return;
    }
#endif
    std::free(bytes_);
  }

  // Grows to at least `size` bytes, and keeps the contents.
  [[gnu::noinline]] void Grow(size_t size) {
#ifdef __linux__
    if (size >= kSmallestMapped) return GrowMapped((size + kHugePage - 1) / kHugePage * kHugePage);
#endif
    void* grown = std::realloc(bytes_, size);
    if (grown == nullptr) OutOfMemory();
    bytes_ = grown;
    size_ = size;
  }

  void* bytes() const { return bytes_; }
  size_t size() const { return size_; }

 private:
  // As the standard containers do, with exceptions and without.
  [[noreturn]] static void OutOfMemory() {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
    throw std::bad_alloc();
#else
    std::abort();
#endif
  }

#ifdef __linux__
  static constexpr size_t kHugePage = size_t{2} << 20;

  // One huge page faults in as fast as this much memory does in small pages.
  static constexpr size_t kSmallestMapped = size_t{256} << 10;

  // Only an aligned range gets huge pages, so map one page more and trim both ends.
  static void* MapAligned(size_t size) {
    void* mapped = mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapped == MAP_FAILED) OutOfMemory();
    const size_t lead = -reinterpret_cast<uintptr_t>(mapped) % kHugePage;
    char* aligned = static_cast<char*>(mapped) + lead;
    if (lead > 0) munmap(mapped, lead);
    munmap(aligned + size, kHugePage - lead);
    madvise(aligned, size, MADV_HUGEPAGE);
    return aligned;
  }

  void GrowMapped(size_t size) {
    void* grown = MapAligned(size);
    if (size_ < kSmallestMapped) {
      if (bytes_ != nullptr) std::memcpy(grown, bytes_, size_);
      std::free(bytes_);
    } else if (mremap(bytes_, size_, size_, MREMAP_MAYMOVE | MREMAP_FIXED, grown) == MAP_FAILED) {
      std::memcpy(grown, bytes_, size_);
      munmap(bytes_, size_);
    }
    bytes_ = grown;
    size_ = size;
  }
#endif

  void* bytes_ = nullptr;
  size_t size_ = 0;
};

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_BLOCK_H_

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
  ~Block() {
    if (size_ != 0) Free();
  }

  // Stands for memory of the caller's until it grows. Its size is 0 till then.
  explicit Block(void* borrowed) : bytes_(borrowed) {}

  // Grows to at least `size` bytes, and keeps the first `used`.
  [[gnu::noinline]] void Grow(size_t size, size_t used) {
    if (size_ == 0 && bytes_ != nullptr) return MoveTo(size, used);
    Extend(size);
  }

  // Gives memory back if that would save more than a quarter of what is used.
  void Shrink(size_t used) {
    if (size_ > used + used / 4 + kNegligible) Trim(used);
  }

  void* bytes() const { return bytes_; }
  size_t size() const { return size_; }

 private:
  static constexpr size_t kNegligible = 256;

  [[gnu::noinline]] void Free() {
#ifdef __linux__
    if (size_ >= kSmallestMapped) {
      munmap(bytes_, size_);
      return;
    }
#endif
    std::free(bytes_);
  }

  void Extend(size_t size) {
#ifdef __linux__
    if (size >= kSmallestMapped) return GrowMapped(RoundedUp(size, kHugePage));
#endif
    void* grown = bytes_ == nullptr ? std::malloc(size) : std::realloc(bytes_, size);
    if (grown == nullptr) OutOfMemory();
    bytes_ = grown;
    size_ = size;
  }

  void MoveTo(size_t size, size_t used) {
    Block moved;
    moved.Extend(size);
    std::memcpy(moved.bytes_, bytes_, used);
    *this = std::move(moved);
  }

  [[gnu::noinline]] void Trim(size_t used) {
#ifdef __linux__
    if (used >= kSmallestMapped) {
      // Huge pages that were never touched cost nothing, and splitting one takes time.
      if (RoundedUp(used, kHugePage) - used <= used / 4) return;
      const size_t kept = RoundedUp(used, kLargestSmallPage);
      if (munmap(static_cast<char*>(bytes_) + kept, size_ - kept) == 0) size_ = kept;
      return;
    }
#endif
    // A block that realloc had cut short would not fit the next parse, and so not be used again.
    MoveTo(used == 0 ? 1 : used, used);
  }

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

  static constexpr size_t kLargestSmallPage = size_t{64} << 10;

  // Below this, memory that malloc has used before beats a fresh huge page.
  static constexpr size_t kSmallestMapped = size_t{1} << 20;

  static constexpr size_t RoundedUp(size_t size, size_t unit) {
    return (size + unit - 1) / unit * unit;
  }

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

// A growing array of plain values, for the arrays that can be large. Unlike std::vector it leaves
// new room uninitialised, and once large it lives in huge pages and grows without copying: on a
// cold run, faulting memory in costs more than parsing does.

#ifndef COPPICE_RUNTIME_ARENA_H_
#define COPPICE_RUNTIME_ARENA_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <new>
#include <type_traits>
#include <utility>

#include "runtime/block.h"

namespace coppice::internal {

// Uninitialised room for some values.
template <typename T, size_t kCapacity>
struct Buffer {
  alignas(T) std::array<std::byte, kCapacity * sizeof(T)> bytes;
};

template <typename T>
class Arena {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Arena() = default;
  Arena(size_t size, T value) { Resize(size, value); }
  Arena(Arena&& other) noexcept { *this = std::move(other); }
  Arena& operator=(Arena&& other) noexcept {
    block_ = std::move(other.block_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }
  ~Arena() = default;

  // Returns the new value's index.
  size_t Add(T value) {
    if (size_ == capacity_) Reserve(size_ + 1);
    data()[size_] = value;
    return size_++;
  }

  // For large values, whose copy would wait for the stores that have just made it.
  template <typename... Parts>
  size_t Emplace(Parts... parts) {
    if (size_ == capacity_) Reserve(size_ + 1);
    new (data() + size_) T{parts...};
    return size_++;
  }

  Arena Copy() const {
    Arena copy;
    copy.Reserve(size_);
    std::copy(begin(), end(), copy.begin());
    copy.size_ = size_;
    return copy;
  }

  T Pop() { return data()[--size_]; }

  void Reserve(size_t capacity) {
    if (capacity <= capacity_) return;
    block_.Grow(std::max({capacity, 2 * capacity_, size_t{16}}) * sizeof(T), size_ * sizeof(T));
    capacity_ = block_.size() / sizeof(T);
  }

  // For an array that is finished and will be kept.
  void Shrink() {
    block_.Shrink(size_ * sizeof(T));
    capacity_ = block_.size() == 0 ? capacity_ : block_.size() / sizeof(T);
  }

  // Uses the buffer, which must outlive it, until it is full. The arena must be empty.
  template <size_t kCapacity>
  void Borrow(Buffer<T, kCapacity>& buffer) {
    block_ = Block(buffer.bytes.data());
    capacity_ = kCapacity;
  }

  void Resize(size_t size, T value) {
    Reserve(size);
    if (size > size_) std::fill(end(), begin() + size, value);
    size_ = size;
  }

  // Drops values from the end, or takes in those that were written past it within the capacity.
  void SetSize(size_t size) { size_ = size; }

  T& operator[](size_t index) { return data()[index]; }
  const T& operator[](size_t index) const { return data()[index]; }
  T& back() { return data()[size_ - 1]; }
  const T& back() const { return data()[size_ - 1]; }

  T* data() { return static_cast<T*>(block_.bytes()); }
  const T* data() const { return static_cast<const T*>(block_.bytes()); }
  T* begin() { return data(); }
  T* end() { return data() + size_; }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size_; }
  size_t size() const { return size_; }
  size_t capacity() const { return capacity_; }
  bool empty() const { return size_ == 0; }

 private:
  Block block_;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

// Allocates nothing while it is small.
template <typename T, size_t kCapacity>
class SmallArena : public Arena<T> {
 public:
  SmallArena() { this->Borrow(buffer_); }
  SmallArena(const SmallArena&) = delete;
  SmallArena& operator=(const SmallArena&) = delete;
  ~SmallArena() = default;

 private:
  Buffer<T, kCapacity> buffer_;
};

}  // namespace coppice::internal

#endif  // COPPICE_RUNTIME_ARENA_H_

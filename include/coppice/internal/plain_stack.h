// A stack of plain values, for a caller's inner loop. No pointer to it ever leaves that loop, as
// one to a std::vector does when it grows, so the compiler can keep it and its owner in registers.

#ifndef COPPICE_INTERNAL_PLAIN_STACK_H_
#define COPPICE_INTERNAL_PLAIN_STACK_H_

#include <algorithm>
#include <cstddef>
#include <utility>

#include "coppice/internal/runtime/portable.h"

namespace coppice::internal {

template <typename T>
class PlainStack {
 public:
  PlainStack() = default;
  PlainStack(const PlainStack& other) {
    std::for_each(other.base_, other.top_, [this](const T& value) { Push(value); });
  }
  PlainStack(PlainStack&& other) noexcept { Swap(other); }
  PlainStack& operator=(PlainStack other) noexcept {
    Swap(other);
    return *this;
  }
  ~PlainStack() { delete[] base_; }

  bool empty() const { return top_ == base_; }
  const T& top() const { return top_[-1]; }
  T Pop() { return *--top_; }

  [[gnu::always_inline]] void Push(const T& value) {
    if (Rarely(top_ == limit_)) {
      const auto size = static_cast<size_t>(top_ - base_);
      const size_t capacity = 2 * size + 64;
      base_ = Moved(base_, size, capacity);
      top_ = base_ + size;
      limit_ = base_ + capacity;
    }
    *top_++ = value;
  }

 private:
  [[gnu::noinline]] static T* Moved(T* values, size_t size, size_t capacity) {
    T* const moved = new T[capacity];
    std::copy_n(values, size, moved);
    delete[] values;
    return moved;
  }

  void Swap(PlainStack& other) {
    std::swap(base_, other.base_);
    std::swap(top_, other.top_);
    std::swap(limit_, other.limit_);
  }

  T* base_ = nullptr;
  T* top_ = nullptr;
  T* limit_ = nullptr;
};

}  // namespace coppice::internal

#endif  // COPPICE_INTERNAL_PLAIN_STACK_H_

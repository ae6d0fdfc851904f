// What C++20 has and C++17 lacks. Generated parsers hold this code, and ask only for the latter.

#ifndef COPPICE_INTERNAL_RUNTIME_PORTABLE_H_
#define COPPICE_INTERNAL_RUNTIME_PORTABLE_H_

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string_view>
#include <type_traits>
#include <utility>

namespace coppice::internal {

// For std::span<const T>.
template <typename T>
class Slice {
 public:
  constexpr Slice() = default;
  constexpr Slice(const T* data, size_t size) : data_(data), size_(size) {}

  template <typename Array, typename = std::enable_if_t<std::is_same_v<
                                decltype(std::data(std::declval<const Array&>())), const T*>>>
  constexpr Slice(const Array& array)  // NOLINT(google-explicit-constructor)
      : data_(std::data(array)), size_(std::size(array)) {}

  constexpr const T& operator[](size_t index) const { return data_[index]; }
  constexpr const T* data() const { return data_; }
  constexpr const T* begin() const { return data_; }
  constexpr const T* end() const { return data_ + size_; }
  constexpr size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }

  constexpr Slice First(size_t count) const { return {data_, count}; }
  constexpr Slice From(size_t index) const { return {data_ + index, size_ - index}; }

 private:
  const T* data_ = nullptr;
  size_t size_ = 0;
};

constexpr bool StartsWith(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

// For [[unlikely]].
constexpr bool Rarely(bool condition) {
#ifdef __GNUC__
  return __builtin_expect(static_cast<long>(condition), 0) != 0;
#else
  return condition;
#endif
}

// The same pointer, but the compiler must work it out here, and cannot fold it into a later sum.
template <typename T>
T* OptimizationBarrier(T* pointer) {
#ifdef __GNUC__
  __asm__("" : "+r"(pointer));
#endif
  return pointer;
}

inline void Prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address, 0, 2);
#endif
}

// The place of the lowest bit that is set. There must be one.
constexpr uint32_t LowestBit(uint64_t bits) {
#ifdef __GNUC__
  return static_cast<uint32_t>(__builtin_ctzll(bits));
#else
  uint32_t place = 0;
  while ((bits >> place & 1) == 0) ++place;
  return place;
#endif
}

}  // namespace coppice::internal

#endif  // COPPICE_INTERNAL_RUNTIME_PORTABLE_H_

// The values that pass between a caller's actions, with their types hidden. Nothing here is for use
// by programs.

#ifndef COPPICE_INTERNAL_VALUE_H_
#define COPPICE_INTERNAL_VALUE_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <new>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "coppice/grammar.h"

namespace coppice::internal {

// It owns nothing, and fits two registers.
//
//   kind     detail           payload
//   token    its terminal     its start and end
//   items    their number     a pointer to them, for a list or a group
//   made     see values.h     what an action returned, or if that is not small, a pointer to it
class Value {
 public:
  enum class Kind : uint32_t { kAbsent, kToken, kItems, kMade };

  template <typename T>
  static constexpr bool kIsSmall = std::is_trivially_copyable_v<T> && sizeof(T) <= sizeof(uint64_t);

  Value() = default;

  template <typename Payload>
  Value(Kind kind, uint32_t detail, const Payload& payload) : tag_(TagOf(kind, detail)) {
    if constexpr (!std::is_empty_v<Payload>) {
      std::memcpy(&payload_, static_cast<const void*>(std::addressof(payload)), SizeOf<Payload>());
    }
  }

  static Value OfToken(SymbolId terminal, uint32_t start, uint32_t end) {
    return {Kind::kToken, static_cast<uint32_t>(terminal), uint64_t{end} << 32 | start};
  }
  static Value OfItems(const Value* items, size_t count) {
    return {Kind::kItems, static_cast<uint32_t>(count), items};
  }

  bool Is(Kind kind, uint32_t detail) const { return tag_ == TagOf(kind, detail); }

  SymbolId symbol() const { return SymbolId{static_cast<uint32_t>(tag_)}; }
  size_t start() const { return static_cast<uint32_t>(payload_); }
  size_t end() const { return static_cast<size_t>(payload_ >> 32); }
  std::span<const Value> items() const { return {As<const Value*>(), static_cast<uint32_t>(tag_)}; }

  template <typename T>
  T Take() const {
    if constexpr (kIsSmall<T>) {
      return As<T>();
    } else {
      return std::move(*As<T*>());
    }
  }

 private:
  static constexpr uint64_t TagOf(Kind kind, uint32_t detail) {
    return uint64_t{static_cast<uint32_t>(kind)} << 32 | detail;
  }

  template <typename T>
  static constexpr size_t SizeOf() {
    return sizeof(T);  // NOLINT(bugprone-sizeof-expression): it may well be a pointer.
  }

  template <typename T>
  T As() const {
    std::array<std::byte, SizeOf<T>()> bytes;
    std::memcpy(bytes.data(), &payload_, bytes.size());
    return std::bit_cast<T>(bytes);
  }

  uint64_t payload_ = 0;
  uint64_t tag_ = 0;
};

// One run of the actions. It keeps what values point to, as a stack: each object belongs to a depth
// of the fold's own stack, and goes when the value at that depth has been used.
class Evaluation {
 public:
  explicit Evaluation(const char* text) : text_(text) {}
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;
  ~Evaluation() { ReleaseFrom(0); }

  const char* text() const { return text_; }

  // That of the value being made.
  void set_depth(uint32_t depth) { depth_ = depth; }

  // These are for what an action has returned. Its children have then been used.
  template <typename T>
  Value Keep(T&& made, uint32_t detail) {
    ReleaseFrom(depth_);
    if constexpr (Value::kIsSmall<T>) {
      return {Value::Kind::kMade, detail, made};
    } else {
      T* const kept = ::new (Allocate(sizeof(T), alignof(T))) T(std::forward<T>(made));
      if constexpr (!std::is_trivially_destructible_v<T>) {
        top_->object = kept;
        top_->destroy = [](void* object) { std::destroy_at(static_cast<T*>(object)); };
      }
      return {Value::Kind::kMade, detail, kept};
    }
  }
  Value Fail(const absl::Status& cause) {
    failure_ = cause;
    return {};
  }
  const absl::Status& failure() const { return failure_; }

  void* Allocate(size_t size, size_t alignment);

  void ReleaseFrom(uint32_t depth) {
    if (depth < above_) Release(depth);
  }

  // Gives to this depth what belongs to those above it.
  void MoveTo(uint32_t depth) {
    if (depth < above_) top_->above = above_ = depth + 1;
  }

 private:
  struct Header {
    Header* below;
    void* object;
    void (*destroy)(void*);
    uint32_t above;  // Its depth, plus one.
    uint32_t chunk;
  };

  static constexpr size_t kFirstChunkSize = 2048;

  void Release(uint32_t depth);
  void EnterChunk(uint32_t chunk);

  const char* text_;
  uint32_t depth_ = 0;
  uint32_t above_ = 0;  // That of the top, or 0.
  absl::Status failure_;

  // Objects must not move, so memory comes in chunks. Chunk 0 is `first_chunk_`.
  Header* top_ = nullptr;
  std::vector<std::pair<std::unique_ptr<std::byte[]>, size_t>> chunks_;
  uint32_t chunk_ = 0;
  alignas(Header) std::array<std::byte, kFirstChunkSize> first_chunk_;
  std::byte* free_ = first_chunk_.data();
  std::byte* limit_ = free_ + kFirstChunkSize;
};

}  // namespace coppice::internal

#endif  // COPPICE_INTERNAL_VALUE_H_

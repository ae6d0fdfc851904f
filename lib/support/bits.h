// Sets of small numbers as bits. A BitMatrix holds many sets of one width in one array; BitView
// and BitRef refer to one set, in a matrix or in a BitSet of its own.

#ifndef COPPICE_SUPPORT_BITS_H_
#define COPPICE_SUPPORT_BITS_H_

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/arena.h"
#include "support/ids.h"

namespace coppice::internal {

constexpr size_t WordsFor(size_t bits) { return (bits + 63) / 64; }

template <typename Id>
class BitView {
 public:
  // Gives the members in ascending order.
  class Iterator {
   public:
    explicit Iterator(std::span<const uint64_t> words) : words_(words) { SkipEmptyWords(); }
    Id operator*() const { return ToId<Id>((next_ - 1) * 64 + std::countr_zero(word_)); }
    void operator++() {
      word_ &= word_ - 1;
      SkipEmptyWords();
    }
    bool operator==(std::nullptr_t) const { return word_ == 0; }

   private:
    void SkipEmptyWords() {
      while (word_ == 0 && next_ < words_.size()) word_ = words_[next_++];
    }

    std::span<const uint64_t> words_;
    size_t next_ = 0;
    uint64_t word_ = 0;
  };

  explicit BitView(std::span<const uint64_t> words) : words_(words) {}

  bool Has(Id id) const { return (words_[Raw(id) / 64] >> (Raw(id) % 64) & 1) != 0; }
  bool empty() const { return begin() == end(); }
  friend bool operator==(BitView a, BitView b) { return std::ranges::equal(a.words_, b.words_); }
  bool Meets(BitView other) const {
    for (size_t i = 0; i < words_.size(); ++i) {
      if ((words_[i] & other.words_[i]) != 0) return true;
    }
    return false;
  }
  size_t Count() const {
    size_t count = 0;
    for (uint64_t word : words_) count += std::popcount(word);
    return count;
  }

  std::vector<Id> Members() const {
    std::vector<Id> members;
    for (Id id : *this) members.push_back(id);
    return members;
  }

  Iterator begin() const { return Iterator(words_); }
  static std::nullptr_t end() { return nullptr; }
  std::span<const uint64_t> words() const { return words_; }

 private:
  std::span<const uint64_t> words_;
};

template <typename Id>
class BitRef : public BitView<Id> {
 public:
  explicit BitRef(std::span<uint64_t> words) : BitView<Id>(words), words_(words) {}

  void Add(Id id) { words_[Raw(id) / 64] |= uint64_t{1} << (Raw(id) % 64); }
  void Remove(Id id) { words_[Raw(id) / 64] &= ~(uint64_t{1} << (Raw(id) % 64)); }
  void Clear() { std::fill(words_.begin(), words_.end(), 0); }
  void Assign(BitView<Id> other) { std::ranges::copy(other.words(), words_.begin()); }

  // Returns whether anything was new.
  bool AddAll(BitView<Id> other) {
    uint64_t added = 0;
    for (size_t i = 0; i < words_.size(); ++i) {
      added |= other.words()[i] & ~words_[i];
      words_[i] |= other.words()[i];
    }
    return added != 0;
  }
  void KeepOnly(BitView<Id> other) {
    for (size_t i = 0; i < words_.size(); ++i) words_[i] &= other.words()[i];
  }
  void RemoveAll(BitView<Id> other) {
    for (size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.words()[i];
  }

 private:
  std::span<uint64_t> words_;
};

template <typename Id>
class BitSet : public BitRef<Id> {
 public:
  explicit BitSet(size_t bits) : BitSet(std::vector<uint64_t>(WordsFor(bits))) {}
  explicit BitSet(BitView<Id> other)
      : BitSet(std::vector<uint64_t>(other.words().begin(), other.words().end())) {}
  BitSet(const BitSet& other) : BitSet(other.storage_) {}
  BitSet(BitSet&&) noexcept = default;
  BitSet& operator=(const BitSet&) = delete;
  BitSet& operator=(BitSet&&) noexcept = default;
  ~BitSet() = default;

 private:
  // Moving a vector keeps its buffer, so the base's view stays good.
  explicit BitSet(std::vector<uint64_t> words) : BitRef<Id>(words), storage_(std::move(words)) {}

  std::vector<uint64_t> storage_;
};

template <typename RowId, typename Id>
class BitMatrix {
 public:
  BitMatrix() = default;
  BitMatrix(size_t rows, size_t bits) : width_(WordsFor(bits)) { Resize(rows); }

  // New rows are empty. References to the old ones lapse.
  void Resize(size_t rows) {
    words_.Resize(rows * width_, 0);
    rows_ = rows;
  }

  BitRef<Id> operator[](RowId row) {
    return BitRef<Id>({words_.data() + Raw(row) * width_, width_});
  }
  BitView<Id> operator[](RowId row) const {
    return BitView<Id>({words_.data() + Raw(row) * width_, width_});
  }
  size_t size() const { return rows_; }

 private:
  size_t width_ = 0;
  size_t rows_ = 0;
  Arena<uint64_t> words_;
};

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_BITS_H_

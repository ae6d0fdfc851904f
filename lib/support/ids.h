// Typed indices. Each kind of index is an `enum class` of its own, so that a rule's number cannot
// be taken for a state's:
//
//   IdVector<RuleId, Rule> rules;
//   for (RuleId rule : rules.ids()) Use(rules[rule]);

#ifndef COPPICE_SUPPORT_IDS_H_
#define COPPICE_SUPPORT_IDS_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "coppice/internal/runtime/ids.h"

namespace coppice::internal {

// The ids from `first` up to `limit`, for a range-for loop.
template <typename Id>
class IdRange {
 public:
  struct Iterator {
    size_t index;
    Id operator*() const { return ToId<Id>(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  IdRange(size_t first, size_t limit) : first_(first), limit_(limit) {}

  Iterator begin() const { return {first_}; }
  Iterator end() const { return {limit_}; }
  size_t size() const { return limit_ - first_; }

 private:
  size_t first_;
  size_t limit_;
};

template <typename Id, typename T>
class IdVector {
 public:
  IdVector() = default;
  explicit IdVector(size_t size, const T& value = T()) : items_(size, value) {}

  Id Add(T item) {
    items_.push_back(std::move(item));
    return ToId<Id>(items_.size() - 1);
  }

  decltype(auto) operator[](Id id) { return items_[Raw(id)]; }
  decltype(auto) operator[](Id id) const { return items_[Raw(id)]; }

  IdRange<Id> ids() const { return {0, size()}; }
  size_t size() const { return items_.size(); }
  auto begin() { return items_.begin(); }
  auto end() { return items_.end(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

 private:
  std::vector<T> items_;
};

// Makes a sorted set of the values.
template <typename Values>
void SortUnique(Values& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_IDS_H_

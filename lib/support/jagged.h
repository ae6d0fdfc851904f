// Rows of different lengths in one array, built a row at a time:
//
//   values  a b c d e      row 0 is a b, row 1 is empty, row 2 is c d e
//   starts  0 2 2 5

#ifndef COPPICE_SUPPORT_JAGGED_H_
#define COPPICE_SUPPORT_JAGGED_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "runtime/arena.h"
#include "support/ids.h"

namespace coppice::internal {

template <typename RowId, typename T>
class Jagged {
 public:
  // Sorts values into rows, and keeps their order within each. `generate(add)` calls
  // `add(row, value)` for each; it runs twice, first to size the rows.
  template <typename Generate>
  static Jagged Collect(size_t rows, Generate generate) {
    Jagged result;
    std::vector<uint32_t>& starts = result.starts_;
    starts.assign(rows + 2, 0);
    generate([&](RowId row, T /*value*/) { ++starts[Raw(row) + 2]; });
    for (size_t i = 2; i < rows + 2; ++i) starts[i] += starts[i - 1];
    result.values_.Resize(starts.back(), T());
    generate([&](RowId row, T value) { result.values_[starts[Raw(row) + 1]++] = value; });
    starts.pop_back();
    return result;
  }

  static Jagged FromPairs(size_t rows, const std::vector<std::pair<RowId, T>>& pairs) {
    return Collect(rows, [&](auto add) {
      for (const auto& [row, value] : pairs) add(row, value);
    });
  }

  void Add(T value) { values_.Add(value); }
  RowId EndRow() {
    starts_.push_back(static_cast<uint32_t>(values_.size()));
    return ToId<RowId>(size() - 1);
  }
  RowId AddRow(std::span<const T> row) {
    for (const T& value : row) Add(value);
    return EndRow();
  }

  void RepeatRow(RowId row) {
    for (size_t i = start(row); i < limit(row); ++i) Add(values_[i]);
    EndRow();
  }

  // Keeps the rows that `keep_row(row)` accepts, and in them the values that
  // `keep_value(row, value)` accepts. The latter may change the value.
  template <typename KeepRow, typename KeepValue>
  void Filter(KeepRow keep_row, KeepValue keep_value) {
    std::vector<uint32_t> starts = {0};
    uint32_t kept = 0;
    for (RowId row : ids()) {
      if (!keep_row(row)) continue;
      for (T value : (*this)[row]) {
        if (keep_value(row, value)) values_[kept++] = value;
      }
      starts.push_back(kept);
    }
    values_.SetSize(kept);
    starts_ = std::move(starts);
  }

  std::span<const T> operator[](RowId row) const {
    return {values_.data() + starts_[Raw(row)], values_.data() + starts_[Raw(row) + 1]};
  }
  std::span<T> operator[](RowId row) {
    return {values_.data() + starts_[Raw(row)], values_.data() + starts_[Raw(row) + 1]};
  }

  // The values of all rows, and where a row lies among them.
  std::span<const T> values() const { return {values_.data(), values_.size()}; }
  size_t start(RowId row) const { return starts_[Raw(row)]; }
  size_t limit(RowId row) const { return starts_[Raw(row) + 1]; }

  size_t size() const { return starts_.size() - 1; }
  IdRange<RowId> ids() const { return {0, size()}; }

 private:
  Arena<T> values_;
  std::vector<uint32_t> starts_ = {0};
};

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_JAGGED_H_

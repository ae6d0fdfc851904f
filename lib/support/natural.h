// A natural number of any size, with the little arithmetic that counting trees needs.

#ifndef COPPICE_SUPPORT_NATURAL_H_
#define COPPICE_SUPPORT_NATURAL_H_

#include <cstdint>
#include <string>
#include <vector>

namespace coppice::internal {

class Natural {
 public:
  Natural() = default;
  explicit Natural(uint64_t value);

  // Adds `a * b`. Neither may be this number itself.
  void AddProduct(const Natural& a, const Natural& b);

  std::string ToString() const;

 private:
  // A decimal base makes printing linear.
  static constexpr uint64_t kBase = 1'000'000'000;

  std::vector<uint32_t> digits_;  // Least significant first, with no leading zero.
};

}  // namespace coppice::internal

#endif  // COPPICE_SUPPORT_NATURAL_H_

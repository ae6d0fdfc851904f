// Seeded random numbers that are the same with every standard library.

#ifndef COPPICE_TESTS_HARNESS_RANDOM_H_
#define COPPICE_TESTS_HARNESS_RANDOM_H_

#include <cstddef>
#include <cstdint>
#include <cstdlib>

namespace coppice::test {

class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  // SplitMix64.
  size_t Below(size_t bound) {
    uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return (bits ^ bits >> 31) % bound;
  }

  bool OneIn(size_t n) { return Below(n) == 0; }

  template <typename Range>
  auto Pick(const Range& range) {
    return range[Below(range.size())];
  }

 private:
  uint64_t state_;
};

// How many seeds a property test tries. COPPICE_TEST_EFFORT=100 tries a hundred times as many.
inline size_t Seeds(size_t usual) {
  const char* effort = std::getenv("COPPICE_TEST_EFFORT");
  const size_t factor = effort == nullptr ? 1 : std::strtoul(effort, nullptr, 10);
  return factor > 1 ? usual * factor : usual;
}

}  // namespace coppice::test

#endif  // COPPICE_TESTS_HARNESS_RANDOM_H_

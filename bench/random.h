// Seeded choices that are the same with every standard library, which its distributions are not.

#ifndef COPPICE_BENCH_RANDOM_H_
#define COPPICE_BENCH_RANDOM_H_

#include <cstddef>
#include <initializer_list>
#include <random>
#include <string>
#include <string_view>

namespace coppice::bench {

// C++ leaves the order of most operands open, so make one choice in a statement.
class Random {
 public:
  size_t Below(size_t limit) { return engine_() % limit; }
  size_t Between(size_t least, size_t most) { return least + Below(most - least + 1); }
  bool OneIn(size_t count) { return Below(count) == 0; }

  std::string_view Pick(std::initializer_list<std::string_view> choices) {
    return choices.begin()[Below(choices.size())];
  }

  // An identifier, most often short, and never a keyword.
  std::string Name();

  // Unsigned, and now and then with a fraction.
  std::string Number();

 private:
  std::mt19937_64 engine_{1};
};

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_RANDOM_H_
